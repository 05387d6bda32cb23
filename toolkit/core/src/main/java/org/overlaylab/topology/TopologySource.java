package org.overlaylab.topology;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.topology.format.internal.CopiedData;
import org.overlaylab.topology.format.internal.FileBytes;
import org.overlaylab.topology.format.internal.NetworkReader;
import org.overlaylab.topology.format.internal.ReadOptions;
import org.overlaylab.topology.internal.Network;

/**
 * A network from data: a file, a graph, a matrix or a table. The calls here say what the data
 * cannot; whatever is assumed instead is listed in the network's notes.
 */
public final class TopologySource extends TopologyBuilder<TopologySource> {
  private static final Parameter<TableLayout> LAYOUT =
      Parameter.choice("layout", "What the rows mean", TableLayout.DETECT);
  private static final Parameter<String> ENCODING =
      Parameter.value("encoding", "The file's character set", String.class, "");
  private static final Parameter<String> DELAY_FROM =
      Parameter.value("delayFrom", "The column or attribute that holds delays", String.class, "");
  private static final Parameter<Double> LINK_DELAY =
      Parameter.number("linkDelay", "One delay for every link, ms", 1, 0, 1e6).usually(1, 50);
  private static final Parameter<DelayUnit> UNIT =
      Parameter.choice("unit", "The unit of the values", DelayUnit.MILLISECONDS);
  private static final Parameter<Boolean> ROUND_TRIP =
      Parameter.toggle("roundTrip", "Whether the values are round-trip times", true);
  private static final Parameter<Double> SCALE =
      Parameter.number("scale", "A factor for every delay", 1, 1e-9, 1e9).usually(0.1, 10);
  private static final Parameter<Boolean> KEEP_ZEROS =
      Parameter.toggle("keepZeros", "Whether 0 between two hosts is a delay", false);
  private static final Parameter<Integer> COMPONENT =
      Parameter.integer("component", "A node in the component for peers", 0, 0, Integer.MAX_VALUE)
          .usually(0, 100);

  private final Supplier<Input> input;
  private final BiFunction<Input, ReadOptions, Network.Parts> reader;

  private TopologySource(
      String origin, Supplier<Input> input, BiFunction<Input, ReadOptions, Network.Parts> reader) {
    super(
        origin,
        LAYOUT,
        ENCODING,
        DELAY_FROM,
        LINK_DELAY,
        UNIT,
        ROUND_TRIP,
        SCALE,
        KEEP_ZEROS,
        COMPONENT,
        ROUTING,
        Parameter.SEED);
    this.input = input;
    this.reader = reader;
  }

  static TopologySource of(Path file) {
    return new TopologySource(
        "Topologies" + JavaSource.call("read", file.toString()),
        () -> new Input(Input.Kind.FILE, file.toString(), FileBytes.digest(file)),
        (input, options) -> NetworkReader.file(file, input.digest(), options));
  }

  static TopologySource of(String factory, String name, CopiedData data) {
    return new TopologySource(
        "Topologies." + factory + "(" + name + ")",
        () -> new Input(Input.Kind.DATA, name, data.digest()),
        (input, options) -> data.reader().apply(options));
  }

  /**
   * The unit of the values, where it is not ms. To contradict a unit that stands in the values, in
   * an attribute of the graph or in the format is an error.
   */
  public TopologySource unit(DelayUnit unit) {
    return with(UNIT, unit);
  }

  /** Says that the values are round-trip times, as is assumed between hosts. */
  public TopologySource roundTrip() {
    return roundTrip(true);
  }

  /** Says whether the values are round-trip times. */
  public TopologySource roundTrip(boolean roundTrip) {
    return with(ROUND_TRIP, roundTrip);
  }

  /** Says that the values are one-way delays, as is assumed of links. */
  public TopologySource oneWay() {
    return roundTrip(false);
  }

  /** Multiplies every delay. */
  public TopologySource scale(double factor) {
    return with(SCALE, factor);
  }

  /** Says whether the data is links to route over, measured pairs or a matrix. */
  public TopologySource layout(TableLayout layout) {
    return with(LAYOUT, layout);
  }

  /**
   * Names the column or the links' attribute that holds the delays. Without a header, columns are
   * called "column 3" and so on; "coordinates" derives delays from the nodes' places.
   */
  public TopologySource delayFrom(String name) {
    return with(DELAY_FROM, name);
  }

  /** Gives every link this one-way delay in ms, whatever numbers the data has for it. */
  public TopologySource linkDelay(double ms) {
    return with(LINK_DELAY, ms);
  }

  /** Names the file's character set, such as {@code "windows-1251"}. */
  public TopologySource encoding(String charset) {
    try {
      return with(ENCODING, Charset.forName(charset).name());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "Unknown encoding \"%s\". Use a name such as UTF-8, GB18030 or windows-1251."
              .formatted(charset),
          e);
    }
  }

  /** Takes 0 between two hosts as a delay, and not as a missing measurement. */
  public TopologySource keepZeros(boolean keep) {
    return with(KEEP_ZEROS, keep);
  }

  /** Puts peers in this node's component, and not in the largest. */
  public TopologySource component(int node) {
    return with(COMPONENT, node);
  }

  /** How routes over links are chosen; by least delay unless set. */
  public TopologySource routing(Routing routing) {
    return with(ROUTING, routing);
  }

  /** The data's digest; a file's is taken anew at each call. */
  @Override
  public List<Input> inputs() {
    return List.of(input.get());
  }

  @Override
  Network.Parts makeParts(List<Input> inputs) {
    if (isSet(LINK_DELAY) && isSet(DELAY_FROM)) {
      throw new IllegalArgumentException("Give .linkDelay or .delayFrom, not both.");
    }
    return reader.apply(
        inputs.get(0),
        new ReadOptions(
            isSet(UNIT) ? get(UNIT) : null,
            isSet(ROUND_TRIP) ? get(ROUND_TRIP) : null,
            get(SCALE),
            get(LAYOUT),
            get(DELAY_FROM),
            isSet(LINK_DELAY) ? get(LINK_DELAY) : null,
            get(ENCODING),
            get(KEEP_ZEROS),
            isSet(COMPONENT) ? get(COMPONENT) : -1,
            get(ROUTING),
            get(Parameter.SEED),
            parameters().stream().filter(this::isSet).map(Parameter::name).toList()));
  }
}
