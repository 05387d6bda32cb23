package org.overlaylab.workload.internal.stream;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.overlaylab.overlay.Run;
import org.overlaylab.topology.Tier;
import tech.tablesaw.api.Table;

/** Counts the chunks that enter each network of one tier from outside. */
final class TierTraffic {
  final String name;

  /** Each peer's network at this tier, or -1 if it is in none. */
  private final int[] networks;

  private final long[] ingress;

  /** Whether this is a lone backbone, which data enters whenever it passes between provinces. */
  private final boolean transit;

  private long total;
  private long steady;

  private TierTraffic(Tier tier, int[] networks, boolean transit) {
    name = tier.name().toLowerCase(Locale.ROOT);
    this.networks = networks;
    this.transit = transit;
    ingress = new long[Arrays.stream(networks).max().orElse(-1) + 1];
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

  private static int[] networks(Run run, Tier tier) {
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

  void count(int from, int to, boolean inSteadyState) {
    int network = networks[to];
    if (network >= 0 && network != networks[from]) {
      ingress[network]++;
      total++;
      steady += inSteadyState ? 1 : 0;
    }
  }

  long total() {
    return total;
  }

  long steady() {
    return steady;
  }

  /** The least ingress that could have put the chunks from {@code first} on where they are. */
  long floor(Buffers buffers, int source, int first) {
    long imports = 0;
    for (int word = first >> 6; word < Buffers.words(buffers.born()); word++) {
      long[] inside = new long[ingress.length];
      for (int peer = 0; peer < networks.length; peer++) {
        if (networks[peer] >= 0 && networks[peer] != networks[source]) {
          inside[networks[peer]] |= buffers.word(peer, word);
        }
      }
      for (long chunks : inside) {
        imports += Long.bitCount(word == first >> 6 ? chunks >>> first : chunks);
      }
    }
    return imports;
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
