package org.overlaylab.topology.format.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.topology.format.internal.Rows.Row;

/** Finds the tables that are drawn with bars, as in Markdown or a database's console. */
final class Markdown {
  private static final Pattern RULE = Pattern.compile("[-=:|+ \\t]++");
  private static final Pattern BAR = Pattern.compile("(?<!\\\\)\\|");
  private static final Pattern EMPHASIS = Pattern.compile("(\\*\\*|__|\\*|`)(.+)\\1");

  private static final Pattern LINK = Pattern.compile("\\[([^\\[\\]]++)]\\([^()]*+\\)");
  private static final Pattern HTML =
      Pattern.compile("</?(?:b|i|em|strong|code|span|font)\\b[^<>]*+>|&nbsp;");

  private Markdown() {}

  /** The table's rows; empty if the text has no such table. */
  static Optional<Rows> rows(Source source) {
    if (source.head.lines().limit(200).noneMatch(Markdown::isRule) || !source.head.contains("|")) {
      return Optional.empty();
    }
    List<List<Row>> tables = tables(source);
    if (tables.isEmpty()) {
      return Optional.empty();
    }
    List<Row> whole = tables.get(0);
    tables.stream().skip(1).forEach(table -> join(whole, table, source.reading));
    source.reading.note("Tables that were joined to the first", tables.size() - 1);
    long above = Math.min(Rows.MOST_TITLES, whole.get(0).line() - 1L);
    source.head.lines().limit(above).map(Markdown::plain).forEach(source.reading.remarks::add);
    return Optional.of(Rows.of(source.reading, whole, false));
  }

  /** A cell without emphasis, links and simple HTML. */
  private static String plain(String cell) {
    String text = HTML.matcher(LINK.matcher(cell).replaceAll("$1")).replaceAll("").strip();
    Matcher emphasis = EMPHASIS.matcher(text);
    return emphasis.matches() ? emphasis.group(2) : text;
  }

  /** A table starts with the header above a rule, and ends at the first text without a bar. */
  private static List<List<Row>> tables(Source source) {
    List<String> lines = source.text.lines().toList();
    int[] filled =
        IntStream.range(0, lines.size()).filter(at -> !lines.get(at).isBlank()).toArray();
    List<List<Row>> tables = new ArrayList<>();
    boolean open = false;
    for (int at = 0; at < filled.length; at++) {
      Cancellation.check();
      String line = lines.get(filled[at]);
      if (isRule(line) || !line.contains("|")) {
        open &= isRule(line);
        continue;
      }
      boolean apart = at > 0 && filled[at] > filled[at - 1] + 1;
      if ((!open || apart) && at + 1 < filled.length && isRule(lines.get(filled[at + 1]))) {
        tables.add(new ArrayList<>());
        open = true;
      }
      if (open) {
        List<String> cells = cells(line);

        tables.get(tables.size() - 1).add(new Row(filled[at] + 1, cells));
      } else if (line.strip().startsWith("|")) {
        throw source.reading.error(
            filled[at] + 1, "this row is cut off from its table. Remove the text above it.");
      }
    }
    return tables;
  }

  /** A long table goes on under the same header, and a wide one beside the same first column. */
  private static void join(List<Row> whole, List<Row> more, Reading reading) {
    List<String> header = whole.get(0).cells();
    if (header.equals(more.get(0).cells())) {
      whole.addAll(more.subList(1, more.size()));
      return;
    }
    int width = header.size();
    Map<String, Row> byLabel = new HashMap<>();
    whole.forEach(row -> byLabel.put(row.cells().get(0), row));
    if (byLabel.size() < whole.size()
        || !header.get(0).equals(more.get(0).cells().get(0))
        || more.get(0).cells().stream().skip(1).anyMatch(header::contains)
        || more.stream().map(row -> row.cells().get(0)).distinct().count() < more.size()
        || whole.stream().anyMatch(row -> row.cells().size() != width)) {
      throw reading.error(more.get(0).line(), "a second table starts here. Keep one in each file.");
    }
    int joined = width + more.get(0).cells().size() - 1;

    for (Row row : more) {
      Row target = byLabel.get(row.cells().get(0));
      if (target == null) {
        target = new Row(row.line(), new ArrayList<>(row.cells().subList(0, 1)));
        whole.add(target);
      }
      pad(target, width);
      target.cells().addAll(row.cells().subList(1, row.cells().size()));
    }
    whole.forEach(row -> pad(row, joined));
  }

  private static void pad(Row row, int width) {
    row.cells().addAll(Collections.nCopies(Math.max(0, width - row.cells().size()), ""));
  }

  /** A row of gaps, such as "| - | - |", is no rule. */
  private static boolean isRule(String line) {
    return RULE.matcher(line).matches()
        && (line.contains("|") || line.contains("+"))
        && Stream.of("--", "==", "|-|", ":-", "-:").anyMatch(line::contains);
  }

  private static List<String> cells(String line) {
    String row = line.strip().replaceFirst("^\\|", "").replaceFirst("(?<!\\\\)\\|$", "");
    List<String> cells = new ArrayList<>();
    for (String cell : BAR.split(row, -1)) {
      cells.add(plain(cell.replace("\\|", "|")));
    }
    return cells;
  }
}
