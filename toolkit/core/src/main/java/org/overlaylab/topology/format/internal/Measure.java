package org.overlaylab.topology.format.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a column or attribute holds, as far as the words of its name tell.
 *
 * @param rank lower for a better source of delays; {@link #NO_RANK} for what is none
 * @param roundTrip null where the name does not say
 */
record Measure(
    String name,
    List<String> words,
    Quantity kind,
    int rank,
    @Nullable Unit unit,
    @Nullable Boolean roundTrip) {

  static final int NO_RANK = Integer.MAX_VALUE;

  /** The best first. */
  private static final List<String> SOURCES =
      list("delay latency rtt ping owd lat lag propagation weight distance dist length km len");

  static final int WEIGHT_RANK = 2 * SOURCES.indexOf("weight");

  /** The rank of what holds times, but is not named as a typical delay. */
  static final int WEAK_RANK = WEIGHT_RANK - 1;

  private static final List<String> TAGS =
      list(
          "id ids uid key index idx seq n no num number unit units timestamp ts date datetime epoch"
              + " year type kind role status category model class color colour");

  /** Whatever else the name says, these are no delays: rtt_cnt counts pings. */
  private static final List<String> STATISTICS =
      list(
          "count counts cnt samples percentage std stddev stdev sd dev mdev deviation var variance variation"
              + " jitter loss lost packetloss err error errors ratio pct percent sum sent received"
              + " rcvd timeout timeouts interval");

  private static final List<String> RATES =
      list("bandwidth bw capacity cap throughput speed rate datarate bitrate upload download");

  /** These are no delays unless the name also says so, as hop_delay does. */
  private static final List<String> OTHERS =
      list(
          "hop hops ttl metric ospf igp routing setup queue buffer mtu size bytes packet packets"
              + " traffic demand flow flows load utilization utilisation volume price reliability"
              + " availability probability prob frequency freq degree rank score priority port vlan"
              + " asn relation relationship rel rssi snr uptime age penwidth width fontsize minlen"
              + " arrowsize latitude longitude lon lng");

  private static final List<String> ATYPICAL =
      list("max maximum worst p75 p90 p95 p99 95th 99th queue queuing queueing processing");

  /** Words that fit a delay, and that say nothing against one. */
  private static final List<String> PLAIN =
      list(
          "w d t value values val time avg average mean median min link edge one way oneway in"
              + " column col");

  private static final List<String> OF_TITLES =
      list("round trip two half times matrix table measured packet loss jitter hop hops count");

  /** Stems that are found even where a name runs its words together, as in avgrtt or delayms. */
  private static final Pattern STEM =
      Pattern.compile(
          "((?i:delay|latenc(?:y|ie)|bandwidth|distance)(?!ed)|(?<![a-z])(?i:rtt)|(?i:rtt)(?![a-z]{3}))"
              + "(?:[sS](?![a-z]))?");

  private static final Pattern HALVED = Pattern.compile("(?i)half|halved|/ ?2(?!\\d)");
  private static final Pattern TWO_WAY =
      Pattern.compile("(two|2)way(delay|latency|time|[mu]s)|(delay|latency)(two|2)way");

  private static final Pattern BREAK = Pattern.compile("[^\\p{L}\\d]+|(?<=\\p{Ll})(?=\\p{Lu})");

  /** The words of a text in which single spaces part them. */
  static List<String> list(String words) {
    return List.of(words.split(" ", -1));
  }

  static List<String> words(String name) {
    String spaced =
        STEM.matcher(name.substring(0, Math.min(100, name.length()))).replaceAll(" $1 ");
    return BREAK
        .splitAsStream(spaced)
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .map(word -> word.equals("latencie") ? "latency" : word)
        .map(word -> word.matches("(weight|length)s") ? word.replaceFirst("s$", "") : word)
        .toList();
  }

  static Measure of(String name) {
    List<String> words = words(name);
    String joined = String.join("", words);
    Unit unit = unitIn(words);
    if (unit != null) {
      // Without a unit, "pings" may count them.
      words = words.stream().map(word -> word.equals("pings") ? "ping" : word).toList();
    }
    Boolean roundTrip = null;
    if (words.contains("rtt") || words.contains("ping") || joined.contains("roundtrip")) {
      roundTrip = !HALVED.matcher(name).find();
    } else if (TWO_WAY.matcher(joined).find()) {
      roundTrip = true;
    } else if (words.contains("owd") || joined.contains("oneway")) {
      roundTrip = false;
    }
    int rank = rank(words, unit, roundTrip != null);
    Quantity kind = kind(words, unit, rank);
    if (kind == Quantity.LENGTH && unit == null && words.contains("m")) {
      unit = Unit.METRES;
    }
    boolean source = kind == Quantity.DELAY || kind == Quantity.LENGTH;
    return new Measure(name, words, kind, source ? rank : NO_RANK, unit, roundTrip);
  }

  /** Whether a rank is that of a name such as "delay", with no other word but a unit. */
  static boolean isExact(int rank) {
    return rank % 2 == 0;
  }

  private static int rank(List<String> words, @Nullable Unit unit, boolean hasDirection) {
    boolean more = words.size() > (unit == null ? 1 : 2);
    for (int at = 0; at < SOURCES.size(); at++) {
      // Beside another word, as in src_lat, "lat" is a latitude.
      if (words.contains(SOURCES.get(at)) && !(more && SOURCES.get(at).equals("lat"))) {
        int rank = 2 * at + (more ? 1 : 0);
        return Collections.disjoint(words, ATYPICAL) ? rank : Math.max(rank, WEAK_RANK);
      }
    }
    // A plain time in seconds is more often a moment than a delay.
    boolean timed = unit != null && unit.kind() == Quantity.DELAY && unit.size() <= 1;
    return hasDirection || (timed && isPlain(words)) ? WEAK_RANK : NO_RANK;
  }

  private static Quantity kind(List<String> words, @Nullable Unit unit, int rank) {
    if (!Collections.disjoint(words, STATISTICS)) {
      return Quantity.OTHER;
    } else if (!Collections.disjoint(words, TAGS)) {
      return Quantity.TAG;
    } else if (unit != null && unit.kind() != Quantity.DELAY) {
      return unit.kind();
    } else if (rank < WEIGHT_RANK) {
      return Quantity.DELAY;
    } else if (!Collections.disjoint(words, RATES)) {
      return Quantity.RATE;
    } else if (!Collections.disjoint(words, OTHERS)) {
      return Quantity.OTHER;
    } else if (rank == NO_RANK) {
      return Quantity.UNKNOWN;
    }
    return words.contains("weight") || unit != null ? Quantity.DELAY : Quantity.LENGTH;
  }

  private static @Nullable Unit unitIn(List<String> words) {
    // A short first word is no unit: "US regions".
    boolean skipFirst = words.size() > 1 && List.of("us", "s", "mi").contains(words.get(0));
    return words.stream()
        .skip(skipFirst ? 1 : 0)
        .map(Unit::parse)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  private static boolean isPlain(List<String> words) {
    return words.stream()
        .allMatch(one -> PLAIN.contains(one) || Values.isNumber(one) || Unit.parse(one) != null);
  }

  /** Whether the name is as good as none, as "value" and "column 3" are. */
  boolean isPlain() {
    return isPlain(words);
  }

  /** Whether a word tells two delays apart, as "reverse" does and "avg" does not. */
  boolean differsFrom(Measure other) {
    return Stream.concat(words.stream(), other.words.stream())
        .filter(word -> !(says(word) && other.says(word)) && Unit.parse(word) == null)
        .anyMatch(word -> !PLAIN.contains(word) && !SOURCES.contains(word));
  }

  /** Whether the words name a quantity and no more, as a title may: "One-way delay (ms)". */
  boolean isOnlyAQuantity() {
    List<String> rest = new ArrayList<>(words);
    Stream.of(SOURCES, RATES, OF_TITLES).forEach(rest::removeAll);
    return (kind != Quantity.LENGTH || unit != null)
        && (givesDelays() || kind == Quantity.RATE || kind == Quantity.OTHER)
        && isPlain(rest);
  }

  /** Whether the name says that the values were measured between hosts, as a ping's are. */
  boolean isMeasured() {
    return says("rtt", "ping", "owd", "measured")
        || Boolean.TRUE.equals(roundTrip)
        || isAverage()
        || says("min", "minimum", "p50");
  }

  boolean isAverage() {
    return says("avg", "average", "mean", "median");
  }

  boolean isQuantity() {
    return kind != Quantity.UNKNOWN && kind != Quantity.TAG;
  }

  boolean givesDelays() {
    return rank != NO_RANK;
  }

  boolean says(String... anyOf) {
    return Arrays.stream(anyOf).anyMatch(words::contains);
  }
}
