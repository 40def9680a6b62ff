package org.splaylist.specs.model;

import org.jspecify.annotations.Nullable;

/**
 * The tower lock that a stalled thread holds during an operation.
 *
 * @param head whether it is the head's
 * @param key the key whose lock it is, if any
 */
public record Obstacle<K>(boolean head, @Nullable K key) {
  public static <K> Obstacle<K> none() {
    return new Obstacle<K>(false, null);
  }

  public static <K> Obstacle<K> atHead() {
    return new Obstacle<K>(true, null);
  }

  public static <K> Obstacle<K> at(K key) {
    return new Obstacle<K>(false, key);
  }
}
