package org.splaylist.bench.report;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.CSVRecord;

/** The folder of CSV files. Each row belongs to the job that measured it. */
public record Store(Path folder) {
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

  /** Puts a job's new rows in the place of its old ones, and keeps every other row. */
  public void replace(Sheet sheet, String job, List<Row> rows) throws IOException {
    List<Row> all = new ArrayList<>(read(sheet).list());
    int place = 0;
    while (place < all.size() && !all.get(place).is("job", job)) {
      place++;
    }
    all.removeIf(row -> row.is("job", job));
    for (Row row : rows) {
      Row named = new Row().with("job", job);
      named.fields.putAll(row.fields);
      all.add(place++, named);
    }
    Path file = folder.resolve(sheet.fileName());
    if (all.isEmpty()) {
      Files.deleteIfExists(file);
      return;
    }
    List<String> columns =
        all.stream().flatMap(row -> row.fields.keySet().stream()).distinct().toList();
    StringBuilder text = new StringBuilder();
    try (CSVPrinter printer = new CSVPrinter(text, FORMAT)) {
      printer.printRecord(columns);
      for (Row row : all) {
        printer.printRecord(columns.stream().map(row::text));
      }
    }
    write(file, text);
  }

  Rows read(Sheet sheet) {
    Path file = folder.resolve(sheet.fileName());
    List<Row> rows = new ArrayList<>();
    if (Files.exists(file)) {
      try (Reader reader = Files.newBufferedReader(file)) {
        for (CSVRecord line : FORMAT.builder().setHeader().get().parse(reader)) {
          Row row = new Row();
          row.fields.putAll(line.toMap());
          rows.add(row);
        }
      } catch (IOException e) {
        throw new UncheckedIOException("cannot read " + file, e);
      }
    }
    return new Rows(rows);
  }

  static void write(Path file, CharSequence text) throws IOException {
    write(file, text.toString().getBytes(StandardCharsets.UTF_8));
  }

  /** Replaces a file in one step, so that a run that is stopped leaves the old one whole. */
  static void write(Path file, byte[] content) throws IOException {
    Files.createDirectories(file.toAbsolutePath().getParent());
    Path draft = file.resolveSibling(file.getFileName() + ".new");
    Files.write(draft, content);
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }
}
