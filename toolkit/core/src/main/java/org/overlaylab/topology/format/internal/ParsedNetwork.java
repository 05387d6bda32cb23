package org.overlaylab.topology.format.internal;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.topology.internal.Links;
import org.overlaylab.topology.internal.Network;

/**
 * What every format yields: nodes, links and their raw attributes. No format picks a delay or
 * applies a unit; {@link DelayChoice} does that for all.
 */
final class ParsedNetwork {
  /** Where the delays are. */
  enum Shape {
    /** On links, over which routes run. */
    GRAPH,
    /** In measurements between hosts, which are listed as links are. */
    PAIRS,
    /** In rows that could be either. */
    ROWS,
    /** In {@link #cells}, from each host to each. */
    MATRIX,
    /** In the distances between {@link #cells}: each host's coordinates, and last its height. */
    POINTS,
    /** In the distances between the nodes' places on Earth. */
    PLACES
  }

  /** Which way a link goes. */
  enum Direction {
    /** Both ways, so that a reversed link is a parallel one. */
    BOTH,
    /** Its delay holds as it is listed, and also back if no other is listed for that. */
    AS_LISTED,
    /** As it is listed, and not back. */
    ONE_WAY
  }

  /** How far a format's own unit holds. */
  enum Trust {
    /** Another unit is an error. */
    FIRM,
    /** As firm, unless the values make no sense in it: some published files break the rule. */
    USUAL,
    /** The user may name another. */
    LOOSE
  }

  final Reading reading;
  final NodeTable nodes;
  final Links.Builder links = new Links.Builder();

  /** The attributes of the file as a whole. */
  final Attributes facts;

  String format = "";
  Shape shape = Shape.GRAPH;
  Direction direction = Direction.BOTH;
  double[][] cells = {};

  /** The column that holds the delays by its position, unless a name says better. */
  @Nullable Column positional;

  /** What the format itself says of its delays. */
  @Nullable Unit unit;

  Trust trust = Trust.LOOSE;
  @Nullable Boolean roundTrip;

  /** Whether a link from a node to itself is the delay between two peers there. */
  boolean loopsAreLocal;

  /**
   * Whether traffic between neighbours takes their link, and no quicker detour; null if the format
   * does not say.
   */
  @Nullable Boolean direct;

  /**
   * The delay of a link that has none among links that have one; NaN if the format does not say.
   */
  double defaultMs = Double.NaN;

  private final Map<String, Column> columns = new LinkedHashMap<>();

  ParsedNetwork(Reading reading) {
    this.reading = reading;
    nodes = new NodeTable(reading);
    facts = new Attributes(reading, 0);
  }

  /** Says that the format's delays are one-way, and in this unit. */
  void oneWayIn(Unit formatsUnit, Trust howFar) {
    unit = formatsUnit;
    trust = howFar;
    roundTrip = false;
  }

  /** Follows a graph format's own word on whether its links are directed. */
  void directed(boolean directed) {
    direction = directed ? Direction.ONE_WAY : direction;
  }

  /** Accepts the mark of a file that the toolkit wrote. */
  void ownFormat(String version) {
    if (!version.equals(Integer.toString(NetworkWriter.FORMAT_VERSION))) {
      throw reading.error(
          "it is in OverlayLab's format {q}, but this release reads format {}. Use a newer release.",
          version,
          NetworkWriter.FORMAT_VERSION);
    }
    reading.ownFormat = true;
    format += ", written by OverlayLab";
    oneWayIn(Unit.MILLISECONDS, Trust.LOOSE);
  }

  /** Whether the delays are among the attributes of {@link #links}. */
  boolean listsLinks() {
    return shape == Shape.GRAPH || shape == Shape.PAIRS || shape == Shape.ROWS;
  }

  /** Adds a link, and gives its number. */
  int link(String from, String to, int line) {
    links.add(nodes.mention(from, line).number, nodes.mention(to, line).number, 0);
    return links.count() - 1;
  }

  /** Adds a link whose attributes name its source and its target. */
  void link(Attributes attributes) {
    link(attributes.take("source"), attributes.take("target"), attributes);
  }

  void link(String from, String to, Attributes attributes) {
    int link = link(from, to, attributes.line);
    String unit = attributes.get("unit", "units", "delay_unit", "latency_unit", "rtt_unit");
    for (Map.Entry<String, String> one : attributes.map.entrySet()) {
      Column column = column(one.getKey());
      column.set(link, StatedUnit.inValue(one.getValue(), unit, column), attributes.line);
    }
  }

  /**
   * The links with these values in place of delays, in the directions that they go; NaN leaves one
   * out.
   */
  Links linksOf(IntToDoubleFunction values) {
    Links.Builder valued = new Links.Builder();
    for (int link = 0; link < links.count(); link++) {
      double value = values.applyAsDouble(link);
      if (!Double.isNaN(value)) {
        valued.add(links.from(link), links.to(link), value);
      }
    }
    return direction == Direction.BOTH && shape != Shape.ROWS
        ? valued.build(nodes.size())
        : valued.buildDirected(nodes.size());
  }

  /** Whether a link ends where it starts. */
  boolean isLoop(int link) {
    return links.from(link) == links.to(link);
  }

  /** Says that the delays are in this square, from each host to each. */
  void matrix(double[][] square) {
    shape = Shape.MATRIX;
    cells = square;
  }

  /** Says that, where some links have a weight, the format leaves out one that is 1. */
  void weightsDefaultToOne() {
    Column weights = columns.get("weight");
    if (weights != null && weights.hasNumbers() && weights.negativeLine() == 0) {
      IntStream.range(0, links.count())
          .filter(link -> Double.isNaN(weights.get(link)))
          .forEach(link -> weights.set(link, 1));
    }
  }

  /** The links' attribute of this name, made at its first mention. */
  Column column(String name) {
    String key = name.toLowerCase(Locale.ROOT);
    return columns.computeIfAbsent(key, unused -> new Column(name, reading));
  }

  /** As {@link #column}, for the one value that the format gives each link or pair. */
  Column values(String name) {
    positional = column(name);
    return positional;
  }

  Collection<Column> columns() {
    return columns.values();
  }

  /** Whether any attribute's name has one of these words. */
  boolean mentions(String... words) {
    return columns().stream().anyMatch(column -> column.measure.says(words));
  }

  /** The network. */
  Network.Parts finish() {
    if (nodes.size() == 0) {
      throw reading.error("it has no nodes.");
    }
    if (!reading.ownFormat) {
      nodes.forgetOrigins();
    }
    DelayChoice choice = new DelayChoice(this);
    reading.values.finish();
    reading.fact("Format", format);
    Network.Parts parts =
        switch (shape) {
          case POINTS, PLACES -> PointNetwork.of(this, choice);
          default ->
              choice.pairs
                  ? new PairNetwork(this).parts(choice)
                  : new LinkNetwork(this, choice).parts();
        };
    return reading.addTo(new LinkQualities(this).addTo(parts, choice.column));
  }
}
