package org.overlaylab.figure.internal.export;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.overlaylab.sim.internal.Heap;

/** PNG that knows its physical size. */
public final class Png {
  /** Pixels an inch, for print. */
  public static final int PRINT_DPI = 300;

  /** Pixels an inch, for a screen. */
  public static final int SCREEN_DPI = 150;

  private static final String METADATA_FORMAT = "javax_imageio_png_1.0";

  private Png() {}

  /** The file. */
  public static byte[] of(Sheet sheet, int dpi) {
    double scale = (double) dpi / Sheet.POINTS_PER_INCH;
    int width = (int) Math.round(sheet.width() * scale);
    int height = (int) Math.round(sheet.height() * scale);
    Heap.require(6.0 * width * height, "A picture of " + width + " by " + height + " pixels");
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D g = image.createGraphics();
    g.setColor(Color.WHITE);
    g.fillRect(0, 0, width, height);
    g.scale(scale, scale);
    sheet.paint(g);
    g.dispose();
    try {
      return encode(image, dpi);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static byte[] encode(BufferedImage image, int dpi) throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    ImageWriteParam settings = writer.getDefaultWriteParam();
    settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    settings.setCompressionQuality(dpi >= PRINT_DPI ? 0.1f : 0.5f);
    IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), settings);
    IIOMetadataNode density = new IIOMetadataNode("pHYs");
    String perMeter = Long.toString(Math.round(dpi / 0.0254));
    density.setAttribute("pixelsPerUnitXAxis", perMeter);
    density.setAttribute("pixelsPerUnitYAxis", perMeter);
    density.setAttribute("unitSpecifier", "meter");
    IIOMetadataNode root = new IIOMetadataNode(METADATA_FORMAT);
    root.appendChild(density);
    metadata.mergeTree(METADATA_FORMAT, root);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(image, null, metadata), settings);
    } finally {
      writer.dispose();
    }
    return bytes.toByteArray();
  }
}
