package org.overlaylab.overlay.internal;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.overlaylab.overlay.Ids;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.sim.Rng;
import org.overlaylab.topology.Topology;
import org.overlaylab.topology.internal.Weights;

/** Draws the peers' hosts and ids. */
public final class Placement {
  private Placement() {}

  /** A host for each peer: by weight, else distinct ones if there are enough, else any. */
  public static int[] hosts(Topology network, int peers, Rng random) {
    int[] available = network.hosts();
    if (network.weights().length > 0) {
      return Weights.draw(network, peers, random);
    } else if (peers <= available.length) {
      int[] shuffled = available.clone();
      random.shuffle(shuffled);
      return Arrays.copyOf(shuffled, peers);
    }
    int[] hosts = new int[peers];
    Arrays.setAll(hosts, peer -> available[random.nextInt(available.length)]);
    return hosts;
  }

  /** Distinct random ids in ascending order, with only their leading {@code bits} in use. */
  public static long[] ids(int count, int bits, Rng random) {
    requireRoom(count, bits);
    int shift = Ids.BITS - bits;
    if (count > (1L << bits) / 4) {
      int[] cells = Arrays.copyOf(random.permutation(1 << bits), count);
      return Arrays.stream(cells).sorted().mapToLong(cell -> (long) cell << shift).toArray();
    }
    long[] ids = new long[count];
    int distinct = 0;
    while (distinct < count) {
      Cancellation.check();
      for (int i = distinct; i < count; i++) {
        ids[i] = draw(bits, random);
      }
      Arrays.sort(ids);
      distinct = 1;
      for (int i = 1; i < count; i++) {
        if (ids[i] != ids[distinct - 1]) {
          ids[distinct++] = ids[i];
        }
      }
    }
    return ids;
  }

  /** Distinct random ids, in random order, that no member has. */
  public static long[] freshIds(int count, int bits, IdOrder taken, Rng random) {
    requireRoom((long) count + taken.size(), bits);
    Set<Long> drawn = new HashSet<>();
    long[] ids = new long[count];
    while (drawn.size() < count) {
      long id = draw(bits, random);
      if (taken.id(taken.successor(id)) != id && drawn.add(id)) {
        ids[drawn.size() - 1] = id;
      }
    }
    return ids;
  }

  private static long draw(int bits, Rng random) {
    return random.nextLong() >>> (Long.SIZE - bits) << (Ids.BITS - bits);
  }

  private static void requireRoom(long count, int bits) {
    if (count > 1L << bits) {
      throw new IllegalArgumentException(
          count + " ids do not fit in " + bits + " bits. Raise bits(…) or lower nodes(…).");
    }
  }
}
