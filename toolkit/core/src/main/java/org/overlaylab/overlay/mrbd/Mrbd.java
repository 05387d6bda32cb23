package org.overlaylab.overlay.mrbd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.overlaylab.overlay.Geometry;
import org.overlaylab.overlay.Members;
import org.overlaylab.overlay.structure.IdSpaceOverlay;
import org.overlaylab.overlay.structure.LastHop;
import org.overlaylab.overlay.structure.RingGeometry;
import org.overlaylab.overlay.structure.RingOverlay;
import org.overlaylab.overlay.structure.internal.IdSpace;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.Heap;
import org.overlaylab.sim.internal.Notes;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/**
 * MRBD-P(l), of Si, Ji and Yue, "Multi-Ring Lookup Protocol Family Based on Bi-Dimensional P2P"
 * (Journal of Electronics &amp; Information Technology, 2009). The 2^m ids form a square torus. A
 * node lies on P rings and keeps fingers at steps 1, l, l², ... on each, about P·m / (2·log₂ l) in
 * all. When some ids are not live it is MRBDPA: a finger is the next live node along its ring, and
 * the table also holds some {@link Extras}.
 *
 * <p>On a network, a key belongs to the first peer at or after it in its row.
 */
public final class Mrbd extends IdSpaceOverlay<Mrbd> implements RingOverlay {
  /** Which finger leaves "the least way to go", among those that do not pass the target. */
  public enum Rule {
    /** The least sum of the two remaining coordinates. */
    LEAST_SUM,
    /** The least of the larger one, as in the paper's Lemma 1; then the least sum. */
    LEAST_MAX,
    /** The fewest further hops if every id were live; then the least sum. */
    FEWEST_HOPS
  }

  /** Which nodes MRBDPA adds to a table (§3.3, step 2), so that every live node is reached. */
  public enum Extras {
    /** Those that no other live node precedes in both coordinates: the fewest that will do. */
    STAIRCASE,
    /**
     * The first live node of each row, up to the next node in the own column, and of each column,
     * up to the next in the own row. They include the staircase.
     */
    HEADS
  }

  /** Which node a sloping ring takes where it runs half-way between two (§3.1). */
  public enum Rounding {
    /** The further one: step 1 of the slope ½ is (1, 1). */
    HALF_UP,
    /** The nearer one: that step is (1, 0). */
    HALF_DOWN
  }

  /**
   * A ring: a direction on the torus and the base of its fingers.
   *
   * @param x how far it goes along a row for each {@code y} rows; (2, 1) has a slope of one half
   * @param y how many rows it crosses for each {@code x} along them
   * @param base the ratio l of one finger's step to the one before
   */
  public record Ring(int x, int y, int base) {
    /** Checks that the ring leads forwards and that its steps grow. */
    public Ring {
      if (x < 0 || y < 0 || Math.max(x, y) == 0 || base < 2) {
        throw new IllegalArgumentException(
            "A ring needs x and y of 0 or more, not both 0, and a base of 2 or more, but has "
                + List.of(x, y, base));
      }
    }

    @Override
    public String toString() {
      return "new Mrbd.Ring(" + x + ", " + y + ", " + base + ")";
    }
  }

  private record Directions(List<Ring> rings) {
    @Override
    public String toString() {
      return rings.stream().map(Ring::toString).collect(Collectors.joining(", "));
    }
  }

  private static final Parameter<Integer> RINGS =
      Parameter.integer("rings", "Rings through each node, P", 3, 2, 5);
  private static final Parameter<Integer> BASE =
      Parameter.integer("base", "Ratio of successive steps, l", 3, 2, 1 << 14).usually(2, 8);
  private static final Parameter<Directions> DIRECTIONS =
      Parameter.value(
          "directions", "Rings of your own", Directions.class, new Directions(List.of()));
  private static final Parameter<Rule> RULE =
      Parameter.choice("rule", "Which finger leaves the least way", Rule.LEAST_SUM);
  private static final Parameter<Extras> EXTRAS =
      Parameter.choice("extras", "Which nodes a table gains among sparse ids", Extras.STAIRCASE);
  private static final Parameter<Rounding> ROUNDING =
      Parameter.choice("rounding", "A sloping ring's choice between two nodes", Rounding.HALF_UP);
  private static final Parameter<Integer> SUCCESSORS =
      Parameter.integer("successors", "Length of each successor list", 8, 1, 1000).usually(1, 32);

