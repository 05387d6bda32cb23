package org.overlaylab.figure.internal.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.overlaylab.figure.internal.export.Text;
import org.overlaylab.figure.internal.page.Theme;

class AxesTest {
  private static final Text TEXT = new Text(Theme.DEFAULT.fonts());

  @Property(seed = "1", tries = 100)
  void labelsNeverCollide(
      @ForAll @DoubleRange(min = -9, max = 12) double power,
      @ForAll @DoubleRange(min = -4, max = 1.2) double span,
      @ForAll boolean log,
      @ForAll @IntRange(min = 40, max = 480) int length) {
    double min = Math.pow(10, power);
    double max = min * Math.pow(10, Math.pow(10, span));
    Scale scale = new Scale(min, max, log, List.of(), List.of());
    double end = Double.NEGATIVE_INFINITY;
    Set<String> seen = new HashSet<>();
    for (Ticks.Tick tick : new Ticks(TEXT, scale, length, true).all) {
      if (!tick.label().isEmpty()) {
        double center = scale.share(tick.value()) * length;
        double half = TEXT.width(tick.label(), Text.SMALL) / 2;
        assertThat(center).isBetween(-0.01, length + 0.01).isGreaterThan(end + half);
        assertThat(seen.add(tick.label())).isTrue();
        end = center + half;
      }
    }
  }

  @Test
  void wholeNumbersGetWholeTicks() {
    Scale scale = new Scale(1, 4, false, List.of(), List.of(1.0, 2.0, 4.0));
    assertThat(new Ticks(TEXT, scale, 400, true).all)
        .extracting(Ticks.Tick::label)
        .containsExactly("1", "2", "3", "4");
  }

  @Test
  void aSweepsOwnValuesAreItsTicks() {
    Scale scale = new Scale(7.7, 12.3, false, List.of(), List.of(8.0, 10.0, 12.0));
    assertThat(new Ticks(TEXT, scale, 400, true).all)
        .extracting(Ticks.Tick::label)
        .containsExactly("8", "10", "12");
  }

  @Test
  void aLogAxisTakesASweepsValuesOnlyIfTheyAreRound() {
    Scale odd = new Scale(90, 520, true, List.of(), List.of(108.0, 217.0, 435.0));
    assertThat(new Ticks(TEXT, odd, 400, true).all)
        .extracting(Ticks.Tick::label)
        .contains("100", "200", "500")
        .doesNotContain("217");
    Scale round = new Scale(110, 590, true, List.of(), List.of(128.0, 256.0, 512.0));
    assertThat(new Ticks(TEXT, round, 400, true).all)
        .extracting(Ticks.Tick::label)
        .containsExactly("128", "256", "512");
  }

  @Test
  void longCategoriesWrapAndThenSlant() {
    Scale scale = new Scale(-0.5, 1.5, false, List.of("backward redirects", "none"), List.of());
    assertThat(new Ticks(TEXT, scale, 90, true).all.get(0).label())
        .isEqualTo("backward\nredirects");
    assertThat(new Ticks(TEXT, scale, 40, true).slanted).isTrue();
  }

  private static List<String> labels(double min, double max, boolean log) {
    Scale scale = new Scale(min, max, log, List.of(), List.of());
    return new Ticks(TEXT, scale, 200, true)
        .all.stream().map(Ticks.Tick::label).filter(label -> !label.isEmpty()).toList();
  }

  @Test
  void theNumbersOfAnAxisHaveOneForm() {
    assertThat(labels(6e3, 2.5e6, true)).containsExactly("10⁴", "10⁵", "10⁶");
    assertThat(labels(0.8, 1200, true)).containsExactly("1", "10", "100", "1000");
    assertThat(labels(8, 120, true)).containsExactly("10", "20", "50", "100");
    assertThat(labels(-1.6, 0.6, false)).containsExactly("−1.5", "−1.0", "−0.5", "0.0", "0.5");
    assertThat(labels(0, 4.1e7, false)).startsWith("0", "1×10⁷", "2×10⁷");
    assertThat(labels(0, 1.6e8, false)).containsExactly("0", "0.5×10⁸", "1.0×10⁸", "1.5×10⁸");
  }

  @Test
  void namesBecomeLabels() {
    assertThat(
            Stream.of("latency_ms", "time_s", "control_messages", "rho1", "m", "rtt_ms")
                .map(Labels::axis))
        .containsExactly("Latency (ms)", "Time (s)", "Control messages", "ρ₁", "m", "RTT (ms)");
    assertThat(Labels.axis(List.of("latency_ms", "latency_p95_ms"))).isEqualTo("Latency (ms)");
  }

  @Property(seed = "1", tries = 30)
  void namesAtLineEndsKeepTheirOrderAndStayApart(@ForAll long seed) {
    double[] middles = new Random(seed).doubles(6, 0, 20).sorted().toArray();
    Names.spread(middles, new double[] {8, 8, 8, 8, 8, 8}, 0, 100);
    assertThat(middles[0]).isGreaterThan(3.5);
    IntStream.range(1, 6).forEach(i -> assertThat(middles[i] - middles[i - 1]).isGreaterThan(7.5));
  }
}
