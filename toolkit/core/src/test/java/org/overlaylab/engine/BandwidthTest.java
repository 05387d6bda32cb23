package org.overlaylab.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.overlaylab.engine.Bandwidth.Rates;
import org.overlaylab.overlay.Churn;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.Rng;
import org.overlaylab.testing.Flat;
import org.overlaylab.testing.Scripted;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;
import org.overlaylab.workload.Messaging;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class BandwidthTest {
  private static final double DELAY = 30;
  private static final long MEGABYTE = 1_000_000;
  private static final double FAST = Double.POSITIVE_INFINITY;
  private static final Overlay FIVE = Flat.mesh(5, DELAY);

  private static Bandwidth each(Rates... rates) {
    int[] next = {0};
    return Bandwidth.drawn(random -> rates[next[0]++ % rates.length]);
  }

  private static Bandwidth slowFirst(double others) {
    Rates fast = new Rates(others, others);
    return each(new Rates(8, 8), fast, fast, fast, fast);
  }

  private static Messaging<Protocol> fanOut() {
    return FIVE.protocol(
        Scripted.recording(
            me ->
                IntStream.range(1, me.index() == 0 ? 5 : 0)
                    .forEach(to -> me.send(to, "block", MEGABYTE))));
  }

  private static Messaging<Protocol> fanIn() {
    return FIVE.protocol(
        Scripted.recording(
            me ->
                IntStream.range(0, me.index() == 0 ? 0 : 1)
                    .forEach(to -> me.send(to, "block", MEGABYTE))));
  }

  private static void assertArrivals(Messaging<?> run, double... afterTheDelay) {
    assertThat(
            Arrays.stream(Scripted.column(run.run(), "time_ms"))
                .map(time -> time - DELAY)
                .toArray())
        .containsExactly(afterTheDelay, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "8, 80, 1000, false",
    "80, 4, 2000, false",
    "8, 8, 1000, false",
    "8, 80, 1000, true",
    "80, 4, 2000, true"
  })
  void aFreePathTakesTheSizeAtTheLesserRate(double up, double down, double ms, boolean shared) {
    assertArrivals(
        Flat.mesh(2, DELAY)
            .protocol(Scripted.recording(me -> me.send(1 - me.index(), "block", MEGABYTE)))
            .transport(Transports.ideal())
            .bandwidth(Bandwidth.mbps(up, down))
            .equalSharing(shared),
        ms,
        ms);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1000, FAST})
  void aSlowLinkIsTakenInTurn(double others) {
    assertArrivals(
        fanOut().transport(Transports.ideal()).bandwidth(slowFirst(others)),
        1000,
        2000,
        3000,
        4000);
    assertArrivals(
        fanIn().transport(Transports.ideal()).bandwidth(slowFirst(others)), 1000, 2000, 3000, 4000);
    assertArrivals(
        fanOut().transport(Transports.ideal()).bandwidth(slowFirst(others)).equalSharing(true),
        4000,
        4000,
        4000,
        4000);
  }

  @Test
  void slowSendersShareALinkThatHasRoomForAll() {
    assertArrivals(
        fanIn().transport(Transports.ideal()).bandwidth(Bandwidth.mbps(2, 8)),
        4000,
        4000,
        4000,
        4000);
  }

  @Test
  void aSlowSenderLeavesTheRestOfALinkToOthers() {
    // Peer 1 takes half the link for 8 s. Then 0.5 MB needs 1 s, and 100 bytes need 0.2 ms.
    Consumer<Peer> senders =
        me -> {
          long[] bytes = {-1, 4 * MEGABYTE, MEGABYTE / 2, 100, -1};
          if (bytes[me.index()] > 0) {
            me.after(2000 * (me.index() - 1), () -> me.send(0, "block", bytes[me.index()]));
          }
        };
    Rates fast = new Rates(FAST, FAST);
    assertArrivals(
        FIVE.protocol(Scripted.recording(senders))
            .transport(Transports.ideal())
            .bandwidth(each(new Rates(8, 8), new Rates(4, 4), fast, fast, fast)),
        3000,
        4000.2,
        8000);
  }

  /** In steps of 0.02 ms, each message takes what has come of it and the earlier ones have left. */
  @Property(seed = "1", tries = 40)
  void aDownlinkAgreesWithAFluidInSmallSteps(@ForAll long seed) {
    Rng random = Rng.of(seed, "flows");
    int count = 7;
    double[] starts =
        IntStream.range(0, count).mapToDouble(i -> random.uniform(0, 150)).sorted().toArray();
    long[] bytes =
        IntStream.range(0, count).mapToLong(i -> 1000 + random.nextInt(40_000)).toArray();
    Rates[] rates =
        IntStream.rangeClosed(0, count)
            .mapToObj(i -> new Rates(random.uniform(1, i % 3 == 0 ? 20 : 5), 8))
            .toArray(Rates[]::new);
    Result result =
        Overlays.mesh()
            .on(Flat.network(count + 1, DELAY))
            .protocol(
                Scripted.recording(
                    me -> {
                      if (me.index() < count) {
                        me.after(starts[me.index()], () -> me.send(count, "x", bytes[me.index()]));
                      }
                    }))
            .transport(Transports.ideal())
            .bandwidth(each(rates))
            .run();
    double[] served = new double[count];
    double[] done = new double[count];
    for (double time = 0; time < 700; time += 0.02) {
      double room = 1000 * 0.02;
      for (int i = 0; i < count; i++) {
        double come = Math.min(bytes[i], Math.max(0, time - starts[i]) * 125 * rates[i].up());
        double taken = Math.min(room, come - served[i]);
        served[i] += taken;
        room -= taken;
        done[i] = taken > 1e-6 ? time + DELAY : done[i];
      }
    }
    assertThat(result.table("trace").doubleColumn("arrived_ms").asDoubleArray())
        .containsExactly(done, within(0.3));
  }

  @Test
  void equalSharingFollowsAFluidThatIsWorkedOutByHand() {
    // 2 MB runs alone for 0.5 s. Then 0.5 MB takes 1 s at half the rate, and the last 1 MB takes 1
    // s.
    Consumer<Peer> sender =
        me -> {
          if (me.index() == 0) {
            me.send(1, "long", 2 * MEGABYTE);
            me.send(1, "behind it", 0);
            me.after(500, () -> me.send(2, "short", MEGABYTE / 2));
          }
        };
    assertArrivals(
        FIVE.protocol(Scripted.recording(sender))
            .transport(Transports.ideal())
            .bandwidth(slowFirst(FAST))
            .equalSharing(true),
        1500,
        2500,
        2500);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 500, 950})
  void oneByteFromAThirdPeerCostsATransferOneBytesTime(double atMs) {
    Consumer<Peer> senders =
        me -> {
          if (me.index() < 2) {
            me.after(me.index() * atMs, () -> me.send(2, "x", me.index() == 0 ? MEGABYTE : 1));
          }
        };
    assertArrivals(
        FIVE.protocol(Scripted.recording(senders))
            .bandwidth(Bandwidth.mbps(8))
            .transport(Transports.ideal())
            .equalSharing(true),
        atMs + 0.002,
        1000.001);
  }

  /** The wait is ρS / 2(1 − ρ) in turn, and the whole stay is S / (1 − ρ) under sharing. */
  @ParameterizedTest
  @CsvSource({"up, 0.5, 0.5", "up, 0.8, 2", "down, 0.5, 0.5", "down, 0.8, 2", "shared, 0.5, 1"})
  void aLinkWaitsAsAnMd1QueueDoes(String link, double load, double waitMs) {
    Overlay overlay = Flat.mesh(200, DELAY);
    Consumer<Peer> poisson =
        me ->
            new Runnable() {
              @Override
              public void run() {
                if (me.index() == 0) {
                  me.send(link.equals("shared") ? 1 + me.random().nextInt(199) : 1, me.now(), 1000);
                  me.after(me.random().exponential(1 / load), this);
                }
              }
            }.run();
    Result result =
        overlay
            .protocol(
                Scripted.of(
                    poisson,
                    (me, from, sent) -> me.record("wait_ms", me.now() - (Double) sent - DELAY - 1)))
            .transport(Transports.ideal())
            .bandwidth(link.equals("down") ? Bandwidth.mbps(FAST, 8) : Bandwidth.mbps(8, FAST))
            .equalSharing(link.equals("shared"))
            .duration(Duration.ofMinutes(8))
            .run();
    assertThat(result.metric("wait_ms")).isCloseTo(waitMs, within(0.04 * waitMs));
  }

  @Property(seed = "1", tries = 60)
  void orderIsKeptAndNoLinkBeatsItsRate(
      @ForAll long seed, @ForAll boolean shared, @ForAll boolean jitters, @ForAll boolean tcp) {
    Consumer<Peer> chatter =
        me -> {
          int[] number = {0};
          for (int i = 0; i < 25; i++) {
            long bytes = me.random().chance(0.3) ? 0 : me.random().nextInt(50_000);
            me.after(
                me.random().nextInt(8) * 10.1,
                () -> me.send((me.index() + 1 + me.random().nextInt(3)) % 4, number[0]++, bytes));
          }
        };
    Result result =
        Overlays.mesh()
            .on(Topologies.plane().nodes(4).seed(seed).build())
            .protocol(Scripted.recording(chatter))
            .transport(tcp ? Transports.tcp() : Transports.ideal())
            .bandwidth(Bandwidth.mbps(10, 10).logNormal(1))
            .equalSharing(shared)
            .jitter(Duration.ofMillis(jitters ? 40 : 0))
            .seed(seed)
            .run();
    assertThat(result.metric("delivered")).isEqualTo(100);
    Table trace = result.table("trace");
    for (var pair : trace.splitOn("from", "to").asTableList()) {
      assertThat(pair.doubleColumn("arrived_ms").asDoubleArray()).isSorted();
    }
    assertWithinRate(trace, "from", result.table("peers").doubleColumn("up_mbps"));
    assertWithinRate(trace, "to", result.table("peers").doubleColumn("down_mbps"));
  }

  /** What was both sent and delivered within any span fits through the link in that span. */
  private static void assertWithinRate(Table trace, String end, DoubleColumn mbps) {
    for (Table link : trace.splitOn(end).asTableList()) {
      double[] sent = link.doubleColumn("sent_ms").asDoubleArray();
      double[] arrived = link.doubleColumn("arrived_ms").asDoubleArray();
      double[] bytes = link.longColumn("bytes").asDoubleArray();
      double bytesAMs = 125 * mbps.getDouble(link.intColumn(end).getInt(0));
      for (double from : sent) {
        for (double until : arrived) {
          double inside =
              IntStream.range(0, sent.length)
                  .filter(i -> sent[i] >= from && arrived[i] <= until)
                  .mapToDouble(i -> bytes[i])
                  .sum();
          assertThat(inside <= Math.max(0, until - from) * bytesAMs + 1e-6).isTrue();
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"false, 2", "true, 0"})
  void whatHasNotLeftWhenItsSenderGoesIsLost(boolean shared, int delivered) {
    Churn firstLeaves = (peer, horizon, random) -> peer == 0 ? new double[] {2500} : new double[0];
    Result result =
        fanOut()
            .transport(Transports.ideal())
            .bandwidth(slowFirst(FAST))
            .equalSharing(shared)
            .churn(firstLeaves)
            .run();
    assertThat(result.metrics())
        .containsEntry("messages", 4.0)
        .containsEntry("delivered", (double) delivered);
  }

  @Test
  void classesGetTheirSharesAndADistributionItsShape() {
    Topology net = Flat.network(2, 1);
    Bandwidth mix =
        Bandwidth.mix(Bandwidth.mbps(10, 50).share(0.7), Bandwidth.mbps(100).share(0.3));
    assertThat(
            mix.deal(net, new int[1000], Rng.of(1, "")).stream().filter(new Rates(10, 50)::equals))
        .hasSize(700);
    assertThat(mix)
        .hasToString(
            "Bandwidth.mix(Bandwidth.mbps(10.0, 50.0).share(0.7), Bandwidth.mbps(100.0, 100.0).share(0.3))");
    assertThatThrownBy(() -> Bandwidth.mix(Bandwidth.mbps(1).share(0.7)))
        .hasMessageContaining("add up to 0.7");
    assertThatThrownBy(() -> Bandwidth.mbps(0, 5)).hasMessageContaining("above 0");

    List<Rates> drawn =
        Bandwidth.mbps(20, 100).logNormal(0.5).deal(net, new int[20_000], Rng.of(1, ""));
    DoubleColumn logs =
        DoubleColumn.create("log", drawn.stream().mapToDouble(rates -> Math.log(rates.up() / 20)));
    assertThat(logs.mean()).isCloseTo(0, within(0.015));
    assertThat(logs.standardDeviation()).isCloseTo(0.5, within(0.015));
  }

  @Test
  void aFileGivesItsHostsRatesOrThoseOfTheirLinks(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("net.csv"), "from,to,delay_ms,bandwidth_mbps\na,b,5,10\nb,c,5,100\n");
    Topology net = Topologies.read(file).build();
    assertThat(Bandwidth.fromNetwork().deal(net, new int[] {0, 1, 2}, Rng.of(1, "")))
        .containsExactly(new Rates(10, 10), new Rates(100, 100), new Rates(100, 100));
    Path shadow =
        Files.writeString(
            folder.resolve("shadow.gml"),
            """
            graph [ node [ id 0 host_bandwidth_up "20 Mbit" host_bandwidth_down "1 Gbit" ]
                    node [ id 1 host_bandwidth_up "5 Mbit" host_bandwidth_down "8 Mbit" ]
                    edge [ source 0 target 1 latency "10 ms" ] ]
            """);
    assertThat(
            Bandwidth.fromNetwork()
                .deal(Topologies.read(shadow).build(), new int[] {1, 0}, Rng.of(1, "")))
        .containsExactly(new Rates(5, 8), new Rates(20, 1000));
    assertThatThrownBy(
            fanOut().transport(Transports.ideal()).bandwidth(Bandwidth.fromNetwork())::run)
        .hasMessageContainingAll("gives no bandwidth", "Bandwidth.mbps");
  }

  @Test
  void aBandwidthThatNoMessageUsesIsNoted() {
    assertThat(
            FIVE.protocol(Scripted.recording(me -> me.send(0, "x")))
                .transport(Transports.ideal())
                .bandwidth(Bandwidth.mbps(1))
                .run()
                .notes())
        .anyMatch(note -> note.startsWith("bandwidth had no effect"));
  }
}
