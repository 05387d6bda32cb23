package org.overlaylab.topology;

import java.util.List;
import java.util.stream.Stream;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.Parameter;
import org.overlaylab.topology.internal.Network;

/**
 * A transit-stub network in the manner of GT-ITM (Zegura, Calvert and Bhattacharjee, INFOCOM 1996):
 * linked transit domains, whose nodes each carry stub domains. Every domain is a connected random
 * graph. Transit nodes are numbered first, and the stub nodes are the hosts.
 *
 * <p>Memory is linear in the nodes and links, and a delay takes constant time unless extra links
 * break the hierarchy.
 */
public final class TransitStub extends TopologyBuilder<TransitStub> {
  private static final int MOST = 200_000_000;

  static final Parameter<Integer> NODES =
      Parameter.integer("nodes", "Nodes in all", 1024, 2, MOST).usually(100, 10_000);
  static final Parameter<Integer> TRANSIT_DOMAINS = count("transitDomains", "Transit domains", 4);
  static final Parameter<Integer> TRANSIT_NODES =
      count("transitNodes", "Nodes in a transit domain", 4);
  static final Parameter<Integer> STUBS = count("stubs", "Stub domains on a transit node", 7);
  static final Parameter<Integer> STUB_NODES = count("stubNodes", "Nodes in a stub domain", 9);
  static final Parameter<Double> DOMAIN_DENSITY =
      Parameter.number("domainDensity", "Chance of a link between transit domains", 1, 0, 1);
  static final Parameter<Double> TRANSIT_DENSITY =
      Parameter.number("transitDensity", "Chance of a link in a transit domain", 0.6, 0, 1);
  static final Parameter<Double> STUB_DENSITY =
      Parameter.number("stubDensity", "Chance of a link in a stub domain", 0.42, 0, 1);
  static final Parameter<Integer> EXTRA_UPLINKS =
      Parameter.integer("extraUplinks", "Extra transit-stub links", 0, 0, MOST).usually(0, 100);
  static final Parameter<Integer> EXTRA_STUB_LINKS =
      Parameter.integer("extraStubLinks", "Extra stub-stub links", 0, 0, MOST).usually(0, 100);
  static final Parameter<Double> DOMAIN_DELAY = mean("domainDelay", "between transit domains", 40);
  static final Parameter<Double> TRANSIT_DELAY = mean("transitDelay", "in a transit domain", 20);
  static final Parameter<Double> UPLINK_DELAY = mean("uplinkDelay", "out of a stub domain", 8);
  static final Parameter<Double> STUB_DELAY = mean("stubDelay", "in a stub domain", 2);
  static final Parameter<Double> DELAY_SPREAD =
      Parameter.number("delaySpread", "Share by which a delay may differ from its mean", 0.5, 0, 1);

  TransitStub() {
    super(
        "Topologies.transitStub()",
        NODES,
        TRANSIT_DOMAINS,
        TRANSIT_NODES,
        STUBS,
        STUB_NODES,
        DOMAIN_DENSITY,
        TRANSIT_DENSITY,
        STUB_DENSITY,
        EXTRA_UPLINKS,
        EXTRA_STUB_LINKS,
        DOMAIN_DELAY,
        TRANSIT_DELAY,
        UPLINK_DELAY,
        STUB_DELAY,
        DELAY_SPREAD,
        ROUTING,
        Parameter.SEED);
  }

  private static Parameter<Integer> count(String name, String meaning, int usual) {
    return Parameter.integer(name, meaning, usual, 1, 10_000).usually(1, 32);
  }

  private static Parameter<Double> mean(String name, String where, double ms) {
    return Parameter.number(name, "Mean delay of a link " + where + ", ms", ms, 0, 1e6)
        .usually(0, 4 * ms);
  }

  /**
   * Exactly so many nodes. The parts of the shape that are not set are chosen to fit, and stub
   * domains may differ in size by one.
   */
  public TransitStub nodes(int nodes) {
    return with(NODES, nodes);
  }

  /** The number of transit domains; 4 by default. */
  public TransitStub transitDomains(int count) {
    return with(TRANSIT_DOMAINS, count);
  }

  /** The nodes in each transit domain; 4 by default. */
  public TransitStub transitNodes(int count) {
    return with(TRANSIT_NODES, count);
  }

