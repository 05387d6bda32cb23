package org.overlaylab.topology;

import java.util.List;
import org.jgrapht.generate.GridGraphGenerator;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.internal.Heap;
import org.overlaylab.topology.internal.Links;
import org.overlaylab.topology.internal.Network;

/** Routers in rows and columns, each linked to those beside it, from JGraphT's generator. */
public final class RouterGrid extends TopologyBuilder<RouterGrid> {
  private static final Parameter<Integer> ROWS =
      Parameter.integer("rows", "Rows", 32, 2, 10_000).usually(2, 100);
  private static final Parameter<Integer> COLUMNS =
      Parameter.integer("columns", "Columns", 32, 2, 10_000).usually(2, 100);
  private static final Parameter<Double> LINK_DELAY =
      Parameter.number("linkDelay", "Delay of a link, ms", 1, 0, 1e6).usually(0.1, 10);

  RouterGrid() {
    super("Topologies.grid()", ROWS, COLUMNS, LINK_DELAY, ROUTING, Parameter.SEED);
  }

  /** The number of rows; 32 by default. Nodes are numbered row by row. */
  public RouterGrid rows(int count) {
    return with(ROWS, count);
  }

  /** The number of columns; 32 by default. */
  public RouterGrid columns(int count) {
    return with(COLUMNS, count);
  }

  /** The delay of each link; 1 ms by default. */
  public RouterGrid linkDelay(double ms) {
    return with(LINK_DELAY, ms);
  }

  /** How routes are chosen; by least delay unless set. */
  public RouterGrid routing(Routing routing) {
    return with(ROUTING, routing);
  }

  @Override
  Network.Parts makeParts(List<Input> inputs) {
    int columns = get(COLUMNS);
    int size = get(ROWS) * columns;
    Heap.require(1200.0 * size, "A grid of " + size + " routers");
    double delay = get(LINK_DELAY);
    Links.Builder links = new Links.Builder();
    generate(
        new GridGraphGenerator<>(get(ROWS), columns), (one, other) -> links.add(one, other, delay));
    return routed(links.build(size))
        .positions(node -> new Position(node % columns, Math.floorDiv(node, columns), false))
        .note("Generated: a grid.");
  }
}
