package org.overlaylab.topology.format.internal;

import java.util.List;
import java.util.regex.Pattern;
import org.overlaylab.topology.format.internal.ParsedNetwork.Trust;

/** What the Shadow simulator means by a graph, which it marks with its hosts' bandwidths. */
final class Shadow {
  private static final Pattern NO_DETOURS =
      Pattern.compile("(?im)^[ \t]++use_shortest_path: *+false");

  private Shadow() {}

  /**
   * Shadow 1 (topology.c): latency in ms and bandwidth in KiB/s. Neighbours use their link if the
   * graph prefers that, or if it is complete, as with any graph of latencies.
   */
  static void applyToGraphMl(ParsedNetwork parsed) {
    if (parsed.facts.get("preferdirectpaths").matches("(?i)true|yes|1")) {
      parsed.direct = true;
    }
    if (marks(parsed, "bandwidthup")) {
      parsed.format = "Shadow's GraphML";
      parsed.oneWayIn(Unit.MILLISECONDS, Trust.USUAL);
      parsed.facts.put("bandwidth unit", "KiB/s");
      parsed.loopsAreLocal = true;
    }
  }

  /**
   * Shadow 2 and later: values carry their units, and one without is in seconds or bit/s.
   *
   * @param configuration the YAML around the graph; empty if there is none
   */
  static void applyToGml(ParsedNetwork parsed, String configuration) {
    boolean written =
        parsed.columns().stream()
            .anyMatch(one -> one.measure.says("latency") && !one.written.isEmpty());
    if (!configuration.isEmpty()
        || (marks(parsed, "host_bandwidth_up", "bandwidth_up")
            && (written || parsed.mentions("loss")))) {
      parsed.format = "Shadow's GML";
      parsed.oneWayIn(Unit.SECONDS, Trust.USUAL);
      parsed.facts.put("bandwidth unit", "bit/s");
      parsed.loopsAreLocal = true;
      parsed.direct = NO_DETOURS.matcher(configuration).find();
    }
  }

  private static boolean marks(ParsedNetwork parsed, String... names) {
    return parsed.mentions("latency")
        && parsed.nodes.qualities().stream().anyMatch(one -> List.of(names).contains(one.name()));
  }
}
