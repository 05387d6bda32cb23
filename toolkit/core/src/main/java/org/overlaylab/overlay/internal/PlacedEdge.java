package org.overlaylab.overlay.internal;

import org.jgrapht.graph.DefaultWeightedEdge;
import org.jspecify.annotations.Nullable;
import org.overlaylab.topology.Topology;

/**
 * An edge of {@code overlay.graph()}, which remembers where that overlay's peers sat. Views and
 * copies of a graph share its edges, so they remember too.
 */
public final class PlacedEdge extends DefaultWeightedEdge {
  /** Each peer's host on a network. */
  @SuppressWarnings("ArrayRecordComponent") // Only read, and never compared.
  public record Hosts(Topology network, int[] ofPeers) {}

  private static final long serialVersionUID = 1;

  public final transient @Nullable Hosts hosts;

  /** An edge among peers that sit so. */
  public PlacedEdge(Hosts hosts) {
    this.hosts = hosts;
  }
}
