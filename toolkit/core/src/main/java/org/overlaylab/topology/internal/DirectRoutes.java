package org.overlaylab.topology.internal;

/**
 * Routes that take the link between two neighbours, even where a detour is quicker.
 *
 * @param others the routes between nodes that are no neighbours
 */
public record DirectRoutes(Links links, Routes others) implements Routes {
  private boolean isLinked(int from, int to) {
    return links.arc(from, to) >= 0 && Double.isFinite(links.between(from, to));
  }

  @Override
  public double delay(int from, int to) {
    return isLinked(from, to) ? links.between(from, to) : others.delay(from, to);
  }

  @Override
  public int[] path(int from, int to) {
    return isLinked(from, to) ? new int[] {from, to} : others.path(from, to);
  }

  @Override
  public int length(int from, int to) {
    return isLinked(from, to) ? 1 : others.length(from, to);
  }

  @Override
  public long bytes() {
    return others.bytes();
  }
}
