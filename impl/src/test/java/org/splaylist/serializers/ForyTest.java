package org.splaylist.serializers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splaylist.serializers.Samples.through;

import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.function.UnaryOperator;
import org.apache.fory.Fory;
import org.apache.fory.config.ForyBuilder;
import org.apache.fory.exception.CopyException;
import org.apache.fory.logging.LoggerFactory;
import org.apache.fory.memory.MemoryBuffer;
import org.apache.fory.serializer.Serializer;
import org.apache.fory.serializer.collection.MapSerializer;
import org.apache.fory.serializer.collection.MapSerializers.JDKCompatibleMapSerializer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.splaylist.ConcurrentSplayListMap;
import org.splaylist.ConcurrentSplayListSet;

final class ForyTest {
  static class ForyMap<M extends Map<?, ?>> extends MapSerializer<M> {
    private final Serializer<M> serialForm;

    ForyMap(Fory fory, Class<M> type) {
      super(fory, type, false);
      serialForm = new JDKCompatibleMapSerializer<>(fory, type);
    }

    @Override
    public void write(MemoryBuffer buffer, M map) {
      serialForm.write(buffer, map);
    }

    @Override
    public M read(MemoryBuffer buffer) {
      return serialForm.read(buffer);
    }

    @Override
    @SuppressWarnings("unchecked")
    public M copy(M original) {
      var map = (ConcurrentSplayListMap<Object, Object>) original;
      var copy = map.clone();
      copy.clear();
      if (needToCopyRef) {
        fory.reference(map, copy);
      }
      copyEntry(map, copy);
      return (M) copy;
    }
  }

  @BeforeAll
  static void beQuiet() {
    LoggerFactory.disableLogging();
  }

  private static ForyBuilder open() {
    return Fory.builder().requireClassRegistration(false);
  }

  private static UnaryOperator<Object> roundTrip(Fory fory) {
    return original -> fory.deserialize(fory.serialize(original));
  }

  private static void assertKeepsASubclass(UnaryOperator<Object> tool) {
    Samples.Named named = Samples.fill(new Samples.Named(), 100);
    named.name = "tiers";
    Samples.assertKeepsMap(tool, named);
    assertEquals("tiers", through(tool, named).name);
  }

  @Test
  void itSerializesUnaided() {
    UnaryOperator<Object> tool = roundTrip(open().withRefTracking(true).build());
    Samples.assertKeepsMapsAndSets(tool);
    Samples.assertKeepsViews(tool);
    Samples.assertKeepsSettings(tool);
    Samples.assertKeepsACycle(tool);
    assertKeepsASubclass(tool);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void itCopiesUnaided(boolean references) {
    Fory fory = open().withRefCopy(references).build();
    Samples.assertKeepsMapsAndSets(fory::copy);
    Samples.assertKeepsSettings(fory::copy);
    assertKeepsASubclass(fory::copy);
  }

  @Test
  void aCopyOfAViewNeedsReferences() {
    Fory fory = open().withRefCopy(true).build();
    Samples.assertKeepsViews(fory::copy);
    Samples.assertKeepsACycle(fory::copy);
    NavigableSet<Integer> keys = Samples.map(3).keySet();
    NavigableSet<Integer> copy = fory.copy(keys);
    assertTrue(copy.remove(1));
    assertEquals(List.of(2, 0), List.copyOf(copy));
    assertEquals(List.of(2, 1, 0), List.copyOf(keys));

    Throwable refusal = assertThrows(CopyException.class, () -> open().build().copy(keys));
    assertTrue(refusal.getMessage().contains("withRefCopy(true)"), refusal.getMessage());
  }

  @Test
  void withRegistrationItSerializesThePublicClassesAlone() {
    Fory fory = Fory.builder().build();
    fory.register(ConcurrentSplayListMap.class);
    fory.register(ConcurrentSplayListSet.class);
    fory.register(Samples.Order.class);
    Samples.assertKeepsMapsAndSets(roundTrip(fory));
    assertThrows(RuntimeException.class, () -> fory.copy(Samples.map(3)));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void withRegistrationTheRecipeCopies(boolean references) {
    Fory fory = Fory.builder().withRefCopy(references).build();
    fory.register(ConcurrentSplayListMap.class);
    fory.register(ConcurrentSplayListSet.class);
    fory.registerSerializer(
        ConcurrentSplayListMap.class, new ForyMap<>(fory, ConcurrentSplayListMap.class));
    fory.register(Samples.Order.class);
    fory.register(Samples.Member.class);
    Samples.assertKeepsMapsAndSets(fory::copy);
    Samples.assertKeepsSettings(fory::copy);
    Samples.assertKeepsMapsAndSets(roundTrip(fory));
    if (references) {
      Samples.assertKeepsACycle(fory::copy);
    }
  }
}
