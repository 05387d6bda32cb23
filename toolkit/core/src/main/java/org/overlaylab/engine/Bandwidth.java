package org.overlaylab.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.overlaylab.sim.Description;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.Numbers;
import org.overlaylab.sim.internal.UserCode;
import org.overlaylab.topology.Tier;
import org.overlaylab.topology.Topology;
import org.overlaylab.topology.internal.Bandwidths;
import org.overlaylab.topology.internal.Network;

/**
 * How fast each peer can send (up) and receive (down). 1 Mbit/s is 10^6 bits a second. The links
 * inside the network have no limit unless {@link #links} or {@link #fromNetwork} gives them one.
 *
 * <pre>{@code
 * Bandwidth.mbps(20, 100)
 * Bandwidth.mix(Bandwidth.mbps(10, 50).share(0.8), Bandwidth.mbps(1000).share(0.2))
 * Bandwidth.mbps(20, 100).logNormal(0.5).links(Tier.BACKBONE, 1000)
 * }</pre>
 */
public final class Bandwidth implements Description {
  /** One peer's rates in Mbit/s, which are infinite where there is no limit. */
  public record Rates(double up, double down) {
    /** Both must be above 0. */
    public Rates {
      if (!(up > 0 && down > 0)) {
        throw new IllegalArgumentException(
            "Rates must be above 0 Mbit/s, but were "
                + Numbers.exact(up)
                + " up and "
                + Numbers.exact(down)
                + " down. For a peer that hardly sends, give a tiny rate such as 0.001.");
      }
    }
  }

  /**
   * The rates of the links inside the network, in Mbit/s each way. A tier's rate comes before that
   * for all, which is NaN unless set, and that before the file's.
   */
  public record Inside(Map<Tier, Double> byTier, double all, boolean fromNetwork) {
    private static final Inside NONE = new Inside(Map.of(), Double.NaN, false);
    private static final Inside FILE = new Inside(Map.of(), Double.NaN, true);

    /** Whether a call has set any. */
    public boolean isSet() {
      return !byTier.isEmpty() || !Double.isNaN(all);
    }
  }

  /** A class of peers in a {@link #mix}. Make one with {@link #share}. */
  public static final class Share {
    private final Bandwidth bandwidth;
    private final double share;

    private Share(Bandwidth bandwidth, double share) {
      this.bandwidth = bandwidth;
      this.share = share;
    }

    @Override
    public String toString() {
      return bandwidth + JavaSource.call("share", share);
    }
  }

  @FunctionalInterface
  private interface Dealer {
    List<Rates> deal(Topology network, int[] hosts, Rng random);
  }

  private static final Parameter<Double> SHARE =
      Parameter.number("share", "Share of the peers", 1, 0, 1);
  private static final Parameter<Double> SIGMA =
      Parameter.number("sigma", "Standard deviation of the rates' natural logarithm", 1, 0, 10);
  private static final Bandwidth UNLIMITED =
      alike("Bandwidth.unlimited()", new Rates(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY));

  private final String java;
  private final List<Input> inputs;
  private final Inside inside;
  private final Dealer dealer;

  private Bandwidth(String java, List<Input> inputs, Inside inside, Dealer dealer) {
    this.java = java;
    this.inputs = List.copyOf(inputs);
    this.inside = inside;
    this.dealer = dealer;
  }

  private static Bandwidth alike(String java, Rates rates) {
    return new Bandwidth(
        java,
        List.of(),
        Inside.NONE,
        (network, hosts, random) -> Collections.nCopies(hosts.length, rates));
  }

  /** No limit: a message of any size takes only the delay. */
  public static Bandwidth unlimited() {
    return UNLIMITED;
  }

  /** The same rate up and down, for every peer. */
  public static Bandwidth mbps(double both) {
    return mbps(both, both);
  }

  /** The same two rates for every peer. */
  public static Bandwidth mbps(double up, double down) {
    return alike("Bandwidth" + JavaSource.call("mbps", up, down), new Rates(up, down));
  }

  /** Classes of peers. Each gets its share to within one peer, and chance decides which peers. */
  public static Bandwidth mix(Share... classes) {
    List<Share> all = List.of(classes);
    double total = all.stream().mapToDouble(part -> part.share).sum();
    if (Math.abs(total - 1) > 1e-9) {
      throw new IllegalArgumentException(
          "The shares of a mix must add up to 1, but these add up to "
              + Numbers.brief(total)
              + ": "
              + all
              + ".");
    }
    return new Bandwidth(
        "Bandwidth" + JavaSource.call("mix", all.toArray()),
        all.stream().flatMap(part -> part.bandwidth.inputs.stream()).toList(),
        all.stream().anyMatch(part -> part.bandwidth.inside.fromNetwork())
            ? Inside.FILE
            : Inside.NONE,
        (network, hosts, random) -> dealClasses(all, network, hosts, random));
  }

