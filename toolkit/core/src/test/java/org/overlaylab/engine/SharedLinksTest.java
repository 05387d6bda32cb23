package org.overlaylab.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.overlaylab.figure.Drawing;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.Rng;
import org.overlaylab.testing.Flat;
import org.overlaylab.testing.Gossip;
import org.overlaylab.testing.Scripted;
import org.overlaylab.topology.Tier;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

class SharedLinksTest {
  private static final Topology NET = Topologies.transitStub().nodes(120).build();
  private static final Overlay MESH = Overlays.mesh().nodes(30).on(NET);
  private static final Topology TIERS = Topologies.threeTier().provinces(2).metros(4).build();

  private record Flow(int from, int to, double start, long bytes) {}

  @Property(seed = "1", tries = 25)
  void flowsEndWhenProgressiveFillingSays(@ForAll long seed, @ForAll boolean alike) {
    assertMaxMin(seed, 40, alike ? 0 : 0.7, 1e-4);
  }

  @Test
  void aCrowdedLinkIsRightToAPercent() {
    assertMaxMin(1, 400, 0.7, 1);
  }

  private static void assertMaxMin(long seed, int count, double spread, double percent) {
    Rng random = Rng.of(seed, "flows");
    List<Flow> flows =
        IntStream.of(random.permutation(900))
            .filter(pair -> pair / 30 != pair % 30)
            .limit(count)
            .mapToObj(
                pair ->
                    new Flow(
                        pair / 30,
                        pair % 30,
                        50 * random.nextInt(6),
                        20_000 * (1 + random.nextInt(9))))
            .toList();
    Consumer<Peer> start =
        me ->
            flows.stream()
                .filter(flow -> flow.from() == me.index())
                .forEach(
                    flow ->
                        me.after(
                            flow.start(),
                            () -> me.send(flow.to(), flows.indexOf(flow), flow.bytes())));
    Result result =
        MESH.protocol(Scripted.recording(start))
            .bandwidth(Bandwidth.mbps(8, 16).logNormal(spread).links(16))
            .transport(Transports.ideal())
            .equalSharing(true)
            .seed(seed)
            .run();
    double[] ends = progressiveFilling(flows, result.table("peers"));
    int[] hosts = MESH.hosts();
    assertThat(result.table().rowCount()).isEqualTo(count);
    for (Row row : result.table()) {
      int number = (int) row.getDouble("got");
      double delay = NET.delay(hosts[flows.get(number).from()], hosts[flows.get(number).to()]);
      assertThat(row.getDouble("time_ms") - delay)
          .isCloseTo(ends[number], withinPercentage(percent));
    }
    assertThat(result.table("physical_links").doubleColumn("bytes").sum())
        .isEqualTo(
            flows.stream()
                .mapToDouble(
                    flow -> flow.bytes() * NET.pathLength(hosts[flow.from()], hosts[flow.to()]))
                .sum());
  }

  /** Works out all rates anew at each start and end, the tightest link first. */
  private static double[] progressiveFilling(List<Flow> flows, Table peers) {
    Map<String, Integer> numbers = new HashMap<>();
    List<Double> capacities = new ArrayList<>();
    List<List<Integer>> routes = new ArrayList<>();
    for (Flow flow : flows) {
      Map<String, Double> route = new HashMap<>();
      route.put("up" + flow.from(), peers.doubleColumn("up_mbps").get(flow.from()));
      route.put("down" + flow.to(), peers.doubleColumn("down_mbps").get(flow.to()));
      List<Integer> path =
          NET.path(
              peers.intColumn("host").get(flow.from()), peers.intColumn("host").get(flow.to()));
      IntStream.range(1, path.size())
          .forEach(i -> route.put(path.subList(i - 1, i + 1).toString(), 16.0));
      route.forEach(
          (name, mbps) -> {
            if (numbers.putIfAbsent(name, numbers.size()) == null) {
              capacities.add(125 * mbps);
            }
          });
      routes.add(route.keySet().stream().map(numbers::get).toList());
    }
    double[] left = flows.stream().mapToDouble(Flow::bytes).toArray();
    double[] ends = new double[left.length];
    for (double now = 0, step = 0; step < Double.POSITIVE_INFINITY; now += step) {
      List<Integer> active = new ArrayList<>();
      step = Double.POSITIVE_INFINITY;
      for (int i = 0; i < left.length; i++) {
        if (flows.get(i).start() > now + 1e-9) {
          step = Math.min(step, flows.get(i).start() - now);
        } else if (left[i] > 1e-6) {
          active.add(i);
        }
      }
      double[] rates = fill(active, routes, capacities);
      for (int i : active) {
        step = Math.min(step, left[i] / rates[i]);
      }
      for (int i : active) {
        left[i] -= rates[i] * step;
        ends[i] = now + step;
      }
    }
    return ends;
  }

