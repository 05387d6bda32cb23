package org.overlaylab.protocol.ring;

import java.util.Collections;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.engine.Peer;
import org.overlaylab.engine.Typed;
import org.overlaylab.overlay.Ids;
import org.overlaylab.protocol.dht.DhtNode;
import org.overlaylab.protocol.dht.Lookup;
import org.overlaylab.protocol.dht.Purpose;
import org.overlaylab.protocol.ring.RecursiveSearches.Arrived;
import org.overlaylab.protocol.ring.RecursiveSearches.Forwarded;
import org.overlaylab.protocol.ring.RingRouter.Leg;
import org.overlaylab.protocol.ring.RingRouter.RingQuery;
import org.overlaylab.protocol.ring.RingRouter.Step;

/**
 * A peer of a ring, which joins, stabilises and leaves as in Chord (Stoica et al., IEEE/ACM
 * Transactions on Networking, 2003, §IV-E). Its geometry says which fingers it keeps.
 */
@SuppressWarnings("NullAway.Init") // The parts are made in start.
public class RingNode extends DhtNode {
  /** Asks for a peer's neighbours. To stabilise, it is also the paper's notify. */
  record WhoIsNext(Purpose type) implements Typed {}

  /** The sender's predecessor, or -1, and its successor list: as an answer, or as it leaves. */
  @SuppressWarnings("ArrayRecordComponent") // Only read, and never compared.
  record Neighbors(Purpose type, int predecessor, int[] successors) implements Typed {}

  /** Tells a former predecessor who has come between. */
  record Joined(Purpose type, int peer) implements Typed {}

  /** After so many addresses a newcomer takes the ring for dead, and founds one that can merge. */
  private static final int MOST_JOINS = 30;

  private static final int[] NOBODY = {};

  final RingRules rules;
  RingTable table;
  RingRouter router;
  @Nullable HopPolicy hopPolicy;

  private final RecursiveSearches searches = new RecursiveSearches(this);
  private Fingers fingers;
  private RingValues values;
  private int joins;

  /** A peer that has not yet joined. */
  public RingNode(RingRules rules) {
    super(rules.timeout(), rules.routing().entryPolicy());
    this.rules = rules;
  }

  @Override
  protected void makeTable() {
    table = new RingTable(this);
    router = new RingRouter(this, table);
    fingers = new Fingers(this, table);
    values = new RingValues(this, table);
    Function<RingNode, HopPolicy> maker = rules.routing().hopPolicy();
    hopPolicy = maker == null ? null : maker.apply(this);
  }

  /** The contact that is farthest round the ring is its predecessor. */
  @Override
  public void settle(int[] contacts) {
    IntStream.of(contacts).forEach(table::learn);
    table.predecessor =
        IntStream.of(contacts).boxed().max(Comparator.comparingLong(table::wayToPeer)).orElse(-1);
    fingers.beginAnywhere();
    beginUpkeep();
  }

  /** Others may still list this peer from an earlier session, and must not name it. */
  @Override
  protected void enter(int through) {
    Lookup own =
        new Lookup(
            Purpose.JOIN,
            table.place,
            ended -> {
              if (ended.owner < 0) {
                enterElsewhere();
              } else {
                stabilize(ended.owner);
              }
            });
    if (through == self()) {
      me().after(rules.timeout().leastMs(), this::enterElsewhere);
    } else if (!hasLeft()) {
      int[] gone = {self()};
      search(new RingQuery(own, false, table.place, Leg.CLOCKWISE, gone, NOBODY), through);
    }
  }

  private void enterElsewhere() {
    if (++joins < MOST_JOINS || rules.journal()) {
      enter(anyAddress());
    } else {
      beginUpkeep();
    }
  }

  private void beginUpkeep() {
    becomeMember();
    double repairMs = rules.upkeep().repairMs();
    repeat(
        rules.upkeep().stabilizeMs(),
        () -> {
          stabilize(table.successor());
          if (repairMs == 0) {
            fingers.repairOne();
            lookAfar();
          }
        });
    if (repairMs > 0) {
      repeat(
          repairMs,
          () -> {
            fingers.repairFrom(0, Purpose.REPAIR);
            lookAfar();
          });
    }
  }

