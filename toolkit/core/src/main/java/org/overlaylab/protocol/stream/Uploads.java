package org.overlaylab.protocol.stream;

import java.util.ArrayList;
import java.util.List;
import org.overlaylab.engine.Peer;
import org.overlaylab.protocol.stream.PullMesh.Chunk;
import org.overlaylab.protocol.stream.PullMesh.Pull;

/**
 * One peer as a supplier. It hands chunks to the transport no faster than its uplink's rate, so
 * that its small messages never wait behind a long queue. It need not wait for one to leave, since
 * a single connection may not fill the uplink.
 */
final class Uploads {
  /** The ms that a chunk takes to send, at best. */
  double uploadTime;

  /** The part of that which its uplink sets. */
  double lineTime;

  private final PullMesh peer;
  private double plannedUntil;

  /** The chunks that it has promised, and that have not wholly left. */
  private int unsent;

  private record Leaving(int to, double since) {}

  private final List<Leaving> leaving = new ArrayList<>();

  Uploads(PullMesh peer) {
    this.peer = peer;
  }

  void open() {
    StreamRules.Serving rules = peer.rules.serving();
    lineTime = peer.chunkTime(peer.me().rates().up());
    uploadTime =
        Math.max(
            lineTime,
            peer.index == PullMesh.SOURCE ? rules.sourceUploadTime() : rules.uploadTime());
  }

  /** By its plan, or by the chunks that are still there if the transport has fallen behind. */
  double busyUntil(double now) {
    return Math.max(plannedUntil, now + Math.max(0, unsent - 1) * uploadTime);
  }

  /** Queues the upload, or refuses it if the chunk would come too late. */
  void serve(int to, Pull pull) {
    Peer me = peer.me();
    double now = me.now();
    double wait = busyUntil(now) - now;
    if (!peer.has(pull.chunk())
        || (unsent > 0 && isStuck(to, now))
        || !peer.pulls.isInTime(pull.chunk(), wait, uploadTime, now)
        || (peer.index != PullMesh.SOURCE && !me.passesOn())) {
      me.reply(NeighborTable.Signal.NO, PullMesh.CONTROL_BYTES);
    } else if (uploadTime == 0) {
      upload(to, pull);
    } else {
      plannedUntil = now + wait + uploadTime;
      unsent += lineTime > 0 ? 1 : 0;
      me.after(wait + uploadTime - lineTime, () -> upload(to, pull));
    }
  }

  private void upload(int to, Pull pull) {
    Chunk chunk = new Chunk(pull.chunk(), pull.askedAt());
    int bytes = peer.rules.serving().chunkBytes();
    peer.listener.sent(peer.index, pull.chunk());
    if (lineTime == 0) {
      peer.me().send(to, chunk, bytes);
    } else {
      Leaving upload = new Leaving(to, peer.now());
      leaving.add(upload);
      peer.me().transfer(to, chunk, bytes, () -> left(upload));
    }
  }

  private void left(Leaving upload) {
    leaving.remove(upload);
    unsent--;
  }

  /** Whether an earlier chunk for this peer is overdue, so that the way to it must be full. */
  private boolean isStuck(int to, double now) {
    double overdue = now - uploadTime - peer.rules.pulling().timeout();
    return leaving.stream().anyMatch(upload -> upload.to() == to && upload.since() < overdue);
  }
}
