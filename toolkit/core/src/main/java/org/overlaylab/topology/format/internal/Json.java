package org.overlaylab.topology.format.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.overlaylab.sim.Cancellation;

/**
 * A JSON value with its line, which Jackson's own tree does not keep.
 *
 * @param text a scalar's text, or the bracket that opens an array or an object
 * @param names an object's keys, in step with its items
 */
record Json(int line, Kind kind, String text, List<String> names, List<Json> items) {
  enum Kind {
    SCALAR,
    ARRAY,
    OBJECT
  }

  private static final int BYTES_PER_VALUE = 100;
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_YAML_COMMENTS)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(Reading.MOST_NESTING).build())
          .build();

  /** The text's value; of JSON Lines, an array of them. */
  static Json parse(String text, Reading reading) {
    try (JsonParser parser = FACTORY.createParser(text)) {
      try {
        List<Json> values = new ArrayList<>();
        while (parser.nextToken() != null) {
          values.add(value(parser, reading));
        }
        if (values.size() == 1) {
          return values.get(0);
        } else if (values.isEmpty()
            || !values.stream()
                .allMatch(one -> one.kind == Kind.OBJECT && !one.holds(Kind.OBJECT))) {
          throw reading.broken(
              values.isEmpty() ? 1 : values.get(1).line,
              "expected one JSON value, or one record on each line.");
        }
        return new Json(1, Kind.ARRAY, "[", List.of(), values);
      } catch (JsonProcessingException e) {
        String cause =
            e instanceof StreamConstraintsException
                ? "a value is too long, or nests deeper than the limit of " + Reading.MOST_NESTING
                : e.getOriginalMessage()
                    .replaceFirst("(?s) ?\\((start marker|for \\w+ starting).*", "");
        throw reading.broken(
            parser.currentLocation().getLineNr(), "it is not valid JSON: " + cause + ".");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Json value(JsonParser parser, Reading reading) throws IOException {
    reading.hold(BYTES_PER_VALUE);
    int line = parser.currentTokenLocation().getLineNr();
    JsonToken token = parser.currentToken();
    if (token.isScalarValue()) {
      String text = token == JsonToken.VALUE_NULL ? "" : parser.getText().strip();
      return new Json(line, Kind.SCALAR, text, List.of(), List.of());
    }
    Cancellation.check();
    boolean object = token == JsonToken.START_OBJECT;
    List<String> names = new ArrayList<>();
    List<Json> items = new ArrayList<>();
    while (!parser.nextToken().isStructEnd()) {
      if (object) {
        reading.hold(BYTES_PER_VALUE / 2);
        names.add(parser.currentName());
        parser.nextToken();
      }
      items.add(value(parser, reading));
    }
    return new Json(line, object ? Kind.OBJECT : Kind.ARRAY, object ? "{" : "[", names, items);
  }

  /** The first member of one of these names that is an array. */
  Optional<Json> array(String... wanted) {
    return IntStream.range(0, names.size())
        .filter(at -> items.get(at).kind == Kind.ARRAY)
        .filter(at -> Arrays.stream(wanted).anyMatch(names.get(at)::equalsIgnoreCase))
        .mapToObj(items::get)
        .findFirst();
  }

  /** Whether it has items, and all are of this kind. */
  boolean holds(Kind wanted) {
    return !items.isEmpty() && items.stream().allMatch(item -> item.kind == wanted);
  }

  List<String> texts() {
    return items.stream().map(Json::text).toList();
  }

  /**
   * An object's members. Those of a nested object are named after both, as "rtt avg" is, unless it
   * only wraps them, as Cytoscape's "data" does.
   */
  Attributes attributes(Reading reading) {
    if (kind != Kind.OBJECT) {
      throw reading.broken(
          line, "expected a node or a link in braces, but found " + Reading.quote(text) + ".");
    }
    Attributes attributes = new Attributes(reading, line);
    addTo(attributes, "");
    return attributes;
  }

  private void addTo(Attributes attributes, String prefix) {
    for (int at = 0; at < names.size(); at++) {
      String name = prefix + names.get(at);
      Json item = items.get(at);
      if (item.kind == Kind.OBJECT) {
        boolean wrapper = name.matches("data|attributes|properties|position|location");
        item.addTo(attributes, wrapper ? "" : name + " ");
      } else if (item.kind == Kind.SCALAR) {
        attributes.put(name, item.text);
      } else if (name.equals("geometry coordinates") && item.holds(Kind.SCALAR)) {
        attributes.put(List.of("longitude", "latitude"), item.texts());
      } else if (name.equals("pos") && item.items.size() >= 2) {
        attributes.put(List.of("x", "y"), item.texts());
      } else {
        // NetworkX writes the id of a grid's node as an array. Brackets keep it from being a
        // number.
        attributes.put(
            name,
            name.matches("id|source|target")
                ? String.join(",", item.texts())
                : item.texts().toString());
      }
    }
  }
}
