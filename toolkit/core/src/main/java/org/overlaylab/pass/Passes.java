package org.overlaylab.pass;

import java.util.Objects;
import java.util.function.Supplier;
import org.overlaylab.engine.Protocol;
import org.overlaylab.overlay.Pass;
import org.overlaylab.pass.ddl.BackwardDdl;
import org.overlaylab.pass.ddl.BlindRedirects;
import org.overlaylab.pass.ddl.ForwardDdl;
import org.overlaylab.pass.dechord.DeChord;
import org.overlaylab.pass.locality.NoticeBackoff;
import org.overlaylab.pass.locality.Pathfinder;
import org.overlaylab.pass.ltm.Ltm;
import org.overlaylab.pass.nearby.IdSwap;
import org.overlaylab.pass.nearby.LandmarkIds;
import org.overlaylab.pass.nearby.Pns;
import org.overlaylab.pass.nearby.Prs;
import org.overlaylab.pass.regroup.Regroup;
import org.overlaylab.pass.rewire.NearLinks;
import org.overlaylab.pass.rewire.Perigee;
import org.overlaylab.pass.vns.Vns;

/** The built-in passes. Each works as it is, on its paper's parameters where the paper has them. */
public final class Passes {
  private Passes() {}

  /** Redirects lookups that retrace the physical links by which they came. */
  public static BackwardDdl backwardDdl() {
    return new BackwardDdl();
  }

  /** Redirects lookups that pass one router twice. */
  public static ForwardDdl forwardDdl() {
    return new ForwardDdl();
  }

  /** The control for DDL: redirects for triples that are drawn at random. */
  public static BlindRedirects blindRedirects() {
    return new BlindRedirects();
  }

  /** Replaces fingers with newcomers that are nearer by network coordinates. */
  public static DeChord deChord() {
    return new DeChord();
  }

  /** Virtual node switching: hosts try second positions and move to the better ones. */
  public static Vns vns() {
    return new Vns();
  }

  /** Location-aware topology matching: mesh peers trade slow links for near ones. */
  public static Ltm ltm() {
    return new Ltm();
  }

  /** Perigee: mesh peers keep the neighbours that bring blocks soonest, and try random others. */
  public static Perigee perigee() {
    return new Perigee();
  }

  /** Mesh peers link to near ones, and keep a share of their random links. */
  public static NearLinks nearLinks() {
    return new NearLinks();
  }

  /** Finds physically near peers in a streaming mesh. */
  public static Pathfinder pathfinder() {
    return new Pathfinder();
  }

  /** Lets one of several near peers fetch a chunk for all of them. */
  public static NoticeBackoff noticeBackoff() {
    return new NoticeBackoff();
  }

  /** Proximity neighbour selection: each entry is the nearest of a few candidates. */
  public static Pns pns() {
    return new Pns();
  }

  /** Proximity route selection: each hop weighs its delay against its progress. */
  public static Prs prs() {
    return new Prs();
  }

  /** Peers trade places when that brings both nearer to their neighbours. */
  public static IdSwap idSwap() {
    return new IdSwap();
  }

  /** Each host takes an id from its RTTs to a few landmarks, along a space-filling curve. */
  public static LandmarkIds landmarkIds() {
    return new LandmarkIds();
  }

  /** Near hosts take neighbouring ids, and then borrow each other's routing entries. */
  public static Regroup regroup() {
    return new Regroup();
  }

  /**
   * Runs a protocol on a mesh, and keeps the links that its peers end with.
   *
   * @param factory makes a new instance for each peer
   */
  public static ProtocolPass protocol(Supplier<? extends Protocol> factory) {
    return new ProtocolPass(factory);
  }

  /**
   * Lets a pass know what no peer can, to find the floor under real schemes. Its {@code run.delay}
   * is free, {@code run.isUp} sees each failure at once, and it may read {@code run.topology} and
   * {@code run.host}.
   */
  public static Pass oracle(Pass pass) {
    return new Oracle(Objects.requireNonNull(pass, "pass"));
  }
}
