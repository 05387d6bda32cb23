package org.overlaylab.workload.internal.stream;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.overlaylab.overlay.Run;
import org.overlaylab.protocol.stream.PullMesh;
import org.overlaylab.topology.Tier;
import tech.tablesaw.api.Table;

/** Counts the chunks that enter each network of one tier from outside. */
final class TierTraffic {
  final String name;

  /** Each peer's network at this tier, or -1 if it is in none. */
  private final int[] networks;

  private final long[] ingress;

  /** For each network, the steady chunks that have been of use in it. */
  private final BitSet[] imported;

  /** Whether this is a lone backbone, which data enters whenever it passes between provinces. */
  private final boolean transit;

  private long total;
  private long steady;

  // The useful chunks that peers inside these networks have received.
  private long steadyGained;
  private long recentGained;
  private long totalBefore;

  private TierTraffic(Tier tier, int[] networks, boolean transit) {
    name = tier.name().toLowerCase(Locale.ROOT);
    this.networks = networks;
    this.transit = transit;
    ingress = new long[Arrays.stream(networks).max().orElse(-1) + 1];
    imported = new BitSet[ingress.length];
    Arrays.setAll(imported, network -> new BitSet());
  }

  /** A counter for each tier in which some peer sits. */
  static List<TierTraffic> of(Run run) {
    List<TierTraffic> tiers = new ArrayList<>();
    for (Tier tier : Tier.values()) {
      int[] networks = networks(run, tier);
      if (Arrays.stream(networks).anyMatch(network -> network >= 0)) {
        boolean transit = tier == Tier.BACKBONE && hasOneBackbone(run);
        tiers.add(
            new TierTraffic(tier, transit ? networks(run, Tier.PROVINCE) : networks, transit));
      }
    }
    return tiers;
  }

  static int[] networks(Run run, Tier tier) {
    int[] networks = new int[run.size()];
    Arrays.setAll(networks, peer -> run.topology().domain(tier, run.host(peer)));
    return networks;
  }

  private static boolean hasOneBackbone(Run run) {
    return IntStream.of(run.topology().hosts())
        .allMatch(host -> run.topology().domain(Tier.BACKBONE, host) == 0);
  }

  int network(int peer) {
    return transit ? 0 : networks[peer];
  }

  /** Chunks are numbered from the first steady one. */
  void count(int from, int to, int chunk, boolean useful) {
    int network = networks[to];
    if (network >= 0 && network != networks[from]) {
      ingress[network]++;
      total++;
      steady += chunk >= 0 ? 1 : 0;
    }
    if (useful && network >= 0) {
      recentGained++;
      steadyGained += chunk >= 0 ? 1 : 0;
      if (chunk >= 0 && network != networks[PullMesh.SOURCE]) {
        imported[network].set(chunk);
      }
    }
  }

  boolean coversAll() {
    return IntStream.of(networks).allMatch(network -> network >= 0);
  }

  /** The traffic degree d of the steady chunks. */
  double degree() {
    return (double) steady / steadyGained;
  }

  /** That of all chunks since the last call. */
  double takeRecentDegree() {
    double degree = recentGained == 0 ? Double.NaN : (double) (total - totalBefore) / recentGained;
    totalBefore = total;
    recentGained = 0;
    return degree;
  }

  /** The least d that could have brought the steady chunks to where they were of use. */
  double floor() {
    return (double) Arrays.stream(imported).mapToLong(BitSet::cardinality).sum() / steadyGained;
  }

  /** Appends a row for each network that has peers: tier, network, peers and ingress. */
  void addRowsTo(Table table) {
    int[] peers = new int[Math.max(1, ingress.length)];
    IntStream.range(0, networks.length)
        .map(this::network)
        .filter(network -> network >= 0)
        .forEach(network -> peers[network]++);
    for (int network = 0; network < peers.length; network++) {
      if (peers[network] > 0) {
        table.stringColumn("tier").append(name);
        table.intColumn("network").append(network);
        table.intColumn("peers").append(peers[network]);
        table.longColumn("ingress").append(transit ? total : ingress[network]);
      }
    }
  }
}
