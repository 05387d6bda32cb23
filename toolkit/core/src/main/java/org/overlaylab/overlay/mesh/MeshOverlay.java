package org.overlaylab.overlay.mesh;

import java.util.Set;
import org.overlaylab.overlay.Need;
import org.overlaylab.overlay.OverlayFamily;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Rng;

/** A Gnutella-like overlay: random two-way links, over which a lookup is flooded. */
public final class MeshOverlay extends OverlayFamily<MeshOverlay> {
  private static final Parameter<Double> DEGREE =
      Parameter.number("degree", "Mean links a peer", 6, 2, 1000).usually(2, 16);
  static final Parameter<Integer> TTL =
      Parameter.integer("ttl", "Most hops of a flood", Integer.MAX_VALUE, 1, Integer.MAX_VALUE)
          .usually(1, 32);

  /** As {@code Overlays.mesh()}. */
  public MeshOverlay() {
    super("Overlays.mesh()", DEGREE, TTL);
  }

  /** The mean number of links a peer; 6 unless set. */
  public MeshOverlay degree(double mean) {
    return with(DEGREE, mean);
  }

  /** The most hops that a flood travels; no limit unless set. Gnutella uses 7. */
  public MeshOverlay ttl(int hops) {
    return with(TTL, hops);
  }

  /** The mean number of a peer's links. */
  public double degree() {
    return get(DEGREE);
  }

  /** The most hops that a flood travels. */
  public int ttl() {
    return get(TTL);
  }

  /**
   * Draws a connected mesh: each peer joins a random earlier one, and the other links are random.
   */
  public Mesh links(int peers, Mesh.Delays delays, Rng random) {
    long wanted = Math.min(Math.round(peers * get(DEGREE) / 2), (long) peers * (peers - 1) / 2);
    Mesh mesh = new Mesh(peers, delays, ttl());
    int[] order = random.permutation(peers);
    for (int i = 1; i < peers; i++) {
      mesh.link(order[i], order[random.nextInt(i)]);
    }
    while (mesh.linkCount() < wanted) {
      Cancellation.check();
      mesh.link(random.nextInt(peers), random.nextInt(peers));
    }
    return mesh;
  }

  @Override
  public Set<Need> offers() {
    return Set.of(Need.MESH);
  }
}
