package org.overlaylab.topology.format.internal;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.overlaylab.sim.internal.Numbers;
import org.overlaylab.topology.internal.DirectRoutes;
import org.overlaylab.topology.internal.Links;
import org.overlaylab.topology.internal.Network;
import org.overlaylab.topology.internal.Routes;
import org.overlaylab.topology.internal.TreeRoutes;

/** Turns a draft's links into a network to route over. */
final class LinkNetwork {
  private final ParsedNetwork draft;
  private final DelayChoice choice;
  private final Reading reading;
  private final NodeTable nodes;

  private LinkNetwork(ParsedNetwork draft, DelayChoice choice) {
    this.draft = draft;
    this.choice = choice;
    reading = draft.reading;
    nodes = draft.nodes;
  }

  static Network.Parts of(ParsedNetwork draft, DelayChoice choice) {
    LinkNetwork network = new LinkNetwork(draft, choice);
    return network.routed(network.merged(network.delays()));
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
      throw reading.broken(
          column.negativeLine(),
          "a link's delay is negative. Write inf if there is no link, or - if its delay is not known."
              + " If the values are no delays, give every link one, as in .linkDelay(1).");
    }
    int[] derived = {0};
    draft.forEachLink(
        (link, from, to) -> {
          if (Double.isNaN(delays[link]) && column != null && !Double.isNaN(draft.defaultMs)) {
            delays[link] = draft.defaultMs;
          } else if (Double.isNaN(delays[link]) && from != to) {
            delays[link] = scale * Earth.delayMs(nodes.get(from).position, nodes.get(to).position);
            derived[0] += Double.isNaN(delays[link]) ? 0 : 1;
          }
        });
    reading.note(
        "Links whose one-way delay is the great-circle distance at 200 km per ms", derived[0]);
    if (column == null) {
      reading.fact("Delays from", derived[0] > 0 ? Earth.SOURCE : "nothing in the file");
    }
    fill(delays, scale);
    return delays;
  }

  private void fill(double[] delays, double scale) {
    double median = Reading.median(Arrays.stream(delays));
    double filler = Double.isNaN(median) ? scale : median;
    int[] filled = {0};
    draft.forEachLink(
        (link, from, to) -> {
          if (Double.isNaN(delays[link]) && from != to) {
            delays[link] = filler;
            filled[0]++;
          }
        });
    if (filled[0] > 0 && Double.isNaN(median)) {
      reading.assume(Numbers.brief(filler) + " ms for every link");
      reading.note(
          "The file gives no delays, so a time on it only counts links. To choose their delay, add a call such as .linkDelay(5).");
    } else if (filled[0] > 0) {
      reading.assume("the median delay for " + filled[0] + " of " + delays.length + " links");
    }
  }

  private Links merged(double[] delays) {
    draft.forEachLink(
        (link, from, to) -> {
          if (from == to
              && choice.column != null
              && Double.isFinite(delays[link])
              && draft.loopsAreLocal) {
            nodes.get(from).localDelay = delays[link];
            reading.note("A node's link to itself is the delay between two peers on it.");
          }
        });
    Links links = draft.linksOf(link -> Double.isFinite(delays[link]) ? delays[link] : Double.NaN);
    reading.note(
        "Links that were loops, endless, or merged with a parallel or reversed one",
        delays.length - links.count());
    // The toolkit's own overlays are read back with links that go both ways.
    boolean directed =
        draft.direction == ParsedNetwork.Direction.ONE_WAY
            && choice.column != null
            && (!reading.ours || Arrays.stream(delays).anyMatch(Double::isInfinite));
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
    Column column =
        draft.shape == ParsedNetwork.Shape.GRAPH && reading.options.detects()
            ? choice.column
            : null;
    boolean measured =
        column != null
            && (column.measure.isMeasured() || (complete && column.measure.says("latency")));
    Routes routes = new TreeRoutes(links, reading.options.routing(), reading.options.seed());
    if (Objects.requireNonNullElse(draft.direct, measured)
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
