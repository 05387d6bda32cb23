package org.overlaylab.engine.internal;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.overlaylab.engine.Bandwidth;
import org.overlaylab.engine.Transport;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.Notes;
import org.overlaylab.topology.Tier;
import org.overlaylab.topology.Topology;
import org.overlaylab.topology.internal.Bandwidths;
import org.overlaylab.topology.internal.Losses;
import org.overlaylab.topology.internal.Network;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/** The physical links between the peers' own during one run: their rates, losses and traffic. */
public final class Paths {
  private static final Link[] NONE = {};
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  private record Arc(int from, int to) {}

  private record Use(Arc arc, double mbps, double bytes) {}

  final Wiring wiring;

  private final Topology network;
  private final int[] hosts;
  private final Bandwidth.Inside given;
  private final boolean shared;
  private final boolean limited;
  private final boolean lossy;
  private final Map<Arc, Link> used = new HashMap<>();
  private double slowest = NO_LIMIT;

  /** For peers on these hosts. The ideal transport shares links only if a call has set some. */
  public Paths(
      Wiring wiring, Topology network, int[] hosts, Bandwidth bandwidth, Transport transport) {
    this.wiring = wiring;
    this.network = network;
    this.hosts = hosts;
    given = bandwidth.inside();
    shared = network.hasPaths() && (given.isSet() || (given.fromNetwork() && transport.isTcp()));
    limited = !bandwidth.equals(Bandwidth.unlimited());
    lossy = transport.isTcp() && limited && hasLosses();
    if (lossy) {
      Network.lossesOf(network).requireClear();
    }
    if (shared) {
      survey();
    }
  }

  private boolean hasLosses() {
    return !Network.lossesOf(network).equals(Losses.NONE);
  }

  private void survey() {
    Set<Tier> missing = EnumSet.noneOf(Tier.class);
    missing.addAll(given.byTier().keySet());
    Network.linksOf(network)
        .forEachArc(
            (from, to, delay) -> {
              slowest = Math.min(slowest, mbps(new Arc(from, to)));
              missing.removeIf(tier -> network.hasTiers() && tier == tierOf(new Arc(from, to)));
            });
    if (!missing.isEmpty()) {
      throw new IllegalArgumentException(
          "%s has %s. Use links(mbps) for all links."
              .formatted(
                  network,
                  network.hasTiers()
                      ? "no links of the tier "
                          + missing.iterator().next()
                          + ", which is the least whose network holds both ends"
                      : "no tiers"));
    }
  }

  private Tier tierOf(Arc arc) {
    for (Tier tier : List.of(Tier.METRO, Tier.PROVINCE)) {
      int domain = network.domain(tier, arc.from());
      if (domain >= 0 && domain == network.domain(tier, arc.to())) {
        return tier;
      }
    }
    return Tier.BACKBONE;
  }

  private double mbps(Arc arc) {
    double set = given.byTier().getOrDefault(tierOf(arc), given.all());
    if (Double.isNaN(set) && given.fromNetwork()) {
      set = Network.bandwidthsOf(network).link(arc.from(), arc.to());
    }
    return Double.isNaN(set) ? NO_LIMIT : set;
  }

  /** Whether messages cross the links, or meet their losses. */
  public boolean matter() {
    return shared || lossy;
  }

  /** The least rate of any link, in Mbit/s. */
  public double slowestMbps() {
    return slowest;
  }

  /** The chance that a packet between two peers is lost. */
  public double loss(int from, int to) {
    return lossy ? network.loss(hosts[from], hosts[to]) : 0;
  }

  Link[] between(int from, int to) {
    if (!shared) {
      return NONE;
    }
    int[] nodes = network.pathNodes(hosts[from], hosts[to]);
    Link[] links = new Link[Math.max(0, nodes.length - 1)];
    for (int i = 0; i < links.length; i++) {
      links[i] = used.computeIfAbsent(new Arc(nodes[i], nodes[i + 1]), arc -> new Link(mbps(arc)));
    }
    return links;
  }

  /** Counts a packet that has the links to itself, and gives the ms for which they hold it. */
  public double cross(int from, int to, double bytes) {
    double ms = 0;
    for (Link link : between(from, to)) {
      link.carried += bytes;
      ms += bytes / link.capacity;
    }
    return ms;
  }

  /** The ms of work that the busiest link has done. */
  public double busiestMs() {
    return used.values().stream().mapToDouble(one -> one.carried / one.capacity).max().orElse(0);
  }

  /** Each link's traffic by a time up to which the clock has just run. */
  public Supplier<Table> traffic(double timeMs) {
    List<Use> uses =
        used.entrySet().stream()
            .map(one -> new Use(one.getKey(), mbps(one.getKey()), one.getValue().bytes(timeMs)))
            .filter(use -> use.bytes() > 0)
            .toList();
    return () -> table(uses, timeMs);
  }

  private static Table table(List<Use> uses, double timeMs) {
    IntColumn from = IntColumn.create("from");
    IntColumn to = IntColumn.create("to");
    DoubleColumn mbps = DoubleColumn.create("mbps");
    DoubleColumn bytes = DoubleColumn.create("bytes");
    DoubleColumn busy = DoubleColumn.create("busy_ms");
    DoubleColumn utilisation = DoubleColumn.create("utilisation");
    for (Use use : uses) {
      from.append(use.arc().from());
      to.append(use.arc().to());
      mbps.append(use.mbps());
      bytes.append(Math.rint(use.bytes()));
      busy.append(use.bytes() * Conditions.Rates.msAByte(use.mbps()));
      utilisation.append(use.bytes() * Conditions.Rates.msAByte(use.mbps()) / timeMs);
    }
    return Table.create(from, to, mbps, bytes, busy, utilisation).sortOn("from", "to");
  }

  private void noteMissingRates(Result.Builder result) {
    if (given.fromNetwork() && slowest < NO_LIMIT && Double.isNaN(given.all())) {
      used.keySet().stream()
          .filter(arc -> mbps(arc) == NO_LIMIT)
          .min(Comparator.comparingInt(Arc::from).thenComparingInt(Arc::to))
          .map(arc -> network.label(arc.from()) + " to " + network.label(arc.to()))
          .ifPresent(
              link ->
                  result.note(
                      Notes.assumed(
                          "no limit where the file gives a link no bandwidth, as from " + link)));
    }
  }

  /** Adds the {@link #traffic}, or says what the run left out. */
  public void reportTo(Result.Builder result, Supplier<Table> traffic) {
    if (shared) {
      result.table("physical_links", traffic);
      noteMissingRates(result);
    } else if (!network.hasPaths() && (given.isSet() || given.fromNetwork())) {
      result.note(
          "This network has no routes, so it has no inside: only the peers' own links are shared.");
    } else if (given.fromNetwork()) {
      result.note(
          "Transports.ideal() takes only the peers' own rates from the file, and shares no link inside the network.");
    } else if (limited && !Network.bandwidthsOf(network).equals(Bandwidths.NONE)) {
      result.note("The file's own bandwidths play no part. Bandwidth.fromNetwork() uses them.");
    }
    if (!lossy && hasLosses()) {
      result.note(Notes.assumed("none of the file's losses, which need bandwidth(…) and TCP"));
    }
  }
}
