package org.overlaylab.overlay.fchord;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.overlaylab.overlay.Geometry;
import org.overlaylab.overlay.Members;
import org.overlaylab.overlay.structure.IdSpaceOverlay;
import org.overlaylab.overlay.structure.JumpRing;
import org.overlaylab.overlay.structure.RingGeometry;
import org.overlaylab.overlay.structure.RingOverlay;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Result;

/**
 * F-Chord(α), of Cordasco, Gargano, Hammar, Negro and Scarano, "F-Chord: Improved Uniform Routing
 * on Chord" (SIROCCO 2004): Chord with jumps of Fibonacci numbers. On n ids the diameter is about
 * 0.72·log₂ n and the degree 1.44·α·log₂ n.
 */
public final class FChord extends IdSpaceOverlay<FChord> implements RingOverlay {
  private static final Parameter<Double> ALPHA =
      Parameter.number("alpha", "Share of the Fibonacci jumps that are kept", 1, 0.5, 1);

  /** As {@code Overlays.fChord()}. */
  public FChord() {
    super("Overlays.fChord()", ALPHA);
  }

  /** The share α of the jumps that are kept, by dropping every second short one; 1 unless set. */
  public FChord alpha(double share) {
    return with(ALPHA, share);
  }

  private long[] jumps(long ids) {
    List<Long> fibonacci = new ArrayList<>();
    for (long[] pair = {1, 2}; pair[0] < ids; pair = new long[] {pair[1], pair[0] + pair[1]}) {
      fibonacci.add(pair[0]);
    }
    // The margin keeps 1 - 0.9, which is just under 0.1, from dropping one jump too few.
    int dropped = (int) ((1 - get(ALPHA)) * fibonacci.size() + 1e-9);
    return IntStream.range(0, fibonacci.size())
        .filter(i -> i % 2 == 0 || i >= 2 * dropped)
        .mapToLong(fibonacci::get)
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
    return ringStructure(this::jumps);
  }
}
