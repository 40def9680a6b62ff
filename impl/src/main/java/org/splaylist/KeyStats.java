package org.splaylist;

/**
 * What a splay-list has learnt about one key.
 *
 * @param <K> the type of the key
 * @param key the key
 * @param height the highest level that holds the key's node, from 0; or -1 if it has no node in the
 *     index. Only hot keys and the first key of each leaf have one; at probability 1 every key does
 * @param hits the count that decides the node's height: mostly the sampled accesses of the key and
 *     the rest of its leaf, less what ageing has taken; 0 if it has no node in the index
 */
public record KeyStats<K>(K key, int height, long hits) {}
