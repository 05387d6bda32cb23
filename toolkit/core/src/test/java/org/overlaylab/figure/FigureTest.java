package org.overlaylab.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class FigureTest {
  static Table sweep() {
    return Table.create(
        "the sweep",
        DoubleColumn.create("overlap", 0.2, 0.2, 0.2, 0.4, 0.4, 0.2, 0.4),
        DoubleColumn.create("epsilon", 0.2, 0.2, 0.2, 0.2, 0.2, 0.1, 0.1),
        StringColumn.create("scheme", "b", "b", "b", "a", "a", "c", "c"),
        DoubleColumn.create("link_gain", 1, 2, 6, 4, Double.NaN, 0, 5),
        DoubleColumn.create("latency_ms", 10, 20, 30, 40, 50, 60, 70));
  }

  static Figure lines() {
    return Figure.lines(sweep()).x("overlap").y("link_gain").by("epsilon");
  }

  private static double[] numbers(Figure figure, String column) {
    return figure.data().numberColumn(column).asDoubleArray();
  }

  @Test
  void meansHaveStudentIntervalsAndSkipNaN() {
    Table data = lines().data();
    assertThat(data.stringColumn("series"))
        .containsExactly("ε = 0.1", "ε = 0.1", "ε = 0.2", "ε = 0.2");
    assertThat(numbers(lines(), "link_gain")).containsExactly(0, 5, 3, 4);
    assertThat(numbers(lines(), "n")).containsExactly(1, 1, 3, 1);
    // The variance of 1, 2, 6 is 7, and tables give t = 4.3027 for two degrees of freedom.
    assertThat(numbers(lines(), "high")[2])
        .isCloseTo(3 + 4.3027 * Math.sqrt(7 / 3.0), within(1e-3));
    assertThat(numbers(lines(), "low")[0]).isNaN();
  }

  @Test
  void aFigureIsAValue() {
    Table table = sweep();
    Figure figure = Figure.lines(table).x("overlap").y("latency_ms");
    byte[] before = figure.preview();
    table.doubleColumn("latency_ms").set(0, 999.0);
    figure.logY().title("other").chart().setTitle("changed");
    assertThat(figure.preview()).isEqualTo(before);
  }

  @Test
  void theChartHoldsTheSeriesAndShowsChangesToThem() throws IOException {
    XYChart chart = lines().chart();
    assertThat(chart.getSeriesMap().get("ε = 0.2").getYData()).containsExactly(3, 4);
    assertThat(chart.getYAxisTitle()).isEqualTo("Link gain");
    byte[] before = BitmapEncoder.getBitmapBytes(chart, BitmapEncoder.BitmapFormat.BMP);
    assertThat(BitmapEncoder.getBitmapBytes(chart, BitmapEncoder.BitmapFormat.BMP))
        .isEqualTo(before);
    chart.addSeries("mine", new double[] {0.2, 0.4}, new double[] {2, 1});
    assertThat(BitmapEncoder.getBitmapBytes(chart, BitmapEncoder.BitmapFormat.BMP))
        .isNotEqualTo(before);
  }

  @Test
  void severalColumnsMakeSeries() {
    Figure figure =
        Figure.bars(sweep()).x("scheme").y("link_gain", "latency_ms").rename("b", "Best");
    assertThat(figure.data().stringColumn("scheme").asList()).startsWith("Best", "a", "c");
    assertThat(figure.data().stringColumn("series").unique())
        .containsExactlyInAnyOrder("Link gain", "Latency (ms)");
    assertThat(numbers(figure, "value")).containsExactly(3, 4, 2.5, 20, 45, 65);
  }

  @Property(seed = "1", tries = 10)
  void everyPointOfACdfIsExact(@ForAll long seed, @ForAll @IntRange(min = 1, max = 5000) int n) {
    double[] values = new Random(seed).ints(n, 0, 2000).asDoubleStream().toArray();
    Figure figure = Figure.cdf(Table.create("t", DoubleColumn.create("v", values))).x("v");
    double[] xs = numbers(figure, "v");
    double[] shares = numbers(figure, "share");
    for (int i = 1; i < xs.length; i++) {
      double x = xs[i];
      assertThat(shares[i])
          .isEqualTo((double) Arrays.stream(values).filter(v -> v <= x).count() / n);
    }
    assertThat(shares).startsWith(0).endsWith(1).hasSizeLessThan(900);
  }

  @Test
  void aScatterHasIntervalsBothWaysAndAFront() {
    Figure figure =
        Figure.scatter(sweep()).x("latency_ms").y("link_gain").label("scheme").paretoFront();
    assertThat(numbers(figure, "latency_ms")).containsExactly(20, 40, 65, 20, 65);
    assertThat(numbers(figure, "x_high")[0]).isCloseTo(20 + 43.027 / Math.sqrt(3), within(1e-2));
    assertThat(figure.preview()).isNotEmpty();
  }

  @Test
  void aHeatMapAveragesEachCell() {
    Figure figure = Figure.heatMap(sweep()).x("overlap").y("epsilon").value("latency_ms");
    assertThat(numbers(figure, "latency_ms")).containsExactly(60, 70, 20, 45);
    assertThat(figure.preview()).isNotEmpty();
  }

  @Test
  void referencesWidenTheAxesAndAreInTheData() {
    Figure figure =
        lines()
            .reference("square", x -> x * x)
            .reference("top", 50)
            .referenceX("far", 2)
            .reference("other", sweep(), "overlap", "latency_ms")
            .averageOver("scheme");
    assertThat(figure.chart().getStyler().getXAxisMax()).isGreaterThan(2);
    assertThat(figure.chart().getStyler().getYAxisMax()).isGreaterThan(53);
    assertThat(figure.chart().getSeriesMap().get("square").getYData()).endsWith(4);
    assertThat(figure.chart().getSeriesMap().get("other").getYData()[0]).isEqualTo(30);
    assertThat(figure.data().stringColumn("series")).contains("square", "top", "far", "other");
  }

  @Test
  void mistakesFailAtOnceAndSayWhatIsAllowed() {
    assertThatThrownBy(() -> Figure.lines(sweep()).x("overlapp"))
        .hasMessageContaining("has: overlap, epsilon");
    assertThatThrownBy(() -> Figure.lines(sweep()).y("scheme"))
        .hasMessageContaining("These do: overlap");
    assertThatThrownBy(() -> lines().logY()).hasMessageContaining("\"link_gain\" has 0");
    assertThatThrownBy(() -> lines().xRange(1, 0)).hasMessageContaining("from 1.0 to 0.0");
    assertThatThrownBy(() -> Figure.lines(sweep()).x("overlap").png())
        .hasMessageContaining(".y(column)");
    assertThatThrownBy(() -> Figure.cdf(sweep().emptyCopy()).x("overlap").png())
        .hasMessageContaining("Nothing to plot");
    Table endless = Table.create("t", DoubleColumn.create("v", 1, Double.POSITIVE_INFINITY));
    assertThatThrownBy(() -> Figure.cdf(endless).x("v")).hasMessageContaining("infinite in row 1");
  }

  @Test
  void awkwardDataStillDraws() {
    for (double value : new double[] {0, -3, 1e-12, 1e15}) {
      Table one =
          Table.create("t", DoubleColumn.create("n", value), DoubleColumn.create("low", value));
      for (Figure figure :
          List.of(
              Figure.lines(one).x("n").y("low"),
              Figure.bars(one).x("n").y("low"),
              Figure.cdf(one).x("n").logY(),
              Figure.heatMap(one).x("n").y("n").value("low"))) {
        assertThat(figure.preview()).isNotEmpty();
        assertThat(figure.data().rowCount()).isPositive();
      }
    }
    // The interval reaches below 0, though the mean does not.
    assertThat(Figure.bars(sweep()).x("scheme").y("link_gain").logY().preview()).isNotEmpty();
  }

  @Test
  void itReadsWellAsText() {
    assertThat(lines().toString())
        .startsWith("Figure.lines(table).x(\"overlap\")")
        .contains("ε = 0.2");
    assertThat(Figure.lines(sweep()).toString()).contains(".x(column).y(column)");
  }
}
