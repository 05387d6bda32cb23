package org.overlaylab.topology.format.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.overlaylab.topology.Position;

/** A row for each host, with its latitude and longitude. */
final class Places {
  private static final Pattern DEGREES = Pattern.compile("([\\d.,]++) ?\u00B0? ?([NSEW]?)");
  private static final Pattern BOTH_AXES =
      Pattern.compile(
          "[(\\[]?\\s*+(-?\\d{1,3}(?:\\.\\d+)?)\\s*+[,; ]\\s*+(-?\\d{1,3}(?:\\.\\d+)?)\\s*+[)\\]]?");
  private static final Pattern PLACE =
      Pattern.compile(
          "(geo)?(coord(inate)?s?|loc(ation)?|gps|geo|pos(ition)?|(lat|latitude|lon|lng|long|longitude){2})");
  private static final List<String> LABELS =
      Measure.list("label name host hostname node site place city location title code id");

  private Places() {}

  /**
   * The row that names a latitude and a longitude, or a column that holds both; -1 if none does.
   */
  static int header(Rows rows) {
    IntPredicate named = row -> areNamedIn(rows.cells(row)) || bothAxes(rows, rows.cells(row)) >= 0;
    IntPredicate aligned = row -> !rows.spaced || rows.width(row) <= rows.width(row + 1);
    return Rows.find(Math.min(Rows.MOST_TITLES, rows.size() - 1), named.and(aligned));
  }

  static boolean areNamedIn(List<String> names) {
    List<String> axes = names.stream().limit(100).map(Earth::axis).toList();
    return Collections.frequency(axes, "latitude") == 1
        && Collections.frequency(axes, "longitude") == 1;
  }

  /** The column whose cells are such as "48.1,11.6"; -1 if there is none. */
  private static int bothAxes(Rows rows, List<String> names) {
    IntPredicate named =
        at -> PLACE.matcher(String.join("", Measure.words(names.get(at)))).matches();
    IntPredicate paired = at -> rows.mostly(at, BOTH_AXES.asMatchPredicate());
    return Rows.find(Math.min(100, names.size()), named.and(paired));
  }

  static void read(Rows rows, ParsedNetwork parsed) {
    int heading = header(rows);
    rows.skipTitles(heading);
    List<String> header = rows.cells(heading);
    int both = areNamedIn(header) ? -1 : bothAxes(rows, header);
    List<String> names = both < 0 ? header.stream().map(Earth::axis).toList() : header;
    if (both >= 0 && !names.get(both).matches("(?i).*(lon|lng).*")) {
      if (rows.mostly(both, cell -> cell.startsWith("["))) {
        throw rows.error(
            heading,
            "{q} could have the longitude first, as in GeoJSON, or the latitude. Call it \"lon_lat\" or \"lat_lon\".",
            names.get(both));
      }
      parsed.reading.assume("latitude before longitude");
    }
    List<Attributes> places = new ArrayList<>();
    for (int row = heading + 1; row < rows.size(); row++) {
      if (rows.cells(row).equals(header) || isSummary(rows, row)) {
        continue;
      } else if (rows.width(row) > names.size()
          || (rows.spaced && rows.width(row) < names.size())) {
        throw rows.error(
            row,
            "it has {} cells, but the header names {}. Quote names that hold separators.",
            rows.width(row),
            names.size());
      }
      Attributes place = new Attributes(parsed.reading, rows.line(row)).put(names, rows.cells(row));
      Matcher axes = BOTH_AXES.matcher(rows.cell(row, both));
      if (axes.matches()) {
        // The latitude comes first, unless the name says otherwise.
        int latitude = names.get(both).matches("(?i).*(lon|lng).*lat.*") ? 2 : 1;
        place.put("latitude", axes.group(latitude)).put("longitude", axes.group(3 - latitude));
        place.map.remove(names.get(both));
      }
      applyHemispheres(place);
      places.add(place);
    }
    declare(places, parsed);
  }

  /** A spreadsheet's total has no text but its name, which a town called Max would have. */
  private static boolean isSummary(Rows rows, int row) {
    List<String> texts = rows.cells(row).stream().filter(Values::isText).toList();
    return texts.size() == 1 && rows.reading.skipsSummary(texts.get(0));
  }

  /** Turns "33.9 S" into -33.9. The letters may also stand in two columns of their own. */
  private static void applyHemispheres(Attributes place) {
    Collection<String> cells = List.copyOf(place.map.values());
    boolean apart =
        !Collections.disjoint(cells, List.of("N", "S"))
            && !Collections.disjoint(cells, List.of("E", "W"));
    for (String axis : List.of("latitude", "longitude")) {
      Matcher degrees = DEGREES.matcher(place.get(axis));
      if (degrees.matches()) {
        String letter = degrees.group(2);
        boolean below =
            letter.isEmpty()
                ? apart && cells.contains(axis.equals("latitude") ? "S" : "W")
                : "SW".contains(letter);
        place.put(axis, (below ? "-" : "") + degrees.group(1));
      }
    }
  }

  /** Makes a host of each record that has a place. */
  private static void declare(List<Attributes> records, ParsedNetwork parsed) {
    parsed.format = "Places";
    parsed.shape = ParsedNetwork.Shape.PLACES;
    List<Position> known =
        records.stream().map(NodeTable::position).filter(Objects::nonNull).toList();
    boolean exact = Earth.areExact(known);
    List<Attributes> placed = new ArrayList<>();
    for (Attributes record : records) {
      Position at = NodeTable.position(record);
      if (at != null && at.geographic() && !(exact && Earth.isOrigin(at))) {
        placed.add(record);
      }
    }
    String labels = labelColumn(placed);
    for (Attributes place : placed) {
      place.put("label", place.get(labels));
      // Here "host" is a name, and does not say whether the node holds peers.
      place.map.keySet().removeIf("host"::equalsIgnoreCase);
      parsed.nodes.declare("" + parsed.nodes.size(), place);
    }
    parsed.reading.note(
        "Places without a latitude or a longitude, or with 0 for both, which were left out",
        records.size() - placed.size());
  }

  /**
   * A column that is called a name, or else one that tells most places apart, as a kind does not.
   */
  private static String labelColumn(List<Attributes> places) {
    List<String> names = new ArrayList<>(LABELS);
    for (String name : places.isEmpty() ? Set.<String>of() : places.get(0).map.keySet()) {
      if (Values.isText(places.get(0).get(name)) && Measure.of(name).kind() == Quantity.UNKNOWN) {
        names.add(name);
      }
    }
    for (String name : names) {
      Set<String> cells = places.stream().map(one -> one.get(name)).collect(Collectors.toSet());
      if (cells.size() - (cells.contains("") ? 1 : 0)
          > (name.matches("label|name") ? 0 : 0.8 * places.size())) {
        return name;
      }
    }
    return "label";
  }
}
