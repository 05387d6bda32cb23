package org.overlaylab.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.knowm.xchart.XYSeries;
import org.overlaylab.figure.internal.Csv;
import org.overlaylab.figure.internal.Steady;
import org.overlaylab.figure.internal.export.Text;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.topology.Topologies;
import org.w3c.dom.Element;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Pages, legends and the looks of series. */
class PanelsTest {
  private static final Table TABLE =
      Table.create(
          "t",
          StringColumn.create("scheme", "A", "A", "A", "B", "B", "B"),
          IntColumn.create("x", 1, 2, 3, 1, 2, 3),
          DoubleColumn.create("small", 1, 2, 3, 2, 4, 6),
          DoubleColumn.create("large", 90_000, 50_000, 10_000, 95_000, 70_000, 30_000));
  private static final String BLUE = "#0072b2";
  private static final String ORANGE = "#d55e00";

  private static Figure lines(Table table) {
    return Figure.lines(table).x("x").y("small").by("scheme");
  }

  private static Table only(String scheme) {
    return TABLE.where(TABLE.stringColumn("scheme").isEqualTo(scheme));
  }

  private static List<String> strokes(Picture picture) {
    return Seen.elements(picture, "path").stream()
        .map(path -> path.getAttribute("stroke"))
        .toList();
  }

  @Test
  void panelsAlignAndHaveLettersAndOneLegend() {
    Figure small = lines(TABLE);
    Panels panels =
        Figure.panels(
                small.title("First"),
                small.y("large"),
                small.y("large").xLabel("Two\nlines"),
                small.title("(z) Own"))
            .rows(2);
    List<Rectangle2D> areas = Seen.areas(panels);
    assertThat(areas)
        .hasSize(4)
        .extracting(Rectangle2D::getWidth)
        .containsOnly(areas.get(0).getWidth());
    assertThat(areas.get(2).getX()).isEqualTo(areas.get(0).getX());
    assertThat(areas.get(3).getY())
        .isEqualTo(areas.get(2).getY())
        .isGreaterThan(areas.get(1).getMaxY());
    assertThat(Seen.words(panels)).containsOnlyOnce("A", "B", "(a) First", "(b)", "(c)", "(z) Own");
  }

  @Test
  void aNameStandsOnceAndKeepsItsColourInLinesBarsAndRoutes() {
    Drawing route = Drawing.network(Topologies.plane().nodes(8).build()).route("B", List.of(0, 1));
    Figure bars = Figure.bars(TABLE).x("x").y("small").by("scheme");
    assertThat(Seen.words(Figure.panels(lines(TABLE), bars, route))).containsOnlyOnce("A", "B");
    long arrows = strokes(route).stream().filter(BLUE::equals).count();
    assertThat(strokes(Figure.panels(lines(only("A")), route)))
        .filteredOn(ORANGE::equals)
        .isNotEmpty()
        .hasSize((int) arrows);
  }

  @Test
  void whatOnePanelExplainsInsideIsNotRepeated() {
    Figure inside = lines(TABLE).legend(Legend.INSIDE);
    assertThat(Seen.words(Figure.panels(lines(TABLE), inside, inside))).containsOnlyOnce("A", "B");
    assertThat(Seen.words(Figure.panels(lines(only("A")).legend(Legend.INSIDE), lines(TABLE))))
        .containsOnlyOnce("A", "B");
  }

  @Test
  void drawingsShareOneColourBarThatSpansThemAll() {
    Drawing near =
        Drawing.overlay(Overlays.chord().on(Topologies.plane().nodes(8).side(10).build()));
    Drawing far =
        Drawing.overlay(Overlays.chord().on(Topologies.plane().nodes(8).side(900).build()));
    Panels mixed = Figure.panels(near, lines(TABLE), far);
    for (Legend place : Legend.values()) {
      assertThat(Seen.words(mixed.legend(place))).containsOnlyOnce("One-way delay of a link (ms)");
    }
    assertThat(Seen.words(mixed))
        .containsAll(Seen.words(far).stream().filter(word -> word.matches(".*\\d")).toList());
    // The networks differ only in scale, so on bars of their own they would have the same colours.
    assertThat(Set.copyOf(strokes(Drawing.panels(near, far).legend(Legend.NONE))))
        .containsAll(strokes(far.legend(Legend.NONE)))
        .filteredOn(colour -> !strokes(far).contains(colour))
        .isNotEmpty()
        .doesNotContainAnyElementsOf(strokes(near));
  }

  @Test
  void heatMapsThatShareTheirColoursHaveOneBarInARow() {
    Figure map = Figure.heatMap(TABLE).x("x").y("scheme").value("small");
    assertThat(Seen.words(Figure.panels(map, map).shareY())).containsOnlyOnce("Small");
    assertThat(Seen.words(Figure.panels(map, map.value("large")).shareY()))
        .contains("Small", "Large");
  }

  @Test
  void aPanelForEachOfTooManyValuesIsRefused() {
    Table many =
        Table.create("t", IntColumn.indexColumn("x", 101, 0), IntColumn.indexColumn("y", 101, 0));
    assertThatThrownBy(() -> Figure.lines(many).x("x").y("y").panelsBy("y"))
        .hasMessageContaining("\"y\" has 101 values");
  }

