package org.overlaylab.workload.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.overlaylab.engine.Peer;
import org.overlaylab.engine.Protocol;
import org.overlaylab.overlay.Geometry;
import org.overlaylab.overlay.Ids;
import org.overlaylab.overlay.Need;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.overlay.chord.Chord;
import org.overlaylab.overlay.internal.Layout;
import org.overlaylab.overlay.internal.Tables;
import org.overlaylab.overlay.structure.LastHop;
import org.overlaylab.pass.Passes;
import org.overlaylab.sim.Result;
import org.overlaylab.testing.Catalogue;
import org.overlaylab.testing.Scripted;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;
import tech.tablesaw.api.Table;

/** The shortcuts that lookups take give what the same lookups give as messages on the engine. */
class MessageByMessageTest {
  private static final Topology NET = Topologies.plane().nodes(120).side(100).build();
  private static final int COUNT = 300;
  private static final Duration TIMEOUT = Duration.ofMillis(500);

  private static final Chord BY_LIST = Overlays.chord().routeBySuccessors(true);

  private record Lookup(int number, long key, int owner, int hops) {}

  private static Layout layout(Overlay overlay) {
    return Simulation.start(overlay).substrate.routing().orElseThrow().layout();
  }

  private static void startEach(Table rows, Peer me, Consumer<Lookup> begin) {
    for (var row : rows) {
      if (row.getInt("source") == me.index()) {
        begin.accept(new Lookup(row.getInt("lookup"), row.getLong("key"), row.getInt("owner"), 0));
      }
    }
  }

  private static double[] unknown() {
    double[] values = new double[COUNT];
    Arrays.fill(values, Double.NaN);
    return values;
  }

  static Stream<Arguments> recursive() {
    Overlay chord = Overlays.chord().on(NET);
    return Stream.concat(
        Catalogue.families().stream()
            .map(family -> family.on(NET))
            .filter(overlay -> overlay.has(Need.ROUTES))
            .map(overlay -> Arguments.of(overlay, 0.0)),
        Stream.of(
            Arguments.of(chord.optimize(Passes.pns()), 0.0),
            Arguments.of(chord, 0.3),
            Arguments.of(BY_LIST.on(NET), 0.0),
            Arguments.of(BY_LIST.lastHop(LastHop.FROM_PREDECESSOR).on(NET), 0.3)));
  }

  /** Forwards to the best entry that has not been silent twice, and then to the spares. */
  private record Router(Layout layout, double[] times, double[] hops) {
    void forward(Peer me, Lookup lookup, List<Integer> silent) {
      Geometry geometry = layout.geometry();
      int here = me.index();
      long key = lookup.key();
      if (here == lookup.owner() && (geometry.owner(key) == here || lookup.hops() > 0)) {
        arrive(me, lookup);
        return;
      }
      Tables tables = layout.tables();
      Stream.of(
              IntStream.of(
                      geometry.next(
                          here, key, tables.entries, tables.start[here], tables.start[here + 1]))
                  .boxed(),
              IntStream.of(me.neighbors())
                  .filter(via -> geometry.remaining(here, via, key) >= 0)
                  .boxed()
                  .sorted(Comparator.comparingLong(via -> geometry.remaining(here, via, key))),
              IntStream.of(geometry.spares(here, key)).boxed())
          .flatMap(options -> options)
          .filter(via -> Collections.frequency(silent, via) < 2)
          .findFirst()
          .ifPresent(
              via ->
                  me.request(
                      via,
                      new Lookup(lookup.number(), key, lookup.owner(), lookup.hops() + 1),
                      TIMEOUT,
                      acknowledgement -> {},
                      () ->
                          forward(
                              me,
                              lookup,
                              Stream.concat(silent.stream(), Stream.of(via)).toList())));
    }

    private void arrive(Peer me, Lookup lookup) {
      times[lookup.number()] = me.now();
      hops[lookup.number()] = lookup.hops();
    }
  }

