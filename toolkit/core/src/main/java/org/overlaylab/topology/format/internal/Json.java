package org.overlaylab.topology.format.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Parses JSON, keeping the lines that Jackson's own tree does not. */
final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .build();

  private Json() {}

  /** The text's value; of JSON Lines, an array of them. */
  static Tree parse(String text, Reading reading) {
    List<Tree> values = new ArrayList<>();
    try (JsonParser parser = FACTORY.createParser(text)) {
      while (parser.nextToken() != null) {
        values.add(value(parser, reading, 0));
      }
    } catch (JsonProcessingException e) {
      String cause =
          e.getOriginalMessage().replaceFirst("(?s) ?\\((start marker|for \\w+ st).*", "");
      int line = e.getLocation() == null ? 0 : e.getLocation().getLineNr();
      throw reading.error(line, "it is not valid JSON: {}.", cause);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return values.size() == 1 ? values.get(0) : new Tree(1, Tree.Kind.ARRAY, "", "", values);
  }

  private static Tree value(JsonParser parser, Reading reading, int depth) throws IOException {
    reading.reserve(Tree.BYTES);
    int line = parser.currentTokenLocation().getLineNr();
    String name = Objects.requireNonNullElse(parser.currentName(), "");
    JsonToken token = parser.currentToken();
    if (token.isScalarValue()) {
      return Tree.scalar(line, name, token == JsonToken.VALUE_NULL ? "" : parser.getText());
    } else if (depth > Tree.MOST_DEPTH) {
      throw reading.error(line, Tree.TOO_DEEP);
    }
    List<Tree> items = new ArrayList<>();
    while (!parser.nextValue().isStructEnd()) {
      items.add(value(parser, reading, depth + 1));
    }
    Tree.Kind kind = token == JsonToken.START_OBJECT ? Tree.Kind.OBJECT : Tree.Kind.ARRAY;
    return new Tree(line, kind, name, token.asString(), items);
  }

  /**
   * An object's members. Those of a nested one are named after both, as "rtt avg" is, unless it
   * only wraps them, as Cytoscape's "data" does.
   */
  static Attributes flat(Tree object, Reading reading) {
    return flat(object, "", new Attributes(reading, object.line()));
  }

  private static Attributes flat(Tree object, String prefix, Attributes all) {
    for (Tree item : object.items()) {
      String name = prefix + item.name();
      if (item.kind() == Tree.Kind.OBJECT) {
        boolean wraps = name.matches("data|attributes|properties|position|location");
        flat(item, wraps ? "" : name + " ", all);
      } else if (item.kind() == Tree.Kind.SCALAR) {
        all.put(name, item.text());
      } else if (name.matches("geometry coordinates|pos") && item.holds(Tree.Kind.SCALAR)) {
        all.put(name.equals("pos") ? List.of("x", "y") : List.of("lon", "lat"), item.texts());
      } else {
        // NetworkX writes the id of a grid's node as an array.
        all.put(name, item.texts().toString());
      }
    }
    return all;
  }
}
