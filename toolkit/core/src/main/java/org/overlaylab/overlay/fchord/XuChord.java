package org.overlaylab.overlay.fchord;

import java.util.stream.DoubleStream;
import org.overlaylab.overlay.Geometry;
import org.overlaylab.overlay.Members;
import org.overlaylab.overlay.structure.IdSpaceOverlay;
import org.overlaylab.overlay.structure.JumpRing;
import org.overlaylab.overlay.structure.RingGeometry;
import org.overlaylab.overlay.structure.RingOverlay;
import org.overlaylab.sim.Result;

/**
 * The scheme of Xu, "On the Fundamental Tradeoffs between Routing Table Size and Network Diameter
 * in Peer-to-Peer Networks" (INFOCOM 2003): Chord with jumps of ⌈(√2 − 1)^i · n⌉ on n ids. Degree
 * and diameter are both about 0.786·log₂ n. Greedy lookups take about 0.51·log₂ n hops here, where
 * the MRBD paper quotes 0.614·log₂ n from Xu.
 */
public final class XuChord extends IdSpaceOverlay<XuChord> implements RingOverlay {
  private static final double RATIO = Math.sqrt(2) - 1;

  /** As {@code Overlays.xuChord()}. */
  public XuChord() {
    super("Overlays.xuChord()");
  }

  private static long[] jumps(long ids) {
    return DoubleStream.iterate((double) ids, jump -> jump > 1, jump -> jump * RATIO)
        .mapToLong(jump -> (long) Math.ceil(jump * RATIO))
        .sorted()
        .distinct()
        .toArray();
  }

  @Override
  public Geometry geometry(Members members) {
    long ids = positions(members);
    return new JumpGeometry(members, jumps(ids), ids, lastHop());
  }

  @Override
  public RingGeometry ringGeometry(Members members) {
    return new JumpRing(jumps(positions(members)), positions(members));
  }

  @Override
  public Result structure() {
    return ringStructure(XuChord::jumps);
  }
}