  @ParameterizedTest
  @MethodSource("recursive")
  void forwarding(Overlay overlay, double failures) {
    Result fast = overlay.lookups(COUNT).failures(failures).run();
    Table rows = fast.table();
    Router router = new Router(layout(overlay), unknown(), unknown());
    Result slow =
        overlay
            .protocol(
                Scripted.of(
                    me -> startEach(rows, me, lookup -> router.forward(me, lookup, List.of())),
                    (me, from, lookup) -> {
                      me.reply("acknowledged");
                      router.forward(me, (Lookup) lookup, List.of());
                    }))
            .failures(failures)
            .run();
    assertThat(router.times())
        .containsExactly(rows.doubleColumn("latency_ms").asDoubleArray(), within(1e-9));
    assertThat(router.hops()).containsExactly(rows.intColumn("hops").asDoubleArray());
    assertThat(slow.metric("timeouts")).isEqualTo(fast.metric("timeouts"));
    assertThat(slow.table("messages").longColumn("messages").getLong(0) / (double) COUNT)
        .isEqualTo(fast.metric("lookup_messages"));
  }

  @Test
  void flooding() {
    Overlay mesh = Overlays.mesh().ttl(3).on(NET);
    Result fast = mesh.lookups(COUNT).run();
    Table rows = fast.table();
    double[] times = unknown();
    Set<List<Integer>> seen = new HashSet<>();
    Protocol flood =
        (me, from, message) -> {
          Lookup lookup = (Lookup) message;
          if (seen.add(List.of(me.index(), lookup.number()))) {
            times[lookup.number()] =
                me.index() == lookup.owner() ? me.now() : times[lookup.number()];
            Lookup next =
                new Lookup(lookup.number(), lookup.key(), lookup.owner(), lookup.hops() + 1);
            IntStream.of(me.neighbors())
                .filter(to -> to != from && lookup.hops() < 3)
                .forEach(to -> me.send(to, next));
          }
        };
    Result slow =
        mesh.protocol(
                Scripted.of(
                    me -> startEach(rows, me, lookup -> flood.receive(me, -1, lookup)), flood))
            .run();
    assertThat(Arrays.toString(times))
        .contains("NaN")
        .isEqualTo(Arrays.toString(rows.doubleColumn("latency_ms").asDoubleArray()));
    assertThat(slow.metric("messages") / COUNT).isEqualTo(fast.metric("lookup_messages"));
  }

  /** Chord's iterative lookup: an answer is all of a peer's entries, its successors among them. */
  private record Walk(Peer me, Lookup lookup, int trusted, Set<Integer> silent, double[] times) {
    void proceed(int at, int[] entries) {
      long way = Ids.clockwise(me.id(at), lookup.key());
      List<Integer> ring =
          IntStream.of(entries)
              .boxed()
              .sorted(Comparator.comparingLong(peer -> Ids.clockwise(me.id(at), me.id(peer))))
              .toList();
      int before =
          (int) ring.stream().filter(p -> Ids.clockwise(me.id(at), me.id(p)) < way).count();
      List<Integer> closer = new ArrayList<>(ring.subList(0, before));
      Collections.reverse(closer);
      List<Integer> owners = ring.subList(Math.min(before, 8), 8);
      (before < trusted ? Stream.of(owners, closer) : Stream.of(closer, owners))
          .flatMap(List::stream)
          .filter(peer -> !silent.contains(peer))
          .findFirst()
          .ifPresent(peer -> ask(peer, owners.contains(peer), () -> proceed(at, entries)));
    }

    private void ask(int peer, boolean owns, Runnable again) {
      me.request(
          peer,
          lookup,
          TIMEOUT,
          entries -> {
            if (owns) {
              times[lookup.number()] = me.now();
            } else {
              proceed(peer, (int[]) entries);
            }
          },
          () -> {
            silent.add(peer);
            again.run();
          });
    }
  }

