package org.overlaylab.engine.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.engine.Peer;
import org.overlaylab.engine.Protocol;
import org.overlaylab.engine.Role;
import org.overlaylab.engine.Snapshot;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.Numbers;
import org.overlaylab.sim.internal.code.Messages;

/**
 * The peers of one run of a protocol: it starts and ends their sessions, and keeps their accounts.
 *
 * @param <P> the protocol
 */
public final class Peers<P extends Protocol> {
  /** When peers go down and come up. */
  @FunctionalInterface
  public interface Changes {
    /** The time of a peer's change of this number, or infinity. Even numbers take it down. */
    double time(int peer, int number);
  }

  /** A generous share of the heap for each pending event, with its message and a doubled array. */
  private static final int BYTES_AN_EVENT = 200;

  /** How often a peer that is due to go down is asked whether it still lingers. */
  private static final double LINGER_MS = 10;

  public final Clock clock;
  public final Carrier transport;
  public final Traffic traffic;
  public final Records records = new Records();
  public final MessageTrace trace;

  public final Roles roles;

  /** Whether any peer has had more than one job to compute at once. */
  public boolean jobsOverlapped;

  final Messages messages;
  final Identities identities;
  final int cores;
  final Wiring wiring;
  final Conditions conditions;
  final Rng random;
  final @Nullable Session[] sessions;

  /** Copies of a message to several peers share one envelope. */
  @Nullable Envelope lastEnvelope;

  /** The request that is being received. */
  @Nullable Call call;

  /** Which messages a role may keep a peer from sending. */
  private BiPredicate<Peer, Object> isPassedOn = (me, message) -> false;

  private boolean withholdsCalls;
  private Predicate<P> lingers = state -> false;
  private @Nullable ToIntFunction<P> statePrefetch;
  private final Function<Role, ? extends P> factory;
  private final double slackMs;

  private final NewcomerLinks newcomerLinks;
  private @Nullable P lastMade;
  private long mostPending;
  private boolean drivenByChurn;

  // The last draw of passesOn.
  private final Rng forwarding;
  private long drawnAt;
  private int drawnFor = -1;
  private boolean drawn;

  /** Peers that are all still down. */
  public Peers(
      Population population,
      Conditions conditions,
      MessageTrace trace,
      long seed,
      Function<Role, ? extends P> factory) {
    wiring = population.wiring();
    roles = population.roles();
    cores = population.cores();
    int size = wiring.size();
    this.trace = trace;
    this.conditions = conditions;
    this.factory = factory;
    identities = new Identities(size, wiring.ids, population.newcomers(), seed);
    forwarding = Rng.of(seed, "forwarding");
    slackMs = conditions.slackMs(size);
    messages = new Messages(roles.any() ? List.of(factory, roles.all()) : factory);
    clock = new Clock(size);
    transport = new Carrier(clock, size, conditions, seed);
    traffic = new Traffic(size);
    random = Rng.of(seed, "peers");
    sessions = new Session[size];
    newcomerLinks = new NewcomerLinks(sessions, random.fork("links"));
    clock.prefetchPeers(this::prefetch);

    long fitting = Runtime.getRuntime().maxMemory() / BYTES_AN_EVENT;
    long oneFlood = (long) wiring.neighbors.length + size;
    mostPending = Math.max(oneFlood, Math.min(fitting, 20_000_000 + 1000L * size));
  }

  /** Has more of a peer's state read shortly before its events, so that it is in the cache. */
  public void prefetchState(ToIntFunction<P> reader) {
    statePrefetch = reader;
  }

  /** Keeps a peer up past its time while it passes this test, which may delay its return too. */
  public void lingerWhile(Predicate<P> test) {
    lingers = test;
  }

  /** For a protocol that is known not to flood without end. */
  public void allowAnyBacklog() {
    mostPending = Long.MAX_VALUE;
  }

  /** Has {@code send} drop such messages for a peer whose role does not pass them on. */
  public void withhold(BiPredicate<Peer, Object> passedOn) {
    isPassedOn = passedOn;
  }

