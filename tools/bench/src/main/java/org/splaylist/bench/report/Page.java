package org.splaylist.bench.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A page of results. Its generated parts are rewritten, and its prose is left as it is. */
public enum Page {
  RESULTS("results.md"),
  PAPER("paper-experiments.md");

  private static final String END = "<!-- end -->";

  /** A part never reaches over the start of another, so a lost end mark costs no prose. */
  private static final Pattern PART =
      Pattern.compile("(?s)<!-- generated: (\\S+) -->(.*?)(<!-- generated: |" + END + "|\\z)");

  final String fileName;

  Page(String fileName) {
    this.fileName = fileName;
  }

  /** Updates each page, or makes one with every part if there is none. */
  public static void updateAll(Path folder, Store store) throws IOException {
    for (Page page : values()) {
      Path file = folder.resolve(page.fileName);
      Map<String, String> parts = page.parts(store);
      Store.write(file, filled(Files.exists(file) ? Files.readString(file) : bare(parts), parts));
    }
  }

  private static String bare(Map<String, String> parts) {
    StringBuilder bare = new StringBuilder("# Results\n");
    parts.keySet().forEach(name -> bare.append("\n## " + name + "\n\n" + marked(name, "") + "\n"));
    return bare.toString();
  }

  static String filled(String page, Map<String, String> parts) {
    return PART.matcher(page)
        .replaceAll(
            part -> {
              String name = part.group(1);
              String content = parts.get(name);
              if (content == null) {
                throw new IllegalArgumentException("the page asks for an unknown part: " + name);
              } else if (!part.group(3).equals(END)) {
                throw new IllegalArgumentException("the page's part " + name + " lacks " + END);
              }
              return Matcher.quoteReplacement(marked(name, content));
            });
  }

  private static String marked(String name, String content) {
    return "<!-- generated: " + name + " -->\n\n" + content + "\n" + END;
  }

  Map<String, String> parts(Store store) {
    return this == RESULTS ? resultParts(store) : paperParts(store);
  }

  private static Map<String, String> resultParts(Store store) {
    Tables tables = new Tables(store);
    MemoryTables memory = new MemoryTables(store);
    Map<String, String> parts = new LinkedHashMap<>();
    parts.put("loads.png", chart(store, "loads"));
    parts.put("loads", tables.mainLoads());
    parts.put("consistent", tables.consistent());
    parts.put("baseline", tables.baseline());
    parts.put("gains", tables.gains());
    parts.put("other-loads", tables.otherLoads());
    parts.put("growth.png", chart(store, "growth"));
    parts.put("large", tables.large());
    parts.put("collector", memory.collector());
    parts.put("latency", tables.latency());
    parts.put("footprint", memory.footprint());
    parts.put("garbage", memory.garbage());
    parts.put("allocation", memory.allocation());
    parts.put("runs", tables.runs(false));
    return parts;
  }

  private static Map<String, String> paperParts(Store store) {
    PaperTables paper = new PaperTables(store);
    Map<String, String> parts = new LinkedHashMap<>();
    parts.put("paper-rates", paper.rates());
    parts.put("paper-baselines", paper.baselines());
    parts.put("paper-threads.png", chart(store, "paper-threads"));
    parts.put("paper-read-write", paper.readWrite());
    parts.put("paper-long-runs", paper.longRuns());
    parts.put("paper-heights.png", chart(store, "paper-heights"));
    parts.put("runs", new Tables(store).runs(true));
    return parts;
  }

  private static String chart(Store store, String name) {
    return Files.exists(store.folder().resolve(name + ".png"))
        ? "![Chart: %s](results/%s.png)\n".formatted(name, name)
        : Table.NOT_MEASURED;
  }
}
