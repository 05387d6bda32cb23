package org.overlaylab.workload.internal.stream;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.engine.internal.Clock;
import org.overlaylab.overlay.Run;
import org.overlaylab.protocol.stream.ChunkSchedule;
import org.overlaylab.protocol.stream.PullMesh;
import org.overlaylab.protocol.stream.StreamListener;
import org.overlaylab.sim.Result;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * The accounts of a stream. The steady state is a set of chunks rather than a span of time, so that
 * no chunk's way through the network is cut in two.
 */
@SuppressWarnings("EnumOrdinal") // An array of counts spares each event a boxed number.
final class StreamLog implements StreamListener {
  private static final double NEARLY_ALL = 0.999;

  /** One peer's accounts, over all its sessions. */
  private static final class Account {
    double firstJoin = Double.NaN;
    double lastJoin;
    double downloadTime = Double.NaN;
    int gainedInSession;
    int due;
    int played;
    int steadyGained;
    double steadyDelaySum;
  }

  final TierTraffic[] tiers;
  long allSent;
  long useful;
  long due;
  long played;
  double delaySum;

  private final ChunkSchedule content;
  private final Clock clock;
  private final int chunks;
  private final int firstSteady;
  private final Account[] accounts;
  private final int[] sent;
  private final int[] gained;
  private final @Nullable PullMesh[] latest;
  private final long[] events = new long[Event.values().length];
  private long wasted;

  StreamLog(Run run, StreamPlan plan, Clock clock) {
    this.clock = clock;
    content = plan.content();
    chunks = plan.span().chunks();
    tiers = TierTraffic.of(run).toArray(TierTraffic[]::new);
    int steadyChunks = (int) Math.max(1, Math.round(plan.span().steady() * chunks));
    firstSteady = content.isFile() ? 0 : chunks - steadyChunks;
    accounts = Stream.generate(Account::new).limit(run.size()).toArray(Account[]::new);
    sent = new int[run.size()];
    gained = new int[run.size()];
    latest = new PullMesh[run.size()];
  }

  @Override
  public void joined(PullMesh peer) {
    latest[peer.index()] = peer;
    Account account = accounts[peer.index()];
    account.firstJoin = Double.isNaN(account.firstJoin) ? clock.now() : account.firstJoin;
    account.lastJoin = clock.now();
    account.gainedInSession = 0;
  }

  /** The peer, if it has joined and is up. */
  @Nullable PullMesh present(int peer) {
    return clock.isUp(peer) ? latest[peer] : null;
  }

  Stream<PullMesh> present() {
    return IntStream.range(0, latest.length).mapToObj(this::present).filter(Objects::nonNull);
  }

  @Override
  public void sent(int supplier, int chunk) {
    allSent++;
    sent[supplier] += chunk < chunks ? 1 : 0;
  }

  @Override
  public void count(Event event) {
    events[event.ordinal()]++;
  }

  double countOf(Event event) {
    return (double) events[event.ordinal()];
  }

  int sentBy(int supplier) {
    return sent[supplier];
  }

  boolean missedMany() {
    return played < NEARLY_ALL * (double) due;
  }

  @Override
  public void received(PullMesh peer, int chunk, int supplier, boolean isUseful) {
    if (chunk >= chunks) {
      return;
    }
    for (TierTraffic tier : tiers) {
      tier.count(supplier, peer.index(), chunk - firstSteady, isUseful);
    }
    if (!isUseful) {
      wasted++;
      return;
    }
    Account account = accounts[peer.index()];
    double delay = clock.now() - (content.isFile() ? account.lastJoin : content.birth(chunk));
    useful++;
    gained[peer.index()]++;
    delaySum += delay;
    if (chunk >= firstSteady) {
      account.steadyGained++;
      account.steadyDelaySum += delay;
    }
    if (content.isFile()
        && ++account.gainedInSession == chunks
        && Double.isNaN(account.downloadTime)) {
      account.downloadTime = delay;
    }
  }

  /** A chunk's deadline has come for the peers that have been up since it was made. */
  void play(int chunk) {
    for (int index = PullMesh.SOURCE + 1; index < latest.length; index++) {
      PullMesh peer = present(index);
      if (peer != null && peer.isDue(chunk)) {
        int has = peer.has(chunk) ? 1 : 0;
        due++;
        played += has;
        accounts[index].due++;
        accounts[index].played += has;
      }
    }
  }

  private double sum(IntPredicate peers, IntToDoubleFunction value) {
    return IntStream.range(0, accounts.length).filter(peers).mapToDouble(value).sum();
  }

  /** Adds what these viewers saw. */
  void reportViewing(IntPredicate peers, Result.Builder result) {
    result.metric(
        "continuity", sum(peers, p -> accounts[p].played) / sum(peers, p -> accounts[p].due));
    double delays = sum(peers, p -> accounts[p].steadyDelaySum) / 1000;
    result.metric("delay_s", delays / sum(peers, p -> accounts[p].steadyGained));
    result.metric("chunks_sent", sum(peers, p -> sent[p]));
    result.metric("chunks_useful", sum(peers, p -> gained[p]));
    if (content.isFile()) {
      IntPredicate done = peers.and(p -> !Double.isNaN(accounts[p].downloadTime));
      result.metric("completed", sum(done, p -> 1) / sum(peers, p -> p == PullMesh.SOURCE ? 0 : 1));
      result.metric(
          "download_s", sum(done, p -> accounts[p].downloadTime / 1000) / sum(done, p -> 1));
    }
  }

  void reportTo(Result.Builder result) {

    for (TierTraffic tier : tiers) {
      result.metric("traffic_" + tier.name, tier.degree());
      if (!tier.coversAll()) {
        result.note(
            "traffic_%s covers only the peers whose host is in a %1$s.".formatted(tier.name));
      }
    }
    reportViewing(peer -> true, result);
    for (TierTraffic tier : tiers) {
      result.metric("floor_" + tier.name, tier.floor());
    }
    result.metric("chunks_wasted", (double) wasted);
    if (content.isFile()
        && Arrays.stream(accounts).skip(1).anyMatch(a -> Double.isNaN(a.downloadTime))) {
      result.note(
          "Some peers did not get the whole file (see completed), and download_s leaves them out.");
    } else if (!content.isFile() && missedMany()) {
      result.note(
          "Over 0.1% of the chunks missed their deadline (see continuity), and delay_s leaves them out. Traffic is low too where few arrive.");
    }
  }

  Table networks() {
    Table table =
        Table.create(
            StringColumn.create("tier"),
            IntColumn.create("network"),
            IntColumn.create("peers"),
            LongColumn.create("ingress"));
    List.of(tiers).forEach(tier -> tier.addRowsTo(table));
    return table;
  }

  Table peerTable(Run run) {
    int peers = accounts.length;
    return Table.create(
        IntColumn.create("peer", IntStream.range(0, peers)),
        IntColumn.create("host", IntStream.range(0, peers).map(run::host)),
        DoubleColumn.create("joined_s", Stream.of(accounts).mapToDouble(a -> a.firstJoin / 1000)),
        IntColumn.create("chunks_useful", gained),
        IntColumn.create("chunks_sent", sent),
        BooleanColumn.create(
            "source", IntStream.range(0, peers).mapToObj(peer -> peer == PullMesh.SOURCE)));
  }
}
