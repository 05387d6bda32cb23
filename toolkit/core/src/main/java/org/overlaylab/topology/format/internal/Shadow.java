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
  static void applyToGraphMl(ParsedNetwork draft) {
    if (draft.facts.get("preferdirectpaths").matches("(?i)true|yes|1")) {
      draft.direct = true;
    }
    if (marks(draft, "bandwidthup")) {
      draft.format = "Shadow's GraphML";
      draft.oneWayIn(Unit.MILLISECONDS, Trust.USUAL);
      draft.facts.put("bandwidth unit", "KiB/s");
      draft.loopsAreLocal = true;
    }
  }

  /**
   * Shadow 2 and later: values carry their units, and one without is in seconds or bit/s.
   *
   * @param configuration the YAML around the graph; empty if there is none
   */
  static void applyToGml(ParsedNetwork draft, String configuration) {
    boolean written =
        draft.columns().stream()
            .anyMatch(one -> one.measure.says("latency") && !one.written.isEmpty());
    if (!configuration.isEmpty()
        || (marks(draft, "host_bandwidth_up", "bandwidth_up")
            && (written || draft.mentions("loss")))) {
      draft.format = "Shadow's GML";
      draft.oneWayIn(Unit.SECONDS, Trust.USUAL);
      draft.facts.put("bandwidth unit", "bit/s");
      draft.loopsAreLocal = true;
      draft.direct = NO_DETOURS.matcher(configuration).find();
    }
  }

  private static boolean marks(ParsedNetwork draft, String... names) {
    return draft.mentions("latency")
        && draft.nodes.qualities().stream().anyMatch(one -> List.of(names).contains(one.name()));
  }
}
