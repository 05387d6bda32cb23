package org.overlaylab;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.overlaylab.engine.Bandwidth;
import org.overlaylab.overlay.Churn;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.OverlayFamily;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.overlay.Pass;
import org.overlaylab.overlay.kademlia.Kademlia;
import org.overlaylab.overlay.stream.Streaming;
import org.overlaylab.overlay.structure.IdSpaceOverlay;
import org.overlaylab.pass.Passes;
import org.overlaylab.pass.locality.Pathfinder;
import org.overlaylab.proximity.Estimator;
import org.overlaylab.proximity.Estimators;
import org.overlaylab.sim.Experiment;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.Tunable;
import org.overlaylab.testing.Catalogue;
import org.overlaylab.testing.Gossip;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;
import org.overlaylab.topology.TopologyBuilder;
import org.overlaylab.workload.Broadcasting;
import org.overlaylab.workload.LiveDht;
import org.overlaylab.workload.broadcast.Broadcast;
import org.overlaylab.workload.broadcast.Broadcasts;
import org.overlaylab.workload.broadcast.Relaying;
import tech.tablesaw.api.Table;

/**
 * A setting takes effect, or the result says that it did not. Descriptions and their parameters are
 * found by reflection, so that a new one is covered unasked.
 */
class EverySettingTest {
  private static final Topology NET = Topologies.transitStub().nodes(120).build();
  private static final Topology TIERS = Topologies.threeTier().provinces(2).metros(4).build();
  private static final Overlay CHORD = Overlays.chord().nodes(60).on(NET);
  private static final Overlay MESH = Overlays.mesh().nodes(40).on(TIERS);
  private static final Churn CHURN = OtherValues.CHURN;

  private record Seen(List<Object> numbers, List<String> notes) {
    static Seen of(Result result) {
      List<Object> numbers = new ArrayList<>(List.of(result.metrics()));
      result.table().columns().forEach(column -> numbers.add(column.asList()));
      Stream.of("samples", "trace")
          .filter(result.tableNames()::contains)
          .forEach(name -> numbers.add(result.table(name).printAll()));
      return new Seen(numbers, result.notes());
    }

    static Seen of(Topology network) {
      Table delays = network.delays();
      return new Seen(
          List.of(
              network.size(),
              network.linkCount(),
              delays.column("delay_ms").asList(),
              network.hasPaths()
                  ? IntStream.range(0, network.size()).mapToObj(to -> network.path(0, to)).toList()
                  : List.of()),
          network.notes());
    }
  }

  @TestFactory
  Stream<DynamicTest> ofAnOverlayUnderLookups() {
    return Stream.<OverlayFamily<?>>concat(
            Catalogue.families().stream(),
            Stream.of(Overlays.chord().routeBySuccessors(true).iterative(true)))
        .flatMap(
            family ->
                check(
                    family.nodes(60),
                    f -> Seen.of(((OverlayFamily<?>) f).on(NET).lookups(100).run())));
  }

  @TestFactory
  Stream<DynamicTest> ofAnOverlayInItsStructure() {
    return Catalogue.families().stream()
        .filter(IdSpaceOverlay.class::isInstance)
        .flatMap(
            family ->
                Stream.of(1.0, 0.4)
                    .map(share -> ((IdSpaceOverlay<?>) family).bits(6).occupancy(share)))
        .flatMap(family -> check(family, f -> Seen.of(((IdSpaceOverlay<?>) f).structure())));
  }

  @TestFactory
  Stream<DynamicTest> ofAnOverlayUnderOtherWorkloads() {
    Stream<DynamicTest> underAProtocol =
        Catalogue.families().stream()
            .flatMap(
                family ->
                    check(
                        family.nodes(60),
                        f ->
                            Seen.of(
                                ((OverlayFamily<?>) f)
                                    .on(NET)
                                    .protocol(Gossip::new)
                                    .trace(0)
                                    .run())));
    return Stream.concat(
        Stream.concat(
            underAProtocol,
            check(MESH.family(), f -> Seen.of(stream(((OverlayFamily<?>) f).on(TIERS)).run()))),
        check(
            Overlays.chord().nodes(12), f -> Seen.of(live(((OverlayFamily<?>) f).on(NET)).run())));
  }

