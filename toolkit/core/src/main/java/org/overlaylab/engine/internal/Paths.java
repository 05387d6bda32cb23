package org.overlaylab.engine.internal;

import org.overlaylab.topology.Topology;

/** What lies between the peers' own links, during one run. */
public final class Paths {
  private static final Link[] NONE = {};

  private final Wiring wiring;
  private final Topology network;
  private final int[] hosts;

  /** For peers on these hosts. */
  public Paths(Wiring wiring, Topology network, int[] hosts) {
    this.wiring = wiring;
    this.network = network;
    this.hosts = hosts;
  }

  double rtt(int from, int to) {
    return wiring.delay(from, to) + wiring.delay(to, from);
  }

  double loss(int from, int to) {
    return network.loss(hosts[from], hosts[to]);
  }

  boolean areLinked(int one, int other) {
    return wiring.links(one, other) || wiring.links(other, one);
  }

  Link[] inside(int from, int to) {
    return NONE;
  }
}
