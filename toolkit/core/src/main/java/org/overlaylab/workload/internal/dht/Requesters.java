package org.overlaylab.workload.internal.dht;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.overlaylab.engine.internal.Clock;
import org.overlaylab.overlay.Ids;
import org.overlaylab.protocol.dht.DhtNode;
import org.overlaylab.protocol.dht.Lookup;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.Rng;
import org.overlaylab.workload.internal.protocol.ProtocolRun;

/**
 * Has the peers of a live DHT store values, look up keys and fetch values, and judges the answers.
 */
final class Requesters {
  /** The keys whose storing has ended. */
  final List<Long> stored = new ArrayList<>();

  private final List<Long> values = new ArrayList<>();
  private final DhtLog log = new DhtLog();
  private final ProtocolRun<DhtNode> run;
  private final DhtPlan plan;
  private final DhtMembers membership;
  private final Clock clock;

  /** Schedules the work. The sources and random keys are those of static lookups with that seed. */
  Requesters(ProtocolRun<DhtNode> run, DhtPlan plan, DhtMembers membership) {
    this.run = run;
    this.plan = plan;
    this.membership = membership;
    clock = run.peers.clock;
    DhtPlan.Load load = plan.load();
    Rng catalogue = Rng.of(plan.seed(), "documents");
    Rng puts = Rng.of(plan.seed(), "values");
    spread(load.storing(), load.documents(), i -> put(catalogue.fork(i), key -> {}));
    spread(load.storing(), load.values(), i -> put(puts.fork(i), values::add));
    Rng queries = Rng.of(plan.seed(), "queries");
    Rng standIns = Rng.of(plan.seed(), "stand-ins");
    int[] peerOf = run.peersByMachine();
    spread(
        load.seeking(),
        load.lookups(),
        i -> {
          int drawn = peerOf[queries.nextInt(peerOf.length)];
          long any = queries.nextLong() & Ids.MAX;
          long key = load.documents() == 0 ? any : keyOf(catalogue.fork(any % load.documents()));
          DhtLog.Row row = seek(drawn, standIns, key, DhtNode::lookUp);
          log.lookups.add(row);
          if (load.documents() > 0) {
            log.fetches.add(row);
          }
        });
    Rng gets = Rng.of(plan.seed(), "fetches");
    spread(load.seeking(), load.values() == 0 ? 0 : load.lookups(), i -> fetch(gets.fork(i)));
  }

  private void spread(DhtPlan.Span span, int count, IntConsumer action) {
    if (count > 0) {
      clock.series(span.from(), span.gap(count), count, action);
    }
  }

  private static long keyOf(Rng random) {
    return random.nextLong() & Ids.MAX;
  }

  private void put(Rng random, LongConsumer onStored) {
    long key = keyOf(random);
    Runnable done =
        () -> {
          onStored.accept(key);
          stored.add(key);
        };
    membership
        .any(DhtNode::isMember, random)
        .ifPresent(
            node -> run.peers.act(node.me().index(), "storing", (it, me) -> it.put(key, done)));
  }

  private void fetch(Rng random) {
    if (!values.isEmpty()) {
      long key = values.get(random.nextInt(values.size()));
      log.fetches.add(seek(random.nextInt(membership.size()), random, key, DhtNode::fetch));
    }
  }

  /** A peer that is up but has not joined fails, or a ring that few could join would score well. */
  private DhtLog.Row seek(int drawn, Rng standIns, long key, BiConsumer<DhtNode, Lookup> how) {
    Predicate<DhtNode> asks =
        node -> node.isMember() || clock.now() - node.startedAt() >= plan.grace();
    DhtNode source =
        membership
            .present(drawn)
            .filter(asks)
            .or(() -> membership.any(asks, standIns))
            .orElse(null);
    DhtLog.Row row =
        new DhtLog.Row(source == null ? -1 : source.me().index(), clock.now(), key, this::judge);
    if (source != null && source.isMember()) {
      row.waiting = source;
      run.peers.act(row.source, "looking up", (node, me) -> how.accept(node, row.lookup));
    } else {
      row.ended = row.began;
    }
    return row;
  }

  /**
   * A lookup is right unless a peer nearer to its key was a member from its beginning to its end.
   */
  private void judge(DhtLog.Row row) {
    Lookup lookup = row.lookup;
    row.ended = Objects.requireNonNull(row.waiting).hasLeft() ? Double.NaN : clock.now();
    row.waiting = null;
    if (lookup.owner >= 0 && !row.isAbandoned()) {
      row.owner = lookup.owner % membership.size();
      row.direct = row.owner == row.source ? 0 : run.delay(row.source, row.owner);
      long id = run.peers.id(lookup.owner);
      long place = membership.ring == null ? id : membership.ring.place(row.owner, id);
      List<DhtNode> nearer = membership.nearer(lookup.key, place).toList();
      row.right = nearer.stream().allMatch(node -> node.memberSince() > row.began);
      row.strictlyRight =
          !lookup.metSilentOwner && nearer.isEmpty() && membership.isMember(lookup.owner);
    }
  }

  /** Whether a member still waits for an answer. */
  boolean anyOpen() {
    return Stream.concat(log.lookups.stream(), log.fetches.stream())
        .anyMatch(row -> row.waiting != null && membership.isMember(row.waiting));
  }

  void reportTo(Result.Builder result) {
    log.reportTo(run.peers.roles, plan.start(), result);
    long planned = (long) plan.load().documents() + plan.load().values();
    if (planned == 0) {
      return;
    }
    if (log.fetches.isEmpty()) {
      result.metric("found", Double.NaN);
    }
    Map<Long, Integer> copies = new HashMap<>();
    run.peers
        .snapshot(0)
        .states()
        .forEach(node -> node.keys().forEach(key -> copies.merge(key, 1, Integer::sum)));
    double held = stored.stream().mapToInt(key -> copies.getOrDefault(key, 0)).sum();
    double lost = (double) stored.stream().filter(key -> !copies.containsKey(key)).count();
    result
        .metric("copies", held / stored.size())
        .metric("keys_lost", lost)
        .metric("values_lost", lost / stored.size());
    if (stored.size() < planned) {
      result.note(
          "Some values were never stored, as their publisher or the run ended first. They do not count as lost.");
    }
  }
}