  /** As {@code Overlays.mrbd()}. */
  public Mrbd() {
    super("Overlays.mrbd()", RINGS, BASE, DIRECTIONS, RULE, EXTRAS, ROUNDING, SUCCESSORS);
  }

  /**
   * The number of rings P; 3 unless set. Two are the row and the column. Three add the diagonal,
   * four add the slopes ½ and 2 instead, and five add all of these.
   */
  public Mrbd rings(int count) {
    return with(RINGS, count).checked();
  }

  /** The base l. Unless set it is ⌈2^(P/2)⌉, which the paper picks to match Chord's degree. */
  public Mrbd base(int ratio) {
    return with(BASE, ratio).checked();
  }

  /** Rings of your own, in place of {@link #rings} and {@link #base}. The extras are kept too. */
  public Mrbd directions(Ring... rings) {
    if (rings.length == 0) {
      throw new IllegalArgumentException(
          "directions needs a ring, such as new Mrbd.Ring(1, 0, 2).");
    }
    return with(DIRECTIONS, new Directions(List.of(rings))).checked();
  }

  /** The routing rule; {@code LEAST_SUM} unless set. Among equal fingers the earlier ring wins. */
  public Mrbd rule(Rule rule) {
    return with(RULE, rule);
  }

  /** The nodes that a table gains among sparse ids; {@code STAIRCASE} unless set. */
  public Mrbd extras(Extras extras) {
    return with(EXTRAS, extras);
  }

  /** How the rings of slope ½ and 2 are rounded to nodes; {@code HALF_UP} unless set. */
  public Mrbd rounding(Rounding rounding) {
    return with(ROUNDING, rounding);
  }

  /**
   * The length of the lists along nearby rows and the column, for when fingers fail; 8 unless set.
   */
  public Mrbd successors(int length) {
    return with(SUCCESSORS, length);
  }

  /** The bits in an id, m, which must be even and at most 28. */
  @Override
  public Mrbd bits(int count) {
    return super.bits(count).checked();
  }

  private Mrbd checked() {
    int bits = get(IdSpace.BITS);
    if (bits % 2 != 0 || bits > IdSpace.MOST_BITS) {
      throw new IllegalArgumentException(
          "bits must be even, for a square torus, and at most "
              + IdSpace.MOST_BITS
              + ", but was "
              + bits
              + ".");
    }
    if (isSet(DIRECTIONS) && (isSet(RINGS) || isSet(BASE))) {
      throw new IllegalArgumentException(
          "Give either directions, or rings and base, but not both.");
    }
    return this;
  }

  private List<Ring> layoutRings() {
    checked();
    if (isSet(DIRECTIONS)) {
      return get(DIRECTIONS).rings();
    }
    int count = get(RINGS);
    int base = isSet(BASE) ? get(BASE) : (int) Math.ceil(Math.sqrt(1 << count));
    List<Ring> rings = new ArrayList<>(List.of(new Ring(1, 0, base), new Ring(0, 1, base)));
    if (count >= 4) {
      rings.addAll(List.of(new Ring(2, 1, base), new Ring(1, 2, base)));
    }
    if (count % 2 == 1) {
      rings.add(new Ring(1, 1, base));
    }
    return rings;
  }

  private Interpretation reading() {
    return new Interpretation(layoutRings(), get(ROUNDING), get(EXTRAS), get(RULE), lastHop());
  }

  private int side() {
    return 1 << (get(IdSpace.BITS) / 2);
  }

