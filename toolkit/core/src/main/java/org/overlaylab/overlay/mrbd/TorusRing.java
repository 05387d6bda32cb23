package org.overlaylab.overlay.mrbd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.overlaylab.overlay.Ids;
import org.overlaylab.overlay.Members;
import org.overlaylab.overlay.structure.RingGeometry;

/**
 * MRBD for a live peer. The cells, row after row, lie round Chord's ring, whose joins and lookups
 * thus find any row's next node. The slots are the fingers, then the first node of each row, and
 * under {@link Mrbd.Extras#HEADS} that of each column. A newcomer shares a cell that is taken.
 */
final class TorusRing implements RingGeometry {
  private final TorusGeometry founders;
  private final Members members;
  private final Torus torus;
  private final int side;

  /** The places in a cell. */
  private final long unit;

  /** For each slot, the offsets of its cells, the best first. */
  private final List<int[]> cells = new ArrayList<>();

  private final int firstRow;
  private final int firstColumn;

  TorusRing(TorusGeometry founders, Members members, Interpretation reading) {
    this.founders = founders;
    this.members = members;
    side = founders.side();
    torus = Torus.full(side, reading);
    unit = (Ids.MAX + 1) / side / side;
    torus.forEachFinger(0, side, cells::add);
    firstRow = cells.size();
    for (int row = 0; row < side; row++) {
      int y = row;
      cells.add(IntStream.range(y == 0 ? 1 : 0, side).map(x -> Offsets.of(x, y)).toArray());
    }
    firstColumn = cells.size();
    for (int column = 0; reading.extras() == Mrbd.Extras.HEADS && column < side; column++) {
      int x = column;
      cells.add(IntStream.range(x == 0 ? 1 : 0, side).map(y -> Offsets.of(x, y)).toArray());
    }
  }

  private int cell(long place) {
    return (int) (place / unit);
  }

  private int way(long from, long to) {
    return torus.way(cell(from), cell(to));
  }

  @Override
  public int slots() {
    return cells.size();
  }

  @Override
  public List<Arc> arcs(long self, int slot) {
    List<Arc> arcs = new ArrayList<>();
    long end = -1;
    for (int offset : cells.get(slot)) {
      long first = torus.moved(cell(self), offset) * unit;
      long from = first == end ? arcs.remove(arcs.size() - 1).first() : first;
      end = first + unit;
      arcs.add(new Arc(from, end - from));
    }
    return arcs;
  }

  /** A slot's offsets ascend, as no ring turns back. */
  @Override
  public long rank(long self, int slot, long place) {
    int index = Arrays.binarySearch(cells.get(slot), way(self, place));
    return index < 0 ? -1 : index * unit + place % unit;
  }

  /** The rows count until one has its first node in the peer's own column, and likewise columns. */
  @Override
  public int nextSlot(long self, int slot, long held) {
    if (held == VACANT || slot < firstRow) {
      return slot + 1;
    } else if (slot < firstColumn) {
      return Offsets.x(way(self, held)) == 0 ? firstColumn : slot + 1;
    }
    return Offsets.y(way(self, held)) == 0 ? slots() : slot + 1;
  }

  @Override
  public boolean hasAlternatives(int slot) {
    return slot < firstRow;
  }

  @Override
  public long place(int peer, long id) {
    return (id == members.id(peer) ? founders.cellOf(peer) * unit : place(id)) + id % unit;
  }

  @Override
  public long place(long key) {
    return founders.cell(key) * unit;
  }

  @Override
  public long distance(long key, long place) {
    int way = way(key, place);
    return ((long) Offsets.y(way) * side + Offsets.x(way)) * unit + place % unit;
  }

  @Override
  public long slack() {
    return 2L * side * unit;
  }

  /** Past a row's last node comes its first, and the keys of an empty row go to the next. */
  @Override
  public long seekNext(long key, long sought, long found) {
    int row = cell(sought) / side;
    if (cell(found) / side == row) {
      return sought;
    }
    return (cell(sought) % side > 0 ? row * side : cell(found) / side * side + cell(key) % side)
        * unit;
  }

  @Override
  public int owningSlot(long self, long key, IntToLongFunction held) {
    int way = way(self, key);
    int slot = firstRow + Offsets.y(way);
    long head = held.applyAsLong(slot);
    return way != 0 && head != VACANT && Offsets.x(way(self, head)) >= Offsets.x(way) ? slot : -1;
  }

  @Override
  public int steer(long self, long key, IntToLongFunction held) {
    int[] used = IntStream.range(0, slots()).filter(s -> held.applyAsLong(s) != VACANT).toArray();
    int[] steps = IntStream.of(used).map(slot -> way(self, held.applyAsLong(slot))).toArray();
    int best = founders.steering.choose(torus, cell(self), steps, way(self, key));
    return best < 0 ? -1 : used[best];
  }
}
