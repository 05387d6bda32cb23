package org.overlaylab.topology.internal;

import org.jgrapht.Graph;
import org.jgrapht.graph.AsUnmodifiableGraph;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.overlaylab.sim.internal.Heap;

/** Links as a JGraphT graph whose weights cannot change either. */
final class ReadOnlyGraph extends AsUnmodifiableGraph<Integer, DefaultWeightedEdge> {
  private static final long serialVersionUID = 1;

  private ReadOnlyGraph(Graph<Integer, DefaultWeightedEdge> graph) {
    super(graph);
  }

  static Graph<Integer, DefaultWeightedEdge> of(Links links) {
    Heap.require(
        300.0 * (links.size() + links.count()), "A JGraphT view of " + links.size() + " nodes");
    boolean symmetric = links.isSymmetric();
    Graph<Integer, DefaultWeightedEdge> graph =
        symmetric
            ? new SimpleWeightedGraph<>(DefaultWeightedEdge.class)
            : new SimpleDirectedWeightedGraph<>(DefaultWeightedEdge.class);
    for (int node = 0; node < links.size(); node++) {
      graph.addVertex(node);
    }
    links.forEachArc(
        (from, to, delay) -> {
          if (symmetric ? from < to : Double.isFinite(delay)) {
            graph.setEdgeWeight(graph.addEdge(from, to), delay);
          }
        });
    // JGraphT makes a vertex's edge set on first use, which would be a race between readers.
    graph.vertexSet().forEach(graph::edgesOf);
    return new ReadOnlyGraph(graph);
  }

  @Override
  public void setEdgeWeight(DefaultWeightedEdge edge, double weight) {
    throw new UnsupportedOperationException(
        "A network's graph is read-only. Change a copy and pass it to Topologies.from.");
  }
}
