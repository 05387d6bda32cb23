package org.overlaylab.figure.internal.export;

import java.awt.BasicStroke;
import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.apache.commons.codec.digest.DigestUtils;

/** SVG with real text, and with the characters that it uses of each font. */
final class Svg {
  private static final String COMMANDS = "MLQCZ";
  private static final int[] COORDINATES = {2, 2, 4, 6, 0};

  private final XMLStreamWriter xml;
  private final Map<Face, String> families = new HashMap<>();
  private final Set<Rectangle2D> clips = new HashSet<>();

  private Svg(XMLStreamWriter xml) {
    this.xml = xml;
  }

  static byte[] of(Sheet sheet) throws IOException {
    StringWriter text = new StringWriter();
    try {
      new Svg(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text)).write(sheet);
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  private void write(Sheet sheet) throws IOException, XMLStreamException {
    xml.writeStartDocument("UTF-8", "1.0");
    open("svg", "xmlns", "http://www.w3.org/2000/svg");
    attributes("width", sheet.width() + "pt", "height", sheet.height() + "pt");
    attributes(
        "viewBox", "0 0 " + sheet.width() + " " + sheet.height(), "stroke-linejoin", "round");
    attributes("text-rendering", "geometricPrecision");
    embedFonts(sheet.marks());
    for (Mark mark : sheet.marks()) {
      Rectangle2D clip = mark.clip();
      if (clip != null) {
        // Named by its shape, so that two pictures in one web page do not take each other's.
        String id = "clip-" + DigestUtils.sha256Hex(path(clip)).substring(0, 8);
        if (clips.add(clip)) {
          open("clipPath", "id", id);
          open("path", "d", path(clip));
          xml.writeEndElement();
          xml.writeEndElement();
        }
        open("g", "clip-path", "url(#" + id + ")");
      }
      add(mark);
      if (clip != null) {
        xml.writeEndElement();
      }
      xml.writeCharacters("\n");
    }
    xml.writeEndDocument();
    xml.flush();
  }

  private void embedFonts(List<Mark> marks) throws IOException, XMLStreamException {
    Map<Face, String> used = new LinkedHashMap<>();
    marks.stream()
        .flatMap(mark -> Stream.ofNullable(mark.glyphs()))
        .forEach(run -> used.merge(run.face(), run.text(), String::concat));
    open("style");
    for (Map.Entry<Face, String> entry : used.entrySet()) {
      Face face = entry.getKey();
      String font = Base64.getEncoder().encodeToString(face.subset(entry.getValue()));
      String name = "font-" + DigestUtils.sha256Hex(font).substring(0, 8);
      xml.writeCharacters(
          "@font-face{font-family:"
              + name
              + (face.italic() ? ";font-style:italic" : "")
              + ";src:url(data:font/ttf;base64,"
              + font
              + ")}\n");
      // Editors ignore embedded fonts. Arial and Times have the widths of the Liberation fonts.
      String family = face.family().replaceAll("[^\\p{L}\\p{N} -]", "");
      String alike = family.contains("Serif") ? "'Times New Roman',serif" : "Arial,sans-serif";
      families.put(face, name + ",'" + family + "'," + alike);
    }
    xml.writeEndElement();
  }

  private void add(Mark mark) throws XMLStreamException {
    String color = "#" + HexFormat.of().toHexDigits(mark.color().getRGB()).substring(2);
    Glyphs run = mark.glyphs();
    if (run != null) {
      open("text", "x", number(run.x()), "y", number(run.y()), "fill", color);
      attributes("font-family", Objects.requireNonNull(families.get(run.face())));
      attributes("font-size", number(run.size()), "xml:space", "preserve");
      if (run.face().italic()) {
        attributes("font-style", "italic");
      }
      if (!mark.place().isIdentity()) {
        double[] matrix = new double[6];
        mark.place().getMatrix(matrix);
        attributes("transform", "matrix(" + numbers(Arrays.stream(matrix), 6) + ")");
      }
      xml.writeCharacters(run.text());
    } else {
      BasicStroke stroke = mark.pen();
      open("path", "d", path(mark.path()), "fill", stroke == null ? color : "none");
      if (stroke != null) {
        attributes("stroke", color, "stroke-width", number(stroke.getLineWidth()));
        float[] dash = stroke.getDashArray();
        if (dash != null) {
          DoubleStream lengths = IntStream.range(0, dash.length).mapToDouble(i -> dash[i]);
          attributes("stroke-dasharray", numbers(lengths, 2));
        }
      }
    }
    xml.writeEndElement();
  }

  private void open(String element, String... namesAndValues) throws XMLStreamException {
    xml.writeStartElement(element);
    attributes(namesAndValues);
  }

  private void attributes(String... namesAndValues) throws XMLStreamException {
    for (int i = 0; i < namesAndValues.length; i += 2) {
      xml.writeAttribute(namesAndValues[i], namesAndValues[i + 1]);
    }
  }

  private static String path(Shape shape) {
    StringBuilder path = new StringBuilder();
    double[] at = new double[6];
    for (PathIterator steps = shape.getPathIterator(null); !steps.isDone(); steps.next()) {
      int kind = steps.currentSegment(at);
      path.append(COMMANDS.charAt(kind))
          .append(numbers(Arrays.stream(at, 0, COORDINATES[kind]), 2));
    }
    return path.toString();
  }

  private static String number(double value) {
    return numbers(DoubleStream.of(value), 2);
  }

  private static String numbers(DoubleStream values, int decimals) {
    double unit = StrictMath.pow(10, decimals);
    return values
        .mapToObj(value -> BigDecimal.valueOf(Math.round(value * unit), decimals))
        .map(value -> value.stripTrailingZeros().toPlainString())
        .collect(Collectors.joining(" "));
  }
}
