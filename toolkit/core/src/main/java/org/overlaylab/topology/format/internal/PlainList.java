package org.overlaylab.topology.format.internal;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.overlaylab.topology.internal.Components;

/**
 * Rows of {@code from to [values]} that no header explains. Nearly any text has lines of two or
 * three words, so this takes only what looks like links, and refuses the rest.
 */
final class PlainList {
  private static final Pattern NO_NAME =
      Pattern.compile(
          "[^\\p{L}\\p{N}]+|.*[:;{(\\[]|.*\\w=.*|[{<].*|[^(]*\\)|\\([^)]*|.{200,}|[\\d.,]+\\s[\\d.,\\s]+");

  private final Rows rows;
  private final Reading reading;
  private final int width;
  private List<String> header = List.of();
  private int first;

  PlainList(Rows rows) {
    this.rows = rows;
    reading = rows.reading;
    int[] widths = rows.sample().map(rows::width).sorted().toArray();
    int usual = widths[widths.length / 2];
    // Some links may lack their delay.
    boolean valued = widths[widths.length - 1] == 3 || Values.isNumber(rows.cell(0, 2));
    width = rows.headed ? rows.width(0) : usual == 2 && valued ? 3 : usual;
  }

  /** Whether a cell is more like punctuation, code or several numbers. */
  static boolean isNoName(String cell) {
    return NO_NAME.matcher(cell).matches();
  }

  void read(ParsedNetwork parsed) {
    while (first < Math.min(Rows.MOST_TITLES, rows.size() - 1)
        && (rows.headed ? first == 0 : isHeading(first))) {
      first++;
    }
    header = first > 0 && rows.width(first - 1) == width ? rows.cells(first - 1) : header;
    int titles = header.isEmpty() ? first : first - 1;
    rows.skipTitles(titles);
    long settings = reading.remarks.stream().filter(title -> title.matches(".*(=.*|:)")).count();
    if (width < 2 || (titles > 1 && (settings > 1 || titles >= rows.size() - first))) {
      throw reading.unrecognised(
          rows.line(0), "it is not a table of nodes, as it starts with {q}", rows.text(0));
    }
    skipSizes();

    boolean relations = holdsRelations();
    requireNodesFirst(relations);
    List<String> names = header.isEmpty() ? Collections.nCopies(width, "") : header;
    Rows used = relations ? rows.map(cells -> cells.subList(0, Math.min(2, cells.size()))) : rows;
    ListHeader columns = new ListHeader(first, relations ? names.subList(0, 2) : names, 0, 1);
    new ListReader(used, columns, parsed).read();
    // What seemed a title or a header may be a link whose name or value is broken.
    for (int row = 0; row < titles + (header.isEmpty() || rows.headed ? 0 : 1); row++) {
      List<String> cells = rows.cells(row);
      if (cells.size() > 2
          && (parsed.nodes.has(cells.get(0)) || parsed.nodes.has(cells.get(cells.size() - 2)))) {
        reading.values.number(cells.get(cells.size() - 1), rows.line(row));
        throw rows.unexpected(row, "from to delay");
      }
    }
    requireJoined(parsed);
    reading.note(
        relations
            ? "The third column holds business relations, which routing ignores."
            : "Columns 1 and 2 were taken as the nodes; a header such as \"from to delay\" can name others.");
  }

  private boolean isHeading(int row) {
    List<String> cells = rows.cells(row);
    long words = cells.stream().filter(Values::isText).count();
    boolean numbered = rows.mostly(0, Values::isNumber);
    if (cells.size() != width) {
      boolean lacksValue =
          width == 3 && cells.size() == 2 && !numbered && rows.padded(row).size() == 3;
      return 2 * words >= cells.size() && !lacksValue;
    }
    // Above rows of words alone, one more such row is no heading.
    return words == width
        && !IntStream.range(0, width).allMatch(at -> rows.mostly(at, Values::isText));
  }

