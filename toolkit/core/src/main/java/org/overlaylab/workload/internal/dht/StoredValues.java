package org.overlaylab.workload.internal.dht;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.overlaylab.overlay.Ids;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.Rng;

/**
 * Has members of a live Kademlia store values late in the warm-up, and fetch one for each lookup.
 */
public final class StoredValues {

  private static final class Fetch {
    final int source;
    final double began;
    double ms = Double.NaN;
    boolean found;

    Fetch(int source, double began) {
      this.source = source;
      this.began = began;
    }
  }

  private final DhtRun<KademliaNode> dht;
  private final int count;
  private final List<Long> stored = new ArrayList<>();
  private final List<Fetch> fetches = new ArrayList<>();

  /** Schedules the work. Each of so many values has k copies. */
  public StoredValues(DhtRun<KademliaNode> dht, int count, int k) {
    this.dht = dht;
    this.count = count;
    DhtPlan plan = dht.plan;
    Rng puts = Rng.of(plan.seed(), "values");
    Rng gets = Rng.of(plan.seed(), "fetches");
    if (count > 0) {
      double gap = plan.warmUp() / 4 / count;
      dht.run.peers.clock.series(plan.warmUp() / 2, gap, count, i -> put(puts.fork(i)));
      dht.run.peers.clock.series(plan.warmUp(), plan.gap(), plan.lookups(), i -> get(gets.fork(i)));
    }
  }

  private void put(Rng random) {
    long key = random.nextLong() & Ids.MAX;
    int source = dht.anyMember(random);
    if (source >= 0) {
      dht.run.peers.act(source, "storing", (node, me) -> node.put(me, key, () -> stored.add(key)));
    }
  }

  private void get(Rng random) {
    int source = dht.anyMember(random);
    if (source < 0 || stored.isEmpty()) {
      return;
    }
    long key = stored.get(random.nextInt(stored.size()));
    Fetch fetch = new Fetch(source, dht.run.peers.clock.now());
    fetches.add(fetch);
    dht.run.peers.act(
        source,
        "fetching",
        (node, me) ->
            node.get(
                me,
                key,
                found -> {
                  fetch.found = found;
                  fetch.ms = me.now() - fetch.began;
                }));
  }

  /** Whether a member still waits for the end of a fetch. */
  public boolean anyOpen() {
    return fetches.stream()
        .anyMatch(each -> Double.isNaN(each.ms) && dht.isMemberSince(each.source, each.began));
  }

  /** Whether any holder can have republished by a time. */
  public boolean mayRepublish(Duration period, double endMs) {
    return !stored.isEmpty()
        && dht.plan.warmUp() / 2 + KademliaNode.EARLIEST_REPUBLISH * period.toMillis() < endMs;
  }

  /** Adds the values' metrics, once the run has been played. */
  public void reportTo(Result.Builder result) {
    if (count == 0) {
      return;
    }
    Map<Long, Integer> copies = new HashMap<>();
    dht.run
        .peers
        .snapshot(0)
        .states()
        .forEach(node -> node.keys().forEach(key -> copies.merge(key, 1, Integer::sum)));
    List<Fetch> counted = fetches.stream().filter(each -> !Double.isNaN(each.ms)).toList();
    double[] times = counted.stream().filter(f -> f.found).mapToDouble(f -> f.ms).toArray();
    double held = stored.stream().mapToInt(key -> copies.getOrDefault(key, 0)).sum();
    double lost = (double) stored.stream().filter(key -> !copies.containsKey(key)).count();
    result
        .metric("found", (double) times.length / counted.size())
        .metric("fetch_ms", Arrays.stream(times).average().orElse(Double.NaN))
        .metric("copies", held / stored.size())
        .metric("values_lost", lost / stored.size());
    if (times.length < counted.size()) {
      result.note("Some values were not found (see found). fetch_ms covers only those that were.");
    }
    if (counted.size() < dht.plan.lookups()) {
      result.note(
          "found leaves out the fetches whose source left, or that were due before any value was stored.");
    }
    if (stored.size() < count) {
      result.note(
          "Some values were never stored, as their publisher or the run ended first. No metric covers those.");
    }
  }
}
