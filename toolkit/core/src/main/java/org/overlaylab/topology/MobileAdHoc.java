package org.overlaylab.topology;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.Heap;
import org.overlaylab.topology.internal.Links;
import org.overlaylab.topology.internal.Network;
import org.overlaylab.topology.internal.Routes;
import org.overlaylab.topology.internal.TreeRoutes;

/**
 * A mobile ad hoc network at one moment: radios in a square, linked when within range. They move by
 * the random waypoint model of Johnson and Maltz (Mobile Computing, 1996): each heads for a random
 * point at a random speed, pauses, and picks another. Routes take the fewest links, and peers sit
 * in the largest connected group.
 *
 * <pre>{@code Topologies.mobileAdHoc().nodes(300).range(150).routeAge(2).seed(1).build()}</pre>
 */
public final class MobileAdHoc extends TopologyBuilder<MobileAdHoc> {
  private static final Parameter<Integer> NODES =
      Parameter.integer("nodes", "Radios", 200, 1, 10_000_000).usually(50, 1000);
  private static final Parameter<Double> SIDE =
      Parameter.number("side", "Side of the square, m", 1000, 1, 1e7).usually(300, 3000);
  private static final Parameter<Double> RANGE =
      Parameter.number("range", "Radio range, m", 250, 0, 1e7).usually(50, 400);
  private static final Parameter<Double> SPEED =
      Parameter.number("speed", "Top speed, m/s", 2, 0, 1000).usually(0, 20);
  private static final Parameter<Double> PAUSE =
      Parameter.number("pause", "Rest at each waypoint, s", 0, 0, 1e6).usually(0, 300);
  private static final Parameter<Double> TIME =
      Parameter.number("time", "Time since the radios were scattered, s", 3600, 0, 1e6)
          .usually(0, 7200);
  private static final Parameter<Double> ROUTE_AGE =
      Parameter.number("routeAge", "Time since routes were found, s", 0, 0, 1e6).usually(0, 10);
  private static final Parameter<Double> LINK_DELAY =
      Parameter.number("linkDelay", "Delay of one radio link, ms", 2, 0.001, 1e4).usually(1, 20);

  /** Without a least speed, ever more radios would be stuck on a slow leg. */
  private static final double SLOWEST_SHARE = 0.1;

  /** A network of 200 radios with a range of 250 m, walking in a square kilometre. */
  MobileAdHoc() {
    super(
        "Topologies.mobileAdHoc()",
        NODES,
        SIDE,
        RANGE,
        SPEED,
        PAUSE,
        TIME,
        ROUTE_AGE,
        LINK_DELAY,
        Parameter.SEED);
  }

  /** The number of radios; 200 by default. */
  public MobileAdHoc nodes(int count) {
    return with(NODES, count);
  }

  /** The side of the square; 1,000 m by default. */
  public MobileAdHoc side(double meters) {
    return with(SIDE, meters);
  }

  /** The radio range; 250 m by default. */
  public MobileAdHoc range(double meters) {
    return with(RANGE, meters);
  }

  /** The top speed; 2 m/s by default. Each leg's is uniform from a tenth of it up to it. */
  public MobileAdHoc speed(double metersPerSecond) {
    return with(SPEED, metersPerSecond);
  }

  /** The rest at each waypoint; none by default. */
  public MobileAdHoc pause(double seconds) {
    return with(PAUSE, seconds);
  }

  /**
   * The moment that is shown; an hour after a uniform start by default. One seed is one journey.
   */
  public MobileAdHoc time(double seconds) {
    return with(TIME, seconds);
  }

  /**
   * Lets the radios move on for so long after {@link #time} while the routes stay as they were. A
   * route with a link that is then out of range has an infinite delay, so messages on it are lost.
   */
  public MobileAdHoc routeAge(double seconds) {
    return with(ROUTE_AGE, seconds);
  }

