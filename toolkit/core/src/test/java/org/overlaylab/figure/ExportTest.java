package org.overlaylab.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.overlaylab.figure.internal.Csv;
import org.w3c.dom.Element;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class ExportTest {
  @TempDir Path folder;

  private final Figure figure = FigureTest.lines().title("<a> & b").size(3.5, 2.5);

  private byte[] saved(Picture picture, String name) throws IOException {
    picture.save(folder.resolve(name));
    return Files.readAllBytes(folder.resolve(name));
  }

  @Test
  void everyFormatHasItsTrueSize() throws Exception {
    BufferedImage png = ImageIO.read(new ByteArrayInputStream(saved(figure, "f.PNG")));
    assertThat(List.of(png.getWidth(), png.getHeight())).containsExactly(1050, 750);
    assertThat(figure.png()).hasSizeLessThan(90_000);
    assertThat(new String(saved(figure, "f.eps"), StandardCharsets.ISO_8859_1))
        .contains("%%BoundingBox: 0 0 252 180\n");
    Element svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(saved(figure, "f.svg")))
            .getDocumentElement();
    assertThat(svg.getAttribute("width") + " " + svg.getAttribute("height"))
        .isEqualTo("252pt 180pt");
    try (PDDocument pdf = Loader.loadPDF(saved(figure, "f.pdf"))) {
      BufferedImage page = new PDFRenderer(pdf).renderImageWithDPI(0, 300);
      assertThat(page.getWidth()).isBetween(1049, 1050);
      assertThat(darkness(page)).isCloseTo(darkness(png), within(0.15 * darkness(png)));
    }
  }

  private static double darkness(BufferedImage image) {
    int width = image.getWidth();
    return Arrays.stream(image.getRGB(0, 0, width, image.getHeight(), null, 0, width))
        .map(rgb -> 255 - (rgb >> 8 & 255))
        .average()
        .orElseThrow();
  }

  @Test
  void rerunsAreIdenticalInAnyLocale() throws IOException {
    Locale before = Locale.getDefault();
    for (Picture picture : List.of(figure, Drawing.ring(8, 1, 3).arrow(1, 3).bend(0.2))) {
      for (String name : List.of("f.png", "f.svg", "f.pdf", "f.eps")) {
        byte[] first = saved(picture, name);
        String csv = Files.readString(folder.resolve("f.csv"));
        try {
          Locale.setDefault(Locale.GERMANY);
          assertThat(saved(picture, name)).as(name).isEqualTo(first);
          assertThat(Files.readString(folder.resolve("f.csv"))).isEqualTo(csv);
        } finally {
          Locale.setDefault(before);
        }
      }
    }
  }

  @Test
  void theDataAndTheDescriptionGoBesideThePicture() throws IOException {
    saved(figure, "new/fig4.pdf");
    assertThat(Files.readAllLines(folder.resolve("new/fig4.csv")))
        .startsWith("series,overlap,link_gain,n,low,high", "ε = 0.1,0.2,0,1,,")
        .contains("ε = 0.2,0.2,3,3,-3.57241,9.57241");
    assertThat(Files.readString(folder.resolve("new/fig4.txt")))
        .contains("the sweep", ".by(\"epsilon\")");
  }

  @Test
  void textStaysText() {
    Table table = Table.create("t", StringColumn.create("@name", "=1+1", "-5", "a,\"b\"", " +x"));
    assertThat(Csv.of(table)).isEqualTo("'@name\n'=1+1\n-5\n\"a,\"\"b\"\"\"\n' +x\n");
  }

  @Test
  void aFailureWritesNothing() {
    assertThatThrownBy(() -> saved(figure, "f.jpg"))
        .hasMessageContaining(".png, .svg, .pdf or .eps");
    assertThatThrownBy(() -> saved(figure.xRange(0, 1).logX(), "f.png"))
        .hasMessageContaining("range reaches 0");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aMachineWithoutFontsAndWithOtherSettingsGivesTheSameBytes() throws Exception {
    Path noFonts = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>");
    ProcessBuilder java =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Djava.awt.headless=true",
            "-XX:TieredStopAtLevel=1",
            "-XX:ActiveProcessorCount=1",
            // This locale has digits and a calendar of its own.
            "-Duser.language=th",
            "-Duser.country=TH",
            "-Duser.variant=TH",
            "-Duser.timezone=Asia/Kathmandu",
            "-Dfile.encoding=ISO-8859-1",
            "-Dline.separator=\r\n",
            "-Duser.home=" + folder,
            "-cp",
            System.getProperty("java.class.path"),
            Draw.class.getName(),
            folder.resolve("bare").toString());
    java.environment().put("FONTCONFIG_FILE", noFonts.toString());
    byte[] output = java.redirectErrorStream(true).start().getInputStream().readAllBytes();
    assertThat(new String(output, StandardCharsets.UTF_8)).isEmpty();
    for (String format : Draw.FORMATS) {
      assertThat(folder.resolve("bare." + format)).hasBinaryContent(Draw.picture().bytes(format));
    }
  }

  static final class Draw {
    static final List<String> FORMATS = List.of("png", "svg", "pdf", "eps");

    private Draw() {}

    static Picture picture() {
      Figure figure = Figure.lines(FigureTest.sweep()).x("overlap").y("latency_ms").by("scheme");
      return Figure.panels(figure.xLabel("$\\rho_1 \\in A$"), Drawing.ring(4, 1))
          .oneColumn()
          .style(Style.serif());
    }

    public static void main(String[] arguments) {
      FORMATS.forEach(format -> picture().saveAlone(arguments[0] + "." + format));
    }
  }
}