  @ParameterizedTest
  @EnumSource(LastHop.class)
  void askingRoundARing(LastHop lastHop) {
    Overlay chord = BY_LIST.iterative(true).lastHop(lastHop).on(NET);
    Table rows = chord.lookups(COUNT).failures(0.3).attempts(1).run().table();
    Geometry geometry = layout(chord).geometry();
    int trusted = lastHop == LastHop.AT_ONCE ? 8 : 1;
    double[] times = unknown();
    chord
        .protocol(
            Scripted.of(
                me ->
                    startEach(
                        rows,
                        me,
                        lookup -> {
                          if (geometry.owner(lookup.key()) == me.index()) {
                            times[lookup.number()] = 0;
                          } else {
                            new Walk(me, lookup, trusted, new HashSet<>(), times)
                                .proceed(me.index(), me.neighbors());
                          }
                        }),
                (me, from, lookup) -> me.reply(me.neighbors())))
        .failures(0.3)
        .run();
    assertThat(times)
        .containsExactly(rows.doubleColumn("converged_ms").asDoubleArray(), within(1e-9));
  }

  /** Kademlia's lookup at its source, with k = 8 and α = 3. */
  private static final class Search {
    private final Peer me;
    private final Lookup lookup;
    private final double[] times;
    private final TreeSet<Integer> shortlist;
    private final Set<Integer> heard = new HashSet<>();
    private final Map<Integer, Integer> sends = new HashMap<>();
    private final Set<Integer> answered = new HashSet<>();
    private int open;
    private int fruitless;

    Search(Peer me, Lookup lookup, double[] times) {
      this.me = me;
      this.lookup = lookup;
      this.times = times;
      shortlist = new TreeSet<>(Comparator.comparingLong(peer -> me.id(peer) ^ lookup.key()));
      heard.add(me.index());
      learn(me.neighbors());
      proceed();
    }

    private void learn(int[] peers) {
      IntStream.of(peers).filter(heard::add).forEach(shortlist::add);
    }

    private void proceed() {
      List<Integer> nearest = shortlist.stream().limit(8).toList();
      if (!Double.isNaN(times[lookup.number()])) {
        return;
      } else if (answered.containsAll(nearest)) {
        times[lookup.number()] = me.now();
      }
      int width = answered.contains(nearest.get(0)) && fruitless >= 3 ? Integer.MAX_VALUE : 3;
      for (int peer : nearest) {
        if (open < width && !sends.containsKey(peer)) {
          open++;
          ask(peer);
        }
      }
    }

    private void ask(int peer) {
      sends.merge(peer, 1, Integer::sum);
      me.request(
          peer,
          lookup,
          TIMEOUT,
          contacts -> {
            int best = shortlist.first();
            answered.add(peer);
            learn((int[]) contacts);
            fruitless = shortlist.first() == best ? fruitless + 1 : 0;
            open--;
            proceed();
          },
          () -> {
            if (sends.get(peer) < 2) {
              ask(peer);
            } else {
              shortlist.remove(peer);
              open--;
              proceed();
            }
          });
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.2})
  void asking(double failures) {
    Overlay kademlia = Overlays.kademlia().bucketSize(8).iterative(true).on(NET);
    Table rows = kademlia.lookups(COUNT).failures(failures).run().table();
    double[] times = unknown();
    kademlia
        .protocol(
            Scripted.of(
                me -> startEach(rows, me, lookup -> new Search(me, lookup, times)),
                (me, from, lookup) ->
                    me.reply(
                        IntStream.of(me.neighbors())
                            .boxed()
                            .sorted(
                                Comparator.comparingLong(
                                    peer -> me.id(peer) ^ ((Lookup) lookup).key()))
                            .limit(8)
                            .mapToInt(peer -> peer)
                            .toArray())))
        .failures(failures)
        .run();
    assertThat(times)
        .containsExactly(rows.doubleColumn("converged_ms").asDoubleArray(), within(1e-9));
  }
}
