package org.overlaylab.topology.format.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.overlaylab.topology.TableLayout;

/**
 * A row for each node, which names it and then its neighbours; and NetworkX's links with
 * dictionaries.
 */
final class AdjacencyLists {
  /** {@code 1 2 {'weight': 3.5}}. The character before the brace parts the cells. */
  private static final Pattern LINK =
      Pattern.compile("\\s*+([^{]+?)([,;| \t]) *+\"?\\{(.*)}\"?\\s*+");

  private static final Pattern HEAD = Pattern.compile("[^:]+:(\\s.*)?");
  private static final Pattern VALUE =
      Pattern.compile("'([^']{1,100})': (?:np\\.\\w+\\()?'?([^,')]*+)");

  static final Format DICTIONARIES =
      Format.marked(
          "NetworkX edge list",
          "(?m)^[^{#\n]{1,400}[,;| \t]\"?\\{('[^\n]*)?}\"?[ \t]*+$",
          AdjacencyLists::dictionaries);

  private AdjacencyLists() {}

  private static void dictionaries(Source source, ParsedNetwork parsed) {
    Rows rows = source.words();
    parsed.direction = ParsedNetwork.Direction.AS_LISTED;
    for (int row = 0; row < rows.size(); row++) {
      Matcher link = LINK.matcher(rows.text(row));
      if (!link.matches()) {
        throw rows.unexpected(row, "from to {'name': value}");
      }
      String[] ends = link.group(1).split(Pattern.quote(link.group(2)) + "+", -1);
      Attributes attributes = new Attributes(rows.reading, rows.line(row));
      Matcher values = VALUE.matcher(link.group(3));
      values.results().forEach(one -> attributes.put(one.group(1), one.group(2)));
      if (ends.length != 2 || (attributes.map.isEmpty() && !link.group(3).isBlank())) {
        throw rows.unexpected(row, "from to {'name': value}");
      }
      parsed.link(ends[0].strip(), ends[1].strip(), attributes);
    }
  }

  /**
   * Whether NetworkX's write_adjlist made the rows, or each names another node and its neighbours
   * have rows too. Numbers in rows of one length could be delays, so those are refused.
   */
  static boolean fits(Rows rows, MatrixReader matrix) {
    ReadOptions options = rows.reading.options;
    if (options.layout() != TableLayout.DETECT || rows.headed || !options.delayFrom().isEmpty()) {
      return options.layout() == TableLayout.NEIGHBORS;
    } else if (rows.reading.remarks.stream()
        .anyMatch(remark -> remark.matches("GMT \\w{3} \\w{3} .*"))) {
      return true;
    }
    Set<String> heads = new HashSet<>();
    Set<String> neighbours = new HashSet<>();
    Set<Integer> widths = new HashSet<>();
    for (int row = 0; row < rows.size(); row++) {
      List<String> names = names(rows, row);
      if (names.isEmpty()
          || !heads.add(names.get(0))
          || Set.copyOf(names).size() < names.size()
          || !names.stream().allMatch(AdjacencyLists::isName)) {
        return false;
      }
      neighbours.addAll(names.subList(1, names.size()));
      widths.add(names.size());
    }
    boolean numbers = neighbours.stream().anyMatch(Values::isWhole);
    boolean ragged = widths.size() > 1;
    boolean marked = HEAD.matcher(rows.cell(0, 0)).matches();
    // Only where the shape speaks for such lists may some neighbours lack a row of their own.
    double needed = marked || (ragged && !numbers) ? 0.5 : 1;
    long known = neighbours.stream().filter(heads::contains).count();
    if (rows.size() < 3 || known == 0 || known < needed * neighbours.size()) {
      return false;
    } else if (marked || !numbers || Collections.max(widths) < 3) {
      return marked || ragged || !widths.contains(2);
    } else if (ragged && !Set.of(2, 3).equals(widths)) {
      return true;
    } else if (matrix.fits()) {
      return false;
    }
    throw rows.error(
        0,
        "each row could name a node and its neighbours, or one link and its delay. Add .layout(TableLayout.NEIGHBORS) or .layout(TableLayout.LINKS).");
  }

  private static boolean isName(String cell) {
    return Values.isWhole(cell) || (Values.isText(cell) && !PlainList.isNoName(cell));
  }

  /** A row may be written as "a: b, c". */
  private static List<String> names(Rows rows, int row) {
    List<String> cells = new ArrayList<>(rows.cells(row));
    if (!cells.isEmpty() && HEAD.matcher(cells.get(0)).matches()) {
      cells.addAll(0, List.of(cells.remove(0).split(":\\s*")));
    }
    return cells.stream()
        .map(cell -> cell.endsWith(",") ? cell.substring(0, cell.length() - 1) : cell)
        .toList();
  }

  static void read(Rows rows, ParsedNetwork parsed) {
    parsed.format = "Adjacency lists";
    for (int row = 0; row < rows.size(); row++) {
      List<String> names = names(rows, row);
      int line = rows.line(row);
      parsed.nodes.mention(Rows.cell(names, 0), line);
      names.stream().skip(1).forEach(neighbour -> parsed.link(names.get(0), neighbour, line));
    }
  }
}
