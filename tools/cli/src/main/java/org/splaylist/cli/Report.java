package org.splaylist.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Writes an outcome as one self-contained page. The user's text enters it only as JSON, in which
 * Gson escapes every angle bracket, and the page's script shows that only as text.
 */
final class Report {
  private static final String DOCTYPE = "<!doctype html>";
  private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/";
  private static final Pattern SLOT = Pattern.compile("/\\*\\{(\\w+)}\\*/");

  private record Data(Outcome outcome, Summary summary, @Nullable Adaptation adaptation) {}

  private Report() {}

  /** Refuses before the work is done, and never lets {@code --report trace.txt} eat a trace. */
  static void requireWritable(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    String problem = null;
    if (folder == null || Files.isDirectory(file)) {
      problem = "it is a folder";
    } else if (!Files.isDirectory(folder)) {
      problem = "its folder does not exist";
    } else if (!Files.isWritable(Files.exists(file) ? file : folder)) {
      problem = "permission denied";
    } else if (Files.isRegularFile(file) && !isEmptyOrPage(file)) {
      problem = "it exists and is not an HTML page; name another file";
    }
    if (problem != null) {
      throw Failure.badInput(cannotWrite(file, problem));
    }
  }

  private static boolean isEmptyOrPage(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      String start = new String(in.readNBytes(DOCTYPE.length()), UTF_8);
      return start.isEmpty() || start.equalsIgnoreCase(DOCTYPE);
    } catch (IOException e) {
      throw Failure.badInput(cannotWrite(file, Failure.reason(e)));
    }
  }

  static void write(Path file, Outcome outcome, @Nullable Adaptation adaptation) {
    try {
      Map<String, String> parts =
          Map.of(
              "style", resource("report.css"),
              "script", resource("report.js"),
              "charts", resource(ECHARTS + "dist/echarts.common.min.js"),
              "licences",
                  String.join(
                      "\n",
                      resource(ECHARTS + "NOTICE"),
                      resource(ECHARTS + "LICENSE"),
                      resource(ECHARTS + "licenses/LICENSE-d3"),
                      resource("/META-INF/licences/echarts/LICENSE-zrender"),
                      resource("/META-INF/licences/echarts/LICENSE-tslib")),
              "data", Outcome.JSON.toJson(new Data(outcome, Summary.of(outcome), adaptation)));
      // One pass over the template, so that a key that is spelt like a slot stays a key.
      String page =
          SLOT.matcher(resource("report.html"))
              .replaceAll(
                  slot ->
                      Matcher.quoteReplacement(Objects.requireNonNull(parts.get(slot.group(1)))));
      Files.write(file, page.getBytes(UTF_8));
    } catch (IOException e) {
      throw Failure.unfinished(cannotWrite(file, Failure.reason(e)));
    }
  }

  private static String cannotWrite(Path file, String problem) {
    return "cannot write the report to " + file + ": " + problem;
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
