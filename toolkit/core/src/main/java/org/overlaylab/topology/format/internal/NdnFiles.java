package org.overlaylab.topology.format.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.overlaylab.topology.format.internal.ParsedNetwork.Trust;

/** The topologies of Mini-NDN and of ndnSIM. */
final class NdnFiles {
  static final Format MINI_NDN =
      Format.marked("Mini-NDN", "(?m)^[ \t]*+\\[(nodes|stations)][ \t]*+$", NdnFiles::miniNdn);
  static final Format NDN_SIM =
      Format.marked("ndnSIM", "(?m)^[ \t]*+router[ \t]*+$", NdnFiles::ndnSim);

  private static final Set<String> OF_NODES = Set.of("[nodes]", "[stations]", "[cars]");
  private static final Set<String> OF_SWITCHES = Set.of("[switches]", "[accesspoints]");

  private NdnFiles() {}

  /** Sections of {@code name: key=value} and {@code from:to key=value}, for Mininet. */
  private static void miniNdn(Source source, ParsedNetwork parsed) {
    Rows rows = source.words();
    // Mininet passes a delay on to tc, which takes a bare number as microseconds.
    // It adds no delay to a link that has none, and its losses are percentages.
    parsed.oneWayIn(Unit.MICROSECONDS, Trust.USUAL);
    parsed.defaultMs = 0;
    parsed.facts.put("bw unit", "Mbit/s");
    String section = "";
    for (int row = 0; row < rows.size(); row++) {
      List<String> cells = rows.cells(row, "name");
      String[] names = cells.get(0).split(":", -1);
      Attributes attributes = new Attributes(parsed.reading, rows.line(row));
      cells.stream()
          .map(cell -> cell.split("=", 2))
          .filter(pair -> pair.length == 2)
          .forEach(pair -> attributes.put(pair[0].equals("loss") ? "loss %" : pair[0], pair[1]));
      if (cells.get(0).startsWith(";")) {
        continue;
      }
      if (cells.get(0).startsWith("[")) {
        section = cells.get(0).toLowerCase(Locale.ROOT);
      } else if (OF_NODES.contains(section) || OF_SWITCHES.contains(section)) {
        parsed.nodes.declare(names[0], attributes).host = OF_NODES.contains(section);
      } else if (section.equals("[links]")) {
        if (names.length < 2 || cells.stream().skip(1).anyMatch(cell -> !cell.matches(".+=.+|_"))) {
          throw rows.unexpected(row, "from:to delay=10ms");
        }
        parsed.link(names[0], names[1], attributes);
      }
    }
    if (parsed.links.count() == 0) {
      throw parsed.reading.error("it has no [links]. Radio ranges are not read.");
    }
    parsed.nodes.requireAllDeclared();
  }

  /** A section "router" and a section "link", as ndnSIM's AnnotatedTopologyReader takes them. */
  private static void ndnSim(Source source, ParsedNetwork parsed) {
    Rows rows = source.words();
    // A bare number is in ns-3's base units.
    parsed.oneWayIn(Unit.SECONDS, Trust.USUAL);
    parsed.facts.put("bandwidth unit", source.head.contains("capacity(kbps)") ? "kbit/s" : "bit/s");
    int routers = rows.section("router", 0) + 1;
    int links = routers;
    while (!rows.cells(links, "link").equals(List.of("link"))) {
      links++;
    }
    rows.records(routers, links, "id; _, y, x").forEach(parsed.nodes::declare);
    // Most files place their routers for drawing only; those with real places say so.
    if (source.head.toLowerCase(Locale.ROOT).contains("latitude")) {
      parsed.nodes.moveToEarth();
    }
    // ndnSIM passes over a link that is listed again in reverse.
    Set<List<String>> seen = new HashSet<>();
    for (Attributes link :
        rows.records(links + 1, rows.size(), "source, target; bandwidth, metric, delay").toList()) {
      if (!seen.contains(List.of(link.get("target"), link.get("source")))) {
        seen.add(List.of(link.get("source"), link.get("target")));
        parsed.link(link);
      }
    }
    parsed.nodes.requireAllDeclared();
  }
}
