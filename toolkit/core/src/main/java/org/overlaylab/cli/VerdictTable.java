package org.overlaylab.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.overlaylab.figure.internal.Csv;
import org.overlaylab.sim.internal.files.OwnFiles;
import tech.tablesaw.api.ColumnType;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.io.csv.CsvReadOptions;

/** Reads a gallery's verdicts, with every cell as text. */
final class VerdictTable {
  /** The columns that every version has written. */
  private static final String FIRST =
      "paper,claim,published,measured,low,high,verdict,overall,depends_on,where";

  static final String HEADER = FIRST + ",holds_in,setups,baseline";

  private VerdictTable() {}

  /** The rows of a gallery's file; none if it has no such file of verdicts. */
  static Table read(Path wanted) throws IOException {
    Path file = OwnFiles.find(wanted);
    String text =
        Files.exists(file) ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8) : "";
    if (!text.startsWith(FIRST)) {
      if (Files.exists(file)) {
        System.err.println(
            file + " is left out: its header is not " + HEADER + ". Run its notebook again.");
      }
      text = HEADER + "\n";
    }
    Table table =
        Table.read()
            .csv(
                CsvReadOptions.builderFromString(text.replace("\r\n", "\n"))
                    .lineEnding("\n")
                    .missingValueIndicator("")
                    .columnTypes(column -> ColumnType.STRING));
    Stream.of(HEADER.split(","))
        .filter(name -> !table.containsColumn(name))
        .forEach(name -> table.addColumns(StringColumn.create(name, table.rowCount())));
    return table;
  }

  /** The rows as CSV, without a header. */
  static String rows(Table verdicts) {
    Table typed = verdicts.copy();
    for (String name : List.of("measured", "low", "high")) {
      DoubleColumn numbers = DoubleColumn.create(name);
      typed
          .stringColumn(name)
          .forEach(cell -> numbers.append(cell.isEmpty() ? Double.NaN : Double.parseDouble(cell)));
      typed.replaceColumn(name, numbers);
    }
    String csv = Csv.of(typed);
    return csv.substring(csv.indexOf('\n') + 1);
  }
}
