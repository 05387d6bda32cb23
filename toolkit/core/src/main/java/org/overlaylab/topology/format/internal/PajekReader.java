package org.overlaylab.topology.format.internal;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Pajek's .net files: numbered vertices, then edges, arcs, lists of neighbours or a matrix. */
final class PajekReader {
  static final Format FORMAT =
      Format.marked("Pajek", "(?im)^[ \t]*+\\*vertices[ \t]++\\d", PajekReader::read);

  private static final Pattern NETWORK = Pattern.compile("(?im)^[ \t]*+\\*network");

  private PajekReader() {}

  private static void read(Source source, ParsedNetwork parsed) {
    Rows rows = source.words();
    // A project file may list partitions, with vertices of their own, before its network.
    boolean project =
        NETWORK.matcher(source.head).find() && !rows.text(0).strip().matches("(?i)\\*vertices.*");
    int first = rows.section("*vertices", project ? rows.section("*network", 0) : 0);
    boolean twoModes = rows.cells(first, "*Vertices", "count").size() > 2;
    int size = rows.whole(first, 1);
    parsed.nodes.declareFromOne(size);
    int firstMode = twoModes ? rows.whole(first, 2) : 0;
    String section = "*vertices";
    int heading = first;
    for (int row = first + 1; row < rows.size(); row++) {
      List<String> cells = rows.cells(row, "vertex");
      int line = rows.line(row);
      if (cells.get(0).startsWith("*")) {
        section = cells.get(0).toLowerCase(Locale.ROOT);
        heading = row;
        if (section.matches("\\*(arcs.*|matrix)")) {
          parsed.direction = ParsedNetwork.Direction.AS_LISTED;
        }
        if (section.equals("*network") || section.equals("*vertices")) {
          throw rows.error(row, "a second network starts here. Keep one in each file.");
        } else if (!section.matches("\\*((arcs|edges)(list)?|matrix)")) {
          parsed.reading.note("What follows " + Reading.quote(cells.get(0)) + " was passed over.");
          break;
        }
      } else if (section.equals("*vertices")) {
        rows.records(row, row + 1, "id; label, x, y")
            .forEach(one -> parsed.nodes.describe(parsed.nodes.mention(one.take("id"), line), one));
      } else if (section.equals("*matrix")) {
        // A matrix of two modes has rows for the first kind of vertex, and columns for the others.
        rows.requireCount(row, Integer.toString(size - firstMode), cells.size(), "values in a row");
        for (int at = 0; at < cells.size(); at++) {
          if (!Values.isMissing(cells.get(at)) && Values.peek(cells.get(at)) != 0) {
            int link = parsed.link("" + (row - heading), "" + (firstMode + at + 1), line);
            parsed.column("weight").set(link, cells.get(at), line);
          }
        }
      } else if (section.endsWith("list")) {
        cells.stream().skip(1).forEach(to -> parsed.link(cells.get(0), to, line));
      } else {
        parsed.link(cells.get(0), rows.cells(row, "from", "to").get(1), attributes(rows, row));
      }
    }
    parsed.nodes.requireAllDeclared();
    parsed.weightsDefaultToOne();
  }

  /** A value, then pairs of a key and its setting: Pajek's own for drawing, or NetworkX's. */
  private static Attributes attributes(Rows rows, int row) {
    List<String> cells = rows.cells(row);
    Attributes attributes = new Attributes(rows.reading, rows.line(row));
    int at = 2;
    if (cells.size() % 2 == 1 || !Values.isText(Rows.cell(cells, at))) {
      attributes.put("weight", Rows.cell(cells, at++));
    }
    for (; at + 1 < cells.size(); at += 2) {
      if (cells.get(at).length() > 2 && !cells.get(at).matches("fos|lphi")) {
        attributes.put(cells.get(at), cells.get(at + 1));
      }
    }
    return attributes;
  }
}
