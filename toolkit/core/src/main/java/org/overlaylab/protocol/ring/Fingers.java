package org.overlaylab.protocol.ring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.overlaylab.engine.Typed;
import org.overlaylab.overlay.Ids;
import org.overlaylab.overlay.structure.JumpRing;
import org.overlaylab.overlay.structure.RingGeometry;
import org.overlaylab.overlay.structure.RingGeometry.Arc;
import org.overlaylab.protocol.dht.Contact;
import org.overlaylab.protocol.dht.DhtNode;
import org.overlaylab.protocol.dht.Purpose;

/** Sets up, repairs and updates a peer's fingers, by Chord's rule or by a policy's. */
final class Fingers {
  /** News of a newcomer for a slot, on its way back along the ring. */
  record Update(Purpose type, int newcomer, int slot, long wayBefore) implements Typed {}

  private final RingNode node;
  private final RingTable table;
  private final RingGeometry geometry;
  private final @Nullable EntryPolicy policy;

  /** For each slot, the candidates that the policy has seen since the slot was last vacated. */
  private final Map<Integer, Set<Integer>> compared = new HashMap<>();

  private int turn;

  Fingers(RingNode node, RingTable table) {
    this.node = node;
    this.table = table;
    geometry = table.geometry;
    policy = node.rules.routing().entryPolicy();
  }

  /** Looks up the fingers from a slot on, one after another. */
  void repairFrom(int slot, Purpose purpose) {
    if (slot < geometry.slots() && node.isMember()) {
      new Survey(slot, purpose, () -> repairFrom(table.nextSlot(slot), purpose)).nextArc();
    }
  }

  /** Looks up the next of the fingers beyond the successor list, and then of that list. */
  void repairOne() {
    int[] far = farSlots();
    int[] list = table.successors();
    RingRules.Upkeep upkeep = node.rules.upkeep();
    int listed = upkeep.copySuccessors() ? 0 : Math.min(list.length, upkeep.successors() - 1);
    if (far.length + listed == 0) {
      return;
    }
    // Founders begin anywhere, or all would repair the same finger at once.
    turn = turn < 0 ? node.me().random().nextInt(far.length + listed) : turn;
    int now = turn < far.length + listed ? turn : 0;
    turn = now + 1;
    if (now < far.length) {
      new Survey(far[now], Purpose.REPAIR, () -> {}).nextArc();
    } else {
      learnSuccessor(
          Purpose.REPAIR, table.placeOf(list[now - far.length]) + 1, node.self(), p -> {});
    }
  }

  private int[] farSlots() {
    int[] far = new int[geometry.slots()];
    int count = 0;
    for (int slot = 0; slot < far.length; slot = table.nextSlot(slot)) {
      for (Arc arc : geometry.arcs(table.place, slot)) {
        if (!table.lists(arc.first())) {
          far[count++] = slot;
          break;
        }
      }
    }
    return Arrays.copyOf(far, count);
  }

  void beginAnywhere() {
    turn = -1;
  }

  private void learnSuccessor(Purpose purpose, long place, int first, IntConsumer onEnd) {
    node.findSuccessor(
        purpose,
        place,
        first,
        found -> {
          if (found >= 0) {
            table.learnSuccessor(place, found);
          }
          onEnd.accept(found);
        });
  }

  private void askSuccessors(
      int peer, Purpose purpose, Consumer<int[]> onAnswer, Runnable onSilence) {
    Consumer<Object> read = answer -> onAnswer.accept(((RingNode.Neighbors) answer).successors());
    node.ask(peer, new RingNode.WhoIsNext(purpose), DhtNode.MESSAGE_BYTES, read, onSilence);
  }

  /** Finds a slot's first candidates: one, or as many as the policy samples. */
  private final class Survey {
    private final int slot;
    private final Purpose purpose;
    private final Runnable onEnd;
    private final Iterator<Arc> arcs;
    private final boolean chosen;
    private final int wanted;
    private final List<Integer> found = new ArrayList<>();

    Survey(int slot, Purpose purpose, Runnable onEnd) {
      this.slot = slot;
      this.purpose = purpose;
      this.onEnd = onEnd;
      arcs = geometry.arcs(table.place, slot).iterator();
      chosen = policy != null && geometry.hasAlternatives(slot);
      wanted = policy != null && chosen ? policy.samples() : 1;
    }

    void nextArc() {
      if (found.size() >= wanted || !arcs.hasNext()) {
        end();
        return;
      }
      Arc arc = arcs.next();
      RingTable.Known held = table.in(slot);
      // Only the head of the list is sure to be fresh, unless updates have told of newcomers.
      boolean updated = geometry instanceof JumpRing && purpose != Purpose.JOIN;
      boolean fresh = updated || table.firstFrom(arc.first()) == table.successor();
      if (fresh && table.lists(arc.first())) {
        take(arc, new int[] {table.firstFrom(arc.first())});
        return;
      }
      // A finger that is still right says so at once, which spares the way there.
      boolean direct = held != null && arc.holds(held.place) && !chosen && !node.rules.journal();
      int first = direct ? Objects.requireNonNull(held).peer : node.self();
      learnSuccessor(purpose, arc.first(), first, peer -> take(arc, new int[] {peer}));
    }

