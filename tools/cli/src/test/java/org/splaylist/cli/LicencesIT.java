package org.splaylist.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Works out from their contents what the jar and the report bundle, and looks for each licence. */
class LicencesIT {
  private static final Path JAR = Path.of("target/splaylist.jar");
  private static final String FOLDER = "META-INF/licences/";
  private static final Predicate<String> CODE =
      Pattern.compile("(?<!module-info)\\.(class|js)$").asPredicate();
  private static final Predicate<String> NOTICE =
      Pattern.compile("(?i)(^|/)(licen[sc]e|notice|copying)[^/]*(?<!\\.class)$").asPredicate();

  private final Map<String, String> notices = read(JAR, NOTICE);

  LicencesIT() throws IOException {}

  private static List<String> names(Path jar, Predicate<String> wanted) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.stream().map(ZipEntry::getName).filter(wanted).toList();
    }
  }

  private static Map<String, String> read(Path jar, Predicate<String> wanted) throws IOException {
    Map<String, String> texts = new HashMap<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (String name : names(jar, wanted)) {
        try (InputStream in = zip.getInputStream(zip.getEntry(name))) {
          texts.put(name, new String(in.readAllBytes(), UTF_8));
        }
      }
    }
    return texts;
  }

  private List<String> noticesOf(String artifact) {
    return notices.keySet().stream()
        .filter(name -> name.startsWith(FOLDER + artifact + "/"))
        .map(notices::get)
        .toList();
  }

  @Test
  void theJarHasTheLicenceOfAllThatItBundles() throws IOException {
    assertEquals(Files.readString(Path.of("../../LICENSE")), notices.get("META-INF/LICENSE"));

    Set<String> unexplained = new TreeSet<>(names(JAR, CODE));
    unexplained.removeIf(name -> name.startsWith("org/splaylist/"));
    Set<String> bundled = new TreeSet<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      Path library = Path.of(entry);
      if (entry.endsWith(".jar") && unexplained.removeAll(Set.copyOf(names(library, CODE)))) {
        String artifact = library.getParent().getParent().getFileName().toString();
        bundled.add(artifact);
        List<String> kept = noticesOf(artifact);
        assertFalse(kept.isEmpty(), "add tools/cli/src/main/licences/" + artifact + "/LICENSE");
        read(library, NOTICE)
            .forEach((name, text) -> assertTrue(kept.contains(text), library + " has " + name));
      }
    }
    assertEquals(Set.of(), unexplained, "no library on the class path has these");

    Set<String> folders = new TreeSet<>();
    names(JAR, NOTICE.and(name -> name.startsWith(FOLDER)))
        .forEach(name -> folders.add(name.split("/", -1)[2]));
    assertEquals(bundled, folders);
  }

  @Test
  void theReportHasTheLicenceOfAllThatItsScriptsHold(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("report.html");
    Finished.inThisJvm("1\n", "replay", "-", "--seconds", "0", "--report", file.toString())
        .expect(0);
    String page = Files.readString(file);
    String shown = page.substring(page.indexOf("<textarea"), page.indexOf("</textarea>"));
    noticesOf("echarts").forEach(text -> assertTrue(shown.contains(text), text));

    List<String> holders =
        Pattern.compile("Copyright \\(c\\) [\\d, ]*(.*)")
            .matcher(page.substring(page.indexOf("</textarea>")))
            .results()
            .map(banner -> banner.group(1))
            .toList();
    assertFalse(holders.isEmpty(), "the scripts have lost their banners");
    holders.forEach(holder -> assertTrue(shown.contains(holder), holder));
  }
}
