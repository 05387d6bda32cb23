package org.overlaylab.figure;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.Validate;
import org.overlaylab.experiment.internal.Factors;
import org.overlaylab.experiment.internal.Summaries;
import org.overlaylab.figure.internal.PictureSource;
import org.overlaylab.figure.internal.export.Digits;
import org.overlaylab.figure.internal.export.Tex;
import org.overlaylab.figure.internal.page.Copyable;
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

  /** What the chain has said. */
  private static final class Said extends Copyable<Said> {
    Map<String, String> names = Map.of();
    String caption = "";
    String label = "";
    Tex tex = Tex.PLAIN;
  }

  private final Table table;
  private final Provenance provenance;
  private final List<String> factors;
  private final Said said;
  private final PictureSource script;

  private Latex(Table table, Provenance provenance, Said said, PictureSource script) {
    this.table = table;
    this.provenance = provenance;
    this.said = said;
    this.script = script;
    factors = Factors.of(table, provenance);
  }

  /** A {@code tabular} with a row for each row of the table as it is now. */
  public static Latex table(Table table) {
    Validate.isTrue(table.columnCount() > 0, "The table \"%s\" has no columns.", table.name());
    for (String name : table.columnNames()) {
      if (Summaries.hasInterval(table, name)) {
        // Refuses a mean that lies outside its interval.
        IntStream.range(0, table.rowCount()).forEach(row -> Summaries.at(table, name, row));
      }
    }
    Provenance provenance = Provenance.of(table);
    PictureSource script = PictureSource.of("Latex.table(").then(provenance).then(")");
    return new Latex(table.copy(), provenance, new Said(), script);
  }

  /** Shows a column's name, or the text of a cell, as other text. */
  public Latex rename(String name, String text) {
    Map<String, String> more = new HashMap<>(said.names);
    more.put(name, text);
    return with(copy -> copy.names = more, "rename", name, text);
  }

  /** Makes it a floating {@code table} under this caption. */
  public Latex caption(String text) {
    return with(copy -> copy.caption = text, "caption", text);
  }

  /** Makes it a floating {@code table} that {@code \ref} finds by this key. */
  public Latex label(String key) {
    Validate.isTrue(
        key.matches("[\\w:.-]+"),
        "\"%s\" cannot be a label. Use letters, digits and _ : . -, as in \"tab:latency\".",
        key);
    return with(copy -> copy.label = key, "label", key);
  }

  /**
   * Leaves all letters as they are, for a document that is set up for them. Otherwise a letter that
   * pdfLaTeX cannot set without a package, such as a Cyrillic or Chinese one, is refused.
   */
  public Latex unicode() {
    return with(copy -> copy.tex = Tex.UNICODE, "unicode");
  }

  /**
   * Writes the TeX, for {@code \input}. Its notes and its Java stand above it as comments. It
   * replaces no file but a saved table that nobody has edited.
   */
  public void save(Path file) {
    Validate.isTrue(
        String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).endsWith(".tex"),
        "Cannot save \"%s\": end its name in .tex.",
        file);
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
    if (!said.caption.isEmpty() || !said.label.isEmpty()) {
      String key = said.label.isEmpty() ? "" : "\\label{" + said.label + "}";
      lines.addAll(
          0,
          List.of(
              "\\begin{table}",
              "\\centering",
              "\\caption{" + said.tex.label(said.caption) + "}" + key));
      lines.add("\\end{table}");
    }
    return String.join("\n", lines) + "\n";
  }

  private Latex with(Consumer<Said> change, String method, Object... arguments) {
    return new Latex(table, provenance, said.with(change), script.call(method, arguments));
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
    return said.tex.label(
        said.names.getOrDefault(name, isMeasured(name) ? Labels.measured(own, provenance) : own));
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
    return IntStream.range(0, column.size()).mapToObj(column::getString).map(this::cell).toList();
  }

  private String cell(String text) {
    String name = said.names.get(text);
    return name == null ? said.tex.escape(text) : said.tex.label(name);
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
