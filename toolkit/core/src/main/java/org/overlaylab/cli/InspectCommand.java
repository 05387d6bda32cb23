package org.overlaylab.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.sim.internal.Numbers;
import org.overlaylab.topology.DelayUnit;
import org.overlaylab.topology.TableLayout;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;
import org.overlaylab.topology.TopologySource;
import org.overlaylab.topology.internal.Network;
import org.overlaylab.workload.internal.churn.TraceChurn;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

@Command(
    name = "inspect",
    description = "Says how a network file is read, and all that is assumed about it.",
    footer = "Each option stands for the call of that name on Topologies.read(FILE).")
final class InspectCommand implements Callable<Integer> {
  private static final int SHOWN_NAMES = 5;
  private static final Pattern CALL =
      Pattern.compile(
          "(?<![\\w/\"])\\.(unit|layout|delayFrom|linkDelay|scale|encoding|keepZeros|oneWay|roundTrip)\\b"
              + "(?:\\((?:DelayUnit\\.|TableLayout\\.)?((?:\"[^\"]*\")?[^)]*)\\))?");

  @Parameters(paramLabel = "FILE", description = "A topology, or delays between hosts.")
  Path file = Path.of("");

  @Option(
      names = "--unit",
      paramLabel = "UNIT",
      converter = UnitName.class,
      description = "seconds, milliseconds or microseconds; or s, ms or us.")
  @Nullable DelayUnit unit;

  @Option(names = "--round-trip", description = "The values are round-trip times.")
  boolean roundTrip;

  @Option(names = "--one-way", description = "The values are one-way delays.")
  boolean oneWay;

  @Option(
      names = "--delay-from",
      paramLabel = "NAME",
      description = "The column or attribute of the delays.")
  @Nullable String delayFrom;

  @Option(names = "--link-delay", paramLabel = "MS", description = "Gives every link this delay.")
  @Nullable Double linkDelay;

  @Option(
      names = "--layout",
      paramLabel = "LAYOUT",
      description = "links, pairs, matrix or neighbors.")
  @Nullable TableLayout layout;

  @Option(names = "--scale", paramLabel = "FACTOR", description = "Multiplies every delay.")
  @Nullable Double scale;

  @Option(names = "--keep-zeros", description = "0 between two hosts is a delay, not a gap.")
  boolean keepZeros;

  @Option(names = "--encoding", paramLabel = "NAME", description = "The file's character set.")
  @Nullable String encoding;

  @Option(names = "--churn", description = "The file is a churn trace, and takes no other option.")
  boolean churn;

  static final class UnitName implements ITypeConverter<DelayUnit> {
    @Override
    public DelayUnit convert(String name) {
      return switch (name.toLowerCase(Locale.ROOT)) {
        case "s", "seconds" -> DelayUnit.SECONDS;
        case "ms", "milliseconds" -> DelayUnit.MILLISECONDS;
        case "us", "microseconds" -> DelayUnit.MICROSECONDS;
        default ->
            throw new TypeConversionException(
                "give seconds, milliseconds or microseconds, not '" + name + "'.");
      };
    }
  }

  @Override
  public Integer call() {
    try {
      System.out.print(churn ? trace() : network(source().build()));
      return 0;
    } catch (IllegalArgumentException e) {
      String message = String.valueOf(e.getMessage());
      // An error that can spell out its remedy has recognised a network.
      boolean remedy = CALL.matcher(message).results().anyMatch(call -> call.group(2) != null);
      boolean trace = !churn && !remedy && isTrace();
      throw new Failure(
          message + (trace ? "\nIf it is a churn trace, add --churn." : asOptions(message)));
    }
  }

  private boolean isTrace() {
    try {
      return new TraceChurn(file).peers() > 0;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  private TopologySource source() {
    if (roundTrip && oneWay) {
      throw new Failure("Give --round-trip or --one-way, not both.");
    }
    TopologySource source = Topologies.read(file);
    source = layout == null ? source : source.layout(layout);
    source = encoding == null ? source : source.encoding(encoding);
    source = delayFrom == null ? source : source.delayFrom(delayFrom);
    source = linkDelay == null ? source : source.linkDelay(linkDelay);
    source = unit == null ? source : source.unit(unit);
    source = roundTrip || oneWay ? source.roundTrip(roundTrip) : source;
    source = scale == null ? source : source.scale(scale);
    return keepZeros ? source.keepZeros(true) : source;
  }

  private static String network(Topology net) {
    Map<String, String> facts = new LinkedHashMap<>(Network.factsOf(net));
    String options = asOptions(printable(facts.values() + " " + net.notes()));
    facts.put(
        "Names",
        IntStream.range(0, Math.min(SHOWN_NAMES, net.size()))
                .mapToObj(net::label)
                .collect(Collectors.joining(", "))
            + (net.size() > SHOWN_NAMES ? ", ..." : ""));
    facts.put("In Java", net.toString());
    return report(facts, net.notes()) + (options.isEmpty() ? "" : options + "\n");
  }

  private String trace() {
    if (!source().toString().equals(Topologies.read(file).toString())) {
      throw new Failure("--churn takes no other option. A trace's header can name its unit.");
    }
    TraceChurn trace = new TraceChurn(file);
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Format", "Churn trace");
    facts.put("Peers", Integer.toString(trace.peers()));
    facts.put("Length", Numbers.brief(trace.lengthMs() / 1000) + " s");
    facts.put("Up", Numbers.rounded(100 * trace.availability(), 3) + "% of that time, on average");
    facts.put("In Java", trace.toString());
    return report(facts, trace.notes());
  }

  private static String report(Map<String, String> facts, List<String> notes) {
    StringBuilder text = new StringBuilder();

    facts.forEach(
        (title, value) -> text.append(String.format("%-13s%s\n", title, printable(value))));

    text.append(notes.isEmpty() ? "" : "\nNotes\n");
    notes.forEach(note -> text.append("- ").append(printable(note)).append('\n'));
    return text.toString();
  }

  /** A name from a file must not steer the terminal. */
  private static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  /** The calls that an error or a report names, as this command's options. */
  private static String asOptions(String message) {
    String options =
        CALL.matcher(message)
            .results()
            .map(
                call -> {
                  String value =
                      call.group(2) == null || call.group(2).equals("true") ? "" : call.group(2);
                  String name = call.group(1).replaceAll("\\p{Lu}", "-$0").toLowerCase(Locale.ROOT);
                  String argument =
                      value.startsWith("\"")
                          ? "'" + value.substring(1, value.length() - 1).replace("'", "'\\''") + "'"
                          : value.toLowerCase(Locale.ROOT);
                  return "\n  " + call.group() + " is " + ("--" + name + " " + argument).strip();
                })
            .distinct()
            .collect(Collectors.joining());
    return options.isEmpty() ? "" : "\nOn this command line:" + options;
  }
}
