package org.splaylist.serializers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splaylist.serializers.Samples.through;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.CollectionSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import com.esotericsoftware.kryo.serializers.MapSerializer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import org.junit.jupiter.api.Test;
import org.splaylist.ConcurrentSplayListMap;
import org.splaylist.ConcurrentSplayListSet;

final class KryoTest {
  static class KryoMap<K, V> extends MapSerializer<NavigableMap<K, V>> {
    @Override
    protected void writeHeader(Kryo kryo, Output out, NavigableMap<K, V> map) {
      kryo.writeClassAndObject(out, map.comparator());
    }

    @Override
    @SuppressWarnings("unchecked")
    protected NavigableMap<K, V> create(
        Kryo kryo, Input in, Class<? extends NavigableMap<K, V>> type, int size) {
      return new ConcurrentSplayListMap<>((Comparator<K>) kryo.readClassAndObject(in));
    }

    @Override
    protected NavigableMap<K, V> createCopy(Kryo kryo, NavigableMap<K, V> map) {
      return new ConcurrentSplayListMap<>(map.comparator());
    }
  }

  static class KryoSet<E> extends CollectionSerializer<NavigableSet<E>> {
    @Override
    protected void writeHeader(Kryo kryo, Output out, NavigableSet<E> set) {
      kryo.writeClassAndObject(out, set.comparator());
    }

    @Override
    @SuppressWarnings("unchecked")
    protected NavigableSet<E> create(
        Kryo kryo, Input in, Class<? extends NavigableSet<E>> type, int size) {
      return new ConcurrentSplayListSet<>((Comparator<E>) kryo.readClassAndObject(in));
    }

    @Override
    protected NavigableSet<E> createCopy(Kryo kryo, NavigableSet<E> set) {
      return new ConcurrentSplayListSet<>(set.comparator());
    }
  }

  private final Kryo kryo = new Kryo();

  private Object roundTrip(Object original) {
    Output out = new Output(256, -1);
    kryo.writeClassAndObject(out, original);
    return kryo.readClassAndObject(new Input(out.toBytes()));
  }

  @Test
  void unaidedItKeepsTheEntriesAndLosesTheComparator() {
    kryo.setRegistrationRequired(false);
    Samples.assertKeepsMap(this::roundTrip, Samples.fill(new ConcurrentSplayListMap<>(), 100));
    Samples.assertKeepsSet(this::roundTrip, new ConcurrentSplayListSet<>(List.of(1, 2)));
    assertNull(through(this::roundTrip, Samples.map(3)).comparator());
    assertNull(through(this::roundTrip, Samples.set(3)).comparator());
    assertThrows(KryoException.class, () -> roundTrip(Samples.map(3).headMap(1)));
  }

  @Test
  void theRecipeKeepsTheComparator() {
    kryo.register(ConcurrentSplayListMap.class, new KryoMap<>());
    kryo.register(ConcurrentSplayListSet.class, new KryoSet<>());
    kryo.register(Samples.Order.class);
    kryo.register(ArrayList.class);
    Samples.assertKeepsMapsAndSets(this::roundTrip);
    Samples.assertKeepsMapsAndSets(kryo::copy);

    NavigableSet<Integer> unbounded = through(this::roundTrip, Samples.set(3).headSet(0));
    assertTrue(unbounded.add(-1));
    assertEquals(List.of(2, 1, -1), List.copyOf(unbounded));

    kryo.register(Samples.Member.class);
    kryo.setReferences(true);
    Samples.assertKeepsACycle(this::roundTrip);
  }

  @Test
  void theSerialFormKeepsSettingsViewsAndSubclasses() {
    Samples.Named named = Samples.fill(new Samples.Named(), 3);
    named.name = "tiers";
    for (Object value : List.of(named, Samples.map(0), Samples.map(0).headMap(0), Samples.set(0))) {
      kryo.register(value.getClass(), new JavaSerializer());
    }
    Samples.assertKeepsMapsAndSets(this::roundTrip);
    Samples.assertKeepsViews(this::roundTrip);
    Samples.assertKeepsSettings(this::roundTrip);
    assertEquals("tiers", through(this::roundTrip, named).name);
  }
}