  @TestFactory
  Stream<DynamicTest> ofAWorkload() {
    Overlay iterative = Overlays.kademlia().iterative(true).nodes(60).on(NET);
    Stream<Tunable<?>> lookups =
        Stream.of(CHORD, MESH, iterative, Overlays.chord().iterative(true).nodes(60).on(NET))
            .map(overlay -> overlay.lookups(100))
            .flatMap(
                plain ->
                    Stream.of(
                        plain,
                        plain.failures(0.3),
                        plain.churn(CHURN).duration(Duration.ofMinutes(1))));
    Stream<Tunable<?>> others =
        Stream.of(
            stream(MESH),
            // Without any chance in a run, its seed has nothing to change.
            MESH.protocol(Gossip::new).duration(Duration.ofSeconds(9)).loss(0.05),
            MESH.protocol(Gossip::new)
                .duration(Duration.ofSeconds(9))
                .bandwidth(Bandwidth.mbps(5))
                .failures(0.2)
                .stable(1)
                .partition(0.3),
            live(Overlays.chord().nodes(12).on(NET)),
            Estimators.accuracy(Estimators.vivaldi(), NET).nodes(30).pairs(50));
    return Stream.concat(lookups, others)
        .flatMap(workload -> check(workload, w -> Seen.of(((Experiment) w).run())));
  }

  /** Adds a burst, which fills the queues. */
  private static Seen withBurst(Seen seen, Relaying<?> scheme) {
    Result burst =
        Overlays.mesh()
            .degree(2)
            .nodes(4)
            .on(NET)
            .broadcast(scheme.validation(Duration.ofSeconds(1)))
            .source(0)
            .interval(Duration.ZERO)
            .bytes(300_000)
            .bandwidth(Bandwidth.mbps(100))
            .run();
    return new Seen(List.of(seen.numbers(), burst.metrics()), seen.notes());
  }

  @TestFactory
  Stream<DynamicTest> ofABroadcast() {
    Overlay dense = Overlays.mesh().degree(20).nodes(40).on(TIERS);
    // Slow links and churn, so that caches, back-offs and silences all come into play.
    Function<Broadcast, Broadcasting> cast =
        scheme ->
            dense
                .broadcast(scheme)
                .messages(10)
                .bytes(20_000)
                .bandwidth(Bandwidth.mbps(0.3))
                .churn(CHURN)
                .loss(0.1)
                .drain(Duration.ofMinutes(2))
                .trace(0);
    return Stream.concat(
        Catalogue.made(Broadcasts.class, Tunable.class).stream()
            .flatMap(
                scheme ->
                    check(
                        scheme,
                        s -> withBurst(Seen.of(cast.apply((Broadcast) s).run()), (Relaying<?>) s))),
        check(
            MESH.broadcast(Broadcasts.flood()).messages(2).chunks(4).needed(4),
            w -> Seen.of(((Experiment) w).run())));
  }

  @TestFactory
  Stream<DynamicTest> ofALiveDhtAndItsOverlay() {
    return Stream.<OverlayFamily<?>>of(
            Overlays.kademlia().iterative(true).bucketSize(3).nodes(16),
            Overlays.chord().iterative(true).successors(3).nodes(16))
        .flatMap(
            family ->
                Stream.of(
                    check(family, f -> Seen.of(liveDht((OverlayFamily<?>) f).churn(CHURN).run())),
                    check(liveDht(family), w -> Seen.of(((Experiment) w).run())),
                    check(liveDht(family).churn(CHURN), w -> Seen.of(((Experiment) w).run()))))
        .flatMap(tests -> tests);
  }

  private static LiveDht liveDht(OverlayFamily<?> family) {
    LiveDht dht = family.on(NET).liveDht(Duration.ofSeconds(90)).lookups(10).trace(20);
    // Periods within the run, as the next to be tried is 1 ms, which is slow.
    Duration period = Duration.ofSeconds(40);
    return (family instanceof Kademlia ? dht.refreshEvery(period) : dht.repairEvery(period))
        .values(4);
  }

