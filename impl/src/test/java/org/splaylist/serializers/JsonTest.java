package org.splaylist.serializers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.InstanceCreator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.junit.jupiter.api.Test;
import org.splaylist.ConcurrentSplayListMap;
import org.splaylist.ConcurrentSplayListSet;

final class JsonTest {
  public static final class Fields {
    public ConcurrentSplayListMap<Integer, List<Integer>> map;
    public ConcurrentSplayListSet<Integer> set;
    public ConcurrentNavigableMap<Integer, List<Integer>> anyMap;
    public NavigableSet<Integer> anySet;
  }

  private final Fields fields = new Fields();

  JsonTest() {
    fields.map = Samples.map(100);
    fields.set = Samples.set(100);
    fields.anyMap = fields.map.headMap(50);
    fields.anySet = fields.set.headSet(50);
  }

  /** JSON has no comparator, so what was written downwards comes back upwards. */
  private void assertRead(Fields read, Class<?> anyMap, Class<?> anySet) {
    assertEquals(fields.map.descendingMap().toString(), read.map.toString());
    assertEquals(fields.set.descendingSet().toString(), read.set.toString());
    assertEquals(fields.anyMap.descendingMap().toString(), read.anyMap.toString());
    assertEquals(fields.anySet.descendingSet().toString(), read.anySet.toString());
    assertInstanceOf(anyMap, read.anyMap);
    assertInstanceOf(anySet, read.anySet);
  }

  private Fields through(ObjectMapper mapper) throws JsonProcessingException {
    return mapper.readValue(mapper.writeValueAsString(fields), Fields.class);
  }

  private Fields through(Gson gson) {
    return gson.fromJson(gson.toJson(fields), Fields.class);
  }

  @Test
  void unaidedTheDeclaredTypeDecides() throws JsonProcessingException {
    assertRead(through(new ObjectMapper()), ConcurrentSkipListMap.class, TreeSet.class);
    assertRead(through(new Gson()), ConcurrentSkipListMap.class, TreeSet.class);
  }

  @Test
  void jacksonsRecipeServesTheInterfaces() throws JsonProcessingException {
    SimpleModule splay =
        new SimpleModule()
            .addAbstractTypeMapping(ConcurrentNavigableMap.class, ConcurrentSplayListMap.class)
            .addAbstractTypeMapping(NavigableSet.class, ConcurrentSplayListSet.class);
    ObjectMapper mapper = new ObjectMapper().registerModule(splay);
    assertRead(through(mapper), ConcurrentSplayListMap.class, ConcurrentSplayListSet.class);
  }

  @Test
  void gsonsRecipeServesTheInterfaces() {
    InstanceCreator<?> maps = type -> new ConcurrentSplayListMap<>();
    InstanceCreator<?> sets = type -> new ConcurrentSplayListSet<>();
    Gson gson =
        new GsonBuilder()
            .registerTypeAdapter(ConcurrentNavigableMap.class, maps)
            .registerTypeAdapter(NavigableSet.class, sets)
            .create();
    assertRead(through(gson), ConcurrentSplayListMap.class, ConcurrentSplayListSet.class);
  }
}
