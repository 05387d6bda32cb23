package org.overlaylab.pass.regroup;

import java.util.Arrays;
import org.overlaylab.overlay.Hooks;

/** Counts messages, and with them how long the lists are that they carry. */
final class Mail {
  private final Hooks run;
  private long listedPeers;

  Mail(Hooks run) {
    this.run = run;
  }

  /** Sends messages that each name so many peers. */
  void send(long messages, long peersInEach) {
    run.send(messages);
    listedPeers += messages * peersInEach;
  }

  /** A request, and an answer that names so many peers. */
  void ask(long peersInAnswer) {
    send(1, 0);
    send(1, peersInAnswer);
  }

  /** Those of the peers that answer. Each of the others costs the message that goes unanswered. */
  int[] answering(int[] peers) {
    int[] up = Arrays.stream(peers).filter(run::isUp).toArray();
    send((long) peers.length - up.length, 0);
    return up;
  }

  double listedPeers() {
    return (double) listedPeers;
  }
}
