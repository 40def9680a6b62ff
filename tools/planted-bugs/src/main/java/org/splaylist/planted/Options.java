package org.splaylist.planted;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The command's arguments. */
final class Options {
  static final String USAGE =
      """
      Usage: tools/planted-bugs/run [OPTION...] [TEXT...]
      Runs the tools that tools/planted-bugs/results.md lacks, on each bug whose name has one of the texts.
        --again        forget what these tools made of these bugs
        --all-tools    do not stop at the first tool that catches a bug
        --tools A,B    only these tools
        --shard I/N    only every Nth bug, from number I, which starts at 0
        --list         run nothing: print the names, and bring the table in step with the source
      """;

  private static final Pattern SHARD = Pattern.compile("(\\d{1,4})/(\\d{1,4})");

  boolean again;
  boolean allTools;
  boolean list;
  List<Tool> tools = List.of(Tool.values());

  private final List<String> texts = new ArrayList<>();
  private int shard;
  private int shards = 1;

  /** Throws {@link IllegalArgumentException}, with what is wrong. */
  Options(String... arguments) {
    Deque<String> words = new ArrayDeque<>(List.of(arguments));
    while (!words.isEmpty()) {
      String word = words.remove();
      switch (word) {
        case "--again" -> again = true;
        case "--all-tools" -> allTools = true;
        case "--list" -> list = true;
        case "--tools" ->
            tools = Arrays.stream(valueOf(word, words).split(",", -1)).map(Tool::named).toList();
        case "--shard" -> readShard(valueOf(word, words));
        default -> {
          require(!word.startsWith("--"), "there is no option " + word);
          texts.add(word);
        }
      }
    }
  }

  private static String valueOf(String option, Deque<String> words) {
    require(!words.isEmpty(), option + " needs a value");
    return words.remove();
  }

  private void readShard(String text) {
    Matcher numbers = SHARD.matcher(text);
    require(numbers.matches(), "a shard is written like 0/8, and not " + text);
    shard = Integer.parseInt(numbers.group(1));
    shards = Integer.parseInt(numbers.group(2));
    require(shard < shards, "there is no shard " + text);
  }

  /** Throws {@link IllegalArgumentException} if a text is in no name. */
  List<Row> choose(List<Row> rows) {
    for (String text : texts) {
      require(
          rows.stream().anyMatch(row -> row.bug.name().contains(text)),
          "no bug's name has the text " + text);
    }
    return IntStream.range(0, rows.size())
        .filter(position -> position % shards == shard)
        .mapToObj(rows::get)
        .filter(row -> texts.isEmpty() || texts.stream().anyMatch(row.bug.name()::contains))
        .toList();
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
