package org.overlaylab.figure.internal.drawing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.Validate;
import org.overlaylab.figure.internal.page.Slot;
import org.overlaylab.topology.Topology;

/** A physical network with overlay routes on it. */
public final class NetworkView {
  /**
   * A route: the hosts that it visits, every node that it crosses, and where each hop ends among
   * those.
   */
  private record Route(
      String label, List<Integer> hosts, List<Integer> crossed, List<Integer> arrivals) {}

  private static final int MOST_NAMED = 45;
  private static final double LANE = 1.9;

  private final Topology network;
  private final List<Route> routes;
  private final NetworkLayout layout;

  /** The network alone. */
  public NetworkView(Topology network) {
    this(network, List.of());
  }

  private NetworkView(Topology network, List<Route> routes) {
    this.network = network;
    this.routes = routes;
    Set<Integer> needed = new TreeSet<>();
    routes.forEach(route -> needed.addAll(route.crossed()));
    layout = NetworkLayout.around(network, needed);
  }

  /** With one more route. */
  public NetworkView with(String label, List<Integer> hosts) {
    Validate.isTrue(
        !hosts.isEmpty() && hosts.stream().allMatch(host -> host >= 0 && host < network.size()),
        "A route visits one or more of the nodes 0 to %s, not %s",
        network.size() - 1,
        hosts);
    List<Integer> crossed = new ArrayList<>(hosts.subList(0, 1));
    List<Integer> arrivals = new ArrayList<>(List.of(0));
    for (int hop = 1; hop < hosts.size(); hop++) {
      List<Integer> ends = hosts.subList(hop - 1, hop + 1);
      List<Integer> path = network.hasPaths() ? network.path(ends.get(0), ends.get(1)) : ends;
      Validate.isTrue(!path.isEmpty(), "The network has no path between the nodes %s", ends);
      crossed.addAll(path.subList(1, path.size()));
      arrivals.add(crossed.size() - 1);
    }
    Route route = new Route(label, List.copyOf(hosts), crossed, arrivals);
    return new NetworkView(network, Stream.concat(routes.stream(), Stream.of(route)).toList());
  }

  /** The network with all routes. */
  public Scene scene() {
    return scene(routes);
  }

  /** A panel for each route, all with the same layout. */
  public List<Slot> apart() {
    return routes.stream()
        .map(route -> new Slot(scene(List.of(route)), route.label(), null))
        .toList();
  }

  private Scene scene(List<Route> shown) {
    List<Part> nodes = layout.dots((node, id) -> style(node, id, shown));
    List<Part> parts = layout.linked(nodes, shown.isEmpty() ? "" : "Physical link");
    // Each crossing of a link has a lane of its own, so that a detour shows as there and back.
    Map<List<Integer>, Integer> lanes = new HashMap<>();
    for (Route route : shown) {
      for (int i = 1; i < route.crossed().size(); i++) {
        List<Integer> ends = route.crossed().subList(i - 1, i + 1);
        if (!ends.get(0).equals(ends.get(1))) {
          Part arrow = layout.line(Part.Kind.ARROW, nodes, ends.get(0), ends.get(1));
          arrow.offset = LANE * (lanes.merge(ends, 1, Integer::sum) - 0.4);

          arrow.legend = route.label();
          arrow.seriesName = route.label();
          // Routes that share a panel may share a peer, so their arrows carry the numbers.
          int hop = route.arrivals().indexOf(i);
          arrow.label = shown.size() > 1 && hop > 0 ? Integer.toString(hop) : "";
          parts.add(arrow);
        }
      }
    }
    return Scene.of(parts, layout.remark());
  }

  /** The numbers of the hops that end at a host. The source is hop 0. */
  private static String hops(Route route, int host) {
    return IntStream.range(0, route.hosts().size())
        .filter(hop -> route.hosts().get(hop) == host)
        .mapToObj(Integer::toString)
        .collect(Collectors.joining(","));
  }

  private void style(Part node, int id, List<Route> shown) {
    String name = network.label(id);
    if (shown.stream().anyMatch(route -> route.hosts().contains(id))) {
      boolean source = shown.stream().anyMatch(route -> route.hosts().get(0) == id);
      node.form = source ? Part.Form.BOX : Part.Form.CIRCLE;
      node.weight = source ? Part.Weight.BOLD : Part.Weight.PLAIN;
      node.radius = 5.5;
      node.label = shown.size() == 1 ? hops(shown.get(0), id) : "";
      node.note = name;
      String peer =
          shown.size() == 1
              ? "Peer: hop inside, host beside"
              : "Peer, with its host; arrows count hops";
      node.legend = source ? "Source" : peer;
    } else if (shown.isEmpty() && layout.nodes.size() <= MOST_NAMED) {
      node.weight = Part.Weight.PLAIN;
      node.label = name;
    }
  }
}
