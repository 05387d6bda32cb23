package org.overlaylab.workload.internal.stream;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.overlaylab.engine.Bandwidth;
import org.overlaylab.engine.Transports;
import org.overlaylab.engine.internal.Carrier;
import org.overlaylab.engine.internal.Clock;
import org.overlaylab.engine.internal.Conditions;
import org.overlaylab.overlay.Hooks;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.Numbers;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** The peers' uplinks and downlinks. They carry chunks; other messages have no size, and pass. */
final class Lines {
  private static final double NEARLY_ALWAYS = 0.8;

  final double slowestMbps;

  private final List<Bandwidth.Rates> rates;
  private final StreamPlan.Content content;
  private final int spared;
  private final int chunkBytes;
  private final Attendance attendance;
  private final Carrier transport;

  /** Without limits, chunks go the way of all messages. */
  Lines(Hooks run, StreamPlan plan, Attendance attendance, Clock clock, Carrier unlimited) {
    this.attendance = attendance;
    content = plan.content();
    int[] hosts = IntStream.range(0, run.size()).map(run::host).toArray();
    rates = plan.rates().bandwidth().deal(run.topology(), hosts, Rng.of(plan.seed(), "bandwidth"));
    slowestMbps = Conditions.Rates.slowest(rates);
    spared = plan.rates().spareSource() ? attendance.source() : -1;
    chunkBytes = plan.rates().chunkBytes();
    Conditions limits =
        attendance.schedule.conditions(
            0, new Conditions.Rates(this::up, this::down, Transports.ideal(), false, null));
    long seed = Rng.of(plan.seed(), "chunks").nextLong();
    transport = isLimited() ? new Carrier(clock, run.size(), limits, seed) : unlimited;
  }

  private boolean isLimited() {
    return slowestMbps < Double.POSITIVE_INFINITY;
  }

  private double up(int peer) {
    return peer == spared ? Double.POSITIVE_INFINITY : rates.get(peer).up();
  }

  private double down(int peer) {
    return rates.get(peer).down();
  }

  /** The ms that a chunk takes of the peer's uplink. */
  double upTime(int peer) {
    return isLimited() ? chunkBytes * Conditions.Rates.msAByte(up(peer)) : 0;
  }

  double downTime(int peer) {
    return isLimited() ? chunkBytes * Conditions.Rates.msAByte(down(peer)) : 0;
  }

  /** Empties the links of a peer that has just joined. */
  void open(int peer) {
    if (isLimited()) {
      transport.open(peer, attendance.nextDeparture(peer));
    }
  }

  void carry(int from, int to, double delay, IntConsumer onArrival) {
    transport.carry(from, to, delay, chunkBytes, onArrival);
  }

  /**
   * Says what set the pace, where a reader might blame the wrong thing.
   *
   * @param heldBack the share of turns in which only the limit on requests kept a peer from more
   */
  void noteBottlenecks(StreamLog ledger, double heldBack, Result.Builder result) {
    if (!isLimited()) {
      return;
    }
    if (heldBack > 0.5) {
      result.note(
          "In most periods a peer used up its requests and got them all answered, so that limit set the pace, not the bandwidth. Raise requests(…).");
    }
    if (content.isFile()) {
      return;
    }
    double needed = chunkBytes * Conditions.Rates.msAByte(1) / content.interval();
    double meanUp = rates.stream().mapToDouble(Bandwidth.Rates::up).average().orElseThrow();
    if (meanUp < needed || rates.stream().anyMatch(rate -> rate.down() < needed)) {
      result.note(
          "The stream needs "
              + Numbers.brief(needed)
              + " Mbit/s, more than "
              + (meanUp < needed ? "the mean uplink" : "some downlinks")
              + " can carry. Peers catch up for one window after the end, so continuity may be up to "
              + Numbers.brief(1 + content.window() / content.length())
              + " times that of an endless stream. Stream for longer.");
    }
    double busy = ledger.sentBy(ledger.source) * upTime(ledger.source);
    if (busy > NEARLY_ALWAYS * content.length() && ledger.missedMany()) {
      result.note(
          "The source's uplink was busy nearly all the time, which may be why chunks came late. Give it a limit of its own with sourceUpload(…).");
    }
  }

  void addRatesTo(Table peers) {
    if (isLimited()) {
      peers.addColumns(
          DoubleColumn.create("up_mbps", IntStream.range(0, rates.size()).mapToDouble(this::up)),
          DoubleColumn.create("down_mbps", rates.stream().mapToDouble(Bandwidth.Rates::down)));
    }
  }
}
