package org.overlaylab.figure;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.overlaylab.experiment.internal.Factors;
import org.overlaylab.experiment.internal.Summaries;
import org.overlaylab.figure.internal.PictureSource;
import org.overlaylab.figure.internal.export.Digits;
import org.overlaylab.figure.internal.export.Tex;
import org.overlaylab.figure.internal.plot.ColumnValues;
import org.overlaylab.figure.internal.plot.Labels;
import org.overlaylab.sim.internal.Provenance;
import org.overlaylab.sim.internal.files.OwnFiles;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * A table for a LaTeX paper, which needs the package booktabs. Each call returns a new value, and
 * {@link #toString} gives the TeX.
 *
 * <pre>{@code Latex.table(Stats.of(t).summary("latency_ms")).save("table.tex");}</pre>
 *
 * <p>A column with {@code NAME_low} and {@code NAME_high} beside it becomes one column, of means ±
 * half their intervals. Text in cells is printed as it is; headings and the caption may hold the
 * formulas that a figure's labels take.
 */
public final class Latex {
  private static final String FORMAT = "% Saved by OverlayLab, format 2.\n";

  private final Table table;
  private final Provenance provenance;
  private final Map<String, String> names;
  private final String caption;
  private final String label;
  private final PictureSource script;
  private final Tex tex;
  private final List<String> factors;

  private Latex(
      Table table,
      Provenance provenance,
      Map<String, String> names,
      String caption,
      String label,
      Tex tex,
      PictureSource script) {
    this.table = table;
    this.provenance = provenance;
    this.names = names;
    this.caption = caption;
    this.label = label;
    this.tex = tex;
    this.script = script;
    factors = Factors.of(table, provenance);
  }

  /** A {@code tabular} with a row for each row of the table as it is now. */
  public static Latex table(Table table) {
    if (table.columnCount() == 0) {
      throw new IllegalArgumentException("The table \"" + table.name() + "\" has no columns.");
    }
    for (String name : table.columnNames()) {
      if (Summaries.hasInterval(table, name)) {
        // Refuses a mean that lies outside its interval.
        IntStream.range(0, table.rowCount()).forEach(row -> Summaries.at(table, name, row));
      }
    }
    Provenance provenance = Provenance.of(table);
    return new Latex(
        table.copy(),
        provenance,
        Map.of(),
        "",
        "",
        Tex.PLAIN,
        PictureSource.of("Latex.table(").then(provenance).then(")"));
  }

  /** Shows a column's name, or the text of a cell, as other text. */
  public Latex rename(String name, String text) {
    Map<String, String> more = new HashMap<>(names);
    more.put(name, text);
    return new Latex(
        table, provenance, more, caption, label, tex, script.call("rename", name, text));
  }

  /** Makes it a floating {@code table} under this caption. */
  public Latex caption(String text) {
    return new Latex(table, provenance, names, text, label, tex, script.call("caption", text));
  }

  /** Makes it a floating {@code table} that {@code \ref} finds by this key. */
  public Latex label(String key) {
    if (!key.matches("[\\w:.-]+")) {
      throw new IllegalArgumentException(
          "\""
              + key
              + "\" cannot be a label. Use letters, digits and _ : . -, as in \"tab:latency\".");
    }
    return new Latex(table, provenance, names, caption, key, tex, script.call("label", key));
  }

  /**
   * Leaves all letters as they are, for a document that is set up for them. Otherwise a letter that
   * pdfLaTeX cannot set without a package, such as a Cyrillic or Chinese one, is refused.
   */
  public Latex unicode() {
    return new Latex(table, provenance, names, caption, label, Tex.UNICODE, script.call("unicode"));
  }

  /**
   * Writes the TeX, for {@code \input}. Its notes and its Java stand above it as comments. It
   * replaces no file but a saved table that nobody has edited.
   */
  public void save(Path file) {
    if (!String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).endsWith(".tex")) {
      throw new IllegalArgumentException("Cannot save \"" + file + "\": end its name in .tex.");
    }
    String comments =
        script
            .program(script.notes())
            .lines()
            .map(line -> "% " + line + "\n")
            .collect(Collectors.joining());
    OwnFiles.writeOrRefuse(file, comments + this + FORMAT);
  }

  /** See {@link #save(Path)}. */
  public void save(String file) {
    save(Path.of(file));
  }

  /** The TeX. */
  @Override
  public String toString() {
    List<String> columns =
        table.columnNames().stream().filter(name -> !isEndOfInterval(name)).toList();
    List<List<String>> cells = columns.stream().map(this::cells).toList();
    List<String> lines = new ArrayList<>();
    String alignment =
        columns.stream()
            .map(name -> table.column(name) instanceof NumericColumn ? "r" : "l")
            .collect(Collectors.joining());
    lines.addAll(List.of("\\begin{tabular}{" + alignment + "}", "\\toprule"));
    lines.addAll(List.of(row(columns.stream().map(this::heading)), "\\midrule"));
    IntStream.range(0, table.rowCount())
        .forEach(row -> lines.add(row(cells.stream().map(column -> column.get(row)))));
    lines.addAll(List.of("\\bottomrule", "\\end{tabular}"));
    if (!caption.isEmpty() || !label.isEmpty()) {
      String key = label.isEmpty() ? "" : "\\label{" + label + "}";
      lines.addAll(
          0,
          List.of("\\begin{table}", "\\centering", "\\caption{" + tex.label(caption) + "}" + key));
      lines.add("\\end{table}");
    }
    return String.join("\n", lines) + "\n";
  }

  private static String row(Stream<String> cells) {
    String row = cells.collect(Collectors.joining(" & "));
    // The rules of booktabs take a parenthesis or a bracket that follows them for an option.
    return (row.startsWith("(") ? "{}" : "") + row + " \\\\";
  }

  private boolean isEndOfInterval(String name) {
    String mean = name.replaceFirst("_(low|high)$", "");
    return !mean.equals(name) && ColumnValues.hasInterval(table, mean);
  }

  private boolean isMeasured(String name) {
    return table.column(name) instanceof NumericColumn
        && !factors.contains(name)
        && !name.matches("seed|n|seed_count|.*_n");
  }

  private String heading(String name) {
    String own = name.equals("n") ? "$n$" : Labels.axis(name);
    return tex.label(
        names.getOrDefault(name, isMeasured(name) ? Labels.measured(own, provenance) : own));
  }

  private List<String> cells(String name) {
    Column<?> column = table.column(name);
    if (column instanceof LongColumn whole && !ColumnValues.hasInterval(table, name)) {
      return IntStream.range(0, column.size())
          .mapToObj(row -> whole.isMissing(row) ? Digits.NONE : "$" + whole.getLong(row) + "$")
          .toList();
    } else if (isMeasured(name) || ColumnValues.hasInterval(table, name)) {
      return Digits.of(numbers(name), numbers(name + "_low"), numbers(name + "_high"));
    } else if (column instanceof NumericColumn) {
      return Arrays.stream(numbers(name)).mapToObj(Digits::level).toList();
    }
    return IntStream.range(0, column.size())
        .mapToObj(column::getString)
        .map(text -> names.containsKey(text) ? tex.label(names.get(text)) : tex.escape(text))
        .toList();
  }

  /** NaN for an empty cell, and for all of a column that is not there. */
  private double[] numbers(String name) {
    boolean there =
        table.columnNames().contains(name) && table.column(name) instanceof NumericColumn;
    return IntStream.range(0, table.rowCount())
        .mapToDouble(
            row ->
                there && !table.column(name).isMissing(row)
                    // By way of its text, so that the float 0.1 is not 0.10000000149.
                    ? Double.parseDouble(String.valueOf(table.column(name).get(row)))
                    : Double.NaN)
        .toArray();
  }
}