  /** The same, also where such a message is a request or an answer. */
  public void withholdInCallsToo(BiPredicate<Peer, Object> passedOn) {
    withhold(passedOn);
    withholdsCalls = true;
  }

  boolean isPassedOn(Peer sender, Envelope envelope) {
    boolean plain = envelope.getClass() == Envelope.class;
    return (plain || withholdsCalls) && isPassedOn.test(sender, envelope.message);
  }

  /** The longest that a small request and its answer take when nothing is in their way. */
  double rtt(int from, int to) {
    return wiring.rtt(from, to) + slackMs;
  }

  /** The id of a peer's number or contact. */
  public long id(int contact) {
    return identities.id(contact);
  }

  /** A peer's links now; none while it is down. */
  public int[] neighbors(int peer) {
    Session session = sessions[peer];
    return session == null ? new int[0] : session.neighbors();
  }

  /** Whether a peer that is up has changed its links. */
  public boolean anyLinkChanged() {
    return Arrays.stream(sessions).anyMatch(session -> session != null && session.ownLinks != null);
  }

  /**
   * Whether a peer's role lets it pass on the message in hand. One draw serves a whole event, so
   * that the protocol and {@code send} agree.
   */
  boolean passesOn(int peer) {
    if (drawnAt != clock.events() || drawnFor != peer) {
      drawnAt = clock.events();
      drawnFor = peer;
      drawn = forwarding.chance(roles.of(peer).forwards());
    }
    return drawn;
  }

  /** Starts the peers that are up at time 0, and schedules the rest. */
  public void start(Changes changes) {
    for (int peer = 0; peer < sessions.length; peer++) {
      int past = 0;
      while (changes.time(peer, past) <= 0) {
        past++;
      }
      if (past % 2 == 0) {
        open(peer, changes.time(peer, past));
      }
      schedule(changes, peer, past);
    }
    // Only now, or the first to start would find the others down.
    for (int peer = 0; peer < sessions.length; peer++) {
      Cancellation.check();
      act(peer, "starting", Protocol::start);
    }
  }

  private int prefetch(int[] peers, int count) {
    int sum = 0;
    for (int i = 0; i < count; i++) {
      Session session = sessions[peers[i]];
      sum += session == null ? 0 : session.index + (int) session.receivedBytes;
    }
    for (int i = 0; i < count; i++) {
      Session session = sessions[peers[i]];
      sum += session == null ? 0 : Clock.touch(session.state);
    }
    for (int i = 0; i < count; i++) {
      Session session = sessions[peers[i]];
      sum += session == null ? 0 : session.prefetchLinks();
    }
    for (int i = 0; statePrefetch != null && i < count; i++) {
      P state = state(peers[i]);
      sum += state == null ? 0 : statePrefetch.applyAsInt(state);
    }

    return sum;
  }

  private void schedule(Changes changes, int peer, int number) {
    double time = changes.time(peer, number);
    if (time < Double.POSITIVE_INFINITY) {
      clock.at(Math.max(time, clock.now()), unused -> change(changes, peer, number));
    }
  }

  private void change(Changes changes, int peer, int number) {
    P leaver = state(peer);
    if (leaver != null && lingers.test(leaver)) {
      transport.prolong(peer);
      clock.at(clock.now() + LINGER_MS, unused -> change(changes, peer, number));
      return;
    }
    schedule(changes, peer, number + 1);
    if (number % 2 == 0) {
      close(peer);
    } else {
      open(peer, changes.time(peer, number + 1));
      if (identities.bringsNewcomers()) {
        identities.replace(peer);
        newcomerLinks.arrived(Objects.requireNonNull(sessions[peer]));
      }
      long before = activity();
      act(peer, "starting", Protocol::start);
      drivenByChurn |= activity() != before;
    }
  }

  private long activity() {
    return transport.pending() + transport.messages() + records.size();
  }

