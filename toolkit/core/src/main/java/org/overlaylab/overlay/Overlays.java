package org.overlaylab.overlay;

import org.jgrapht.Graph;
import org.overlaylab.overlay.can.Can;
import org.overlaylab.overlay.chord.Chord;
import org.overlaylab.overlay.fchord.FChord;
import org.overlaylab.overlay.fchord.XuChord;
import org.overlaylab.overlay.kademlia.Kademlia;
import org.overlaylab.overlay.mesh.GraphOverlay;
import org.overlaylab.overlay.mesh.MeshOverlay;
import org.overlaylab.overlay.mrbd.Mrbd;
import org.overlaylab.overlay.pastry.Pastry;

/** The built-in overlay families. Each works as it is; {@code .on(network)} places it. */
public final class Overlays {
  private Overlays() {}

  /** Chord: a ring with fingers at powers of two. */
  public static Chord chord() {
    return new Chord();
  }

  /** F-Chord: a ring with fingers at Fibonacci numbers. */
  public static FChord fChord() {
    return new FChord();
  }

  /** Xu's scheme: a ring whose jumps shrink by a factor of √2 − 1. */
  public static XuChord xuChord() {
    return new XuChord();
  }

  /** MRBD: several rings on a torus. */
  public static Mrbd mrbd() {
    return new Mrbd();
  }

  /** A Gnutella-like random mesh, for floods and streaming. */
  public static MeshOverlay mesh() {
    return new MeshOverlay();
  }

  /**
   * A mesh with the links of a graph, such as a crawl. Vertices that are numbers, of any type or as
   * text, become peers in ascending order, so that vertex i is peer i if they count from 0. Others
   * do so in the order of the graph, which is copied.
   */
  public static <V, E> GraphOverlay from(Graph<V, E> graph) {
    return GraphOverlay.of(graph);
  }

  /** Kademlia: k-buckets under the XOR metric. */
  public static Kademlia kademlia() {
    return new Kademlia();
  }

  /** Pastry: prefix routing with leaf sets. */
  public static Pastry pastry() {
    return new Pastry();
  }

  /** CAN: zones of a d-dimensional torus. */
  public static Can can() {
    return new Can();
  }
}
