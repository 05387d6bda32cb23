package org.overlaylab.overlay.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.overlaylab.overlay.Candidates;
import org.overlaylab.overlay.EntryChoice;
import org.overlaylab.overlay.Geometry;
import org.overlaylab.overlay.Members;
import org.overlaylab.overlay.Slots;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.Heap;

/** Fills routing tables from a geometry's slots and the passes' choices. */
final class TableBuilder implements Slots {
  private static final int SAMPLE_ROWS = 256;

  private final Members members;
  private final List<EntryChoice> choices;
  private final @Nullable Tables previous;
  private int[] entries = new int[1024];
  private int size;
  private int peer;
  private int rowStart;

  /**
   * Prepares a build.
   *
   * @param previous tables whose chosen entries stay while they are valid; null to choose afresh
   */
  TableBuilder(Members members, List<EntryChoice> choices, @Nullable Tables previous) {
    this.members = members;
    this.choices =
        choices.stream()
            .map(choice -> choice instanceof BuildChoice own ? own.forOneBuild() : choice)
            .toList();
    this.previous = previous;
  }

  Tables build(Geometry geometry) {
    int peers = members.peerLimit();
    int[] start = new int[peers + 1];
    for (peer = 0; peer < peers; peer++) {
      Cancellation.check();
      if (peer == SAMPLE_ROWS) {
        reserveFor(peers);
      }
      rowStart = size;
      if (members.rank(peer) >= 0) {
        geometry.table(peer, this);
      }
      start[peer + 1] = size;
    }
    // One spare place, so that even an empty last row starts inside the array.
    return new Tables(start, size < entries.length ? entries : Arrays.copyOf(entries, size + 1));
  }

  /** Sizes the array from the first rows: doubling it would need thrice the memory at the end. */
  private void reserveFor(int peers) {
    double expected = 1.05 * size / SAMPLE_ROWS * peers;
    Heap.require(4 * expected + Layout.BYTES_A_PEER * peers, "An overlay of " + peers + " peers");
    if (expected > Integer.MAX_VALUE - 8) {
      throw new IllegalArgumentException(
          peers + " peers need over 2^31 routing entries. Lower nodes(…) or the tables' size.");
    }
    entries = Arrays.copyOf(entries, Math.max(size, (int) expected));
  }

  @Override
  public void fixed(int entry) {
    if (entry < 0 || entry >= members.peerLimit() || members.rank(entry) < 0) {
      throw new IllegalArgumentException(
          "The table of peer "
              + peer
              + " names "
              + entry
              + ", which is not a member. Turn a rank"
              + " into a peer with members.peer(rank).");
    }
    if (size == entries.length) {
      entries = Arrays.copyOf(entries, size + size / 4 + 1024);
    }
    entries[size++] = entry;
  }

  @Override
  public void firstOf(Candidates candidates) {
    // Without a pass the first candidate is the rule, so repair returns to it.
    if (candidates.size() > 0 && (choices.isEmpty() || keepPrevious(1, candidates) == 0)) {
      fixed(chosen(candidates));
    }
  }

  @Override
  public void anyOf(int count, Candidates candidates) {
    int wanted = Math.min(count, candidates.size());
    int first = size;
    int kept = keepPrevious(wanted, candidates);
    Rng random = members.random(peer).fork(first - rowStart);
    // Each entry draws from its own residue class, so that entries differ whatever a pass picks.
    for (int residue = kept; residue < wanted; residue++) {
      int share = (candidates.size() - residue + wanted - 1) / wanted;
      int entry = chosen(new Residues(candidates, residue, wanted, share, random.nextInt(share)));
      while (kept > 0 && Tables.holds(entries, first, size, entry)) {
        entry = candidates.get(random.nextInt(candidates.size()));
      }
      fixed(entry);
    }
  }

  private int keepPrevious(int most, Candidates candidates) {
    if (previous == null) {
      return 0;
    }
    int first = size;
    for (int slot = previous.start[peer]; slot < previous.start[peer + 1]; slot++) {
      int old = previous.entries[slot];
      if (size - first < most
          && candidates.contains(old)
          && !Tables.holds(entries, first, size, old)) {
        fixed(old);
      }
    }
    return size - first;
  }

  private int chosen(Candidates candidates) {
    int entry = candidates.get(0);
    for (int i = 0; i < choices.size() && candidates.size() > 1; i++) {
      Candidates offered = entry == candidates.get(0) ? candidates : new Led(entry, candidates);
      entry = choices.get(i).choose(peer, offered);
      if (entry < 0 || entry >= members.peerLimit() || !candidates.contains(entry)) {
        throw new IllegalArgumentException(
            "A pass chose "
                + entry
                + " for an entry of peer "
                + peer
                + ", but it is not among the"
                + " candidates. Return candidates.get(i), not i.");
      }
    }
    return entry;
  }

  /** Every {@code stride}-th candidate, starting from a random one of them. */
  private record Residues(Candidates all, int residue, int stride, int size, int turn)
      implements Candidates {
    @Override
    public int get(int index) {
      return all.get(residue + stride * ((Objects.checkIndex(index, size) + turn) % size));
    }

    @Override
    public boolean contains(int peer) {
      return all instanceof RankRange range
          ? range.contains(peer) && range.indexOf(peer) % stride == residue
          : Candidates.super.contains(peer);
    }
  }

  /** The candidates with an earlier pass's choice and the first one trading places. */
  private record Led(int leader, Candidates all) implements Candidates {
    @Override
    public int size() {
      return all.size();
    }

    @Override
    public int get(int index) {
      if (index == 0) {
        return leader;
      }
      int candidate = all.get(index);
      return candidate == leader ? all.get(0) : candidate;
    }

    @Override
    public boolean contains(int peer) {
      return all.contains(peer);
    }
  }
}
