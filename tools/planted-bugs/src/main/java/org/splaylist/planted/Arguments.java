package org.splaylist.planted;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the page that argues why some bugs are harmless. Each argument lists its bugs. */
final class Arguments {
  static final String PAGE = "tools/planted-bugs/harmless.md";

  /** The bugs under this heading change speed or size, so a test that counts may catch them. */
  static final String POLICY = "only-policy-changes";

  private static final String HEADING = "## ";
  private static final Pattern ITEM = Pattern.compile("- `(.+)`");

  private Arguments() {}

  /** Returns, for each name, the anchor of its argument's heading. */
  static Map<String, String> read(Path root) throws IOException {
    Map<String, String> anchors = new LinkedHashMap<>();
    String anchor = "";
    for (String line : Files.readAllLines(root.resolve(PAGE))) {
      Matcher item = ITEM.matcher(line);
      if (line.startsWith(HEADING)) {
        String heading = line.substring(HEADING.length()).toLowerCase(Locale.ROOT);
        anchor = heading.replaceAll("[^\\w -]", "").replace(' ', '-');
      } else if (item.matches()
          && !anchor.isEmpty()
          && anchors.put(item.group(1), anchor) != null) {
        throw new IOException(PAGE + " lists a bug twice: " + item.group(1));
      }
    }
    return anchors;
  }
}
