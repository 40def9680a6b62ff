package org.splaylist.planted.mutants;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One change to the library's source.
 *
 * @param name the method and the change, in the source's own words and with no line number
 */
public record Mutant(String name, List<Edit> edits) {
  /**
   * Replaces the characters from {@code start} up to {@code end} of a file, whose text is given.
   */
  record Edit(Path file, String original, int start, int end, String replacement) {}

  Mutant(String name, Edit... edits) {
    this(name, List.of(edits));
  }

  /** Returns the new text of each file that changes. */
  public Map<Path, String> sources() {
    Map<Path, String> sources = new HashMap<>();
    for (Edit edit : edits.stream().sorted(Comparator.comparingInt(e -> -e.start)).toList()) {
      String text = sources.getOrDefault(edit.file, edit.original);
      sources.put(
          edit.file, text.substring(0, edit.start) + edit.replacement + text.substring(edit.end));
    }
    return sources;
  }
}
