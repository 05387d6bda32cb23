package org.overlaylab.overlay.mrbd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.overlaylab.overlay.Candidates;
import org.overlaylab.overlay.Geometry;
import org.overlaylab.overlay.Ids;
import org.overlaylab.overlay.Members;
import org.overlaylab.overlay.Slots;
import org.overlaylab.sim.Rng;

/**
 * MRBDPA among peers. The paper leaves open who owns an absent id. Here it is the first live node
 * at or after the key in its row, and an empty row's keys belong to the next row. So that any
 * lookup can end there, a peer keeps the first node of each row up to its column's next node, and
 * not only those on the staircase. Peers are taken to know which rows are empty.
 */
final class TorusGeometry implements Geometry {
  private static final int CANDIDATES = 16;

  final Steering steering;

  private final Torus torus;
  private final int successors;
  private final int[] cellOf;
  private final int[] peerAt;
  private final int[] rowsKnown;

  TorusGeometry(Members members, int side, Interpretation reading, int successors) {
    this.successors = successors;
    steering = new Steering(side, reading);
    cellOf = new int[members.peerLimit()];
    peerAt = new int[side * side];
    BitSet live = place(members);
    torus = new Torus(side, live, reading);
    rowsKnown = new int[cellOf.length];
    live.stream().forEach(cell -> rowsKnown[peerAt[cell]] = toNextInColumn(cell));
  }

  /** A peer whose cell is taken draws another. It keeps it while away, so that no one moves. */
  private BitSet place(Members members) {
    BitSet taken = new BitSet();
    BitSet live = new BitSet();
    for (int peer = 0; peer < cellOf.length; peer++) {
      int cell = cell(members.id(peer));
      Rng again = Rng.of(members.id(peer), "cell");
      while (taken.get(cell)) {
        cell = again.nextInt(peerAt.length);
      }
      taken.set(cell);
      live.set(cell, members.rank(peer) >= 0);
      cellOf[peer] = cell;
      peerAt[cell] = peer;
    }
    return live;
  }

  private int toNextInColumn(int cell) {
    int rows = 1;
    while (rows < torus.side && !torus.isLive(torus.moved(cell, Offsets.of(0, rows)))) {
      rows++;
    }
    return rows;
  }

  int side() {
    return torus.side;
  }

  int cellOf(int peer) {
    return cellOf[peer];
  }

  int cell(long id) {
    return (int) Math.multiplyHigh(id << (Long.SIZE - 1 - Ids.BITS), 2L * peerAt.length);
  }

  private int way(int peer, long key) {
    return torus.way(cellOf[peer], torus.inLiveRow(cell(key)));
  }

  private int peerAt(int peer, int offset) {
    return peerAt[torus.moved(cellOf[peer], offset)];
  }

  @Override
  public int owner(long key) {
    return peerAt[torus.firstInRow(torus.inLiveRow(cell(key)))];
  }

  @Override
  public void table(int peer, Slots slots) {
    torus.forEachFinger(cellOf[peer], CANDIDATES, found -> slots.firstOf(new Along(peer, found)));
    int cell = cellOf[peer];
    IntStream.concat(Arrays.stream(torus.rowHeads(cell)), Arrays.stream(torus.extras(cell)))
        .distinct()
        .forEach(head -> slots.fixed(peerAt(peer, head)));
  }

  /** The key's owner if the peer can tell it: its entry for the key's row is at or past the key. */
  private int knownOwner(int peer, int way) {
    if (Offsets.y(way) >= rowsKnown[peer]) {
      return -1;
    }
    int start = Offsets.y(way) == 0 && way != 0 ? Offsets.of(1, 0) : Offsets.of(0, Offsets.y(way));
    int head = torus.firstInRow(torus.moved(cellOf[peer], start));
    return Offsets.x(torus.way(cellOf[peer], head)) >= Offsets.x(way) ? peerAt[head] : -1;
  }

  @Override
  public long remaining(int from, int via, long key) {
    int way = way(from, key);
    int step = torus.way(cellOf[from], cellOf[via]);
    boolean heldBack = step == way && !torus.mayHandOver(cellOf[from], way);
    if (step != 0 && Offsets.within(step, way) && !heldBack) {
      return (long) Offsets.x(way - step) + Offsets.y(way - step);
    }
    return step != 0 && via == knownOwner(from, way) ? 0 : NO_PROGRESS;
  }

  @Override
  public int next(int peer, long key, int[] entries, int start, int end) {
    int way = way(peer, key);
    int owner = knownOwner(peer, way);
    if (owner >= 0) {
      return owner == peer ? -1 : owner;
    }
    int[] steps = new int[end - start];
    Arrays.setAll(steps, i -> torus.way(cellOf[peer], cellOf[entries[start + i]]));
    int best = steering.choose(torus, cellOf[peer], steps, way);
    return best < 0 ? -1 : entries[start + best];
  }

  /** A hop for every second bit of the way that is left, as on MRBD-2(2). */
  @Override
  public double hopsLeft(int from, int via, long key) {
    int rest = remaining(from, via, key) == 0 ? 0 : way(via, key);
    return (StrictMath.log1p(Offsets.x(rest)) + StrictMath.log1p(Offsets.y(rest)))
        / StrictMath.log(4);
  }

  /**
   * From the successor lists: those past the key in its row, in order; then those before it,
   * nearest first; then those that gain rows but pass its column, and so must go round the row
   * again.
   */
  @Override
  public int[] spares(int peer, long key) {
    int way = way(peer, key);
    return successorLists(peer).stream()
        .filter(step -> Offsets.y(step) <= Offsets.y(way))
        .filter(step -> Offsets.y(step) > 0 || Offsets.y(way) == 0 || Offsets.within(step, way))
        .sorted(Comparator.comparingInt(step -> spareOrder(step, way)))
        .mapToInt(step -> peerAt(peer, step))
        .toArray();
  }

  private int spareOrder(int step, int way) {
    int columns = Offsets.x(way) - Offsets.x(step);
    int rows = Offsets.y(way) - Offsets.y(step);
    if (rows == 0 && columns <= 0) {
      return -columns - torus.side;
    }
    return columns >= 0 ? columns + rows : 2 * torus.side + rows;
  }

  /** The next live nodes along the peer's column, and along each row for which it has an entry. */
  private List<Integer> successorLists(int peer) {
    List<Integer> known = new ArrayList<>(successorsAlong(peer, t -> Offsets.of(0, t)));
    IntStream.rangeClosed(0, Math.min(rowsKnown[peer], torus.side - 1))
        .forEach(row -> known.addAll(successorsAlong(peer, t -> Offsets.of(t, row))));
    return known;
  }

  private List<Integer> successorsAlong(int peer, IntUnaryOperator line) {
    return IntStream.range(1, torus.side)
        .map(line)
        .filter(step -> torus.isLive(torus.moved(cellOf[peer], step)))
        .limit(successors)
        .boxed()
        .toList();
  }

  /** Live nodes along one ring. */
  private final class Along implements Candidates {
    private final int peer;
    private final int[] offsets;

    Along(int peer, int[] offsets) {
      this.peer = peer;
      this.offsets = offsets;
    }

    @Override
    public int size() {
      return offsets.length;
    }

    @Override
    public int get(int index) {
      return peerAt(peer, offsets[index]);
    }
  }
}
