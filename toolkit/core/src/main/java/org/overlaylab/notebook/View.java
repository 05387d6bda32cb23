package org.overlaylab.notebook;

import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.overlaylab.experiment.Claims;
import org.overlaylab.experiment.Standings;
import org.overlaylab.figure.Figure;
import org.overlaylab.figure.Picture;
import org.overlaylab.sim.Description;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.Notes;
import org.overlaylab.sim.internal.Provenance;
import org.overlaylab.topology.Topology;
import org.overlaylab.topology.internal.Network;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * How a value looks in a notebook.
 *
 * @param png a picture's PNG in Base64, which viewers get in place of the HTML
 */
record View(String text, String html, @Nullable String png) {
  /** The types that have a view. */
  static final List<Class<?>> TYPES =
      List.of(
          Picture.class,
          Table.class,
          Result.class,
          Claims.class,
          Standings.class,
          Topology.class,
          Description.class);

  View(String text, String html) {
    this(text, Html.block(html), null);
  }

  static View of(Object value) {
    if (value instanceof View view) {
      return view;
    }
    if (value instanceof Picture picture) {
      return picture(picture.preview());
    }
    if (value instanceof Table table) {
      return table(table);
    }
    if (value instanceof Result result) {
      return new View(result.toString(), html(result));
    }
    if (value instanceof Claims claims) {
      return new View(claims.toString(), Verdicts.of(claims).asTable());
    }
    if (value instanceof Standings arena) {
      return of(List.of(Figure.arena(arena), arena.at(arena.budget())));
    }
    if (value instanceof Topology net) {
      return network(net);
    }
    if (value instanceof List<?> list) {
      return sideBySide(list.stream().map(View::of).toList());
    }
    return new View(value.toString(), Html.code(value.toString()));
  }

  /** What the kernel has rendered, by MIME type. */
  static View ofBundle(Map<?, ?> bundle) {
    String text = String.valueOf(bundle.get("text/plain"));
    if (bundle.get("image/png") instanceof String png) {
      return picture(Base64.getMimeDecoder().decode(png));
    }
    return new View(text, bundle.get("text/html") instanceof String html ? html : Html.code(text));
  }

  static View picture(byte[] png) {
    String encoded = Base64.getEncoder().encodeToString(png);
    return new View("A picture; description() says what made it.", Html.image(png), encoded);
  }

  private static View table(Table table) {
    Provenance origin = Provenance.of(table);
    List<String> notes = origin.notes();
    String paired =
        origin.relation().isEmpty() ? "" : "\nThe metrics are paired: " + origin.relation() + ".";
    String size = table.rowCount() + " rows of " + String.join(", ", table.columnNames());
    String text = notes.stream().map(note -> "\nNote: " + note).collect(Collectors.joining());
    return new View(
        size + paired + text,
        Notes.assumptionsOf(notes).stream().map(Html::alert).collect(Collectors.joining())
            + Html.table(table, Html.MOST_ROWS)
            + (paired.isEmpty() ? "" : Html.note(paired.strip()))
            + Html.notes(notes));
  }

  static Table metrics(Result result) {
    return Table.create(
        StringColumn.create("metric", result.metrics().keySet()),
        DoubleColumn.create("value", result.metrics().values()));
  }

  private static String html(Result result) {
    return Html.code(result.title())
        + Html.table(metrics(result), Integer.MAX_VALUE)
        + Html.notes(result.notes());
  }

  /** One that was read from data shows what {@code ./overlaylab inspect} prints. */
  private static View network(Topology net) {
    List<String> facts =
        Network.factsOf(net).entrySet().stream()
            .map(fact -> fact.getKey() + ": " + fact.getValue())
            .toList();
    List<String> lines = facts.isEmpty() ? List.of(size(net)) : facts;
    List<String> warnings = Notes.assumptionsOf(net.notes());
    return new View(
        net + "\n" + String.join("\n", lines),
        Html.code(net.toString())
            + warnings.stream().map(Html::alert).collect(Collectors.joining())
            + lines.stream().map(Html::note).collect(Collectors.joining())
            + Html.notes(net.notes().stream().filter(note -> !warnings.contains(note)).toList()));
  }

  private static String size(Topology net) {
    String links = net.hasPaths() ? net.linkCount() + " links" : "delays without paths";
    return net.size() + " nodes, " + net.hosts().length + " of them hosts; " + links;
  }

  static View sideBySide(List<View> views) {
    return new View(
        views.stream().map(View::text).collect(Collectors.joining("\n")),
        Html.row(views.stream().map(View::html).toList()));
  }

  /** The view by MIME type, in a map that the caller may change. */
  Map<String, Object> bundle() {
    Map<String, Object> bundle = new LinkedHashMap<>();
    bundle.put("text/plain", text);
    bundle.put(png == null ? "text/html" : "image/png", png == null ? html : png);
    return bundle;
  }
}
