package org.overlaylab.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.overlaylab.sim.internal.Notes;

/** Which attribute is the delay, in what unit, and what is said of it. "/" ends a line. */
class DelayChoiceTest {
  @TempDir Path folder;

  private final List<String> said = new ArrayList<>();

  private Topology read(String text, String calls) {
    TopologySource source = Samples.with(Samples.save(folder, text.replace('/', '\n')), calls);
    return Notes.collecting(said, source::build);
  }

  /** One link between two places a degree apart, in three formats. */
  private static List<String> graphs(String ofGraph, String ofLink) {
    String pair = "(\\w+)=([^;]+);?";
    return List.of(
        "graph [ %s node [ id 0 lat 0 lon 0 ] node [ id 1 lat 1 lon 0 ] edge [ source 0 target 1 %s ] ]"
            .formatted(
                ofGraph.replaceAll(pair, "$1 \"$2\" "), ofLink.replaceAll(pair, "$1 \"$2\" ")),
        "graph { %s a [lat=0, lon=0]; b [lat=1, lon=0]; a -- b [%s] }"
            .formatted(
                ofGraph.replaceAll(pair, "$1=\"$2\";"), ofLink.replaceAll(pair, "$1=\"$2\",")),
        ("{\"graph\": {%s}, \"nodes\": [{\"id\": 0, \"lat\": 0, \"lon\": 0}, {\"id\": 1, \"lat\": 1, \"lon\": 0}],"
                + " \"links\": [{%s \"source\": 0, \"target\": 1}]}")
            .formatted(
                ofGraph.replaceAll(pair, "\"$1\": \"$2\","),
                ofLink.replaceAll(pair, "\"$1\": \"$2\",")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "'' ~ linkDelay=12",
        "'' ~ LINKDELAY=12",
        "'' ~ delays=12",
        "'' ~ Latencies=12",
        "'' ~ latencyUs=12000",
        "'' ~ delayns=12000000",
        "'' ~ prop_delay_s=0.012",
        "'' ~ avgrtt=24",
        "'' ~ RTTms=24",
        "'' ~ roundTripTime=24",
        "'' ~ owd=12",
        "'' ~ lat=12",
        "'' ~ time_ms=12;weight=1",
        "'' ~ label=12 ms",
        "'' ~ jitter=3 ms;latency=12000 \u00B5s",
        "'' ~ rtt_cnt=300;rtt_max=90;rtt_mean=24;rtt_stddev=2",
        "'' ~ delay_profile=constant;delay_variation=7;hop_delay=12",
        "'' ~ queue_length=100;ospf_weight=5;length=2400",
        "'' ~ length_m=2400000",
        "'' ~ distance=1491.29086 miles",
        "'' ~ delay=12000;delay_unit=us",
        "delay_unit=us;capacity_unit=Mbps ~ delay=12000;capacity=10",
        "link_length_unit=km ~ link_delay=12",
        "latencyUnits=seconds ~ latency=0.012",
        "distance_unit=m;delay_unit=us ~ distance=2400000"
      })
  void namesAreMatchedByTheirWordsAndUnitsAreFoundWhereverTheyStand(String ofGraph, String ofLink) {
    for (String text : graphs(ofGraph, ofLink)) {
      assertThat(read(text, "").delay(0, 1)).as(text).isCloseTo(12, within(1e-6));
    }
    assertThat(said).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bandwidth",
        "Capacity (Mbps)",
        "hops",
        "packet_loss",
        "count",
        "timestamp",
        "jitter_ms",
        "igp_metric",
        "rtt_cnt"
      })
  void whatIsNamedAsSomethingElseIsNeverADelay(String name) {
    assertThat(read("from,to," + name + "/a,b,100/b,c,300", "").delay(0, 2)).isEqualTo(2);
    assertThat(read("# from,to," + name + "/a,b,100/b,c,300", "").delay(0, 2)).isEqualTo(2);
    assertThat(read("from,to," + name + ",delay/a,b,100,5/b,c,300,7", "").delay(0, 2))
        .isEqualTo(12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "from,to,bandwidth/a,b,100 ~ '' ~ 1 ms for every link",
        "0 1 0/1 0 1/0 1 0 ~ '' ~ 1 ms for every link",
        "graph { a -- b [weight=1]; b -- c [weight=1] } ~ '' ~ 1 ms for every link",
        "a b 21/b c 30 ~ '' ~ values in ms, one-way delays",
        "0 21/21 0 ~ '' ~ values in ms, round trips",
        "0 21/21 0 ~ .oneWay() ~ values in ms",
        "graph { a -- b [weight=3] } ~ '' ~ weights in ms",
        "from,to,length/a,b,500 ~ '' ~ lengths in km",
        "from,to,delay_ms/a,b,5/b,c,/c,d,7 ~ '' ~ the median delay for 1 of 3 links",
        "from,to,rtt_ms/a,b,5/b,c,7 ~ '' ~ detours for the 33% of pairs that were not measured",
        "digraph { a -> b [delay_ms=3] } ~ '' ~ directed links work both ways",
        "0 21/21 0 ~ .unit(DelayUnit.MILLISECONDS).roundTrip() ~ ''",
        "a b/b c ~ .linkDelay(5) ~ ''",
        "from,to,delay_us/a,b,100 ~ '' ~ ''"
      })
  void whatTheFileAndTheUserLeaveOpenIsAssumedInTheOpen(String text, String calls, String assumed) {
    assertThat(read(text, calls).notes().stream().filter(note -> note.startsWith("Assumed")))
        .isEqualTo(assumed.isEmpty() ? List.of() : List.of("Assumed: " + assumed + "."));
  }

