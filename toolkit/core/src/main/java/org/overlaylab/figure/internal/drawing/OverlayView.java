package org.overlaylab.figure.internal.drawing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.sim.internal.Notes;
import org.overlaylab.sim.internal.Numbers;
import org.overlaylab.topology.Topology;

/** An overlay's links as straight lines between its peers' hosts, over the physical network. */
public final class OverlayView {
  /** More lines than this are a blot. */
  private static final int MOST_LINKS = 300;

  private record Link(int from, int to, double delay) {}

  private OverlayView() {}

  /** Builds the overlay and runs its passes. */
  public static Scene of(Overlay overlay) {
    Topology network = overlay.topology();

    int[] hosts = overlay.hosts();
    List<Link> all = links(overlay.graph(), hosts);
    // Spread evenly over the links by delay, so that the sample has the colours of the whole.
    int count = Math.min(MOST_LINKS, all.size());
    List<Link> shown =
        IntStream.range(0, count)
            .mapToObj(i -> all.get((int) ((i + 0.5) * all.size() / count)))
            .toList();
    Set<Integer> ends = new TreeSet<>();
    shown.forEach(link -> ends.addAll(List.of(link.from(), link.to())));
    NetworkLayout layout = NetworkLayout.whole(network, ends);

    Set<Integer> occupied = Arrays.stream(hosts).boxed().collect(Collectors.toSet());
    List<Part> nodes =
        layout.dots(
            (node, host) -> {
              boolean peer = occupied.contains(host);
              node.radius = peer && occupied.size() <= 300 ? 1.2 : 0.6;
              node.weight = peer ? Part.Weight.PLAIN : Part.Weight.FAINT;
              node.legend = peer ? "Host with a peer" : "";
            });
    List<Part> parts = layout.linked(nodes, "Physical link");
    for (Link link : shown) {
      Part line = layout.line(Part.Kind.LINK, nodes, link.from(), link.to());
      line.delay = link.delay();
      parts.add(line);
    }
    double mean = all.stream().mapToDouble(Link::delay).average().orElse(Double.NaN);
    String remark =
        layout.remark(
            all.isEmpty() ? "no links" : "mean link " + Numbers.rounded(mean, 3) + " ms",
            count < all.size() ? count + " of " + all.size() + " links shown" : "");
    return new Scene(parts, remark, DelayScale.of(network), Notes.assumptionsOf(network.notes()));
  }

  /** The links, those that go both ways once. The longest come first, to be drawn beneath. */
  private static List<Link> links(Graph<Integer, DefaultWeightedEdge> graph, int[] hosts) {
    List<Link> links = new ArrayList<>();
    for (DefaultWeightedEdge edge : graph.edgeSet()) {
      int from = graph.getEdgeSource(edge);
      int to = graph.getEdgeTarget(edge);
      if (from < to || !graph.containsEdge(to, from)) {
        links.add(new Link(hosts[from], hosts[to], graph.getEdgeWeight(edge)));
      }
    }
    links.sort(Comparator.comparingDouble(Link::delay).reversed());
    return links;
  }
}