  private void repeat(double meanMs, Runnable action) {
    me().after(
            meanMs * me().random().uniform(0.5, 1.5),
            () -> {
              if (isMember()) {
                repeat(meanMs, action);
                action.run();
              }
            });
  }

  /**
   * Asks a random address who follows this peer. Stabilising alone cannot mend a ring that has been
   * split or wound round twice.
   */
  private void lookAfar() {
    values.recheck();
    if (!rules.journal()) {
      findSuccessor(
          Purpose.REPAIR,
          table.place + 1,
          anyAddress(),
          found -> {
            if (found >= 0 && found != table.successor()) {
              stabilize(found);
            }
          });
    }
  }

  /** A peer becomes the successor only by answering, so a stale predecessor misleads no one. */
  private void stabilize(int candidate) {
    if (hasLeft() || candidate == self()) {
      return;
    }
    ask(
        candidate,
        new WhoIsNext(Purpose.STABILIZE),
        MESSAGE_BYTES,
        answer -> follow(candidate, (Neighbors) answer),
        () -> {
          boolean wasSuccessor = candidate == table.successor();
          forget(candidate);
          if (!isMember()) {
            enterElsewhere();
          } else if (wasSuccessor) {
            stabilize(table.successor());
          }
        });
  }

  private void follow(int successor, Neighbors its) {
    boolean joining = !isMember() && !hasLeft();
    table.learn(successor);
    if ((rules.upkeep().copySuccessors() || joining) && successor == table.successor()) {
      table.copyList(successor, its.successors());
    }
    int other = its.predecessor();
    if (other >= 0 && table.wayToPeer(other) < table.wayToPeer(successor)) {
      stabilize(other);
    } else if (table.predecessor < 0 && other != self()) {
      table.predecessor = other;
    }
    if (joining) {
      beginUpkeep();
      if (!rules.journal()) {
        fingers.repairFrom(0, Purpose.JOIN);
      }
      if (rules.upkeep().updateFingers()) {
        fingers.announce();
      }
    }
  }

  @Override
  public void receive(Peer peer, int sender, Object message) {
    int from = peer.contact(sender);
    if (hasLeft()) {
      if (message instanceof RingValues.Handover) {
        peer.reply(new Signal(Purpose.LEAVE), MESSAGE_BYTES);
      }
      return;
    }
    // These may come while it is still joining.
    if (message instanceof Arrived answer) {
      acknowledge(answer);
      searches.end(answer.step().query().lookup(), answer);
    } else if (message instanceof WhoIsNext question) {
      Neighbors own = neighbors(question.type());
      peer.reply(own, bytes(own.successors().length + 1));
      if (question.type() == Purpose.STABILIZE) {
        notified(from);
      }
    } else if (message instanceof Signal ping && (isMember() || ping.type() == Purpose.PROBE)) {
      acknowledge(ping);
    } else if (message instanceof RingValues.Handover handover) {
      acknowledge(handover);
      values.store(handover.keys());
    } else if (isMember()) {
      receiveAsMember(from, message);
    }
  }

  private void receiveAsMember(int from, Object message) {
    if (message instanceof Forwarded search) {
      acknowledge(search);
      searches.receive(search, from);
      if (search.type() != Purpose.JOIN) {
        table.met(from);
      }
    } else if (message instanceof RingQuery query) {
      me().reply(router.step(query, false), bytes(1));
      if (query.type() != Purpose.JOIN) {
        table.met(from);
      }
    } else if (message instanceof Joined joined) {
      stabilize(joined.peer());
    } else if (message instanceof Neighbors its) {
      table.closeGap(from, its);
    } else if (message instanceof Fingers.Update update) {
      fingers.receive(update);
    } else if (hopPolicy != null) {
      hopPolicy.receive(from, message);
    }
  }

  private void acknowledge(Typed request) {
    me().reply(new Signal((Purpose) request.type()), MESSAGE_BYTES);
  }

  private Neighbors neighbors(Purpose purpose) {
    return new Neighbors(purpose, table.predecessor, table.successors());
  }