  private static List<Rates> dealClasses(
      List<Share> classes, Topology network, int[] hosts, Rng random) {
    int[] order = random.permutation(hosts.length);
    Rates[] rates = new Rates[hosts.length];
    double shares = 0;
    for (int i = 0, first = 0; i < classes.size(); i++) {
      shares += classes.get(i).share;
      int end = (int) Math.round(shares * hosts.length);
      int[] members = Arrays.copyOfRange(order, first, end);
      int[] theirHosts = IntStream.of(members).map(peer -> hosts[peer]).toArray();
      List<Rates> dealt = classes.get(i).bandwidth.deal(network, theirHosts, random.fork(i));
      IntStream.range(0, members.length).forEach(j -> rates[members[j]] = dealt.get(j));
      first = end;
    }
    return List.of(rates);
  }

  /** Rates that your function draws for each peer, from the stream that it is given. */
  public static Bandwidth drawn(Function<Rng, Rates> distribution) {
    return new Bandwidth(
        "Bandwidth" + JavaSource.call("drawn", distribution),
        UserCode.inputsOf(distribution),
        Inside.NONE,
        (network, hosts, random) ->
            IntStream.range(0, hosts.length)
                .mapToObj(peer -> distribution.apply(random.fork(peer)))
                .toList());
  }

  /**
   * The rates that the network's file gives for each peer's host, or else for the host's fastest
   * link. Peers that share a host each get its whole rate. A run is refused if a host has neither.
   * Under TCP, the links inside the network are shared at the file's rates too.
   */
  public static Bandwidth fromNetwork() {
    return new Bandwidth(
        "Bandwidth.fromNetwork()",
        List.of(),
        Inside.FILE,
        (network, hosts, random) -> read(network, hosts));
  }

  private static List<Rates> read(Topology network, int[] hosts) {
    Bandwidths given = Network.bandwidthsOf(network);
    double[] links = given.fastestLinks(network.size());
    List<Rates> rates = new ArrayList<>();
    for (int host : hosts) {
      double up = Double.isNaN(given.up(host)) ? links[host] : given.up(host);
      double down = Double.isNaN(given.down(host)) ? links[host] : given.down(host);
      if (!(up > 0 && down > 0)) {
        throw new IllegalArgumentException(
            given.equals(Bandwidths.NONE)
                ? network
                    + " gives no bandwidths. Mend the file, or use Bandwidth.mbps(up, down). "
                    + String.join(" ", network.notes())
                : network
                    + " gives no bandwidth for the host "
                    + network.label(host)
                    + " or its links. Add one to the file, or use Bandwidth.mbps(up, down).");
      }
      rates.add(new Rates(up, down));
    }
    return rates;
  }

  /** These rates for a share of the peers, from 0 to 1, as a class of a {@link #mix}. */
  public Share share(double share) {
    if (inside.isSet()) {
      throw new IllegalArgumentException(
          "All peers use the same links, so call links(…) on the whole mix, not on " + this + ".");
    }
    return new Share(this, SHARE.check(share));
  }

  /** Gives every link inside the network this rate each way, which the flows across it share. */
  public Bandwidth links(double mbps) {
    Inside changed = new Inside(inside.byTier(), new Rates(mbps, mbps).up(), inside.fromNetwork());
    return new Bandwidth(java + JavaSource.call("links", mbps), inputs, changed, dealer);
  }

  /**
   * The same for the links of one tier. A link is of the least tier whose network holds both its
   * ends, so {@code BACKBONE} has all that leave a province.
   */
  public Bandwidth links(Tier tier, double mbps) {
    Map<Tier, Double> byTier = new HashMap<>(inside.byTier());
    byTier.put(tier, new Rates(mbps, mbps).up());
    Inside changed = new Inside(Map.copyOf(byTier), inside.all(), inside.fromNetwork());
    return new Bandwidth(java + JavaSource.call("links", tier, mbps), inputs, changed, dealer);
  }

  /** The rates of the links inside the network. */
  public Inside inside() {
    return inside;
  }

  /**
   * Multiplies both of a peer's rates by one log-normal factor, so that these rates are the
   * medians.
   *
   * @param sigma the standard deviation of the factor's natural logarithm
   */
  public Bandwidth logNormal(double sigma) {
    return new Bandwidth(
        java + JavaSource.call("logNormal", SIGMA.check(sigma)),
        inputs,
        inside,
        (network, hosts, random) -> {
          List<Rates> spread = new ArrayList<>();
          for (Rates median : deal(network, hosts, random.fork("medians"))) {
            double factor = StrictMath.exp(sigma * random.gaussian());
            spread.add(new Rates(median.up() * factor, median.down() * factor));
          }
          return spread;
        });
  }

  /** The rates of peers on these hosts, in the same order. */
  public List<Rates> deal(Topology network, int[] hosts, Rng random) {
    return dealer.deal(network, hosts, random);
  }

  @Override
  public List<Input> inputs() {
    return inputs;
  }

  @Override
  public String toString() {
    return java;
  }
}
