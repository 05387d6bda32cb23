package org.overlaylab.overlay;

import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.IntConsumer;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import org.overlaylab.overlay.mesh.Mesh;
import org.overlaylab.overlay.stream.StreamProtocol;
import org.overlaylab.proximity.Distances;
import org.overlaylab.proximity.Estimator;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.Notes;
import org.overlaylab.topology.Topology;
import tech.tablesaw.api.Table;

/**
 * What a pass may do on any running overlay. The nested interfaces add what only some overlays
 * allow. Peers are numbered from 0. A pass pays for what it learns of the network, with {@link
 * #probe}, {@link #distances} or {@link #query}, and counts its other messages with {@link #send}.
 * Only within {@code Passes.oracle} does it see the network for free. The toolkit implements these
 * interfaces and may add to them.
 */
public interface Hooks {
  /** The number of peers. */
  int size();

  /** The physical network. Only an oracle may ask. */
  Topology topology();

  /** The node of the network on which a peer sits. Only an oracle may ask. */
  int host(int peer);

  /** The peer's id. */
  long id(int peer);

  /** Whether the peer was up at the last repair. Only an oracle hears of a failure since then. */
  boolean isUp(int peer);

  /** The distinct peers in its routing table, or its mesh neighbours. */
  int[] neighbors(int peer);

  /** Whether the overlay and its network have this. */
  boolean has(Need need);

  /** This pass's own random stream. */
  Rng random();

  /** The one-way delay in ms. It costs what a {@link #probe} does, unless an oracle asks. */
  double delay(int from, int to);

  /** Measures an RTT in ms, at the cost of two control messages. */
  double probe(int from, int to);

  /** Distances by an estimator. It is fitted, and paid for, once a run. */
  Distances distances(Estimator estimator);

  /** Counts control messages. */
  void send(long messages);

  /**
   * The peer that owns a key, among those that {@link #isUp} names. It is free, so {@link #query}
   * for it before acting on it.
   */
  int owner(long key);

  /** Looks up a key and returns the latency in ms, infinite on failure. Its messages count. */
  double query(int source, long key);

  /** Adds a metric to the result, read when the run ends. A name that is taken gets a suffix. */
  void report(String metric, DoubleSupplier value);

  /** Adds a table to the result. */
  void reportTable(String name, Supplier<Table> rows);

  /** Tells the reader of the result something, such as that a setting had no effect. */
  default void note(String note) {
    Notes.say(note);
  }

  /** Runs after each round of repair under churn. */
  void afterRepair(Runnable action);

  /** Hears that a newcomer is about to take a peer's number: forget all that was known of it. */
  void onNewcomer(IntConsumer listener);

  /** Runs whenever tables change or peers move: by repair, or by a later pass. */
  default void afterChange(Runnable action) {
    afterRepair(action);
  }

  /** Makes two hosts trade places in the overlay: each takes the other's id and links. */
  void swap(int peer, int other);

  /** For routing entries with alternatives: {@link Need#ALTERNATIVES}. */
  interface Entries extends Hooks {
    /** Refills every entry that has alternatives, now and when one falls vacant. */
    void chooseEntries(EntryChoice choice);
  }

  /** For lookups that are forwarded hop by hop: {@link Need#ROUTES}. */
  interface Routes extends Hooks {
    /** Has a say in every forwarding step, after the passes before this one. */
    void chooseHops(HopChoice choice);

    /** The overlay's {@link Geometry#remaining}; negative if the step is not allowed. */
    long remaining(int from, int via, long key);

    /** The overlay's {@link Geometry#hopsLeft}, for a step that is allowed. */
    double hopsLeft(int from, int via, long key);

    /** Hears of each lookup of the workload once it has ended. */
    void watchRoutes(Consumer<Route> listener);
  }

  /** For the ids of a structured overlay. */
  interface Positions extends Hooks {
    /** Distinct random ids that no peer has. */
    long[] freshIds(int count);

    /** Gives every peer of a structured overlay the id at its index, and rebuilds the tables. */
    void moveIds(long[] ids);

    /**
     * Gives each newcomer its id, just before it joins. One that is taken leaves it a random id.
     */
    void placeNewcomers(IntToLongFunction idOf);

    /** The peers that a peer keeps for when an entry is silent, such as Chord's successor list. */
    int[] spares(int peer);

    /**
     * A separate structured overlay of the same family, without passes, in which to try positions.
     * Its node {@code i} has {@code ids[i]} and sits with {@code peers[i]}. Its messages count
     * here.
     */
    Run trial(int[] peers, long[] ids);
  }

  /** For the links of a mesh: {@link Need#MESH}. */
  interface Links extends Hooks {
    /** The mesh's links, which the pass may change. */
    Mesh mesh();

    /** Takes part in a streaming workload on the mesh. Other workloads ignore it, and say so. */
    void whileStreaming(StreamProtocol protocol);
  }
}
