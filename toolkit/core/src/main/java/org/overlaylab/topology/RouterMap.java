package org.overlaylab.topology;

import org.overlaylab.sim.Parameter;
import org.overlaylab.topology.internal.CoordinateDelays;
import org.overlaylab.topology.internal.Links;
import org.overlaylab.topology.internal.Network;

/** Routers at random points of a square, whose links have their length as delay. */
final class RouterMap {
  static final Parameter<Integer> NODES =
      Parameter.integer("nodes", "Routers", 1000, 2, 50_000_000).usually(100, 10_000);
  static final Parameter<Double> SIDE =
      Parameter.number("side", "Side of the square, ms", 20, 0.001, 1e6).usually(1, 100);

  private final TopologyBuilder<?> model;
  private final CoordinateDelays places;
  private final Links.Builder links = new Links.Builder();

  RouterMap(TopologyBuilder<?> model) {
    this.model = model;
    places = CoordinateDelays.random(model.get(NODES), model.get(SIDE), model.random("places"));
  }

  double distance(int one, int other) {
    return places.delay(one, other);
  }

  void link(int one, int other) {
    links.add(one, other, distance(one, other));
  }

  Network.Parts parts(String note) {
    return model.routed(links.build(model.get(NODES))).positions(places::position).note(note);
  }
}