  @TestFactory
  Stream<DynamicTest> ofAPass() {
    return Catalogue.passes().stream()
        .flatMap(
            pass ->
                Stream.of(CHORD, MESH)
                    .filter(overlay -> pass.needs().stream().allMatch(overlay::has))
                    .flatMap(
                        overlay ->
                            check((Tunable<?>) pass, p -> Seen.of(measure(overlay, (Pass) p)))));
  }

  @TestFactory
  Stream<DynamicTest> ofAnEstimator() {
    return Catalogue.made(Estimators.class, Tunable.class).stream()
        .flatMap(
            estimator ->
                check(
                    estimator,
                    e ->
                        Seen.of(
                            Estimators.accuracy((Estimator) e, NET).nodes(30).pairs(50).run())));
  }

  @TestFactory
  Stream<DynamicTest> ofAGenerator() {
    return Stream.<Tunable<?>>concat(
            Catalogue.made(Topologies.class, TopologyBuilder.class).stream()
                .map(b -> (Tunable<?>) b),
            Stream.of(Topologies.attachHosts(NET)))
        .map(EverySettingTest::small)
        .flatMap(builder -> check(builder, b -> Seen.of(((TopologyBuilder<?>) b).build())));
  }

  private static Tunable<?> small(Tunable<?> builder) {
    Tunable<?> small = builder;
    for (Parameter<?> parameter : builder.parameters()) {
      int size =
          Map.of("nodes", 80, "hosts", 40, "metros", 40, "rows", 5, "columns", 5)
              .getOrDefault(parameter.name(), 0);
      small = size > 0 ? small.with(parameter.name(), size) : small;
    }
    return small;
  }

  private static Result measure(Overlay overlay, Pass pass) {
    boolean streams = pass.getClass().getPackageName().endsWith("locality");
    return (streams
            ? stream(
                overlay.optimize(
                    pass instanceof Pathfinder
                        ? List.of(pass)
                        : List.of(Passes.pathfinder(), pass)))
            : overlay.optimize(pass).lookups(400))
        .run();
  }

  private static Streaming stream(Overlay mesh) {
    return mesh.stream(Duration.ofSeconds(40));
  }

  private static LiveDht live(Overlay chord) {
    return chord.live(Duration.ofMinutes(1)).lookups(40).documents(10);
  }

  private static Stream<DynamicTest> check(Tunable<?> start, Function<Tunable<?>, Seen> run) {
    return Stream.of(
        DynamicTest.dynamicTest(
            start.toString(),
            () -> {
              Seen before = run.apply(start);
              assertThat(silent(start, run, before))
                  .as("Silent settings of %s in %s", start, before.numbers().get(0))
                  .isEmpty();
            }));
  }

  @Test
  void aDurationDoesNotPassByBeingRefused() {
    Function<Tunable<?>, Seen> refusing =
        any -> {
          throw new IllegalArgumentException("refused");
        };
    assertThat(silent(MESH.protocol(Gossip::new), refusing, new Seen(List.of(), List.of())))
        .contains("duration");
  }

  private static List<String> silent(
      Tunable<?> start, Function<Tunable<?>, Seen> run, Seen before) {
    return start.parameters().stream()
        .filter(p -> OtherValues.of(start, p).noneMatch(v -> shows(start, p, v, run, before)))
        .map(Parameter::name)
        .toList();
  }

  private static boolean shows(
      Tunable<?> start,
      Parameter<?> parameter,
      Object value,
      Function<Tunable<?>, Seen> run,
      Seen before) {
    try {
      Seen after = run.apply(start.with(parameter.name(), value));
      return !after.numbers().equals(before.numbers())
          || Stream.concat(before.notes().stream(), after.notes().stream())
              .filter(note -> before.notes().contains(note) != after.notes().contains(note))
              .anyMatch(note -> note.contains(parameter.name()));
    } catch (IllegalArgumentException refused) {
      // A choice that cannot apply may be refused. An amount that is refused shows nothing.
      return !(value instanceof Number || value instanceof Duration);
    }
  }
}