  private void notified(int claimant) {
    int old = table.predecessor;
    if (old < 0 || table.wayToPeer(claimant) > table.wayToPeer(old)) {
      table.predecessor = claimant;
      values.review();
      if (old >= 0 && rules.upkeep().announceJoins()) {
        me().send(old, new Joined(Purpose.NOTIFY, claimant), bytes(1));
      }
    } else if (claimant != old) {
      // The paper's check_predecessor, made when another peer claims the place.
      Runnable replace =
          () -> {
            table.predecessor = table.predecessor == old ? -1 : table.predecessor;
            notified(claimant);
          };
      ping(old, Purpose.PING, rtt -> {}, replace);
    }
    if (table.successor() == self() && isMember()) {
      table.learn(claimant);
      stabilize(claimant);
    }
  }

  /** Tells both neighbours that it is leaving (§IV-E.4), and hands its values to the successor. */
  @Override
  public void leave() {
    Neighbors own = neighbors(Purpose.LEAVE);
    IntStream.of(table.predecessor, table.successor())
        .filter(peer -> peer >= 0 && peer != self() && isMember())
        .distinct()
        .forEach(peer -> me().send(peer, own, bytes(own.successors().length + 1)));
    super.leave();
    values.review();
  }

  @Override
  public boolean isHandingOver() {
    return hasLeft() && values.awaitsReceipt();
  }

  void forget(int peer) {
    fingers.vacate(peer);
    table.forget(peer);
    table.predecessor = table.predecessor == peer && !rules.journal() ? -1 : table.predecessor;
    if (hopPolicy != null) {
      hopPolicy.forget(peer);
    }
  }

  /**
   * Sends a request for a lookup, which it adds to that one's counts, and forgets a silent peer.
   */
  void ask(int to, Typed question, int bytes, Lookup of, Consumer<Object> then, Runnable orElse) {
    of.messages++;
    Peer.Request[] request = new Peer.Request[1];
    request[0] =
        ask(
            to,
            question,
            bytes,
            answer -> {
              of.count(request[0], true);
              then.accept(answer);
            },
            () -> {
              of.count(request[0], false);
              forget(to);
              orElse.run();
            });
  }

  /** Finds the first peer at or after a place, or -1. The search begins at the given peer. */
  void findSuccessor(Purpose purpose, long place, int first, IntConsumer onEnd) {
    Lookup lookup = new Lookup(purpose, place & Ids.MAX, ended -> onEnd.accept(ended.owner));
    search(new RingQuery(lookup, false, lookup.key, Leg.CLOCKWISE, NOBODY, NOBODY), first);
  }

  @Override
  public void lookUp(Lookup lookup) {
    long place = rules.geometry().place(lookup.key);
    search(new RingQuery(lookup, true, place, Leg.STEERED, NOBODY, NOBODY), self());
  }

  /** Upkeep is not begun again, as its next turn will do that. */
  private void search(RingQuery query, int first) {
    if (rules.routing().iterative()) {
      new IterativeSearch(this, query).visit(new Step(first, query, false, me().now()));
    } else {
      int attempts = query.ofKey() ? rules.timeout().attempts() : 1;
      searches.begin(query, first, attempts, rules.routing().restartMs());
    }
  }

  @Override
  public void put(long key, Runnable onEnd) {
    values.put(key, onEnd);
  }

  @Override
  public Set<Long> keys() {
    return Collections.unmodifiableSet(values.keys);
  }

  @Override
  public int[] contacts() {
    return table.all();
  }

  @Override
  public long place() {
    return table.place;
  }

  /** Its successor list. */
  public int[] successors() {
    return table.successors();
  }

  /** Its predecessor, or -1 if it knows of none. */
  public int predecessor() {
    return table.predecessor;
  }

  /** The entry in one of its geometry's slots, or -1. */
  public int finger(int slot) {
    RingTable.Known entry = table.in(slot);
    return entry == null ? -1 : entry.peer;
  }

  /** Its own instance of the rules' hop policy, if they have one. */
  public Optional<HopPolicy> hopPolicy() {
    return Optional.ofNullable(hopPolicy);
  }
}
