package org.overlaylab.topology;

import java.util.List;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Rng;
import org.overlaylab.topology.internal.CoordinateDelays;
import org.overlaylab.topology.internal.MatrixDelays;
import org.overlaylab.topology.internal.Network;

/**
 * A synthetic matrix of round-trip times with the traits of measured ones: hosts cluster in cities
 * on continents, each has an access delay, and some pairs of cities are joined by detours, which
 * break the triangle inequality. It has no links or paths, and takes 8 n² bytes.
 */
public final class InternetLike extends TopologyBuilder<InternetLike> {
  private static final Parameter<Integer> NODES =
      Parameter.integer("nodes", "Hosts", 1740, 2, 1_000_000).usually(100, 3000);
  private static final Parameter<Integer> CLUSTERS =
      Parameter.integer("clusters", "Cities", 120, 1, 5000).usually(10, 300);
  private static final Parameter<Double> MEAN_RTT =
      Parameter.number("meanRtt", "Mean round-trip time, ms", 150, 0.001, 1e6).usually(50, 300);
  private static final Parameter<Double> DETOUR =
      Parameter.number("detour", "Mean excess of a route over the straight line", 0.15, 0, 10)
          .usually(0, 1);

  /** Each continent's centre, spread and share of the cities; lengths are in ms before scaling. */
  private static final double[][] CONTINENTS = {
    {0, 0, 18, 0.42}, {95, 15, 11, 0.33}, {-95, 105, 20, 0.17}, {30, -115, 16, 0.08}
  };

  private static final double CITY_SPREAD = 1.5;
  private static final double MEDIAN_ACCESS = 4;
  private static final double JITTER = 0.03;

  InternetLike() {
    super("Topologies.internetLike()", NODES, CLUSTERS, MEAN_RTT, DETOUR, Parameter.SEED);
  }

  /** The number of hosts; by default 1,740, as in the King data set. */
  public InternetLike nodes(int count) {
    return with(NODES, count);
  }

  /** The number of cities in which hosts cluster; 120 by default. */
  public InternetLike clusters(int count) {
    return with(CLUSTERS, count);
  }

  /** The mean round-trip time over all pairs; 150 ms by default. */
  public InternetLike meanRtt(double ms) {
    return with(MEAN_RTT, ms);
  }

  /** The mean share by which routes exceed the straight line; more gives more violations. */
  public InternetLike detour(double share) {
    return with(DETOUR, share);
  }

  @Override
  Network.Parts makeParts(List<Input> inputs) {
    int size = get(NODES);
    double[][] delays = MatrixDelays.allocate(size);
    Rng random = random("internet-like");
    double[][] cities = cities(random);
    double[][] stretch = stretches(cities.length, random);
    int[] city = new int[size];
    double[] access = new double[size];
    double[] points = new double[2 * size];
    for (int host = 0; host < size; host++) {
      city[host] = random.nextInt(cities.length);
      points[2 * host] = cities[city[host]][0] + CITY_SPREAD * random.gaussian();
      points[2 * host + 1] = cities[city[host]][1] + CITY_SPREAD * random.gaussian();
      access[host] = MEDIAN_ACCESS * StrictMath.exp(random.gaussian());
    }
    CoordinateDelays map = new CoordinateDelays(points);
    double total = 0;
    for (int one = 1; one < size; one++) {
      Cancellation.check();
      for (int other = 0; other < one; other++) {
        double route = map.delay(one, other) * stretch[city[one]][city[other]];
        delays[one][other] =
            (access[one] + route + access[other]) * random.uniform(1 - JITTER, 1 + JITTER);
        total += delays[one][other];
      }
    }
    double scale = get(MEAN_RTT) / 2 / (total / (size * (size - 1.0) / 2));
    for (int one = 1; one < size; one++) {
      for (int other = 0; other < one; other++) {
        delays[one][other] *= scale;
        delays[other][one] = delays[one][other];
      }
    }
    return new Network.Parts(size, new MatrixDelays(delays))
        .positions(map::position)
        .note("These delays are synthetic: a model of the Internet, not measurements.");
  }

  private double[][] cities(Rng random) {
    double[][] cities = new double[get(CLUSTERS)][];
    int continent = 0;
    double filled = CONTINENTS[0][3];
    for (int city = 0; city < cities.length; city++) {
      while ((city + 0.5) / cities.length > filled) {
        filled += CONTINENTS[++continent][3];
      }
      double[] home = CONTINENTS[continent];
      cities[city] =
          new double[] {
            home[0] + home[2] * random.gaussian(), home[1] + home[2] * random.gaussian()
          };
    }
    return cities;
  }

  private double[][] stretches(int cities, Rng random) {
    double[][] stretch = MatrixDelays.allocate(cities);
    double detour = get(DETOUR);
    for (int one = 0; one < cities; one++) {
      for (int other = 0; other <= one; other++) {
        stretch[one][other] = 1 + random.exponential(detour);
        stretch[other][one] = stretch[one][other];
      }
    }
    return stretch;
  }
}
