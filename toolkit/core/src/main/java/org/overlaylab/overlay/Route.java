package org.overlaylab.overlay;

import java.util.List;
import tech.tablesaw.api.Table;

/** The way that one lookup went. The toolkit implements this interface and may add to it. */
public interface Route {
  /** The key that was sought. */
  long key();

  /** The number of hops. */
  int hops();

  /** The peer after so many hops; 0 gives the source. */
  int peer(int hop);

  /** The hosts visited, from the source on, as {@code Drawing.route} takes them. */
  List<Integer> hosts();

  /** Whether the key's owner got the request. */
  boolean delivered();

  /** The time in ms at which the last peer had the request. */
  double latency();

  /** The time in ms at which the peer after so many hops had the request. */
  double arrival(int hop);

  /** A row for each peer visited: its host, the hop's delay and links, and the time so far. */
  Table table();
}
