package org.overlaylab.topology.format.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.overlaylab.topology.Position;
import org.overlaylab.topology.internal.Components;
import org.overlaylab.topology.internal.Delays;
import org.overlaylab.topology.internal.Network;

/** Networks whose delays are worked out from coordinates, so that they need no matrix. */
final class PointNetwork {

  private static final int SAMPLED_HOSTS = 300;

  private PointNetwork() {}

  /** The distance plus both heights (Dabek et al., SIGCOMM 2004). A point's height comes last. */
  private record InSpace(List<double[]> points) implements Delays {
    @Override
    public double delay(int from, int to) {
      double[] one = points.get(from);
      double[] other = points.get(to);
      int height = one.length - 1;
      double squares = 0;
      for (int axis = 0; axis < height; axis++) {
        squares += (one[axis] - other[axis]) * (one[axis] - other[axis]);
      }
      return from == to ? 0 : Math.sqrt(squares) + (one[height] + other[height]);
    }

    @Override
    public long bytes() {
      return points.size() * (24L + 8L * points.get(0).length);
    }
  }

  private record OnEarth(List<Position> places, double scale) implements Delays {
    @Override
    public double delay(int from, int to) {
      return from == to ? 0 : scale * Earth.delayMs(places.get(from), places.get(to));
    }

    @Override
    public long bytes() {
      return 48L * places.size();
    }
  }

  static Network.Parts of(ParsedNetwork parsed, DelayChoice choice) {
    int size = parsed.nodes.size();
    Delays delays =
        parsed.shape == ParsedNetwork.Shape.PLACES ? onEarth(parsed) : inSpace(parsed, choice);

    parsed.reading.describe(sample(size, delays), true);
    Components whole = new Components(size);
    IntStream.range(1, size).forEach(node -> whole.join(0, node));
    return parsed.nodes.addTo(new Network.Parts(size, delays), whole);
  }

  private static Delays onEarth(ParsedNetwork parsed) {
    Reading reading = parsed.reading;
    reading.note(
        "Delays are great-circle distances. Real routes are longer; .scale allows for that.");
    reading.fact("Delays from", Earth.SOURCE);
    return new OnEarth(parsed.nodes.places(), reading.options.scale());
  }

  private static Delays inSpace(ParsedNetwork parsed, DelayChoice choice) {
    double[][] points = parsed.cells;
    Delays delays = new InSpace(List.of(points));

    parsed.reading.fact(
        "Delays from", "the distance between the hosts' coordinates, plus any heights");
    double factor =
        choice.units().factor(Reading.median(Arrays.stream(sample(points.length, delays))));
    for (double[] point : points) {
      Arrays.setAll(point, axis -> point[axis] * factor);
    }
    return delays;
  }

  /** The delays among all hosts, or among a few hundred that are spread evenly over the file. */
  private static double[] sample(int size, Delays delays) {
    int step = 1 + (size - 1) / SAMPLED_HOSTS;
    DoubleStream.Builder sample = DoubleStream.builder();
    for (int from = 0; from < size; from += step) {
      for (int to = 0; to < from; to += step) {
        sample.add(delays.delay(from, to));
      }
    }
    return sample.build().toArray();
  }
}
