package org.splaylist.proofs;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Asks Coq what the theorems of a compiled development rest on. */
final class Assumptions {
  private static final String STATEMENTS = "Theorems.v";

  /** A line of the index that coqc writes: kind, place, module and name. An example is a def. */
  private static final Pattern DECLARATION =
      Pattern.compile("(?m)^(?:prf|thm|def|inst|ax) \\S+ (\\S+) (\\S+)$");

  private static final String CLOSED = "Closed under the global context";

  private final Development development;

  Assumptions(Development development) {
    this.development = development;
  }

  /** Returns the full name of everything that {@code Theorems.v} declares. */
  List<String> theorems() throws IOException {
    if (!development.files().contains(STATEMENTS)) {
      throw new IOException("found no file " + STATEMENTS + " in " + development.sources());
    }
    String index = Files.readString(development.folder().resolve("Theorems.glob"));
    List<String> theorems = new ArrayList<>();
    for (MatchResult theorem : DECLARATION.matcher(index).results().toList()) {
      String module = theorem.group(1).equals("<>") ? "." : "." + theorem.group(1) + ".";
      theorems.add(Development.library(STATEMENTS) + module + theorem.group(2));
    }
    if (theorems.isEmpty()) {
      throw new IOException("found no theorem in " + STATEMENTS);
    }
    return theorems;
  }

  /** Returns what {@code Print Assumptions} says of each theorem that is not closed. */
  List<String> open() throws IOException, InterruptedException {
    List<String> theorems = theorems();
    // Each question walks the shared lemmas again, so first ask once, of a term that holds all.
    String all = theorems.stream().map("let _ := @%s in\n"::formatted).collect(joining());
    String together = ask("Definition all :=\n" + all + "tt.\n", List.of("all")).get(0);
    if (together.equals(CLOSED)) {
      return List.of();
    }
    List<String> answers = ask("", theorems);
    List<String> open = new ArrayList<>();
    for (int i = 0; i < theorems.size(); i++) {
      if (!answers.get(i).equals(CLOSED)) {
        open.add(theorems.get(i) + " rests on " + answers.get(i));
      }
    }
    return open.isEmpty() ? List.of("The theorems together rest on " + together) : open;
  }

  /** Returns what {@code Print Assumptions} says of each name, after some more definitions. */
  private List<String> ask(String definitions, List<String> names)
      throws IOException, InterruptedException {
    Path folder = development.folder().resolveSibling("assumptions");
    Folders.clear(folder);
    StringBuilder script = new StringBuilder("Require " + Development.library(STATEMENTS) + ".\n");
    script.append(definitions);
    for (int i = 0; i < names.size(); i++) {
      script.append("Redirect \"%s\" Print Assumptions %s.\n".formatted(i, names.get(i)));
    }
    development.runOn(Files.writeString(folder.resolve("Question.v"), script), "coqc -q");
    List<String> answers = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      answers.add(Files.readString(folder.resolve(i + ".out")).strip());
    }
    return answers;
  }
}
