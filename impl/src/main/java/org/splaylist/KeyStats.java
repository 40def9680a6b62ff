package org.splaylist;

/**
 * What a splay-list has learnt about one key.
 *
 * @param <K> the type of the key
 * @param key the key
 * @param height the highest level that holds the key, from 0; or -1 if it is not in the index yet
 * @param hits the key's sampled accesses, less what ageing has taken; 0 if it is not in the index
 */
public record KeyStats<K>(K key, int height, long hits) {
  static final int NOT_INDEXED = -1;
}
