package org.splaylist.cli.trace;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;

/** The class of a trace's keys. */
public final class KeyType<K extends Comparable<K>> {
  public static final KeyType<Long> LONG = new KeyType<>("Long", Long::valueOf);
  public static final KeyType<BigInteger> BIG_INTEGER =
      new KeyType<>("BigInteger", BigInteger::new);
  public static final KeyType<String> STRING =
      new KeyType<>("String", text -> String.valueOf(text.toCharArray()));

  private final String name;
  private final Function<String, K> parser;

  private KeyType(String name, Function<String, K> parser) {
    this.name = name;
    this.parser = parser;
  }

  /** Returns the type whose {@link #toString} is the name. */
  public static KeyType<?> named(String name) {
    return List.<KeyType<?>>of(LONG, BIG_INTEGER, STRING).stream()
        .filter(type -> type.name.equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("no key type " + name));
  }

  /** Makes a key that shares no memory with any other, unless the JDK caches it. */
  public K parse(String text) {
    return parser.apply(text);
  }

  /** Returns an equal key that is another object, as the key of a real lookup would be. */
  public K copy(K key) {
    return parse(key.toString());
  }

  @Override
  public String toString() {
    return name;
  }
}