  /** The stub domains on each transit node; 7 by default. */
  public TransitStub stubs(int count) {
    return with(STUBS, count);
  }

  /** The nodes in each stub domain; 9 by default. */
  public TransitStub stubNodes(int count) {
    return with(STUB_NODES, count);
  }

  /** The chance that two transit domains are linked; 1 by default. */
  public TransitStub domainDensity(double chance) {
    return with(DOMAIN_DENSITY, chance);
  }

  /** The chance that two nodes of a transit domain are linked; 0.6 by default. */
  public TransitStub transitDensity(double chance) {
    return with(TRANSIT_DENSITY, chance);
  }

  /** The chance that two nodes of a stub domain are linked; 0.42 by default. */
  public TransitStub stubDensity(double chance) {
    return with(STUB_DENSITY, chance);
  }

  /** Further links, each from a random stub node to a random transit node; none by default. */
  public TransitStub extraUplinks(int count) {
    return with(EXTRA_UPLINKS, count);
  }

  /** Further links, each between two random stub domains; none by default. */
  public TransitStub extraStubLinks(int count) {
    return with(EXTRA_STUB_LINKS, count);
  }

  /** The mean delay of a link between transit domains; 40 ms by default. */
  public TransitStub domainDelay(double ms) {
    return with(DOMAIN_DELAY, ms);
  }

  /** The mean delay of a link in a transit domain; 20 ms by default. */
  public TransitStub transitDelay(double ms) {
    return with(TRANSIT_DELAY, ms);
  }

  /** The mean delay of a link that leaves a stub domain; 8 ms by default. */
  public TransitStub uplinkDelay(double ms) {
    return with(UPLINK_DELAY, ms);
  }

  /** The mean delay of a link in a stub domain; 2 ms by default. */
  public TransitStub stubDelay(double ms) {
    return with(STUB_DELAY, ms);
  }

  /** Each link's delay is uniform within this share of its mean; 0.5 by default. */
  public TransitStub delaySpread(double share) {
    return with(DELAY_SPREAD, share);
  }

  /** How routes are chosen; by least delay unless set. */
  public TransitStub routing(Routing routing) {
    return with(ROUTING, routing);
  }

  @Override
  Network.Parts makeParts(List<Input> inputs) {
    return new TransitStubGenerator(this, shape()).generate();
  }

  /** A shape: {@code stubs} is the number on each transit node. */
  record Shape(int domains, int transitNodes, int stubs, int nodes) {}

  private Shape shape() {
    double asGiven =
        (double) get(TRANSIT_DOMAINS) * get(TRANSIT_NODES) * (1.0 + get(STUBS) * get(STUB_NODES));
    if (!isSet(NODES)) {
      return new Shape(get(TRANSIT_DOMAINS), get(TRANSIT_NODES), get(STUBS), NODES.check(asGiven));
    }
    int nodes = get(NODES);
    // The core grows slower than the network, and stops at 1,024 nodes so that its table is small.
    double core =
        isSet(STUBS) && isSet(STUB_NODES)
            ? nodes / (1.0 + get(STUBS) * get(STUB_NODES))
            : Math.min(1024, 16 * StrictMath.pow(nodes / 1024.0, 0.6));
    int domains =
        setOr(TRANSIT_DOMAINS, isSet(TRANSIT_NODES) ? core / get(TRANSIT_NODES) : Math.sqrt(core));
    int transitNodes = setOr(TRANSIT_NODES, core / domains);
    double hostsEach = (double) nodes / domains / transitNodes - 1;
    int stubs = setOr(STUBS, hostsEach / get(STUB_NODES));
    boolean fixed =
        Stream.of(TRANSIT_DOMAINS, TRANSIT_NODES, STUBS, STUB_NODES).allMatch(this::isSet);
    if (hostsEach < stubs || (fixed && asGiven != nodes)) {
      throw new IllegalArgumentException(
          "%s asks for a shape that cannot have %s nodes. Leave out .nodes, or part of the shape."
              .formatted(this, nodes));
    }
    return new Shape(domains, transitNodes, stubs, nodes);
  }

  private int setOr(Parameter<Integer> parameter, double fitting) {
    return isSet(parameter) ? get(parameter) : (int) Math.max(1, Math.round(fitting));
  }
}
