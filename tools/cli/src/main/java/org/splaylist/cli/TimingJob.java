package org.splaylist.cli;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.splaylist.cli.trace.KeyType;
import org.splaylist.cli.trace.Operation;
import org.splaylist.cli.trace.Trace;

/**
 * What one timing JVM is to do. It goes down a pipe, as the trace may have come up one.
 *
 * @param weighs whether to measure the map's memory after the timing
 */
record TimingJob(
    Contender contender,
    int threads,
    Duration warmUp,
    Duration timed,
    boolean weighs,
    Order order,
    Trace<?> trace) {
  private static final List<Operation> OPERATIONS = List.of(Operation.values());

  void writeTo(OutputStream pipe) throws IOException {
    try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(pipe))) {
      out.writeUTF(contender.name());
      out.writeInt(threads);
      out.writeLong(warmUp.toNanos());
      out.writeLong(timed.toNanos());
      out.writeBoolean(weighs);
      out.writeUTF(order.name());
      out.writeUTF(trace.keyType().toString());
      out.writeInt(trace.keys().size());
      for (Object key : trace.keys()) {
        out.writeUTF(key.toString());
      }
      out.writeInt(trace.size());
      for (int access = 0; access < trace.size(); access++) {
        Operation operation = trace.operation(access);
        out.writeInt(trace.keyIndex(access) * OPERATIONS.size() + OPERATIONS.indexOf(operation));
        if (operation == Operation.SCAN) {
          out.writeInt(trace.scanCount(access));
        }
      }
    }
  }

  static TimingJob readFrom(InputStream pipe) throws IOException {
    DataInputStream in = new DataInputStream(new BufferedInputStream(pipe));
    return new TimingJob(
        Contender.valueOf(in.readUTF()),
        in.readInt(),
        Duration.ofNanos(in.readLong()),
        Duration.ofNanos(in.readLong()),
        in.readBoolean(),
        Order.valueOf(in.readUTF()),
        readTrace(KeyType.named(in.readUTF()), in));
  }

  private static <K extends Comparable<K>> Trace<K> readTrace(KeyType<K> type, DataInputStream in)
      throws IOException {
    List<K> keys = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      keys.add(type.parse(in.readUTF()));
    }
    Trace.Builder accesses = new Trace.Builder();
    for (int left = in.readInt(); left > 0; left--) {
      int access = in.readInt();
      Operation operation = OPERATIONS.get(access % OPERATIONS.size());
      if (operation == Operation.SCAN) {
        accesses.addScan(access / OPERATIONS.size(), in.readInt());
      } else {
        accesses.add(operation, access / OPERATIONS.size());
      }
    }
    return accesses.build(type, keys, List.of());
  }
}
