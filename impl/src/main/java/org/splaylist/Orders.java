package org.splaylist;

import java.util.Arrays;
import java.util.Comparator;
import org.splaylist.internal.key.BytesOrder;

/** Comparators that a splay-list knows, and so seldom has to call. */
public final class Orders {
  private Orders() {}

  /**
   * Returns the order of {@link Arrays#compareUnsigned(byte[], byte[])}: by the first byte that
   * differs, taken as unsigned, and a proper prefix first. A map with this comparator keeps eight
   * bytes of each key's order beside it, and skips what the key shares with the map's first.
   *
   * @return a serializable comparator, which is always the same object, and refuses null
   */
  public static Comparator<byte[]> unsignedBytes() {
    return UnsignedBytes.ORDER;
  }

  /** Its name is part of the serial form. */
  private enum UnsignedBytes implements Comparator<byte[]>, BytesOrder.Known {
    ORDER;

    @Override
    public int compare(byte[] first, byte[] second) {
      return Arrays.compareUnsigned(first, 0, first.length, second, 0, second.length);
    }

    @Override
    public String toString() {
      return "Orders.unsignedBytes()";
    }
  }
}
