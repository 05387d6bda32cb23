package org.overlaylab.workload.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.StructuredOverlay;
import org.overlaylab.overlay.can.Can;
import org.overlaylab.overlay.internal.Layout;
import org.overlaylab.overlay.mesh.GraphOverlay;
import org.overlaylab.overlay.mesh.MeshOverlay;
import org.overlaylab.sim.internal.Memo;

/**
 * An estimate of an overlay's memory, made before anything is built. The figures here, in the
 * passes and in the workloads are rounded from the live heap of runs among thousands of peers.
 *
 * @param links the mean number of a peer's links or routing entries
 * @param bytes the most that the overlay and its passes hold at once
 */
public record Footprint(int peers, double links, double bytes) {
  /** Below this, sampling the tables would cost a noticeable share of the run. */
  private static final int FEW_PEERS = 50_000;

  private static final int SAMPLE_PEERS = 4096;

  /** That of an overlay with its passes. */
  public static Footprint of(Overlay overlay) {
    int peers = overlay.size();
    double links = links(overlay);
    // CAN also keeps the corners of each zone.
    double perEntry = overlay.family() instanceof Can ? 16 : 4.2;
    double plain =
        overlay.family() instanceof StructuredOverlay ? 56 + perEntry * links : 200 + 22 * links;
    double passes = overlay.passes().stream().mapToDouble(p -> p.bytesAPeer(peers, links)).sum();
    return new Footprint(peers, links, peers * (plain + passes));
  }

  private static double links(Overlay overlay) {
    int peers = overlay.size();
    if (overlay.family() instanceof MeshOverlay mesh) {
      return Math.min(mesh.degree(), peers - 1);
    } else if (overlay.family() instanceof GraphOverlay graph) {
      return graph.degree();
    } else if (overlay.family() instanceof StructuredOverlay<?> family && peers > FEW_PEERS) {
      // Tables grow with the logarithm of the peers.
      double small = entries(family, SAMPLE_PEERS / 16);
      double large =
          Memo.get(
              Double.class,
              () -> entries(family, SAMPLE_PEERS),
              kept -> 0,
              Footprint.class,
              family);
      return large + (large - small) * Math.log((double) peers / SAMPLE_PEERS) / Math.log(16);
    }
    return Math.log(peers) / Math.log(2);
  }

  private static double entries(StructuredOverlay<?> family, int peers) {
    Layout sample =
        Layout.of(family, Substrate.drawIds(peers, family.idBits(), 0), List.of(), null);
    return IntStream.range(0, peers)
        .map(peer -> sample.tables().distinct(peer).length)
        .average()
        .orElseThrow();
  }
}
