package org.splaylist.internal.list;

import org.jspecify.annotations.Nullable;

/**
 * What a merged node tells an iterator that still refers to it. It holds no key and no value.
 *
 * <p>A key without a rank may be changed once it is removed, so an iterator cannot trust its own
 * last key to find its place again. Stamps tell it which entries were behind it, and which ahead.
 *
 * @param absorber the node that took the entries
 * @param stampsBefore those of the entries that the absorber had already
 * @param stamps those of the entries that it took
 * @param next the node that followed them
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are leaves', and never change.
public record Grave<K, V>(
    Node<K, V> absorber, long[] stampsBefore, long[] stamps, @Nullable Node<K, V> next) {}