  @Test
  void aLongLegendPushesThePlotDown() {
    Table table =
        Table.create(
            "t",
            IntColumn.indexColumn("x", 30, 0),
            StringColumn.create(
                "name", IntStream.range(0, 30).mapToObj(i -> "A long scheme name " + i)));
    Rectangle2D area = Seen.areas(Figure.lines(table).x("x").y("x").by("name")).get(0);
    assertThat(area.getY()).isGreaterThan(15 * Text.SMALL);
    assertThat(area.getHeight()).isBetween(138.0, 139.0);
  }

  @Test
  void aTitleStandsOverTheMiddleOfItsPlot() {
    Figure figure =
        Figure.intervals(TABLE)
            .x("small")
            .y("scheme")
            .rename("A", "A name that is very long")
            .title("I");
    Element title = Seen.elements(figure, "text").get(0);
    assertThat(title.getTextContent()).isEqualTo("I");
    assertThat(Double.parseDouble(title.getAttribute("x")))
        .isCloseTo(Seen.areas(figure).get(0).getCenterX(), within(2.0));
  }

  @Test
  void theDataOfAllPanelsAreKept() {
    Table data =
        Figure.panels(
                lines(only("A")),
                Figure.bars(TABLE).x("x").y("large").averageOver("scheme"),
                Drawing.blank().node("N", 7, 8))
            .data();
    assertThat(data.intColumn("panel")).containsExactly(1, 1, 1, 2, 2, 2, 3);
    assertThat(Csv.of(data).lines())
        .contains("1,A,2,2,1,,,,,,,,,,")
        .anyMatch(row -> row.startsWith("2,,,,2,") && row.contains(",3,20000,"))
        .anyMatch(row -> row.startsWith("3,,7,"));
  }

  @Test
  void sharedAxesAreNamedOnceInARow() {
    Panels panels = Figure.lines(TABLE).x("x").y("small").panelsBy("scheme");
    assertThat(Seen.words(panels)).containsOnlyOnce("(a) A", "(b) B", "Small", "6");
    assertThat(panels.data().doubleColumn("small")).containsExactly(1.0, 2.0, 3.0, 2.0, 4.0, 6.0);
    Figure fixed = lines(TABLE).yRange(0, 50);
    assertThat(Seen.words(Figure.panels(fixed, lines(TABLE).yRange(0, 7)).shareY()))
        .filteredOn("Small"::equals)
        .hasSize(2);
    assertThatThrownBy(() -> Figure.panels(fixed, lines(TABLE).logY()).shareY().png())
        .hasMessageContaining("logY on all");
  }

  @Test
  void aSeriesKeepsItsLookAcrossPanelsAndUnderAStyle() {
    assertThat(strokes(lines(only("B")))).contains(BLUE).doesNotContain(ORANGE);
    Style style = Style.sans().series("A", "B");
    assertThat(strokes(lines(only("B")).style(style))).contains(ORANGE).doesNotContain(BLUE);
    assertThat(strokes(lines(only("B")).rename("B", "Best").style(style)))
        .contains(ORANGE)
        .doesNotContain(BLUE);
    assertThat(strokes(Figure.panels(lines(only("A")), lines(only("B"))))).contains(BLUE, ORANGE);
  }

  @Test
  void colourAndDashEachCarryAFactor() {
    Figure figure = Figure.lines(TABLE).x("x").y("small", "large").colorBy("scheme");
    Map<String, XYSeries> series = figure.chart().getSeriesMap();
    assertThat(series.get("A, Large").getMarkerColor())
        .isEqualTo(series.get("A, Small").getMarkerColor())
        .isNotEqualTo(series.get("B, Large").getMarkerColor());
    assertThat(series.get("A, Large").getLineStyle().getDashArray())
        .isNotNull()
        .isEqualTo(series.get("B, Large").getLineStyle().getDashArray());
    assertThat(series.get("B, Small").getLineStyle().getDashArray()).isNull();
    assertThat(Seen.words(figure)).containsOnlyOnce("A", "B", "Small", "Large");
  }

  @ParameterizedTest
  @EnumSource(Legend.class)
  void theLegendGoesWhereItIsTold(Legend place) {
    Figure figure = lines(TABLE).legend(place);
    Rectangle2D area = Seen.areas(figure).get(0);
    List<Integer> sides = new ArrayList<>();
    for (Element run : Seen.elements(figure, "text")) {
      if (run.getTextContent().equals("A")) {
        String[] matrix = run.getAttribute("transform").split("[ )]", -1);
        double x = Double.parseDouble(run.getAttribute("x")) + Double.parseDouble(matrix[4]);
        double y = Double.parseDouble(run.getAttribute("y")) + Double.parseDouble(matrix[5]);
        int corner = (y < area.getCenterY() ? 10 : 20) + (x < area.getCenterX() ? 0 : 1);
        sides.add(area.contains(x, y) ? corner : area.outcode(x, y));
      }
    }
    assertThat(sides)
        .isEqualTo(
            switch (place) {
              case ABOVE -> List.of(Rectangle2D.OUT_TOP);
              case BELOW -> List.of(Rectangle2D.OUT_BOTTOM);
              case RIGHT, LINE_ENDS -> List.of(Rectangle2D.OUT_RIGHT);
              case INSIDE, TOP_LEFT -> List.of(10);
              case TOP_RIGHT -> List.of(11);
              case BOTTOM_LEFT -> List.of(20);
              case BOTTOM_RIGHT -> List.of(21);
              case NONE -> List.of();
            });
    assertThat(figure.notes())
        .hasSize(place == Legend.TOP_RIGHT || place == Legend.BOTTOM_LEFT ? 1 : 0);
  }

