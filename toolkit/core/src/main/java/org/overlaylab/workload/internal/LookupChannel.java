package org.overlaylab.workload.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.overlaylab.engine.Bandwidth;
import org.overlaylab.engine.Transports;
import org.overlaylab.engine.internal.Conditions;
import org.overlaylab.engine.internal.Paths;
import org.overlaylab.engine.internal.Roles;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.Numbers;
import org.overlaylab.workload.internal.churn.Scenario;

/**
 * The conditions as the messages of static lookups meet them, by machine. Each lookup has the links
 * to itself, so a run in which lookups would wait for each other is refused.
 */
final class LookupChannel {
  private static final int MESSAGE_BYTES = 100;

  /** At this load, waiting for other lookups adds a twentieth to a message's time on a link. */
  private static final double MOST_LOAD = 0.1;

  /** The longest route that IP's usual time to live allows. */
  private static final int MOST_LINKS = 64;

  final Roles roles;

  /** Whether the partition is in force now, and whether it has stopped a message. */
  boolean split;

  boolean metCut;

  private final Scenario.Links links;
  private final @Nullable Paths paths;
  private final BitSet cutOff;
  private final Rng losses;
  private final Rng chance;

  /** The ms that a message takes of each uplink and downlink; empty if none has a limit. */
  private final double[] upMs;

  private final double[] downMs;
  private final double slackMs;

  /** The work so far of each uplink, and then of each downlink. */
  private final double[] busyMs;

  // For each uplink, when it is next free, and for which lookup.
  private final double[] freeAt;
  private final int[] usedBy;
  private int lookup;

  /** One that only delays. */
  LookupChannel() {
    this(
        new Scenario.Links(Bandwidth.unlimited(), Transports.ideal(), false, 0, 0),
        List.of(),
        null,
        new BitSet(),
        Roles.NONE,
        0);
  }

  LookupChannel(
      Scenario.Links links,
      List<Bandwidth.Rates> rates,
      @Nullable Paths paths,
      BitSet cutOff,
      Roles roles,
      long seed) {
    this.links = links;
    this.paths = paths != null && paths.matter() ? paths : null;
    this.cutOff = cutOff;
    this.roles = roles;
    losses = Rng.of(seed, "loss");
    chance = Rng.of(seed, "jitter and roles");
    upMs = rates.stream().mapToDouble(rate -> timeAt(rate.up())).toArray();
    downMs = rates.stream().mapToDouble(rate -> timeAt(rate.down())).toArray();
    busyMs = new double[2 * rates.size()];
    freeAt = new double[rates.size()];
    usedBy = new int[rates.size()];
    double slowest = rates.isEmpty() ? 0 : timeAt(Conditions.Rates.slowest(rates));
    double inside = paths == null ? 0 : MOST_LINKS * timeAt(paths.slowestMbps());
    slackMs = 2 * (links.jitter() + crossing(slowest, slowest) + inside);
  }

  private double timeAt(double mbps) {
    return packetBytes() * Conditions.Rates.msAByte(mbps);
  }

  private int packetBytes() {
    return MESSAGE_BYTES + (links.transport().isTcp() ? Conditions.DATAGRAM_HEADER : 0);
  }

  /** Whether every message takes just its delay, and arrives if its receiver is up. */
  boolean isPlain() {
    return links.loss() == 0 && slackMs == 0 && paths == null && !split && !roles.any();
  }

  /** The most that jitter and free links add to a round trip. */
  double slackMs() {
    return slackMs;
  }

  void beginLookup() {
    lookup++;
  }

  boolean carries(int from, int to) {
    boolean cut = split && cutOff.get(from) != cutOff.get(to);
    metCut |= cut;
    double loss = links.loss() + (paths == null ? 0 : (1 - links.loss()) * paths.loss(from, to));
    return !cut && (loss == 0 || !losses.chance(loss));
  }

  boolean passesOn(int machine) {
    return !roles.any() || chance.chance(roles.of(machine).forwards());
  }

  /** What jitter and the links add to the delay of a message that is sent at this time. */
  double extraMs(int from, int to, double now) {
    double jitter = links.jitter() == 0 ? 0 : chance.uniform(0, links.jitter());
    if (upMs.length == 0) {
      return jitter;
    }
    double begins = usedBy[from] == lookup ? Math.max(now, freeAt[from]) : now;
    usedBy[from] = lookup;
    freeAt[from] = begins + upMs[from];
    busyMs[from] += upMs[from];
    busyMs[upMs.length + to] += downMs[to];
    double inside = paths == null ? 0 : paths.cross(from, to, packetBytes());
    return jitter + begins - now + inside + crossing(upMs[from], downMs[to]);
  }

  /** A packet crosses one link and then the other; ideal bits cross both at once. */
  private double crossing(double up, double down) {
    return links.transport().isTcp() ? up + down : Math.max(up, down);
  }

  /** Returns if the lookups, spread over so long, leave the links nearly free. */
  void requireLightLoad(double durationMs) {
    double inside = paths == null ? 0 : paths.busiestMs();
    double load = Math.max(inside, Arrays.stream(busyMs).max().orElse(0)) / durationMs;
    if (load > MOST_LOAD) {
      throw new IllegalArgumentException(
          "These lookups need "
              + Numbers.brief(100 * load)
              + "% of a link's bandwidth, so they would wait for each other, and lookups(n) times each alone. Set duration(…) to at least "
              + (long) Math.ceil(durationMs * load / MOST_LOAD / 1000)
              + " s, or use liveDht(…).");
    }
  }
}
