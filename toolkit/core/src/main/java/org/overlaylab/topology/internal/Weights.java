package org.overlaylab.topology.internal;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.topology.Topology;

/** Hosts that hold unequal shares of the peers. */
public final class Weights {
  private Weights() {}

  /** The same network with a weight for each host. */
  public static Topology give(Topology network, double[] weights) {
    int hosts = network.hosts().length;
    if (!(network instanceof Network ours)) {
      throw new IllegalArgumentException(network + " is your own class. Override its weights().");
    } else if (weights.length != hosts) {
      throw new IllegalArgumentException(
          "%s has %s hosts, but got %s weights. Give one for each, in the order of hosts()."
              .formatted(network, hosts, weights.length));
    }
    double total = DoubleStream.of(weights).sum();
    double least = DoubleStream.of(weights).min().orElse(0);
    if (!(least >= 0 && total > 0 && Double.isFinite(total))) {
      throw new IllegalArgumentException(
          "Weights must be at least 0, with a finite sum above 0, but the least was %s and the sum %s."
              .formatted(least, total));
    }
    Object[] all = Stream.concat(Stream.of(network), DoubleStream.of(weights).boxed()).toArray();
    return ours.copyOfParts()
        .weights(weights)
        .generator(seed -> give(network.reseed(seed), weights), null)
        .build("Topologies" + JavaSource.call("weighted", all), network.inputs());
  }

  /** So many hosts in random order, of which each has its share to within one. */
  public static int[] draw(Topology network, int count, Rng random) {
    int[] hosts = network.hosts();
    double[] weights = network.weights();
    double total = DoubleStream.of(weights).sum();
    double offset = random.nextDouble();
    int[] drawn = new int[count];
    double shares = 0;
    for (int i = 0, first = 0; i < hosts.length; i++) {
      shares += weights[i] / total;
      int end = Math.min(count, (int) (shares * count + offset));
      Arrays.fill(drawn, first, end, hosts[i]);
      first = end;
    }
    random.shuffle(drawn);
    return drawn;
  }
}