  @SuppressWarnings("ReferenceEquality") // Equal instances would still be two.
  private void open(int peer, double untilMs) {
    P state = factory.apply(roles.of(peer));
    Objects.requireNonNull(
        state, "The protocol's factory gave null. Return a new instance, as Gossip::new does.");
    if (state == lastMade && !messages.isConstant(state)) {
      throw new IllegalArgumentException(
          "The protocol's factory gave one instance twice, so peers would share its fields. Return a new one each time, as Gossip::new does.");
    }
    lastMade = state;
    clock.toggle(peer);
    transport.open(peer, untilMs);
    sessions[peer] = new Session(this, peer, state);
  }

  private void close(int peer) {
    clock.toggle(peer);
    Session session = Objects.requireNonNull(sessions[peer]);
    session.ended = true;
    transport.close(peer);
    if (identities.bringsNewcomers()) {
      newcomerLinks.left(session);
    }
    traffic.add(peer, session);
    sessions[peer] = null;
  }

  @SuppressWarnings("unchecked") // Every state came from the factory.
  private @Nullable P state(int peer) {
    Session session = sessions[peer];
    return session == null ? null : (P) session.state;
  }

  /** Has a peer do something now, if it is up, as when a workload hands it a job. */
  public void act(int peer, String job, BiConsumer<P, Peer> action) {
    Session session = sessions[peer];
    P state = state(peer);
    if (session != null && state != null) {
      session.run(job, () -> action.accept(state, session));
    }
  }

  /** A view of the peers' state, at a time up to which the clock has run. */
  public Snapshot<P> snapshot(double time) {
    return new Snapshot<>() {
      @Override
      public double now() {
        return time;
      }

      @Override
      public int size() {
        return sessions.length;
      }

      @Override
      public Optional<P> state(int peer) {
        return Optional.ofNullable(Peers.this.state(peer));
      }

      @Override
      public int[] neighbors(int peer) {
        return Peers.this.neighbors(peer);
      }
    };
  }

  /** The messages that are queued or on their way, each once or more. */
  public Stream<Object> underWay() {
    return transport
        .pendingActions()
        .map(action -> action instanceof MessageTrace.Row row ? row.underWay : action)
        .filter(Envelope.class::isInstance)
        .map(action -> ((Envelope) action).message);
  }

  /** Whether a peer that returned has sent, recorded or set anything as it started. */
  public boolean isDrivenByChurn() {
    return drivenByChurn;
  }

  /** Whether no message is under way, no timer is set, and no return is likely to change that. */
  public boolean isAtRest() {
    return !drivenByChurn && underWay().findAny().isEmpty() && timers() == 0;
  }

  /** The timers and time-outs that are set. */
  public long timers() {
    return clock
        .pendingActions()
        .filter(due -> due instanceof Session.Wait w && w.isLive())
        .count();
  }

  /** Gives what will put all accounts back to a time up to which the clock has just run. */
  public Runnable checkpoint(double time) {
    List<Runnable> parts =
        List.of(
            traffic.checkpoint(Arrays.stream(sessions).filter(Objects::nonNull)),
            transport.checkpoint(),
            records.checkpoint(),
            trace.checkpoint(time));
    return () -> parts.forEach(Runnable::run);
  }

  /** Ends the run, with the accounts of a checkpoint. */
  public void finish(Runnable checkpoint) {
    transport
        .pendingActions()
        .filter(MessageTrace.Row.class::isInstance)
        .forEach(row -> ((MessageTrace.Row) row).unfinished = true);
    checkpoint.run();
  }

  void requireRoom() {
    if (transport.pending() > mostPending) {
      throw new Runaway(
          "The run was stopped at "
              + Numbers.brief(clock.now())
              + " ms, with "
              + mostPending
              + " messages and timers pending"
              + traffic
                  .commonest()
                  .map(type -> " (most messages were of the type " + type + ")")
                  .orElse("")
              + ". The protocol seems to flood without end: does a peer pass on a message that it has seen before? If that many are meant, use fewer peers, or raise OVERLAYLAB_HEAP by 1g for every 5 million.");
    }
  }

  /** A protocol was stopped before it could fill the memory. */
  static final class Runaway extends IllegalStateException {
    private static final long serialVersionUID = 1;

    Runaway(String message) {
      super(message);
    }
  }
}