  /** The delay of one link; 2 ms by default. */
  public MobileAdHoc linkDelay(double ms) {
    return with(LINK_DELAY, ms);
  }

  @Override
  Network.Parts makeParts(List<Input> inputs) {
    int size = get(NODES);
    double reach = get(RANGE) / get(SIDE);
    // Waypoint travellers crowd the middle, which gives half as many links again as a uniform
    // spread.
    double links = 0.5 * size * size * Math.min(1, 1.5 * Math.PI * reach * reach);
    Heap.require(100.0 * size + 60 * links, "An ad hoc network of " + size + " radios");
    Position[] then = positions(get(TIME));
    Links inRange = links(then);
    int[] hosts = inRange.components().largest(IntStream.range(0, size).toArray());
    List<String> notes = new ArrayList<>();
    notes.add(
        "Generated: " + hosts.length + " of " + size + " radios are connected and can hold peers.");
    Routes routes = new TreeRoutes(inRange, Routing.LEAST_DELAY, get(Parameter.SEED));
    if (get(ROUTE_AGE) > 0) {
      routes = new Aged(routes, List.of(positions(get(TIME) + get(ROUTE_AGE))), get(RANGE));
      notes.add("Routes that have broken have an infinite delay, so stretch has no meaning here.");
    }
    return new Network.Parts(inRange, routes)
        .hosts(hosts)
        .positions(node -> then[node])
        .notes(notes);
  }

  private Position[] positions(double time) {
    Rng journeys = random("waypoints");
    Position[] positions = new Position[get(NODES)];
    Arrays.setAll(positions, node -> travel(journeys.fork(node), time));
    return positions;
  }

  private Position travel(Rng random, double time) {
    double side = get(SIDE);
    double top = get(SPEED);
    Position at = new Position(random.uniform(0, side), random.uniform(0, side), false);
    for (double left = time; left > 0 && top > 0; ) {
      Cancellation.check();
      Position goal = new Position(random.uniform(0, side), random.uniform(0, side), false);
      double leg = distance(at, goal) / random.uniform(SLOWEST_SHARE * top, top);
      if (leg > left) {
        double share = left / leg;
        return new Position(
            at.x() + share * (goal.x() - at.x()), at.y() + share * (goal.y() - at.y()), false);
      }
      left -= leg + get(PAUSE);
      at = goal;
    }
    return at;
  }

  private Links links(Position[] at) {
    double range = get(RANGE);
    double delay = get(LINK_DELAY);
    int[] byX = IntStream.range(0, at.length).toArray();
    IntArrays.stableSort(byX, (one, other) -> Double.compare(at[one].x(), at[other].x()));
    Links.Builder links = new Links.Builder();
    for (int i = 0; i < byX.length; i++) {
      Cancellation.check();
      for (int j = i + 1; j < byX.length && at[byX[j]].x() - at[byX[i]].x() <= range; j++) {
        if (distance(at[byX[i]], at[byX[j]]) <= range) {
          links.add(byX[i], byX[j], delay);
        }
      }
    }
    return links.build(at.length);
  }

  private static double distance(Position one, Position other) {
    double dx = one.x() - other.x();
    double dy = one.y() - other.y();
    return Math.sqrt(dx * dx + dy * dy);
  }

  /** Routes that were found earlier, used where the radios are now. */
  private record Aged(Routes found, List<Position> now, double range) implements Routes {
    @Override
    public double delay(int from, int to) {
      int[] path = found.path(from, to);
      for (int i = 1; i < path.length; i++) {
        if (distance(now.get(path[i - 1]), now.get(path[i])) > range) {
          return Double.POSITIVE_INFINITY;
        }
      }
      return found.delay(from, to);
    }

    @Override
    public int[] path(int from, int to) {
      return found.path(from, to);
    }

    @Override
    public int length(int from, int to) {
      return found.length(from, to);
    }

    @Override
    public long bytes() {
      return found.bytes() + 72L * now.size();
    }
  }
}
