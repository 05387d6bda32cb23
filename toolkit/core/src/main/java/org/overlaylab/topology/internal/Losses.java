package org.overlaylab.topology.internal;

import org.jspecify.annotations.Nullable;

/** The chances that a file gives of a packet being lost. */
public final class Losses {
  /** Of a network whose source gives none. */
  public static final Losses NONE =
      new Losses(new Links.Builder().build(0), new double[0], new double[0]);

  private final Links links;
  private final double[] within;
  private final double[] atEnd;
  private @Nullable String doubt;

  /**
   * Takes over the arrays, which may be empty.
   *
   * @param links hold chances in place of delays
   * @param within for each node, the chance between two peers on it
   * @param atEnd for each node, a further chance for a packet that starts or ends there
   */
  public Losses(Links links, double[] within, double[] atEnd) {
    this.links = links;
    this.within = within;
    this.atEnd = atEnd;
  }

  /** Those of a file that has losses with two readings, which only a run that uses them minds. */
  public static Losses unclear(String doubt) {
    Losses losses = new Losses(NONE.links, NONE.within, NONE.atEnd);
    losses.doubt = doubt;
    return losses;
  }

  /** Returns unless they are {@linkplain #unclear unclear}. */
  public void requireClear() {
    if (doubt != null) {
      throw new IllegalArgumentException(doubt);
    }
  }

  /** The chance on a route, whose links lose packets independently. */
  double along(int[] path) {
    requireClear();
    double kept = (1 - of(atEnd, path[0])) * (1 - of(atEnd, path[path.length - 1]));
    for (int step = 1; step < path.length; step++) {
      int arc = path[step - 1] < links.size() ? links.arc(path[step - 1], path[step]) : -1;
      kept *= arc < 0 ? 1 : 1 - links.delay[arc];
    }
    return 1 - kept * (path.length == 1 ? 1 - of(within, path[0]) : 1);
  }

  private static double of(double[] chances, int node) {
    return node < chances.length ? chances[node] : 0;
  }

  /** The chances on links alone, for a network in which these nodes have become routers. */
  public Losses ofLinks() {
    return equals(NONE) || doubt != null ? this : new Losses(links, new double[0], new double[0]);
  }
}
