package org.splaylist.bench.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.splaylist.bench.plan.Source;

/** Rewrites the generated parts of the results page, and leaves its prose as it is. */
public final class Page {
  private static final String END = "<!-- end -->";

  /** A part never reaches over the start of another, so a lost end mark costs no prose. */
  private static final Pattern PART =
      Pattern.compile("(?s)<!-- generated: (\\S+) -->(.*?)(<!-- generated: |" + END + "|\\z)");

  private Page() {}

  /** Updates the page, or makes one with every part if there is none. */
  public static void update(Path page, Store store) throws IOException {
    Map<String, String> parts = parts(store);
    StringBuilder bare = new StringBuilder("# Results\n");
    parts.keySet().forEach(name -> bare.append("\n## " + name + "\n\n" + marked(name, "") + "\n"));
    Store.write(page, filled(Files.exists(page) ? Files.readString(page) : bare.toString(), parts));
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

  static Map<String, String> parts(Store store) {
    Targets targets = new Targets(store);
    Tables tables = new Tables(store);
    PaperTables paper = new PaperTables(store);
    Map<String, String> parts = new LinkedHashMap<>();
    parts.put("runs", tables.runs());
    parts.put("summary", targets.summary());
    parts.put("targets-1-thread", targets.table(1));
    parts.put("targets-2-threads", targets.table(2));
    parts.put("profiles", targets.profiles());
    parts.put("other-peers", tables.otherPeers());
    parts.put("new-strings", tables.ratios("new-strings/"));
    parts.put("learning", tables.learning());
    parts.put("growth", tables.growth());
    parts.put("16-threads", tables.ratios("16-threads/"));
    parts.put("latency", tables.latency());
    parts.put("footprint", tables.footprint());
    parts.put("allocation", tables.allocation());
    parts.put("head-lock", tables.headLock());
    parts.put("scaling-estimate", tables.scalingEstimate());
    Source.TABLES.forEach(source -> parts.put("paper-" + source.name(), paper.sequential(source)));
    parts.put("paper-read-write", paper.readWrite());
    parts.put("paper-long-runs", paper.longRuns());
    for (String chart : Charts.NAMES) {
      boolean drawn = Files.exists(store.folder().resolve(chart + ".svg"));
      parts.put(
          chart + ".svg",
          drawn ? "![Chart: %s](results/%s.svg)\n".formatted(chart, chart) : Table.NOT_MEASURED);
    }
    return parts;
  }
}
