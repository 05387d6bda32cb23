package org.overlaylab.figure.internal.export;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.apache.commons.lang3.EnumUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Validate;
import org.apache.xmlgraphics.java2d.GraphicContext;
import org.apache.xmlgraphics.java2d.ps.EPSDocumentGraphics2D;

/** The file formats of a picture. */
public enum Export {
  PNG,
  SVG,
  PDF,
  EPS;

  /** The format with this extension, in either case. */
  public static Export named(String extension) {
    Export format = EnumUtils.getEnumIgnoreCase(Export.class, extension);
    Validate.isTrue(format != null, "No format \"%s\". Use png, svg, pdf or eps.", extension);
    return format;
  }

  /** The format that a file's name asks for. */
  public static Export of(Path file) {
    String name = String.valueOf(file.getFileName());
    Validate.isTrue(
        name.matches("(?is).+\\.(png|svg|pdf|eps)"),
        "Cannot save \"%s\": end its name in .png, .svg, .pdf or .eps.",
        file);
    return named(StringUtils.substringAfterLast(name, '.'));
  }

  /** The file of a sheet, at its physical size. */
  public byte[] bytes(Sheet sheet) {
    try {
      return switch (this) {
        case PNG -> Png.of(sheet, Png.PRINT_DPI);
        case SVG -> Svg.of(sheet);
        case PDF -> Pdf.of(sheet);
        case EPS -> eps(sheet);
      };
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static byte[] eps(Sheet sheet) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    EPSDocumentGraphics2D g = new EPSDocumentGraphics2D(true);
    g.setGraphicContext(new GraphicContext());
    g.setupDocument(bytes, sheet.width(), sheet.height());
    sheet.paint(g);
    g.finish();
    return bytes
        .toString(StandardCharsets.ISO_8859_1)
        .replaceFirst("%%CreationDate: .*\n", "")
        .getBytes(StandardCharsets.ISO_8859_1);
  }
}
