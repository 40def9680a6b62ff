package org.splaylist.proofs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the commands by which Coq takes something on trust. It reads the text, so it also finds
 * those on which no theorem rests yet.
 */
final class Shortcuts {
  private static final String UNPROVED =
      "Admitted|Admit|admit|give_up|Axioms?|Parameters?|Conjectures?|Declare\\s+(?:Instance|Module|ML)";
  private static final String UNCHECKED =
      "(?:Guard|Positivity|Universe)\\s+Checking|bypass_check|Definitional\\s+UIP|native_\\w+";

  /** These swap a definition for OCaml that nobody proved equal to it. */
  private static final String UNSOUND_EXTRACTION =
      "Extract\\s+(?:Constant|Inlined|Inductive)|ExtrO[cC]aml(?!Basic\\b)\\w+";

  private static final Pattern COMMAND =
      Pattern.compile(
          "(?U)\\b(?:Section\\s+(?<opens>[\\w']+)|End\\s+(?<closes>[\\w']+)"
              + "|(?<local>Variables?|Hypothes[ie]s|Context)|"
              + String.join("|", UNPROVED, UNCHECKED, UNSOUND_EXTRACTION)
              + ")(?![\\w'])");

  private Shortcuts() {}

  /** Returns the file, the line and the words of each one in the Coq files under a folder. */
  static List<String> under(Path folder) throws IOException {
    List<String> found = new ArrayList<>();
    for (String file : Folders.list(folder, ".v")) {
      in(Files.readString(folder.resolve(file))).forEach(at -> found.add(file + ":" + at));
    }
    return found;
  }

  static List<String> in(String source) {
    String code = withoutCommentsAndStrings(source);
    List<String> found = new ArrayList<>();
    Set<String> sections = new HashSet<>();
    for (Matcher command = COMMAND.matcher(code); command.find(); ) {
      if (command.group("opens") != null) {
        sections.add(command.group("opens"));
      } else if (command.group("closes") != null) {
        sections.remove(command.group("closes"));
      } else if (command.group("local") == null || sections.isEmpty()) {
        // Outside a section, a variable is an axiom.
        long line = code.substring(0, command.start() + 1).lines().count();
        found.add(line + ": " + command.group());
      }
    }
    return found;
  }

  /** Comments nest, and a string hides the marks of a comment, even inside one. */
  private static String withoutCommentsAndStrings(String source) {
    StringBuilder code = new StringBuilder();
    int depth = 0;
    boolean quoted = false;
    for (int i = 0; i < source.length(); i++) {
      char next = source.charAt(i);
      boolean hidden = true;
      if (next == '"') {
        quoted = !quoted;
      } else if (!quoted && source.startsWith("(*", i)) {
        depth++;
        i++;
      } else if (!quoted && depth > 0 && source.startsWith("*)", i)) {
        depth--;
        i++;
      } else {
        hidden = next != '\n' && (quoted || depth > 0);
      }
      code.append(hidden ? ' ' : next);
    }
    return code.toString();
  }
}
