package org.overlaylab.workload.internal.churn;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.codec.digest.DigestUtils;
import org.overlaylab.overlay.Churn;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.topology.format.internal.FileBytes;
import org.overlaylab.topology.format.internal.SessionFile;
import org.overlaylab.topology.format.internal.SessionFile.Session;

/** Churn replayed from a file of sessions. */
public final class TraceChurn implements Churn {
  private final Input file;
  private final List<double[]> changes;
  private final List<String> notes;

  /** See {@link Churn#trace(Path)}. */
  public TraceChurn(Path path) {
    byte[] stored = FileBytes.stored(path);
    String digest = DigestUtils.sha256Hex(stored);
    file = new Input(Input.Kind.FILE, path.toString(), digest);
    SessionFile sessions = SessionFile.read(path, stored);
    changes = sessions.peers().stream().map(TraceChurn::changesOf).toList();
    notes = sessions.notes();
  }

  /** Sessions that touch or overlap count as one. */
  private static double[] changesOf(List<Session> sessions) {
    List<Double> seconds = new ArrayList<>();
    double upUntil = 0;
    for (Session session :
        sessions.stream().sorted(Comparator.comparingDouble(Session::start)).toList()) {
      if (session.start() > upUntil) {
        seconds.add(upUntil);
        seconds.add(session.start());
      }
      upUntil = Math.max(upUntil, session.end());
    }
    seconds.add(upUntil);
    return seconds.stream().mapToDouble(time -> 1000 * time).toArray();
  }

  /** The time in ms at which the last session ends. From then on every peer is down. */
  public double lengthMs() {
    return changes.stream().mapToDouble(times -> times[times.length - 1]).max().orElse(0);
  }

  /** The number of peers in the file. */
  public int peers() {
    return changes.size();
  }

  /** The share of the trace's length for which a peer is up, on average. */
  public double availability() {
    double upMs = 0;
    for (double[] times : changes) {
      for (int down = 0; down < times.length; down += 2) {
        upMs += times[down] - (down == 0 ? 0 : times[down - 1]);
      }
    }
    return upMs / (peers() * lengthMs());
  }

  /** What was assumed in reading the file. */
  public List<String> notes() {
    return notes;
  }

  @Override
  public double[] changes(int peer, double horizon, Rng random) {
    return changes.get(peer % changes.size()).clone();
  }

  @Override
  public List<Input> inputs() {
    return List.of(file);
  }

  @Override
  public String toString() {
    return "Churn" + JavaSource.call("trace", file.name());
  }
}