  /** Passes over a line that counts the nodes and the links: "n", "n m" or "n n m". */
  private void skipSizes() {
    List<String> cells = rows.cells(first);
    if (first == rows.size() - 1 || cells.isEmpty() || !cells.stream().allMatch(Values::isWhole)) {
      return;
    }
    long nodes = Long.parseLong(cells.get(0));
    long links = Long.parseLong(cells.get(cells.size() - 1));
    long below = rows.size() - first - 1L;
    boolean shorter = rows.padded(first).size() < width;
    // Each link may be listed, or counted, in both directions.
    boolean counts = links == below || 2 * links == below || (shorter && links == 2 * below);
    boolean sizes = cells.size() == 2 || (cells.size() == 3 && cells.get(0).equals(cells.get(1)));
    if (cells.size() == 1 || (sizes && counts && (shorter || (below > 1 && countsNodes(nodes))))) {
      reading.note(Reading.quote(rows.text(first++).strip()) + " was taken as the network's size.");
    } else if (shorter) {
      throw reading.unrecognised(
          rows.line(first),
          "it starts with fewer cells than it goes on with, and they do not count its links. If they are a link without a delay, end it with -. Else its format is not known");
    }
  }

  /** Whether the ids below, from 0 or 1 on, could be those of so many nodes. */
  private boolean countsNodes(long promised) {
    Set<String> ids = new HashSet<>();
    for (int row = first + 1; row < rows.size(); row++) {
      ids.addAll(List.of(rows.cell(row, 0), rows.cell(row, 1)));
    }
    boolean most = 2L * ids.size() > promised && ids.size() < promised;
    return ids.size() == promised
        || (most && ids.stream().allMatch(id -> Values.peek(id) <= promised));
  }

  /** CAIDA marks a provider with -1 and a peer with 0; early files have 1 and 2 as well. */
  private boolean holdsRelations() {
    Set<String> marks =
        rows.text(first).contains("|") ? Set.of("-1", "0", "1", "2") : Set.of("-1", "0");
    return width > 2
        && !Measure.of(Rows.cell(header, 2)).givesDelays()
        && !rows.mostly(3, Values::isNumber)
        && reading.options.delayFrom().isEmpty()
        && rows.from(first).allMatch(row -> marks.contains(rows.cell(row, 2)));
  }

  /**
   * The first two columns must hold one kind of name, and without a header the others must hold
   * numbers.
   */
  private void requireNodesFirst(boolean relations) {
    boolean detects = reading.options.detects();
    int line = rows.line(first);
    for (int at = 0; at < 2; at++) {
      boolean named = Measure.of(Rows.cell(header, at)).givesDelays();
      boolean besideNames = detects && rows.mostly(1 - at, Values::isText);
      if (detects
          && rows.mostly(at, cell -> cell.isEmpty() || (Values.isText(cell) && isNoName(cell)))) {
        throw reading.unrecognised(
            line,
            "it is no list of links, as {q} is not like a node's name",
            rows.cell(rows.size() / 2, at));
      } else if ((hasFractions(at) && !hasFractions(1 - at))
          || ((besideNames || named) && rows.mostly(at, Values::isNumber))) {
        throw reading.unrecognised(
            line,
            "column {} looks like values in {q}, and no header names two columns of nodes",
            at + 1,
            rows.text(first));
      }
    }
    if (detects && width > 3 && header.isEmpty() && !relations && rows.mostly(2, Values::isText)) {
      throw reading.unrecognised(
          line, "no header says what the columns of {q} are", rows.text(first));
    }
  }

  private boolean hasFractions(int column) {
    IntStream spread = rows.sample().filter(row -> row >= first);
    return IntStream.concat(rows.from(first).limit(40), spread)
        .mapToObj(row -> Values.id(rows.cell(row, column)))
        .anyMatch(id -> Values.isNumber(id) && (id.contains(".") || id.contains(",")));
  }

  /** Keys with values, or ids with coordinates, make a heap of small pieces and no network. */
  private void requireJoined(ParsedNetwork parsed) {
    int size = parsed.nodes.size();
    Components pieces = new Components(size);
    parsed.links.forEach((from, to, unused) -> pieces.join(from, to));
    int held = pieces.largest(IntStream.range(0, size).toArray()).length;
    boolean scattered = pieces.count() > (width > 2 ? 2 : 1) && 2 * held <= size;
    if (reading.options.detects() && scattered && parsed.links.count() < size) {
      throw reading.unrecognised(
          0, "it is no list of links, as its rows would fall into {} small pieces", pieces.count());
    }
  }
}
