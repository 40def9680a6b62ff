package org.splaylist.cli.trace;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The reader's judgements, for the user to see. Each kind is told once, at its first line. */
final class Notes {
  private record Note(long line, String text) {}

  private final Map<String, Note> byKind = new HashMap<>();

  void add(String kind, long line, Supplier<String> text) {
    Note known = byKind.get(kind);
    if (known == null || line < known.line()) {
      byKind.put(kind, new Note(line, text.get()));
    }
  }

  List<String> toList() {
    return byKind.values().stream()
        .sorted(Comparator.comparingLong(Note::line).thenComparing(Note::text))
        .map(note -> "line " + note.line() + ": " + note.text())
        .toList();
  }
}
