package org.overlaylab.topology;

import java.util.List;
import java.util.stream.IntStream;
import org.overlaylab.sim.Input;
import org.overlaylab.topology.internal.MatrixDelays;
import org.overlaylab.topology.internal.Network;

/**
 * Eight regions of the world, each a host that holds its share of the peers. The figures are those
 * of libp2p's gossipsub interoperability tests (libp2p/test-plans at f494257, {@code
 * gossipsub-interop/network_graph.py}; MIT or Apache-2.0). Each region is a domain of every tier.
 */
public final class Regions extends TopologyBuilder<Regions> {
  private record Region(String name, double weight, List<Integer> oneWayMs) {}

  private static final List<Region> ALL =
      List.of(
          new Region("Australia", 290, List.of(2, 165, 110, 180, 150, 110, 220, 190)),
          new Region("Europe", 5599, List.of(165, 2, 125, 60, 70, 110, 95, 140)),
          new Region("East Asia", 1059, List.of(110, 125, 4, 110, 140, 100, 175, 175)),
          new Region("West Asia", 161, List.of(180, 60, 110, 5, 110, 150, 110, 145)),
          new Region("North America, east", 2894, List.of(150, 70, 140, 110, 2, 60, 130, 100)),
          new Region("North America, west", 1240, List.of(110, 110, 100, 150, 60, 2, 160, 100)),
          new Region("South Africa", 47, List.of(220, 95, 175, 110, 130, 160, 7, 190)),
          new Region("South America", 36, List.of(190, 140, 175, 145, 100, 100, 195, 7)));

  Regions() {
    super("Topologies.regions()");
  }

  @Override
  Network.Parts makeParts(List<Input> inputs) {
    int[] each = IntStream.range(0, ALL.size()).toArray();
    double[][] delays = new double[each.length][];
    double[] inside = new double[each.length];
    for (int region : each) {
      delays[region] = ALL.get(region).oneWayMs().stream().mapToDouble(ms -> ms).toArray();
      inside[region] = delays[region][region];
      delays[region][region] = 0;
    }
    return new Network.Parts(each.length, new MatrixDelays(delays))
        .localDelays(inside)
        .weights(ALL.stream().mapToDouble(Region::weight).toArray())
        .labels(ALL.stream().map(Region::name).toList())
        .tiers(each, each, each)
        .note("The delays and weights are those of libp2p's gossipsub tests.");
  }
}
