package org.overlaylab.figure.internal;

import com.univocity.parsers.csv.CsvWriter;
import com.univocity.parsers.csv.CsvWriterSettings;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.overlaylab.sim.internal.Numbers;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A table's cells as text, whose digits are the same on every JDK, which Tablesaw's are not. */
public final class Csv {
  private static final int DIGITS = 6;
  private static final int BRIEF_ROWS = 12;
  private static final Pattern FORMULA = Pattern.compile("^\\s*[=+@-]|^[\\t\\r]");
  private static final Pattern NEGATIVE_NUMBER = Pattern.compile("-\\d+(\\.\\d+)?");

  private Csv() {}

  /** The whole table, with a header. */
  public static String of(Table table) {
    CsvWriterSettings settings = new CsvWriterSettings();
    settings.getFormat().setLineSeparator("\n");
    settings.getFormat().setComment('\0');
    settings.setNormalizeLineEndingsWithinQuotes(false);
    settings.setQuotationTriggers('"', ';', '\t', '\r');
    settings.setMaxColumns(Math.max(1, table.columnCount()));
    settings.setSkipEmptyLines(false);
    settings.trimValues(false);
    StringWriter csv = new StringWriter();
    CsvWriter writer = new CsvWriter(csv, settings);
    writer.writeRow(table.columnNames().stream().map(Csv::text).toList());
    for (int row = 0; row < table.rowCount(); row++) {
      int at = row;
      writer.writeRow(table.columns().stream().map(column -> cell(column, at)).toList());
    }
    writer.close();
    return csv.toString();
  }

  /** One field, with a number to six significant digits. */
  private static String cell(Column<?> column, int row) {
    if (column.isMissing(row)) {
      return "";
    } else if (column instanceof NumericColumn<?> numbers) {
      double value = numbers.getDouble(row);
      return value == Math.rint(value) ? Numbers.exact(value) : Numbers.rounded(value, DIGITS);
    }
    return text(column.getString(row));
  }

  /** The first rows in aligned columns, for a terminal. */
  public static String brief(Table table) {
    int shown = Math.min(table.rowCount(), BRIEF_ROWS);
    String[] lines = new String[shown + 1];
    Arrays.fill(lines, "");
    for (Column<?> column : table.columns()) {
      List<String> cells = new ArrayList<>(List.of(column.name()));
      for (int row = 0; row < shown; row++) {
        cells.add(column instanceof NumericColumn ? cell(column, row) : column.getString(row));
      }
      int width = cells.stream().mapToInt(String::length).max().orElse(0) + 2;
      Arrays.setAll(
          lines, i -> lines[i] + " ".repeat(width - cells.get(i).length()) + cells.get(i));
    }
    int hidden = table.rowCount() - shown;
    return String.join("\n", lines) + (hidden > 0 ? "\n  and " + hidden + " more in data()" : "");
  }

  /** A leading apostrophe keeps a spreadsheet from running the text as a formula. */
  private static String text(String text) {
    boolean formula = FORMULA.matcher(text).find() && !NEGATIVE_NUMBER.matcher(text).matches();
    return formula ? "'" + text : text;
  }
}
