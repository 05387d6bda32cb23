package org.overlaylab.workload.internal.stream;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.overlaylab.engine.internal.Carrier;
import org.overlaylab.engine.internal.Clock;
import org.overlaylab.overlay.stream.Swarm.ChunkListener;

/** Moves chunks: the request, the supplier's queue of uploads, and the delivery. */
final class Transfers {
  final List<ChunkListener> listeners = new ArrayList<>();
  final OpenPulls requests;

  private final StreamPlan.Pulling plan;
  private final StreamPlan.Content content;
  private final Clock clock;
  private final Carrier transport;
  private final Lines lines;
  private final StreamLinks links;
  private final Buffers buffers;
  private final StreamLog ledger;
  private final int source;
  private final double[] busyUntil;

  Transfers(
      StreamPlan plan,
      Clock clock,
      Carrier transport,
      Lines lines,
      StreamLinks links,
      Buffers buffers,
      StreamLog ledger) {
    this.plan = plan.pulling();
    content = plan.content();
    this.clock = clock;
    this.transport = transport;
    this.lines = lines;
    this.links = links;
    this.buffers = buffers;
    this.ledger = ledger;
    source = ledger.source;
    requests = new OpenPulls(ledger.peers, plan.pulling().requests());
    busyUntil = new double[ledger.peers];
  }

  /** The time that the peer takes to send one chunk. */
  double uploadTime(int peer) {
    return Math.max(
        peer == source ? plan.sourceUploadTime() : plan.uploadTime(), lines.upTime(peer));
  }

  /** Whether an upload that must wait so long would beat the time-out and the deadline. */
  boolean canServe(int supplier, int chunk, double wait) {
    return wait < plan.timeout()
        && clock.now() + wait + uploadTime(supplier) < content.deadline(chunk);
  }

  /** Whether the peer's downlink can bring in the chunk in time, after those that it awaits. */
  boolean canReceive(int peer, int chunk) {
    double time = lines.downTime(peer);
    return time == 0
        || clock.now() + (plan.requests() - requests.room(peer) + 1) * time
            < content.deadline(chunk);
  }

  double busyUntil(int peer) {
    return busyUntil[peer];
  }

  /** The source makes its next chunk. */
  void produce() {
    buffers.bear(source);
    announce(source, buffers.born() - 1, source);
  }

  void expireRequests(int peer) {
    ledger.timeouts += requests.expire(peer, clock.now());
  }

  void pull(int peer, int chunk, int supplier) {
    if (!buffers.wants(peer, chunk)) {
      return;
    }
    expireRequests(peer);
    double now = clock.now();
    if (requests.room(peer) == 0 || requests.contains(peer, chunk, now)) {
      return;
    }
    double there = links.delay(peer, supplier);
    double rtt = links.rtt(peer, supplier);
    // A peer knows its own downlink, and does not blame the supplier for a wait there.
    double atHome = plan.requests() * lines.downTime(peer);
    requests.add(peer, chunk, supplier, now + rtt + plan.timeout() + uploadTime(supplier) + atHome);
    transport.send(peer, supplier, there, 0, new Transfer(peer, chunk, supplier, rtt - there));
  }

  /** A request on its way to the supplier, and then the chunk on its way back. */
  private final class Transfer implements IntConsumer {
    private final int peer;
    private final int chunk;
    private final int supplier;
    private final double delayBack;
    private boolean uploaded;

    Transfer(int peer, int chunk, int supplier, double delayBack) {
      this.peer = peer;
      this.chunk = chunk;
      this.supplier = supplier;
      this.delayBack = delayBack;
    }

    @Override
    public void accept(int receiver) {
      if (uploaded) {
        receive(peer, chunk, supplier);
      } else {
        serve();
      }
    }

    /** Queues the upload, or refuses it if the chunk would come too late. */
    private void serve() {
      double uploadTime = uploadTime(supplier);
      double wait = uploadTime == 0 ? 0 : Math.max(0, busyUntil[supplier] - clock.now());
      if (!canServe(supplier, chunk, wait) || !buffers.has(supplier, chunk)) {
        ledger.refusals++;
        transport.send(supplier, peer, delayBack, 0, refused -> requests.remove(refused, chunk));
      } else if (uploadTime == 0) {
        upload();
      } else {
        busyUntil[supplier] = clock.now() + wait + uploadTime;
        clock.after(supplier, wait + uploadTime - lines.upTime(supplier), sender -> upload());
      }
    }

    private void upload() {
      uploaded = true;
      ledger.sent(supplier);
      lines.carry(supplier, peer, delayBack, this);
    }
  }

  private void receive(int peer, int chunk, int supplier) {
    requests.remove(peer, chunk);
    boolean useful = buffers.wants(peer, chunk);
    ledger.received(peer, chunk, supplier, useful, clock.now());
    if (useful) {
      buffers.add(peer, chunk);
      announce(peer, chunk, supplier);
    }
  }

  private void announce(int peer, int chunk, int supplier) {
    for (int i = 0; i < listeners.size(); i++) {
      listeners.get(i).gained(peer, chunk, supplier);
    }
  }

  /** Forgets what a peer was doing when it left. */
  void reset(int peer) {
    requests.clear(peer);
    busyUntil[peer] = 0;
  }
}
