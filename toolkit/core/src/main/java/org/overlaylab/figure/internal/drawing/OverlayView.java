package org.overlaylab.figure.internal.drawing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.overlaylab.figure.internal.page.Key;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.sim.internal.Notes;
import org.overlaylab.sim.internal.Numbers;
import org.overlaylab.topology.Topology;

/** An overlay's links as straight lines between its peers' hosts, over the physical network. */
public final class OverlayView implements Backdrop {
  /** More lines than this are a blot. */
  private static final int MOST_LINKS = 300;

  private record Link(int from, int to, double delay) {}

  private final List<Part> parts;
  private final DelayScale delays;
  private final String remark;
  private final List<String> warnings;

  /** Builds the overlay and runs its passes. */
  public OverlayView(Overlay overlay) {
    Topology network = overlay.topology();
    warnings = Notes.assumptionsOf(network.notes());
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
    delays = DelayScale.of(network);
    Set<Integer> occupied = Arrays.stream(hosts).boxed().collect(Collectors.toSet());
    List<Part> nodes = new ArrayList<>();
    for (int i = 0; i < layout.nodes.size(); i++) {
      Part node = Part.dot(layout.nodes.get(i).toString(), layout.points[i]);
      boolean peer = occupied.contains(layout.nodes.get(i));
      node.radius = peer && occupied.size() <= 300 ? 1.2 : 0.6;
      node.weight = peer ? Part.Weight.PLAIN : Part.Weight.FAINT;
      node.legend = peer ? "Host with a peer" : "";
      node.keyGroup = Key.Group.KEY;
      nodes.add(node);
    }
    parts = new ArrayList<>(nodes);
    parts.addAll(layout.links(nodes, "Physical link"));
    for (Link link : shown) {
      Part line =
          Part.line(
              Part.Kind.LINK,
              nodes.get(layout.indexOf(link.from())),
              nodes.get(layout.indexOf(link.to())));
      line.delay = link.delay();

      parts.add(line);
    }
    double mean = all.stream().mapToDouble(Link::delay).average().orElse(Double.NaN);
    remark =
        Stream.of(
                all.isEmpty() ? "no links" : "mean link " + Numbers.rounded(mean, 3) + " ms",
                count < all.size() ? count + " of " + all.size() + " links shown" : "",
                layout.omission())
            .filter(words -> !words.isEmpty())
            .collect(Collectors.joining("; "));
  }

  /** The links, those that go both ways once. The longest come first, to be drawn beneath. */
  private static List<Link> links(Graph<Integer, DefaultWeightedEdge> graph, int[] hosts) {
    return graph.edgeSet().stream()
        .filter(
            edge ->
                graph.getEdgeSource(edge) < graph.getEdgeTarget(edge)
                    || !graph.containsEdge(graph.getEdgeTarget(edge), graph.getEdgeSource(edge)))
        .map(
            edge ->
                new Link(
                    hosts[graph.getEdgeSource(edge)],
                    hosts[graph.getEdgeTarget(edge)],
                    graph.getEdgeWeight(edge)))
        .sorted(Comparator.comparingDouble(Link::delay).reversed())
        .toList();
  }

  @Override
  public List<Part> parts() {
    return parts;
  }

  @Override
  public Scene scene(List<Part> contents) {
    return new Scene(List.copyOf(contents), remark, delays, warnings);
  }
}