  private static double[] fill(
      List<Integer> active, List<List<Integer>> routes, List<Double> capacities) {
    double[] room = capacities.stream().mapToDouble(Double::doubleValue).toArray();
    int[] users = new int[room.length];
    active.forEach(flow -> routes.get(flow).forEach(link -> users[link]++));
    double[] rates = new double[routes.size()];
    for (List<Integer> open = new ArrayList<>(active); !open.isEmpty(); ) {
      Integer tightest =
          IntStream.range(0, room.length)
              .filter(link -> users[link] > 0)
              .boxed()
              .min(Comparator.comparingDouble(link -> room[link] / users[link]))
              .orElseThrow();
      double share = room[tightest] / users[tightest];
      for (int flow : open) {
        if (routes.get(flow).contains(tightest)) {
          rates[flow] = share;
          for (int link : routes.get(flow)) {
            room[link] -= share;
            users[link]--;
          }
        }
      }
      open.removeIf(flow -> rates[flow] > 0);
    }
    return rates;
  }

  @Test
  void aFullBackboneIsUsedWhollyEachWayUpToTheEndOfTheRun() {
    Consumer<Peer> toAll = me -> IntStream.range(0, 12).forEach(to -> me.send(to, "x", 1L << 30));
    Result result =
        Overlays.mesh()
            .nodes(12)
            .on(TIERS)
            .protocol(Scripted.recording(toAll))
            .bandwidth(Bandwidth.unlimited().links(Tier.BACKBONE, 8).links(1000))
            .duration(Duration.ofSeconds(10))
            .run();
    Table links = result.table("physical_links");
    Table backbone = links.where(links.doubleColumn("mbps").isEqualTo(8));
    assertThat(backbone.intColumn("from").asList()).containsExactly(4, 5, 6, 6);
    assertThat(backbone.doubleColumn("bytes").asList()).containsOnly(1e7);
    assertThat(backbone.doubleColumn("utilisation").min()).isCloseTo(1, within(1e-6));
    DoubleColumn drawn = Drawing.traffic(TIERS, result).data().doubleColumn("utilisation_pct");
    assertThat(drawn.removeMissing().size()).isEqualTo(links.rowCount() / 2);
    assertThat(drawn.isGreaterThan(99.9).size()).isEqualTo(2);
  }

  @Test
  void onTransitStubTheBackboneJoinsTransitNodes() {
    Table links =
        Overlays.chord()
            .on(NET)
            .lookups(100)
            .bandwidth(Bandwidth.mbps(10).links(Tier.METRO, 1).links(Tier.PROVINCE, 2).links(3))
            .run()
            .table("physical_links");
    assertThat(links.doubleColumn("mbps").asSet()).containsOnly(1.0, 2.0, 3.0);
    for (Row link : links) {
      long transit =
          IntStream.of(link.getInt("from"), link.getInt("to"))
              .filter(node -> NET.domain(Tier.METRO, node) < 0)
              .count();
      assertThat(link.getDouble("mbps")).isEqualTo(1 + transit);
    }
  }

  @Test
  void whatANetworkLacksIsSaid() {
    Result flat = Flat.mesh(5, 1).protocol(Gossip::new).bandwidth(Bandwidth.mbps(5).links(1)).run();
    assertThat(flat.notes()).anyMatch(note -> note.contains("no inside"));
    assertThat(flat.tableNames()).doesNotContain("physical_links");
    Bandwidth metro = Bandwidth.mbps(5).links(Tier.METRO, 1);
    assertThatThrownBy(Overlays.mesh().on(TIERS).protocol(Gossip::new).bandwidth(metro)::run)
        .hasMessageContaining("no links of the tier METRO");
    assertThatThrownBy(() -> metro.share(0.5)).hasMessageContaining("whole mix");
    assertThatThrownBy(() -> metro.links(0)).hasMessageContaining("above 0");
  }
}
