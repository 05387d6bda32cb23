package org.overlaylab.topology.format.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.topology.internal.Bandwidths;
import org.overlaylab.topology.internal.Links;
import org.overlaylab.topology.internal.Losses;
import org.overlaylab.topology.internal.Network;

/**
 * Picks the attributes that are bandwidths and losses. One whose meaning is open goes unused, with
 * a note. A broken loss is refused at once, since runs use losses unasked. A broken bandwidth
 * leaves the network without any, so that only a run which asks for them is refused.
 */
final class LinkQualities {
  /** A terabit per second. Larger values without a unit are in another one. */
  private static final double MOST_MBPS = 1e6;

  private final ParsedNetwork parsed;
  private final List<String> found = new ArrayList<>();
  private boolean broken;
  private @Nullable String doubtfulLoss;

  LinkQualities(ParsedNetwork parsed) {
    this.parsed = parsed;
  }

  Network.Parts addTo(Network.Parts parts, @Nullable Column delays) {
    List<Column> columns = parsed.columns().stream().filter(one -> !one.equals(delays)).toList();
    return parts.bandwidths(bandwidths(columns)).losses(losses(columns));
  }

  private Bandwidths bandwidths(List<Column> ofLinks) {
    // The Topology Zoo has LinkSpeed in a unit of each link's own, and LinkSpeedRaw in bit/s.
    Predicate<Column> hasOneUnit =
        one -> !one.measure.says("speed") || one.measure.says("raw") || !parsed.mentions("units");
    double[] listed = inMbps(ofLinks.stream().filter(hasOneUnit), parsed.links.count(), "links");
    double[] up = ofHosts("hosts, up", "up", "upload", "uplink");
    double[] down = ofHosts("hosts, down", "down", "download", "downlink");
    if (broken) {
      parsed.reading.fact("Bandwidths", "none, as some cannot be read");
      return Bandwidths.NONE;
    }
    parsed.reading.fact("Bandwidths", found.isEmpty() ? "none given" : String.join("; ", found));
    return found.isEmpty() ? Bandwidths.NONE : new Bandwidths(up, down, links(listed));
  }

  private Links links(double[] values) {
    return parsed.linksOf(link -> link < values.length ? values[link] : Double.NaN).bothWays();
  }

  private double[] ofHosts(String owners, String... words) {
    Stream<Column> columns = parsed.nodes.qualities().stream();
    return inMbps(columns.filter(one -> one.measure.says(words)), parsed.nodes.size(), owners);
  }

  /**
   * The first column that holds bandwidths, with NaN where it has none; empty if no column does.
   */
  private double[] inMbps(Stream<Column> columns, int count, String owners) {
    boolean lost = false;
    for (Column column : columns.filter(one -> one.kind() == Quantity.RATE).toList()) {
      Unit unit = column.unit() != null ? column.unit() : StatedUnit.inAttributes(parsed, column);
      unit = unit == null && column.measure.says("raw") ? Unit.parse("bit/s") : unit;
      // A capacity may be money, and a rate or a speed anything.
      boolean named = column.measure.says("bandwidth", "bw", "throughput", "upload", "download");
      if (isUnsound(column, "bandwidths")) {
        lost |= named || unit != null;
        continue;
      } else if (!(column.median() > 0)) {
        continue;
      } else if (unit == null && !(named && column.median() < MOST_MBPS)) {
        parsed.reading.note(
            Reading.quote(column.name())
                + " has no unit, and gives no bandwidths. If it holds some, name it as in \"bandwidth_mbps\".");
        continue;
      }
      double size = unit == null ? 1 : unit.size();
      double[] mbps =
          IntStream.range(0, count)
              .mapToDouble(column::get)
              .map(value -> value > 0 && Double.isFinite(value) ? value * size : Double.NaN)
              .toArray();
      String spread = Reading.spread(Arrays.stream(mbps), "Mbit/s");
      String assumed = unit == null ? " (unit assumed)" : "";
      found.add(Reading.fill("{}: {}, from {q}{}", owners, spread, column.name(), assumed));
      return mbps;
    }
    broken |= lost;
    return new double[0];
  }

  private boolean isUnsound(Column column, String what) {
    Optional<String> doubt = column.doubt();
    doubt.ifPresent(
        why -> parsed.reading.note(Reading.fill("{q} gives no {}. {}", column.name(), what, why)));
    return doubt.isPresent();
  }

  private Losses losses(List<Column> ofLinks) {
    double[] listed = chances(ofLinks, parsed.links.count());
    double[] atEnds = chances(parsed.nodes.qualities(), parsed.nodes.size());
    if (listed.length + atEnds.length == 0) {
      return doubtfulLoss == null ? Losses.NONE : Losses.unclear(doubtfulLoss);
    }
    double[] within = new double[parsed.nodes.size()];
    for (int link = 0; link < listed.length; link++) {
      if (parsed.isLoop(link)) {
        within[parsed.links.from(link)] = listed[link];
      }
    }
    return new Losses(links(listed), within, atEnds);
  }

  /** The first column of losses above zero, as chances; empty if there is none. */
  private double[] chances(Collection<Column> columns, int count) {
    for (Column column : columns.stream().filter(one -> one.isLoss).toList()) {
      Measure name = column.measure;
      boolean percent =
          Unit.PERCENT.equals(column.unit())
              || name.says("pct", "percent", "percentage")
              || name.name().contains("%");
      // Shadow's losses are chances, but Mininet's and ping's are percentages.
      boolean known =
          percent
              || name.says("rate", "ratio", "fraction", "prob", "probability")
              || (parsed.shape == ParsedNetwork.Shape.GRAPH && name.says("packet", "packetloss"));
      if (known) {
        column.requireSound();
      }
      if (isUnsound(column, "losses") || !(column.median() > 0)) {
        continue;
      }
      double[] chances =
          IntStream.range(0, count)
              .mapToDouble(at -> column.get(at) > 0 ? column.get(at) / (percent ? 100 : 1) : 0)
              .toArray();
      if (known && Arrays.stream(chances).allMatch(chance -> chance <= 1)) {
        parsed.reading.note(
            "The chances that loss(a, b) gives are from " + Reading.quote(name.name()) + ".");
        return chances;
      }
      doubtfulLoss =
          Reading.quote(name.name())
              + " could be percentages or chances. To use it, name it \"loss_pct\" or \"loss_ratio\".";
      parsed.reading.note(doubtfulLoss);
    }
    return new double[0];
  }
}
