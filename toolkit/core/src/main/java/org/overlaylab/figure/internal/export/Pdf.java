package org.overlaylab.figure.internal.export;

import java.awt.BasicStroke;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.util.Matrix;

/** PDF with real text in embedded TrueType fonts, and free of dates. */
final class Pdf {
  private final PDDocument document;
  private final PDPageContentStream page;
  private final Map<Face, PDFont> fonts = new HashMap<>();

  private Pdf(PDDocument document, PDPageContentStream page) {
    this.document = document;
    this.page = page;
  }

  static byte[] of(Sheet sheet) throws IOException {
    try (PDDocument document = new PDDocument()) {
      // PDFBox would otherwise derive the file's id from the clock.
      document.setDocumentId(0L);
      PDPage page = new PDPage(new PDRectangle((float) sheet.width(), (float) sheet.height()));
      document.addPage(page);
      try (PDPageContentStream content = new PDPageContentStream(document, page)) {
        content.transform(new Matrix(1, 0, 0, -1, 0, (float) sheet.height()));
        content.setLineJoinStyle(BasicStroke.JOIN_ROUND);
        Pdf pdf = new Pdf(document, content);
        for (Mark mark : sheet.marks()) {
          pdf.add(mark);
        }
      }
      // Object streams need PDF 1.6, which pdfTeX warns about.
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      document.save(bytes, CompressParameters.NO_COMPRESSION);
      return bytes.toByteArray();
    }
  }

  private void add(Mark mark) throws IOException {
    page.saveGraphicsState();
    Rectangle2D clip = mark.clip();
    if (clip != null) {
      path(clip);
      page.clip();
    }
    // By components, since PDFBox asks a Color for its colour space, which loads a profile.
    float[] rgb = mark.color().getRGBColorComponents(null);
    page.setNonStrokingColor(rgb[0], rgb[1], rgb[2]);
    Glyphs glyphs = mark.glyphs();
    BasicStroke stroke = mark.pen();
    if (glyphs != null) {
      write(glyphs, mark.place());
    } else if (stroke == null) {
      path(mark.path());
      page.fill();
    } else {
      page.setStrokingColor(rgb[0], rgb[1], rgb[2]);
      page.setLineWidth(stroke.getLineWidth());
      page.setLineCapStyle(stroke.getEndCap());
      page.setLineDashPattern(Objects.requireNonNullElse(stroke.getDashArray(), new float[0]), 0);
      path(mark.path());
      page.stroke();
    }
    page.restoreGraphicsState();
  }

  private void write(Glyphs run, AffineTransform place) throws IOException {
    PDFont font = fonts.get(run.face());
    if (font == null) {
      font = PDType0Font.load(document, run.face().parse(), true);
      fonts.put(run.face(), font);
    }
    AffineTransform upright = new AffineTransform(place);
    upright.translate(run.x(), run.y());
    upright.scale(1, -1);
    page.beginText();
    page.setFont(font, (float) run.size());
    page.setTextMatrix(new Matrix(upright));
    page.showText(run.text());
    page.endText();
  }

  private void path(Shape shape) throws IOException {
    float[] at = new float[6];
    float x = 0;
    float y = 0;
    for (PathIterator steps = shape.getPathIterator(null); !steps.isDone(); steps.next()) {
      int kind = steps.currentSegment(at);
      switch (kind) {
        case PathIterator.SEG_MOVETO -> page.moveTo(at[0], at[1]);
        case PathIterator.SEG_LINETO -> page.lineTo(at[0], at[1]);
        case PathIterator.SEG_QUADTO ->
            page.curveTo(
                (x + 2 * at[0]) / 3,
                (y + 2 * at[1]) / 3,
                (at[2] + 2 * at[0]) / 3,
                (at[3] + 2 * at[1]) / 3,
                at[2],
                at[3]);
        case PathIterator.SEG_CUBICTO -> page.curveTo(at[0], at[1], at[2], at[3], at[4], at[5]);
        default -> page.closePath();
      }
      int end = kind == PathIterator.SEG_CUBICTO ? 4 : kind == PathIterator.SEG_QUADTO ? 2 : 0;
      x = at[end];
      y = at[end + 1];
    }
  }
}