  /**
   * The rings through the node at (0, 0): a row for each {@code ring} and {@code step}, with that
   * node's {@code x} and {@code y} and whether it is a {@code finger}.
   */
  public Table layout() {
    List<Ring> rings = layoutRings();
    int steps = side() - 1;
    int[] offsets = new int[rings.size() * steps];
    boolean[] fingers = new boolean[offsets.length];
    for (int ring = 0; ring < rings.size(); ring++) {
      for (int step = 1; step <= steps; step++) {
        offsets[ring * steps + step - 1] = Offsets.along(rings.get(ring), step, get(ROUNDING));
      }
      for (long step = 1; step <= steps; step *= rings.get(ring).base()) {
        fingers[ring * steps + (int) step - 1] = true;
      }
    }
    return Table.create(
        this + ".layout()",
        IntColumn.create("ring", IntStream.range(0, offsets.length).map(row -> 1 + row / steps)),
        IntColumn.create("step", IntStream.range(0, offsets.length).map(row -> 1 + row % steps)),
        IntColumn.create("x", Arrays.stream(offsets).map(Offsets::x)),
        IntColumn.create("y", Arrays.stream(offsets).map(Offsets::y)),
        BooleanColumn.create("finger", fingers));
  }

  @Override
  public int successors() {
    return get(SUCCESSORS);
  }

  @Override
  public RingGeometry ringGeometry(Members members) {
    return new TorusRing((TorusGeometry) geometry(members), members, reading());
  }

  @Override
  public Geometry geometry(Members members) {
    Interpretation reading = reading();
    long cells = positions(members);
    if (cells > 1 << IdSpace.MOST_BITS) {
      throw new IllegalArgumentException(
          "A torus of " + cells + " cells is too large. Raise occupancy(…) or lower nodes(…).");
    }
    Heap.require(7.0 * (double) cells, "A torus of " + cells + " cells");
    int side = (int) Math.ceil(Math.sqrt((double) cells));
    return new TorusGeometry(members, side, reading, get(SUCCESSORS));
  }

  /**
   * On a full space, the table {@code targets} also has the hops to each {@code x} and {@code y}.
   */
  @Override
  public Result structure() {
    return IdSpace.shared(this, this::measure);
  }

  private Result measure() {
    Interpretation reading = reading();
    IdSpace space = new IdSpace(this);
    Steering steering = new Steering(side(), reading);
    Result.Builder result =
        space.isFull()
            ? full(space, steering)
            : space.sparse(live -> new Sparse(new Torus(side(), live, reading), steering));
    if (space.isFull()) {
      Notes.idle(this, "with every id live, no node is skipped", "extras").forEach(result::note);
    }
    if (space.isFull()
        && !isSet(DIRECTIONS)
        && get(RINGS) <= 3
        && reading.lastHop() == LastHop.AT_ONCE) {
      Notes.idle(this, "on up to three full rings, all rules take the same hops", "rule")
          .forEach(result::note);
    }
    idleSettings().forEach(result::note);
    return result.build();
  }

  @Override
  public List<String> idleSettings() {
    return layoutRings().stream().anyMatch(Offsets::meetsHalves)
        ? List.of()
        : Notes.idle(this, "no ring runs half-way between two nodes", "rounding");
  }

  private Result.Builder full(IdSpace space, Steering steering) {
    char[] hops = steering.fullHops();
    return space.full(steering.fullDegree(), hops).table("targets", () -> targets(hops));
  }

  private Table targets(char[] hops) {
    Heap.require(24.0 * hops.length, "A table of " + hops.length + " targets");
    int side = side();
    return Table.create(
        IntColumn.create("x", IntStream.range(0, hops.length).map(cell -> cell % side)),
        IntColumn.create("y", IntStream.range(0, hops.length).map(cell -> cell / side)),
        IntColumn.create("hops", IntStream.range(0, hops.length).map(cell -> hops[cell])));
  }

  private record Sparse(Torus torus, Steering steering) implements IdSpace.Router {
    @Override
    public int[] table(int id) {
      return torus.table(id);
    }

    @Override
    public int next(int id, int[] table, int target) {
      return torus.moved(id, table[steering.choose(torus, id, table, torus.way(id, target))]);
    }
  }
}
