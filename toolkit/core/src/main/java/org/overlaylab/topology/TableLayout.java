package org.overlaylab.topology;

/** What the rows of a text file or table mean. Name one only where detection goes wrong. */
public enum TableLayout {
  /** Tell by the header and the shape; the network's notes say what was found. */
  DETECT,
  /** Each row is a link, {@code from to [delay]}, and routes run over the links. */
  LINKS,
  /** Each row is a measurement, {@code from to delay}, and together they fill a matrix. */
  PAIRS,
  /** Each row holds one host's delays to the others. */
  MATRIX,

  /** Each row names a node and then its neighbours: an adjacency list. */
  NEIGHBORS
}