  @Test
  void anOptionThatDoesNotApplyIsReported() {
    assertThat(read("a b/b c", ".unit(DelayUnit.SECONDS)").notes())
        .anyMatch(note -> note.contains(".unit changed nothing"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "unit-in-value.gml",
        "graph-unit.graphml",
        "microsecond-sections.graph",
        "wrapped.json",
        "sections-with-attributes.conf"
      })
  void aUnitThatContradictsTheFileIsAnError(String name) {
    TopologySource source = Topologies.read(Samples.resource("inputs/" + name));
    assertThatThrownBy(source.unit(DelayUnit.SECONDS)::build).hasMessageContaining("Remove .unit");
  }

  @Test
  void aUnitThatAgreesIsNotAppliedTwice() {
    assertThat(read("a b 250us/b c 750us", ".unit(DelayUnit.MICROSECONDS)").delay(0, 2))
        .isEqualTo(1);
    assertThatThrownBy(() -> read("a b 250us/b c 1ms/c d 7", ""))
        .hasMessageContaining("line 3: a value has no unit");
  }

  /**
   * The first call that the refusal or the note spells out gives the right round trip, first to
   * last.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "0 0.05/0.05 0 ~ looks like ~ 50",
        "0 50000/50000 0 ~ looks like ~ 50",
        "0 50000000/50000000 0 ~ looks like ~ 50",
        "a b 0.012/b c 0.03 ~ looks like ~ 84",
        "NODES 2/label x y/a 0 0/b 0 0/EDGES 1/label src dest weight bw delay/e 0 1 1 9 7 ~ looks like ~ 14",
        "from,to,lo,hi/a,b,12,99/b,c,30,99 ~ Name the one ~ 84",
        "graph { a -- b [weight=2, foo=12]; b -- c [weight=1, foo=30] } ~ Name the one ~ 6",
        "from,to,cost/a,b,12/b,c,30 ~ Name the one ~ 84",
        "from,to,cost/a,b,12/b,c,30 ~ every link one ~ 4",
        "1 2 7 1100000000/2 3 9 1100000500 ~ every link one ~ 4",
        "a b 5/b c -1 ~ every link one ~ 4",
        "graph { a [lat=0, lon=0]; b [lat=90, lon=0]; a -- b [weight=3] } ~ places with ~ 100.076",
        "0 1 3/1 2 4/2 3 0/3 4 1/4 0 2 ~ its neighbours ~ 2",
        "a b 12/b c 30/a c 50 ~ measured pairs ~ 50",
        "from,to,rtt/a,b,12/b,c,30/a,c,50 ~ read as measurements ~ 42",
        "0 0 30/0 0 12/30 12 0 ~ Zeros ~ 30",
        "0 1 1/1 0 1/1 1 0 ~ only 0 and 1 ~ 1",
        "Count,a,b/a,0,21/b,21,0 ~ no delays ~ 21",
        ",p,q/a,50,21/b,12,30 ~ one set of hosts ~ 21",
        "{\"x\": [[0, 21], [21, 0]], \"y\": [[0, 3], [3, 0]]} ~ several tables ~ 21"
      })
  void adviceLeadsToTheRightResult(String text, String cue, double rtt) {
    List<String> advice = new ArrayList<>();
    Throwable refusal = catchThrowable(() -> advice.addAll(read(text, "").notes()));
    String message = refusal != null ? refusal.getMessage() : String.join("\n", advice);
    Matcher call = Pattern.compile(cue + ".*?((\\.\\w+\\([^)]*\\))+)").matcher(message);
    assertThat(call.find()).as(message).isTrue();
    Topology net = read(text, call.group(1));
    assertThat(net.rtt(0, net.size() - 1)).isCloseTo(rtt, within(0.001));
  }

  /** Each refusal is followed by hand: the second text is the first, mended as it says. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "a 1 12/b 1 30/b 2 8 ~ \"from to delay\" ~ from to delay/a 1 12/b 1 30/b 2 8 ~ 100",
        "Quito 0 7.5/Mid 45.5 7.5/Pole 90 7.5 ~ \"name lat lon\" ~ name lat lon/Quito 0 7.5/Mid 45.5 7.5/Pole 90 7.5 ~ 100.076",
        "1 2 9 12 0/2 3 9 30 0/1 3 9 50 0 ~ is not known ~ from to sent rtt loss/1 2 9 12 0/2 3 9 30 0/1 3 9 50 0 ~ 50",
        "1 9/9 3 12/3 4 12/4 5 12 ~ end it with - ~ 1 9 -/9 3 12/3 4 12/4 5 12 ~ 96",
        ",a,b,Oslo/a,0,12,50/b,12,0,30/Olso,50,30,0 ~ Spell both alike ~ ,a,b,Oslo/a,0,12,50/b,12,0,30/Oslo,50,30,0 ~ 50",
        "a b 12ms/b c 30000us/c d 8 ~ Give each its unit ~ a b 12ms/b c 30000us/c d 8ms ~ 100"
      })
  void adviceToEditTheFileLeadsToTheRightResult(
      String text, String advice, String mended, double rtt) {
    assertThatThrownBy(() -> read(text, "")).hasMessageContaining(advice);
    Topology net = read(mended, "");
    assertThat(net.rtt(0, net.size() - 1)).isCloseTo(rtt, within(0.001));
  }

  @Test
  void aLogIsReadAsMeasurementsWhoseLeastCounts() {
    String rows = "/1,a,b,12/1,b,c,30/1,a,c,55/2,a,b,13/2,b,c,timeout/2,a,c,50/3,a,c,-1";
    assertThat(read("timestamp,src,dst,latency_ms" + rows, "").rtt(0, 2)).isEqualTo(50);
    assertThat(Topologies.read(Samples.resource("inputs/ping-log.csv")).build().rtt(0, 2))
        .isEqualTo(50);
  }
}
