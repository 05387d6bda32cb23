package org.overlaylab.workload.internal.living;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.overlaylab.overlay.Ids;
import org.overlaylab.overlay.Members;
import org.overlaylab.sim.Result;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.numbers.IntColumnType;

/** Compares what the peers believe with the true ring. It sends nothing and changes nothing. */
final class Census {
  private record Sample(
      double second, int members, double successors, double fingers, double keys) {}

  private final Roster roster;
  private final BitSet cutOff;
  private final boolean anyInInterval;
  private final int documents;
  private final double lookupsStart;
  private final List<Sample> samples = new ArrayList<>();

  /**
   * Starts with no samples.
   *
   * @param anyInInterval whether a finger is right anywhere in its interval, as under a pass
   * @param lookupsStart the time in ms that the tables call second 0
   */
  Census(Roster roster, BitSet cutOff, boolean anyInInterval, int documents, double lookupsStart) {
    this.roster = roster;
    this.cutOff = cutOff;
    this.anyInInterval = anyInInterval;
    this.documents = documents;
    this.lookupsStart = lookupsStart;
  }

  void sample(double second) {
    samples.add(take(second));
  }

  private Sample take(double second) {
    double successors = 0;
    double fingers = 0;
    double rightFingers = 0;
    double keys = 0;
    Members order = roster.order();
    int members = order.size();
    for (int rank = 0; rank < members; rank++) {
      Node peer = roster.member(order.peer(rank));
      int successor = order.successor(peer.id + 1);
      successors += peer.successor() == successor ? 1 : 0;
      // Fingers that are shorter than the one whose interval holds the successor only repeat it.
      for (int i = Math.max(0, Pointers.fingerFor(peer.wayTo(successor))); i < Ids.BITS; i++) {
        fingers++;
        rightFingers += isRight(peer, i, order.successor(peer.id + (1L << i))) ? 1 : 0;
      }
      for (long key : peer.keys) {
        keys += order.successor(key) == peer.address ? 1 : 0;
      }
    }
    return new Sample(
        second, members, successors / members, rightFingers / fingers, keys / documents);
  }

  private boolean isRight(Node peer, int i, int exact) {
    int held = peer.finger(i);
    return (held == Node.NONE ? peer.address : held) == exact
        || (anyInInterval && Fingers.fits(peer, i, held) && roster.has(held));
  }

  /** Adds the final state. Nothing is in flight by now, so a key that nobody holds is lost. */
  void reportTo(Result.Builder result) {
    Sample last = take(Double.NaN);
    // A transfer that timed out on a slow peer may leave a key with two.
    long held = roster.inOrder().stream().flatMap(peer -> peer.keys.stream()).distinct().count();
    result
        .metric("members", last.members())
        .metric("right_successors", last.successors())
        .metric("right_fingers", last.fingers())
        .metric("keys_in_place", last.keys())
        .metric("keys_lost", (double) (documents - held))
        .table("timeline", this::timeline)
        .table("ring", this::ring)
        .table("fingers", this::fingers);
  }

  private Table timeline() {
    return Table.create(
        series("second", Sample::second),
        IntColumn.create("members", samples.stream().mapToInt(Sample::members)),
        series("right_successors", Sample::successors),
        series("right_fingers", Sample::fingers),
        series("keys_in_place", Sample::keys));
  }

  private DoubleColumn series(String name, ToDoubleFunction<Sample> field) {
    return DoubleColumn.create(name, samples.stream().mapToDouble(field));
  }

  private Table ring() {
    List<Node> peers = roster.inOrder();
    Table table =
        Table.create(
            numbers(peers, "peer", peer -> peer.address),
            LongColumn.create("id", peers.stream().mapToLong(peer -> peer.id)),
            DoubleColumn.create(
                "joined_s",
                peers.stream().mapToDouble(peer -> (peer.joinedAt - lookupsStart) / 1000)),
            numbers(
                peers,
                "predecessor",
                peer ->
                    peer.predecessor() == Node.NONE
                        ? IntColumnType.missingValueIndicator()
                        : peer.predecessor()),
            StringColumn.create(
                "successors", peers.stream().map(peer -> spaced(peer.successors()))),
            numbers(peers, "keys", peer -> peer.keys.size()));
    return cutOff.isEmpty()
        ? table
        : table.addColumns(
            BooleanColumn.create("cut_off", peers.stream().map(peer -> cutOff.get(peer.address))));
  }

  private static String spaced(int[] peers) {
    return Arrays.stream(peers).mapToObj(Integer::toString).collect(Collectors.joining(" "));
  }

  private static IntColumn numbers(List<Node> peers, String name, ToIntFunction<Node> field) {
    return IntColumn.create(name, peers.stream().mapToInt(field));
  }

  /** A row for each finger, but of a run of equal ones only the longest. */
  private Table fingers() {
    IntColumn holders = IntColumn.create("peer");
    IntColumn bits = IntColumn.create("finger");
    IntColumn entries = IntColumn.create("entry");
    for (Node peer : roster.inOrder()) {
      for (int i = 0; i < Ids.BITS; i++) {
        int entry = peer.finger(i);
        if (entry != Node.NONE && (i == Ids.BITS - 1 || entry != peer.finger(i + 1))) {
          holders.append(peer.address);
          bits.append(i);
          entries.append(entry);
        }
      }
    }
    return Table.create(holders, bits, entries);
  }
}
