package org.overlaylab.topology.format.internal;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.overlaylab.sim.internal.Numbers;
import org.overlaylab.topology.Position;
import org.overlaylab.topology.internal.DirectRoutes;
import org.overlaylab.topology.internal.Links;
import org.overlaylab.topology.internal.Network;
import org.overlaylab.topology.internal.Routes;
import org.overlaylab.topology.internal.TreeRoutes;

/** Turns a parsed network's links into a network to route over. */
final class LinkNetwork {
  private final ParsedNetwork parsed;
  private final DelayChoice choice;
  private final Reading reading;
  private final NodeTable nodes;

  LinkNetwork(ParsedNetwork parsed, DelayChoice choice) {
    this.parsed = parsed;
    this.choice = choice;
    reading = parsed.reading;
    nodes = parsed.nodes;
  }

  Network.Parts parts() {
    return routed(merged(delays()));
  }

  /** Each link's own value, else the distance between its ends, else the median of the others. */
  private double[] delays() {
    double[] delays = choice.listedMs();
    Column column = choice.column;
    Double every = reading.options.linkDelay();
    double scale = reading.options.scale();
    if (every != null) {
      reading.used("linkDelay");
      reading.fact("Delays from", ".linkDelay");
      Arrays.fill(delays, every * scale);
      return delays;
    } else if (column != null && column.negativeLine() > 0) {
      throw reading.error(
          column.negativeLine(),
          "a link's delay is negative. Write inf if there is no link, or - if its delay is not known."
              + " If the values are no delays, give every link one, as in .linkDelay(1).");
    }
    int derived = 0;
    for (int link = 0; link < delays.length; link++) {
      if (Double.isNaN(delays[link]) && column != null && !Double.isNaN(parsed.defaultMs)) {
        delays[link] = parsed.defaultMs;
      } else if (Double.isNaN(delays[link]) && !parsed.isLoop(link)) {
        Position from = nodes.get(parsed.links.from(link)).position;
        delays[link] = scale * Earth.delayMs(from, nodes.get(parsed.links.to(link)).position);
        derived += Double.isNaN(delays[link]) ? 0 : 1;
      }
    }
    reading.note(
        "Links whose one-way delay is the great-circle distance at 200 km per ms", derived);
    if (column == null) {
      reading.fact("Delays from", derived > 0 ? Earth.SOURCE : "nothing in the file");
    }
    fill(delays, scale);
    return delays;
  }

  private void fill(double[] delays, double scale) {
    int[] gaps =
        IntStream.range(0, delays.length)
            .filter(link -> Double.isNaN(delays[link]) && !parsed.isLoop(link))
            .toArray();
    if (gaps.length == 0) {
      return;
    }
    double median = Reading.median(Arrays.stream(delays));
    Arrays.stream(gaps).forEach(link -> delays[link] = Double.isNaN(median) ? scale : median);
    if (Double.isNaN(median)) {
      reading.assume(Numbers.brief(scale) + " ms for every link");
      reading.note(
          "The file gives no delays, so a time on it only counts links. To choose their delay, add a call such as .linkDelay(5).");
    } else {
      reading.assume("the median delay for " + gaps.length + " of " + delays.length + " links");
    }
  }

  private Links merged(double[] delays) {
    boolean local = parsed.loopsAreLocal && choice.column != null;
    for (int link = 0; local && link < delays.length; link++) {
      if (parsed.isLoop(link) && Double.isFinite(delays[link])) {
        nodes.get(parsed.links.from(link)).localDelay = delays[link];
        reading.note("A node's link to itself is the delay between two peers on it.");
      }
    }
    Links links = parsed.linksOf(link -> Double.isFinite(delays[link]) ? delays[link] : Double.NaN);
    reading.note(
        "Links that were loops, endless, or merged with a parallel or reversed one",
        delays.length - links.count());
    // The toolkit's own overlays are read back with links that go both ways.
    boolean directed =
        parsed.direction == ParsedNetwork.Direction.ONE_WAY
            && choice.column != null
            && (!reading.ownFormat || Arrays.stream(delays).anyMatch(Double::isInfinite));
    if (links.oneWayCount() > 0 && directed && links.isStronglyConnected()) {
      reading.note("Links that go one way only", links.oneWayCount());
      return links;
    } else if (links.oneWayCount() > 0 && directed) {
      reading.assume("directed links work both ways");
      reading.note("If links went one way only, some nodes could not reach each other.");
    }
    return links.bothWays();
  }

  private Network.Parts routed(Links links) {
    long size = nodes.size();
    boolean complete = size > 2 && links.count() == size * (size - 1) / 2;
    Column column = choice.column;
    boolean detected = parsed.shape == ParsedNetwork.Shape.GRAPH && reading.options.detects();
    boolean measured =
        detected
            && column != null
            && (column.measure.isMeasured() || (complete && column.measure.says("latency")));
    Routes routes = new TreeRoutes(links, reading.options.routing(), reading.options.seed());
    if (Objects.requireNonNullElse(parsed.direct, measured)
        && !reading.options.given().contains("routing")) {
      routes = new DirectRoutes(links, routes);
      reading.note(
          "Traffic between neighbours takes their link; for quicker detours add .routing(Routing.LEAST_DELAY).");
    }
    reading.used("routing");
    reading.used("seed");
    DoubleStream.Builder delays = DoubleStream.builder();
    links.forEach((from, to, delay) -> delays.add(delay));
    reading.describe(delays.build().toArray(), false);
    return nodes.addTo(new Network.Parts(links, routes), links.components());
  }
}
