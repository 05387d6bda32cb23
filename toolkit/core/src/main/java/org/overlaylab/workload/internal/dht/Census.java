package org.overlaylab.workload.internal.dht;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.overlay.Ids;
import org.overlaylab.overlay.Members;
import org.overlaylab.overlay.internal.IdOrder;
import org.overlaylab.overlay.kademlia.Kademlia;
import org.overlaylab.overlay.structure.JumpRing;
import org.overlaylab.overlay.structure.RingGeometry;
import org.overlaylab.protocol.dht.DhtNode;
import org.overlaylab.protocol.ring.RingNode;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.Rng;
import org.overlaylab.workload.internal.protocol.ProtocolRun;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import tech.tablesaw.columns.numbers.IntColumnType;

/** Compares what the peers believe with the truth. It sends nothing and changes nothing. */
final class Census {
  private final DhtMembers membership;
  private final Collection<Long> stored;
  private final boolean anyInArc;
  private final Map<String, Double> latest = new LinkedHashMap<>();
  private double takenAt = -1;

  /**
   * Adds its columns to the run's samples.
   *
   * @param stored the keys of the values so far; null if the run has none
   * @param anyInArc whether a finger is right anywhere in its range, as under a policy
   */
  Census(
      ProtocolRun<DhtNode> run,
      DhtMembers membership,
      @Nullable List<Long> stored,
      boolean anyInArc) {
    this.membership = membership;
    this.stored = stored == null ? List.of() : stored;
    this.anyInArc = anyInArc;
    List<String> names = new ArrayList<>(List.of("members", "stale"));
    names.addAll(
        membership.ring == null ? List.of() : List.of("right_successors", "right_fingers"));
    names.addAll(stored == null ? List.of() : List.of("keys_in_place"));
    for (String name : names) {
      latest.put(name, Double.NaN);
      run.sample(name, all -> take(all.now()).getOrDefault(name, Double.NaN));
    }
  }

  private Map<String, Double> take(double now) {
    if (now != takenAt) {
      takenAt = now;
      List<DhtNode> members = membership.members();
      latest.replaceAll((name, old) -> Double.NaN);
      latest.put("members", (double) members.size());
      latest.put("stale", staleShare(members));
      if (!members.isEmpty()) {
        long[] places = members.stream().mapToLong(DhtNode::place).toArray();
        IdOrder order = IdOrder.of(places, Rng.of(0, "census"));
        latest.replace("keys_in_place", (double) keysInPlace(members, order) / stored.size());
        if (membership.ring != null) {
          checkRing(membership.ring, members, order);
        }
      }
    }
    return latest;
  }

  private double staleShare(List<DhtNode> members) {
    int[] present = new int[membership.size()];
    Arrays.fill(present, -1);
    members.forEach(node -> present[node.self() % present.length] = node.self());
    long contacts = 0;
    long stale = 0;
    for (DhtNode node : members) {
      for (int contact : node.contacts()) {
        contacts++;
        stale +=
            present[contact < present.length ? contact : contact % present.length] == contact
                ? 0
                : 1;
      }
    }
    return (double) stale / Math.max(1, contacts);
  }

  private long keysInPlace(List<DhtNode> members, Members order) {
    RingGeometry ring = membership.ring;
    LongToIntFunction owner =
        ring == null ? new Kademlia().geometry(order)::owner : key -> owner(ring, key, order);
    return stored.stream().filter(k -> members.get(owner.applyAsInt(k)).keys().contains(k)).count();
  }

  private static int owner(RingGeometry ring, long key, Members order) {
    long sought = -1;
    for (long next = ring.place(key); next != sought; ) {
      sought = next;
      next = ring.seekNext(ring.place(key), sought, order.id(order.successor(sought)));
    }
    return order.successor(sought);
  }

