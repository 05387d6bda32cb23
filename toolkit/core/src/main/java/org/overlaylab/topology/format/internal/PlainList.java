package org.overlaylab.topology.format.internal;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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

  private PlainList(Rows rows) {
    this.rows = rows;
    reading = rows.reading;
    Map<Integer, Long> widths =
        rows.sample()
            .boxed()
            .collect(Collectors.groupingBy(rows::width, TreeMap::new, Collectors.counting()));
    int usual =
        Collections.max(
            widths.keySet(),
            Comparator.<Integer, Long>comparing(widths::get)
                .thenComparing(Comparator.naturalOrder()));
    // Some links may lack their delay.
    width =
        rows.headed
            ? rows.width(0)
            : usual == 2 && (widths.containsKey(3) || Values.isNumber(rows.cell(0, 2))) ? 3 : usual;
  }

  static void read(Rows rows, Draft draft) {
    new PlainList(rows).read(draft);
  }

  /** Whether a cell is more like punctuation, code or several numbers. */
  static boolean isNoName(String cell) {
    return NO_NAME.matcher(cell).matches();
  }

  private void read(Draft draft) {
    while (first < Math.min(Rows.MOST_TITLES, rows.size() - 1)
        && (rows.headed ? first == 0 : isHeading(first))) {
      first++;
    }
    header = first > 0 && rows.width(first - 1) == width ? rows.cells(first - 1) : header;
    int titles = header.isEmpty() ? first : first - 1;
    rows.skipTitles(titles);
    if (width < 2
        || IntStream.range(0, titles).filter(row -> rows.text(row).matches(".*(=.*|:\\s*)")).count()
            > 1) {
      throw reading.unknown(
          rows.line(0),
          "it is not a table of nodes, as it starts with " + Reading.quote(rows.text(0)));
    }
    skipSizes();
    if (header.isEmpty() && rows.padded(first).size() < width && width > 3) {
      throw reading.unknown(
          rows.line(first), "its rows differ in length, and no header says what they hold");
    }
    boolean relations = holdsRelations();
    requireNodesFirst(relations);
    List<String> names = header.isEmpty() ? Collections.nCopies(relations ? 2 : width, "") : header;
    ListReader.readBelow(
        relations ? rows.map(cells -> cells.subList(0, Math.min(2, cells.size()))) : rows,
        new ListHeader(first, relations ? names.subList(0, 2) : names, 0, 1),
        draft);
    // What seemed a header is a link whose value is broken.
    if (header.size() > 2 && !rows.headed && header.stream().limit(2).anyMatch(draft.nodes::has)) {
      reading.values.number(header.get(2), rows.line(titles));
    }
    requireJoined(draft);
    if (relations) {
      reading.note("The third column holds business relations, which routing ignores.");
    } else if (width > 2) {
      reading.note(
          "Columns 1 and 2 were taken as the nodes; else name the columns in a header: from, to, delay.");
    }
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

  /**
   * Passes over the lines that count the nodes and the links: "n", "n m", "n n m", or "n" and "m".
   */
  private void skipSizes() {
    for (int seen = 0;
        seen < 2 && first < rows.size() - 1 && rows.cells(first).stream().allMatch(Values::isWhole);
        seen++) {
      long[] sizes = rows.cells(first).stream().mapToLong(Long::parseLong).toArray();
      long below = rows.size() - first - 1L;
      long last = sizes.length == 0 ? 0 : sizes[sizes.length - 1];
      // Each link may be listed, or counted, in both directions.
      boolean countsLinks =
          below > 1
              && (last == below
                  || 2 * last == below
                  || (sizes.length < width && last == 2 * below));
      boolean square = sizes.length == 2 || (sizes.length == 3 && sizes[0] == sizes[1]);
      if (sizes.length == 1
          ? countsLinks || countsNodes(last)
          : square && countsLinks && (sizes.length < width || countsNodes(sizes[0]))) {
        reading.note(
            Reading.quote(rows.text(first++).strip())
                + " was taken as the size of the network, and as no link.");
      } else if (sizes.length == 2
          && rows.padded(first).size() < width
          && rows.width(first + 1) == width) {
        throw rows.broken(
            first,
            "it seems to promise %d links, but the file has %d. Is it cut short? If this is a link without a delay, end it with -."
                .formatted(last, below));
      } else {
        return;
      }
    }
  }

  /**
   * Whether the rows below have so many nodes, or ids from 0 or 1 that could be those of so many.
   */
  private boolean countsNodes(long promised) {
    Set<String> nodes = new HashSet<>();
    for (int row = first + 1; row < rows.size() && nodes.size() <= promised; row++) {
      nodes.addAll(rows.width(row) < 2 ? List.of() : rows.cells(row).subList(0, 2));
    }
    return nodes.size() == promised
        || (nodes.size() < promised
            && 2L * nodes.size() > promised
            && nodes.stream().allMatch(id -> Values.isWhole(id) && Long.parseLong(id) <= promised));
  }

  /** CAIDA marks a provider with -1 and a peer with 0; early files have 1 and 2 as well. */
  private boolean holdsRelations() {
    Set<String> marks =
        rows.text(first).contains("|") ? Set.of("-1", "0", "1", "2") : Set.of("-1", "0");
    return width > 2
        && !Measure.of(Rows.cell(header, 2)).givesDelays()
        && !rows.mostly(3, Values::isNumber)
        && reading.options.delayFrom().isEmpty()
        && IntStream.range(first, rows.size()).allMatch(row -> marks.contains(rows.cell(row, 2)));
  }

  /**
   * The first two columns must hold one kind of name, and without a header the others must hold
   * numbers.
   */
  private void requireNodesFirst(boolean relations) {
    for (int at = 0; at < 2; at++) {
      int column = at;
      Measure name = Measure.of(Rows.cell(header, at));
      boolean fractions = hasFractions(at) && !hasFractions(1 - at);
      boolean besideNames =
          rows.mostly(at, Values::isNumber) && rows.mostly(1 - at, Values::isText);
      if (reading.options.detects()
          && rows.mostly(at, cell -> Values.isText(cell) ? isNoName(cell) : cell.isEmpty())) {
        throw reading.unknown(
            rows.line(rows.size() / 2),
            "it is no list of links, as "
                + Reading.quote(rows.cell(rows.size() / 2, column))
                + " is not like a node's name");
      } else if (fractions
          || (besideNames && reading.options.detects())
          || (name.givesDelays() && rows.mostly(at, Values::isNumber))) {
        throw reading.unknown(
            rows.line(first),
            "column %d looks like values and not like nodes in %s, and no header names two columns of nodes"
                .formatted(at + 1, Reading.quote(rows.text(first))));
      }
    }
    for (int at = 2;
        at < width
            && header.isEmpty()
            && !relations
            && reading.options.detects()
            && reading.options.delayFrom().isEmpty();
        at++) {
      if (width > 3
          && rows.mostly(at, Values::isText)
          && (at == 2 || !rows.mostly(2, cell -> Values.unitOf(cell) != null))) {
        throw reading.unknown(
            rows.line(first),
            "no header says what the columns of " + Reading.quote(rows.text(first)) + " are");
      }
    }
  }

  private boolean hasFractions(int column) {
    return IntStream.concat(
            IntStream.range(first, Math.min(rows.size(), first + 40)),
            rows.sample().filter(row -> row >= first))
        .mapToObj(row -> Values.id(rows.cell(row, column)))
        .anyMatch(id -> Values.isNumber(id) && (id.contains(".") || id.contains(",")));
  }

  /** Keys with values, or ids with coordinates, make a heap of small pieces and no network. */
  private void requireJoined(Draft draft) {
    int size = draft.nodes.size();
    Components pieces = new Components(size);
    draft.links.forEach((from, to, unused) -> pieces.join(from, to));
    int largest = pieces.largest(IntStream.range(0, size).toArray());
    long held = IntStream.range(0, size).filter(node -> pieces.of(node) == largest).count();
    if (reading.options.detects()
        && pieces.count() > (width > 2 ? 2 : 1)
        && 2 * held <= size
        && draft.links.count() < size) {
      throw reading.unknown(
          0,
          "it is no list of links, as its rows would fall into "
              + pieces.count()
              + " small pieces");
    }
  }
}