  @Test
  void linesThatCoincideKeepTheirWidthAndDifferInDash() {
    Table twice = TABLE.copy().addColumns(TABLE.doubleColumn("small").copy().setName("same"));
    Map<String, XYSeries> series =
        Figure.lines(twice).x("x").y("small", "same").averageOver("scheme").chart().getSeriesMap();
    assertThat(series.get("Small").getLineStyle().getLineWidth()).isOne();
    assertThat(series.get("Same").getLineStyle().getLineWidth()).isOne();
    assertThat(series.get("Small").getLineStyle()).isNotEqualTo(series.get("Same").getLineStyle());
  }

  @Test
  void linesThatCoincideEachShowTheirColourThoughAllAreSolid() throws IOException {
    Figure figure =
        Figure.lines(TABLE).x("x").y("x", "small").colorBy("scheme").legend(Legend.NONE);
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(figure.png()));
    // Between the markers at 1 and 2, only the lines have colour, and three of the four coincide.
    Rectangle2D area = Seen.areas(figure).get(0);
    Map<String, Integer> pixels = new HashMap<>();
    for (double x = 0.2; x < 0.4; x += 0.001) {
      double value = 1 + (x * 1.07 - 0.035) * 2;
      double y = area.getMaxY() - ((value - 1) / 5 + 0.035) / 1.07 * area.getHeight();
      int rgb =
          image.getRGB(
              (int) ((area.getX() + x * area.getWidth()) * 300 / 72), (int) (y * 300 / 72));
      pixels.merge("#%06x".formatted(rgb & 0xffffff), 1, Integer::sum);
    }
    assertThat(pixels.get(BLUE)).isGreaterThan(80);
    assertThat(pixels.get(ORANGE)).isGreaterThan(40);
  }

  @Test
  void closeMarkersAreThinnedAndTheirIntervalsBecomeABand() {
    double[] xs = IntStream.range(0, 24).mapToDouble(i -> 1 << (i / 2)).toArray();
    Table table =
        Table.create(
            "t",
            DoubleColumn.create("x", xs),
            DoubleColumn.create("y", IntStream.range(0, 24).mapToDouble(i -> xs[i] + i % 2)));
    Figure figure = Figure.lines(table).x("x").y("y");
    assertThat(Seen.elements(figure, "path"))
        .filteredOn(path -> path.getAttribute("fill").equals(BLUE))
        .hasSizeBetween(5, 7);
    assertThat(figure.bytes("svg"))
        .isEqualTo(figure.bands().bytes("svg"))
        .isNotEqualTo(figure.errorBars().bytes("svg"));
  }

  @Test
  void blankCellsAndPublishedValuesAreInTheLegend() {
    Figure full = Figure.heatMap(TABLE).x("x").y("scheme").value("small");
    assertThat(Seen.words(full)).doesNotContain("No value");
    assertThat(
            Seen.words(
                Figure.heatMap(TABLE.first(5))
                    .x("x")
                    .y("scheme")
                    .value("small")
                    .rename("No value", "Not run")))
        .contains("Not run");
    Figure marked = lines(TABLE).published("A", 2, 40).published("B", 3, 10, 20);
    assertThat(Seen.words(marked)).containsOnlyOnce("Published", "40");
    assertThat(Csv.of(marked.data()))
        .endsWith("\"Published, A\",2,40,0,,\n\"Published, B\",3,15,0,10,20\n");
    assertThatThrownBy(() -> Figure.bars(TABLE).x("scheme").y("small").published("", "C", 1).png())
        .hasMessageContaining("has A, B");
  }

  @Test
  void steadyAxesWidenButNeverShrink() {
    Steady steady = new Steady();
    Figure low = lines(only("A"));
    assertThat(steady.preview(low, null)).isEqualTo(low.preview());
    steady.copy().include(lines(TABLE));
    steady.include(low.y("large"));
    assertThat(steady.preview(low, null)).isEqualTo(low.preview());
    steady.include(lines(TABLE));
    assertThat(steady.preview(low, null)).isNotEqualTo(low.preview());
    assertThat(steady.preview(lines(TABLE), null)).isEqualTo(lines(TABLE).preview());
    assertThat(steady.preview(low, lines(only("B")))).isNotEqualTo(steady.preview(low, null));
    assertThat(steady.preview(low, low.y("large"))).isEqualTo(steady.preview(low, Drawing.blank()));
  }
}