  private void checkRing(RingGeometry geometry, List<DhtNode> members, Members order) {
    double successors = 0;
    double fingers = 0;
    double right = 0;
    for (int rank = 0; rank < members.size(); rank++) {
      RingNode node = (RingNode) members.get(rank);
      DhtNode next = members.get(order.peer(rank + 1));
      int[] list = node.successors();
      successors += (list.length == 0 ? node.self() : list[0]) == next.self() ? 1 : 0;
      long gap = Ids.clockwise(node.place() + 1, next.place());
      for (int slot = 0; slot < geometry.slots(); ) {
        int first = firstIn(geometry.arcs(node.place(), slot), order);
        int held = node.finger(slot);
        if (first >= 0 || held >= 0) {
          boolean serves =
              (anyInArc && geometry.hasAlternatives(slot))
                  ? (held >= 0 && membership.isMember(held))
                  : (first >= 0 && held == members.get(first).self());
          fingers++;
          right += serves ? 1 : 0;
        }
        // Shorter jumps than the successor's have nobody to reach.
        slot =
            geometry instanceof JumpRing jumps && jumps.jump(slot) <= gap
                ? geometry.slots()
                : geometry.nextSlot(
                    node.place(), slot, first < 0 ? RingGeometry.VACANT : order.id(first));
      }
    }
    latest.put("right_successors", successors / members.size());
    latest.put("right_fingers", fingers == 0 ? 1 : right / fingers);
  }

  private static int firstIn(List<RingGeometry.Arc> arcs, Members order) {
    for (RingGeometry.Arc arc : arcs) {
      int first = order.successor(arc.first());
      if (arc.holds(order.id(first))) {
        return first;
      }
    }
    return -1;
  }

  /** Adds the final state, and the course to it. */
  void reportTo(ProtocolRun<DhtNode> run, double start, Result.Builder result) {
    latest.keySet().forEach(name -> result.metric(name, run.lastSample(name)));
    Table samples = run.samples();
    Table timeline =
        Table.create(samples.doubleColumn("time_ms").divide(1000).setName("second"))
            .addColumns(latest.keySet().stream().map(samples::column).toArray(Column<?>[]::new));
    result.table("timeline", timeline::copy);
    if (membership.ring != null) {
      List<RingNode> members = membership.members().stream().map(RingNode.class::cast).toList();
      Table ring = ring(members, run.schedule.cutOff, start);
      Table fingers = fingers(members, membership.ring.slots());
      result.table("ring", ring::copy).table("fingers", fingers::copy);
    }
  }

  private Table ring(List<RingNode> members, BitSet cutOff, double start) {
    int size = membership.size();
    int missing = IntColumnType.missingValueIndicator();
    Function<RingNode, String> list =
        node ->
            IntStream.of(node.successors())
                .mapToObj(peer -> "" + peer % size)
                .collect(Collectors.joining(" "));
    return Table.create(
        IntColumn.create("peer", members.stream().mapToInt(node -> node.self() % size)),
        LongColumn.create("id", members.stream().mapToLong(RingNode::place)),
        DoubleColumn.create(
            "joined_s", members.stream().mapToDouble(node -> (node.memberSince() - start) / 1000)),
        IntColumn.create(
            "predecessor",
            members.stream()
                .mapToInt(RingNode::predecessor)
                .map(peer -> peer < 0 ? missing : peer % size)),
        StringColumn.create("successors", members.stream().map(list)),
        IntColumn.create("keys", members.stream().mapToInt(node -> node.keys().size())),
        BooleanColumn.create(
            "cut_off", members.stream().map(node -> cutOff.get(node.self() % size))));
  }

  /** Fingers are numbered from the last slot, so that Chord's finger i jumps 2^i. */
  private Table fingers(List<RingNode> members, int slots) {
    IntColumn holders = IntColumn.create("peer");
    IntColumn numbers = IntColumn.create("finger");
    IntColumn entries = IntColumn.create("entry");
    for (RingNode node : members) {
      for (int finger = 0; finger < slots; finger++) {
        if (node.finger(slots - 1 - finger) >= 0) {
          holders.append(node.me().index());
          numbers.append(finger);
          entries.append(node.finger(slots - 1 - finger) % membership.size());
        }
      }
    }
    return Table.create(holders, numbers, entries);
  }
}