    /** Takes the next peers round the ring, and asks the last of them for more. */
    private void take(Arc arc, int[] peers) {
      for (int peer : peers) {
        if (peer < 0
            || peer == node.self()
            || found.size() >= wanted
            || found.contains(peer)
            || !arc.holds(table.placeOf(peer))) {
          nextArc();
          return;
        }
        found.add(peer);
      }
      if (peers.length == 0 || found.size() >= wanted) {
        nextArc();
      } else {
        askSuccessors(peers[peers.length - 1], purpose, more -> take(arc, more), this::nextArc);
      }
    }

    private void end() {
      if (!found.isEmpty() && chosen && purpose == Purpose.JOIN) {
        table.choose(slot, found.get(0), 0);
      } else if (!found.isEmpty()) {
        table.refit(found.get(0));
      }
      RingTable.Known held = table.in(slot);
      if (chosen && held != null) {
        Set<Integer> before = compared.getOrDefault(slot, Set.of());
        boolean kept = before.contains(held.peer);
        Set<Integer> seen = new HashSet<>(found);
        seen.add(held.peer);
        compared.put(slot, seen);
        found.stream().filter(peer -> !kept || !before.contains(peer)).forEach(p -> offer(slot, p));
        if (!found.contains(held.peer)) {
          node.ping(held.peer, Purpose.PING, rtt -> {}, () -> node.forget(held.peer));
        }
      }
      onEnd.run();
    }
  }

  /** Drops what the policy has seen for the slots of a peer that has gone. */
  void vacate(int peer) {
    compared.keySet().removeIf(slot -> table.held(slot) == table.placeOf(peer));
  }

  /** Lets the policy choose between a slot's entry and a rival, once both have been timed. */
  private void offer(int slot, int rival) {
    RingTable.Known held = table.in(slot);
    if (held == null || policy == null) {
      table.learnNewcomer(rival);
    } else if (held.peer != rival && !policy.isTimed()) {
      compare(slot, rival, 0);
    } else if (held.peer != rival) {
      node.ping(rival, Purpose.PROBE, rtt -> compareTimed(slot, rival, rtt), () -> {});
    }
  }

  private void compareTimed(int slot, int rival, double rtt) {
    RingTable.Known held = table.in(slot);
    if (rtt > 0 && (held == null || held.rtt > 0)) {
      compare(slot, rival, rtt);
    } else if (rtt > 0 && held != null) {
      DoubleConsumer timed =
          its -> {
            held.rtt = Math.max(held.rtt, its);
            if (its > 0) {
              compareTimed(slot, rival, rtt);
            }
          };
      node.ping(held.peer, Purpose.PROBE, timed, () -> node.forget(held.peer));
    }
  }

  private void compare(int slot, int rival, double rtt) {
    RingTable.Known held = table.in(slot);
    Contact offered = node.contact(rival, rtt, node.me().now());
    Contact kept =
        held == null || policy == null
            ? offered
            : policy.choose(node.me(), node.contact(held.peer, held.rtt, held.learnt), offered);
    if (offered.equals(
        Objects.requireNonNull(kept, "The entryPolicy gave null. Return held or rival."))) {
      table.choose(slot, rival, rtt);
    }
  }

  /**
   * Chord's update_others (Stoica et al., SIGCOMM 2001, §4.4; Wang and Wang, Fig. 4). For each
   * finger it finds the last peer that this one could serve, from which the news is passed back.
   */
  void announce() {
    long gap = table.predecessor < 0 ? table.wayToPeer(table.successor()) : back(table.predecessor);
    for (int slot = 0; geometry instanceof JumpRing ring && slot < ring.slots(); slot++) {
      Update update = new Update(Purpose.UPDATE, node.self(), slot, 0);
      node.findSuccessor(
          Purpose.UPDATE,
          table.place - ring.jump(slot) + 1,
          node.self(),
          after -> {
            if (after >= 0) {
              node.me().send(after, update, DhtNode.bytes(1));
            }
          });
      if (ring.jump(slot) <= gap) {
        break;
      }
    }
  }

  private long back(int peer) {
    return Ids.clockwise(table.placeOf(peer), table.place);
  }

  /** Its first receiver is one place past the holders, and only passes it back. */
  void receive(Update update) {
    int slot = update.slot();
    long newcomer = table.placeOf(update.newcomer());
    boolean goesOn = update.wayBefore() == 0 || offerNewcomer(slot, update.newcomer(), newcomer);
    if (goesOn && table.predecessor >= 0) {
      long before = table.placeOf(table.predecessor);
      long way = Ids.clockwise(before, newcomer);
      if (way > update.wayBefore() && geometry.rank(before, slot, newcomer) >= 0) {
        Update back = new Update(Purpose.UPDATE, update.newcomer(), slot, way);
        node.me().send(table.predecessor, back, DhtNode.bytes(1));
      }
    }
  }

  /** Says whether the update goes on. */
  private boolean offerNewcomer(int slot, int newcomer, long place) {
    long held = table.held(slot);
    boolean open = held == RingGeometry.VACANT || held == place;
    boolean earlier = table.wayTo(place) < table.wayTo(held);
    if (geometry.rank(table.place, slot, place) >= 0) {
      offer(slot, newcomer);
    }
    return open || (policy == null ? earlier : policy.passesUpdateOn(earlier));
  }
}
