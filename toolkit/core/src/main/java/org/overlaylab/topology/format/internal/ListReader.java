package org.overlaylab.topology.format.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Rows of two nodes and their values, under a header that says which are which. */
final class ListReader {
  private static final int MOST_COLUMNS = 200;

  /** A column's name with a value that says that a measurement failed. */
  private static final Pattern FAILED =
      Pattern.compile(
          "(?i)(is_?)?(success(ful)?|ok|reachable|received)=(false|no|0)|(failed|timed?_?out|lost|error)=(true|yes)|(failed|timed_?out)=1"
              + "|\\w*(status|state|result|outcome|error)=(false|lost|.*(timed?[ _]?out|fail|error|unreach).*)");

  /** A column that says where the first end is. */
  private static final Pattern PLACE =
      Pattern.compile(
          "(?i)(?=from|source|src|origin|.*(1|_a)$).*(name|city|town|state|province|country|region|zone|site|rack).*");

  private final Rows rows;
  private final ListHeader header;
  private final Reading reading;
  private final ParsedNetwork parsed;
  private final int first;
  private final boolean numbered;

  /** Whether the first end is a RIPE Atlas probe, which keeps its id while its address changes. */
  private final boolean probes;

  private final Map<String, String> probesByAddress = new HashMap<>();

  ListReader(Rows rows, ListHeader header, ParsedNetwork parsed) {
    this.rows = rows;
    this.header = header;
    this.parsed = parsed;
    reading = rows.reading;
    first = header.first() + (holdsUnits(header.first()) ? 1 : 0);
    numbered =
        rows.mostly(header.from(), Values::isNumber) && rows.mostly(header.to(), Values::isNumber);
    probes = Measure.of(header.names().get(header.from())).says("prb");
  }

  /** Reads the rows below the header. A column without a name is called by its number. */
  void read() {
    parsed.format = "List of links or pairs";
    parsed.shape = ParsedNetwork.Shape.ROWS;
    List<String> names = valueNames();

    IntStream.range(0, names.size())
        .filter(at -> PLACE.matcher(names.get(at)).matches())
        .forEach(this::requireWholeNames);
    int quantity = names.indexOf(names.contains("metric") ? "metric" : "variable");
    if (names.contains("value") && rows.mostly(quantity, Values::isText)) {
      throw reading.error(
          "its rows may hold several quantities. Keep those of the delays, and rename \"value\" for them, as in \"rtt_ms\".");
    }
    int address = header.names().indexOf("from");
    for (int row = first; probes && row < rows.size(); row++) {
      probesByAddress.putIfAbsent(rows.cell(row, address), rows.cell(row, header.from()));
    }
    for (int row = first; row < rows.size(); row++) {
      List<String> cells = rows.cells(row);
      if (cells.equals(header.names()) || isSummary(cells)) {
        continue;
      }
      requireWidth(row);
      Attributes values = new Attributes(reading, rows.line(row)).put(names, cells);
      if (values.map.entrySet().stream()
          .anyMatch(one -> FAILED.matcher(one.toString()).matches())) {
        reading.note("Rows that are marked as failed were left out.");
        values.map.replaceAll((name, cell) -> Values.isNumber(cell) ? "timeout" : cell);
      }

      parsed.link(id(row, header.from()), id(row, header.to()), values);
    }
    List<String> offered = names.stream().filter(name -> !name.isEmpty()).toList();
    if (offered.size() == 1) {
      parsed.values(offered.get(0));
    }
    if (!numbered) {
      parsed.nodes.refuseLookalikes();
    }
  }

  /** Refuses a name that needs this column to tell its host, as a town may need its state. */
  private void requireWholeNames(int column) {
    Map<String, String> seen = new HashMap<>();
    String twin = Rows.cell(header.names(), column + header.to() - header.from());
    boolean paired = twin.matches("(?i)(to|target|dst|dest).*|.*(2|_b)");
    for (int row = first; !probes && row < rows.size(); row++) {
      for (int end : paired ? List.of(header.from(), header.to()) : List.of(header.from())) {
        String place = rows.cell(row, column + end - header.from());
        if (Values.isText(place)
            && !place.equals(seen.computeIfAbsent(rows.cell(row, end), name -> place))) {
          throw rows.error(
              row,
              "{q} is in several places. Join each end's columns into one name; if it is one host, remove {q}.",
              rows.cell(row, end),
              header.names().get(column));
        }
      }
    }
  }

  /** A row of totals names no second end, and a node called "max" does. */
  private boolean isSummary(List<String> cells) {
    boolean lacksAnEnd =
        Values.isMissing(Rows.cell(cells, header.from()))
            || Values.isMissing(Rows.cell(cells, header.to()))
            || cells.size() < header.names().size();
    return (lacksAnEnd || numbered || Rows.cell(cells, 0).equalsIgnoreCase("total"))
        && reading.skipsSummary(Rows.cell(cells, 0));
  }

  /** Between spaces, a missing cell would move the others, unless it is the one value. */
  private void requireWidth(int row) {
    int width = header.names().size();
    int least = rows.spaced && width > 3 ? width : Math.max(header.from(), header.to()) + 1;
    if (rows.padded(row).size() < least || rows.width(row) > width) {
      throw rows.error(
          row,
          "expected {} cells, but found {q}. Quote names that hold separators, write - for a missing value, and start comments with #.",
          width,
          rows.text(row));
    }
  }

  /** Whether a row names no nodes, and only gives the columns' units, as in a spreadsheet. */
  private boolean holdsUnits(int row) {
    Predicate<String> unit =
        cell -> Values.isMissing(cell) || cell.equals("%") || Measure.of(cell).unit() != null;
    return row < rows.size() - 1
        && Values.isMissing(rows.cell(row, header.from()))
        && Values.isMissing(rows.cell(row, header.to()))
        && rows.cells(row).stream().allMatch(unit);
  }

  /**
   * Each column's name as an attribute; empty for those that hold the nodes, their places or an
   * index.
   */
  private List<String> valueNames() {
    List<String> names = new ArrayList<>();
    for (int at = 0; at < Math.min(MOST_COLUMNS, header.names().size()); at++) {
      String name = header.names().get(at);
      String unit = first > header.first() ? rows.cell(header.first(), at) : "";
      name += Values.isMissing(unit) || Measure.of(name).unit() != null ? "" : " " + unit;
      boolean unnamed = name.isEmpty() || names.stream().anyMatch(name::equalsIgnoreCase);
      boolean skipped =
          at == header.from() || at == header.to() || (at == 0 && name.matches("|Unnamed: 0"));
      names.add(skipped ? "" : unnamed ? (name + " column " + (at + 1)).strip() : name);
    }

    return names;
  }

  private String id(int row, int column) {
    String cell = rows.cell(row, column);
    if (cell.isEmpty()) {
      throw rows.error(
          row,
          "a node's name is missing in {q}. Add it, or remove the line if it is no link.",
          rows.text(row));
    } else if (numbered
        && !Values.isWhole(cell)
        && (Values.isMissing(cell) || cell.startsWith("#"))) {
      throw rows.error(row, "expected a node's number, but found {q}.", cell);
    }
    String probe = !probes ? null : column == header.from() ? cell : probesByAddress.get(cell);
    return probe == null ? Values.id(cell) : "probe " + probe;
  }
}
