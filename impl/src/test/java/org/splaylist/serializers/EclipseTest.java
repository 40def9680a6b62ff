package org.splaylist.serializers;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.eclipse.serializer.Serializer;
import org.eclipse.serializer.SerializerFoundation;
import org.eclipse.serializer.persistence.binary.types.AbstractBinaryHandlerCustomCollection;
import org.eclipse.serializer.persistence.binary.types.Binary;
import org.eclipse.serializer.persistence.exceptions.PersistenceExceptionTypeNotPersistable;
import org.eclipse.serializer.persistence.types.PersistenceLoadHandler;
import org.eclipse.serializer.persistence.types.PersistenceReferenceLoader;
import org.eclipse.serializer.persistence.types.PersistenceStoreHandler;
import org.eclipse.serializer.reflect.XReflect;
import org.junit.jupiter.api.Test;
import org.splaylist.ConcurrentSplayListMap;

final class EclipseTest {
  @SuppressWarnings("unchecked")
  static class EclipseMap<M extends ConcurrentSplayListMap<?, ?>>
      extends AbstractBinaryHandlerCustomCollection<M> {
    EclipseMap(Class<M> type) {
      super(type, SimpleArrayFields());
    }

    @Override
    public void store(Binary data, M map, long id, PersistenceStoreHandler<Binary> storer) {
      List<Object> parts = new ArrayList<>();
      parts.add(map.comparator());
      map.forEach((key, value) -> parts.addAll(List.of(key, value)));
      data.storeReferences(typeId(), id, 0, storer, parts.toArray());
    }

    @Override
    public void iterateLoadableReferences(Binary data, PersistenceReferenceLoader loader) {
      data.iterateListElementReferences(0, loader);
    }

    @Override
    public M create(Binary data, PersistenceLoadHandler loader) {
      return (M) new ConcurrentSplayListMap<>();
    }

    @Override
    public void updateState(Binary data, M map, PersistenceLoadHandler loader) {}

    @Override // Only here are the comparator and the keys sure to be loaded.
    public void complete(Binary data, M map, PersistenceLoadHandler loader) {
      List<Object> parts = new ArrayList<>();
      data.collectListObjectReferences(0, loader, parts::add);
      var loaded = new ConcurrentSplayListMap<>((Comparator<Object>) parts.get(0));
      for (int i = 1; i < parts.size(); i += 2) {
        loaded.put(parts.get(i), parts.get(i + 1));
      }
      XReflect.copyFields(loaded, (Object) map);
    }
  }

  @Test
  void unaidedItRefusesAsItWrites() {
    for (Object original :
        List.of(
            Samples.map(0),
            Samples.map(3),
            Samples.map(3).headMap(1),
            Samples.map(3).keySet(),
            Samples.set(3),
            Samples.set(3).headSet(1),
            new Samples.Named())) {
      Serializer<byte[]> serializer = Serializer.Bytes();
      String message =
          assertThrows(
                  PersistenceExceptionTypeNotPersistable.class,
                  () -> serializer.serialize(original))
              .getMessage();
      assertTrue(message.contains("ConcurrentSplayListMap$NeedsATypeHandler"), message);
    }
  }

  @Test
  void theRecipeKeepsMapsSetsAndViews() {
    SerializerFoundation<?> foundation = SerializerFoundation.New();
    foundation.registerCustomTypeHandler(new EclipseMap<>(ConcurrentSplayListMap.class));
    Serializer<byte[]> serializer = Serializer.Bytes(foundation);
    UnaryOperator<Object> tool = original -> serializer.deserialize(serializer.serialize(original));
    Samples.assertKeepsMapsAndSets(tool);
    Samples.assertKeepsViews(tool);
    Samples.assertKeepsACycle(tool);
    assertThrows(
        PersistenceExceptionTypeNotPersistable.class, () -> tool.apply(new Samples.Named()));
  }
}
