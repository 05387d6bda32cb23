package org.overlaylab.engine.internal;

import org.overlaylab.engine.Peer;

/** A protocol that is also shown the answers to its requests, which do not pass {@code receive}. */
public interface AnswerListener {
  /** Called just before the request's own action. */
  void answered(Peer me, int from, Object answer);
}
