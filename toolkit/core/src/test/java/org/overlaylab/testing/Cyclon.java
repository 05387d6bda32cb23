package org.overlaylab.testing;

import java.time.Duration;
import java.util.Arrays;
import org.overlaylab.engine.Peer;
import org.overlaylab.engine.Protocol;

/** Each second, a peer trades its link to a neighbour for one of that neighbour's links. */
public final class Cyclon implements Protocol {
  public int trades;

  @Override
  public void start(Peer me) {
    me.after(me.random().uniform(0, 1000), () -> me.every(Duration.ofSeconds(1), () -> trade(me)));
  }

  private void trade(Peer me) {
    int[] view = me.neighbors();
    if (view.length > 0) {
      int other = view[me.random().nextInt(view.length)];
      me.request(
          other,
          view,
          Duration.ofSeconds(1),
          answer -> {
            me.unlink(other);
            me.link((Integer) answer);
            trades++;
          },
          () -> me.unlink(other));
    }
  }

  @Override
  public void receive(Peer me, int from, Object theirs) {
    int[] view = me.neighbors();
    int[] news =
        Arrays.stream(view)
            .filter(peer -> peer != from && Arrays.stream((int[]) theirs).noneMatch(p -> p == peer))
            .toArray();
    if (news.length == 0 || Arrays.stream(view).anyMatch(peer -> peer == from)) {
      me.reply(news.length == 0 ? me.index() : news[me.random().nextInt(news.length)]);
    } else {
      int given = news[me.random().nextInt(news.length)];
      me.unlink(given);
      me.link(from);
      me.reply(given);
    }
  }
}
