package org.overlaylab.topology.format.internal;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A header that names the two ends of a link or a measurement.
 *
 * @param first the row below it
 */
record ListHeader(int first, List<String> names, int from, int to) {
  private static final int MOST_COLUMNS = 100;
  private static final int MOST_TWINNED = 20;
  private static final Pattern FROM =
      Pattern.compile(
          "from|source|origin|prb|peer1?|node1|host1|src\\w{0,6}|(?:from|source)(?:node|id|host|ip)");
  private static final Pattern TO =
      Pattern.compile(
          "to|target|dest|destination|neighbou?r|peer2|node2|host2|dst\\w{0,6}|(?:to|target|dest)(?:node|id|host|ip)");

  private static final List<String> IDENTITIES =
      List.of("id", "node", "host", "addr", "address", "ip");

  /** The first row that is such a header, or else a comment just above the rows that is. */
  static Optional<ListHeader> find(Rows rows) {
    for (int row = 0; row < Math.min(rows.headed ? 1 : Rows.MOST_TITLES, rows.size()); row++) {
      List<String> cells = rows.cells(row);
      // A title such as "Pings from Asia to Europe" is no header, and a matrix's is none of a list.
      boolean aligned =
          !rows.spaced || row + 1 == rows.size() || rows.width(row + 1) == cells.size();
      boolean ofMatrix =
          cells.size() > 3
              && cells.subList(1, cells.size()).contains(rows.cell(row + 1, 0))
              && !rows.cell(row + 1, 0).isEmpty();
      Optional<ListHeader> header =
          aligned && !ofMatrix ? of(row + 1, cells, rows.cells(row + 1)) : Optional.empty();
      if (header.isPresent() && !header.get().isALink(rows)) {
        return header;
      }
    }
    return rows.headed
        ? Optional.empty()
        : commentAbove(rows)
            .flatMap(names -> of(0, names, rows.cells(0)).stream())
            // "from Asia to Europe" is prose.
            .filter(header -> Math.abs(header.from - header.to) == 1)
            .findFirst();
  }

  /** The last comment above the rows, parted in each way that gives a name for each column. */
  static Stream<List<String>> commentAbove(Rows rows) {
    String comment =
        Rows.cell(rows.reading.remarks, rows.reading.remarks.size() - 1)
            .replaceFirst("^(?i)(format|columns):", "")
            .strip();
    return Stream.of("\\s*[\t,;|]\\s*", "\\s+")
        .map(separator -> List.of(comment.split(separator)))
        .filter(names -> names.size() == rows.width(rows.size() / 2));
  }

  /** In a list of node1, node2 and node3, the first link looks like a header. */
  private boolean isALink(Rows rows) {
    return names.size() == 2
        && rows.from(first)
            .limit(1000)
            .mapToObj(rows::cells)
            .anyMatch(cells -> !cells.equals(names) && !Collections.disjoint(cells, names));
  }

  static Optional<ListHeader> of(int first, List<String> names, List<String> below) {
    if (names.size() < 2 || names.stream().anyMatch(Values::isNumber)) {
      return Optional.empty();
    }
    int from = column(names, FROM);
    int to = column(names, TO);
    if (from >= 0 && to >= 0 && !isTwin(names.get(from), names.get(to), names, true)) {
      return Optional.of(new ListHeader(first, names, from, to));
    }
    // Two names alike, such as site1 and site2, count if a quantity is named as well.
    int some = Math.min(MOST_TWINNED, names.size());
    boolean valued =
        IntStream.range(0, some)
            .anyMatch(at -> isQuantity(names.get(at)) && !Values.isText(Rows.cell(below, at)));
    for (int one = 0; one < some; one++) {
      for (int other = 0; other < some; other++) {
        if (isTwin(names.get(one), names.get(other), names, false)
            && !isQuantity(names.get(one))
            && (valued || names.get(one).matches("(?i)(node|site|city|router|as|name|id)[ _]?a"))) {
          return Optional.of(new ListHeader(first, names, one, other));
        }
      }
    }
    return Optional.empty();
  }

  private static boolean isQuantity(String name) {
    Measure measure = Measure.of(name);
    return measure.givesDelays() || measure.kind() == Quantity.RATE || measure.isAverage();
  }

  /**
   * Whether two names differ only in ending in 1 and 2, or a and b.
   *
   * @param withThird whether a third such name must follow, as among a matrix's hosts, or must not
   */
  private static boolean isTwin(String one, String other, List<String> names, boolean withThird) {
    String stem = one.substring(0, Math.max(0, one.length() - 1));
    for (String ends : List.of("123", "abc", "ABC", "uvw", "ijk")) {
      if (one.equals(stem + ends.charAt(0)) && other.equals(stem + ends.charAt(1))) {
        return names.contains(stem + ends.charAt(2)) == withThird;
      }
    }
    return false;
  }

  /** Of several columns for one end, a probe's id comes first, and an address before a country. */
  private static int column(List<String> names, Pattern end) {
    int best = -1;
    int bestRank = Integer.MAX_VALUE;
    for (int at = 0; at < Math.min(MOST_COLUMNS, names.size()); at++) {
      List<String> words = Measure.words(names.get(at));
      int rank = words.size() == 1 ? 1 : Collections.disjoint(words, IDENTITIES) ? 3 : 2;
      rank = words.contains("prb") ? 0 : rank;
      if (rank < bestRank
          && Earth.axis(names.get(at)).equals(names.get(at))
          && !words.contains("port")
          && end.matcher(Rows.cell(words, 0)).matches()) {
        best = at;
        bestRank = rank;
      }
    }
    return best;
  }
}
