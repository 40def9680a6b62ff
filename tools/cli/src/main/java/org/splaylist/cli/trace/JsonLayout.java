package org.splaylist.cli.trace;

import static org.splaylist.cli.trace.Headers.ABSENT;
import static org.splaylist.cli.trace.TraceException.quote;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One JSON object a row. Its fields are columns, and a nested one has a name such as a.b. */
final class JsonLayout implements Layout {
  /** A brace alone will not do, as keys such as {@code {user1}.name} begin with one. */
  private static final Pattern START = Pattern.compile("\\h*+(\\[\\h*+)?\\{\\h*+\".*");

  /** The first two lines of JSON that is spread over many. */
  private static final Pattern SPREAD =
      Pattern.compile("\\s*+(\\[\\s*+\\{.*|\\{\\s*+\".*\"\\s*+:.*)", Pattern.DOTALL);

  private static final int MAX_SHOWN = 20;

  private final TraceOptions options;
  private final Accesses accesses;
  private final Notes notes;
  private List<String> names = List.of();
  private @Nullable String key;
  private @Nullable String operation;
  private @Nullable String count;

  JsonLayout(TraceOptions options, Accesses accesses, Notes notes) {
    this.options = options;
    this.accesses = accesses;
    this.notes = notes;
  }

  /** Returns whether a trace that starts so is JSON, if only of a form that is refused. */
  static boolean suits(Row first, @Nullable Row second) {
    return START.matcher(first.text()).matches()
        || (second != null
            && first.text().matches("[\\[{\\h]+")
            && SPREAD.matcher(first.text() + second.text()).matches());
  }

  @Override
  public void read(Row row) throws TraceException {
    Map<String, String> fields = parse(row);
    if (names.isEmpty() || !names.equals(List.copyOf(fields.keySet()))) {
      chooseFields(fields, row.line());
    }
    String name = fields.getOrDefault(operation, "");
    if (key == null && !OperationNames.isPoll(name)) {
      String given = options.key();
      throw noField(
          row.line(), given == null ? "no one field is named as the key" : lacks("--key", given));
    } else if (operation != null && name.isEmpty()) {
      notes.add("no operation", row.line(), () -> "a row with no operation is read as a get");
    }
    String text = fields.getOrDefault(key, "");
    if (!text.codePoints().allMatch(Lines::isText)) {
      throw new TraceException(row.line(), "the key has an escape that is no printable character");
    }
    accesses.add(name, text, fields.getOrDefault(count, ""), row.line());
  }

  /** A field that is once chosen stays, but the first objects need not have all three. */
  private void chooseFields(Map<String, String> fields, long line) throws TraceException {
    names = List.copyOf(fields.keySet());
    String given = options.operation();
    if (operation == null && !TraceOptions.NO_COLUMN.equals(given)) {
      operation = field(given, Headers.operationColumn(names, List.copyOf(fields.values())));
      if (operation == null && given != null) {
        throw noField(line, lacks("--op", given));
      }
    }
    key = key != null ? key : field(options.key(), Headers.keyColumn(names));
    count = count != null ? count : field(options.count(), Headers.countColumn(names));
    if (key != null) {
      String description =
          "this is JSON; the key is the field "
              + quote(key)
              + (operation == null
                  ? ", and no field is the operation, so the row is a get"
                  : ", and the operation " + quote(operation));
      notes.add(description, line, () -> description);
    }
  }

  private @Nullable String field(@Nullable String given, int otherwise) {
    int column = given == null ? otherwise : Headers.column(names, given);
    return column == ABSENT ? null : names.get(column);
  }

  private static String lacks(String option, String given) {
    return option + " " + quote(given) + " is not the name of a field";
  }

  private TraceException noField(long line, String cause) {
    String shown =
        names.stream()
            .limit(MAX_SHOWN)
            .map(TraceException::quote)
            .collect(Collectors.joining(", ", "[", names.size() > MAX_SHOWN ? " and more]" : "]"));
    return new TraceException(
        line,
        cause
            + "; choose among "
            + shown
            + " with --key NAME and --op NAME, or give --lines if each line is one key");
  }

  private static Map<String, String> parse(Row row) throws TraceException {
    Map<String, String> fields = new LinkedHashMap<>();
    try (JsonReader json = new JsonReader(new StringReader(row.text()))) {
      json.setStrictness(Strictness.STRICT);
      readObject(json, "", fields, row.line());
      JsonToken unused = json.peek(); // Throws if anything follows the object.
      return fields;
    } catch (TraceException refusal) {
      throw refusal;
    } catch (IOException | IllegalStateException e) {
      throw new TraceException(
          row.line(),
          "this is not one whole JSON object; write one a line, as jq -c '.[]' does for an array,"
              + " or give --lines if each line is one key",
          e);
    }
  }

  /** A number keeps its spelling, so none is rounded. A null or an array is an empty cell. */
  private static void readObject(
      JsonReader json, String prefix, Map<String, String> fields, long line) throws IOException {
    json.beginObject();
    while (json.hasNext()) {
      String name = prefix + json.nextName();
      JsonToken token = json.peek();
      String value = "";
      if (token == JsonToken.BEGIN_OBJECT) {
        readObject(json, name + ".", fields, line);
        continue;
      } else if (token == JsonToken.BOOLEAN) {
        value = String.valueOf(json.nextBoolean());
      } else if (token == JsonToken.STRING || token == JsonToken.NUMBER) {
        value = json.nextString();
      } else {
        json.skipValue();
      }
      if (fields.put(name, value) != null) {
        throw new TraceException(line, "the field " + quote(name) + " comes twice");
      }
    }
    json.endObject();
  }
}
