package org.overlaylab.notebook;

import java.awt.AlphaComposite;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.apache.commons.io.function.Uncheck;

/**
 * A panel's last drawing as ordinary outputs, a PNG and its caption. A notebook's file keeps those,
 * so they show wherever the widget cannot: without its kernel, untrusted, or exported.
 */
final class StaticOutput {
  /** The class of a panel's widget. */
  static final String PANEL = "overlaylab-panel";

  /**
   * Hides them after a live widget, and otherwise the widget, which would be dead controls or
   * "model not found". It is a script because an export would print a style sheet as text.
   */
  private static final String EITHER =
      """
      element.classList.add('overlaylab-still');
      if (!document.getElementById('overlaylab-style')) {
        const output = '.jp-OutputArea-child';
        const live = `${output}:has(.%s:not(.jupyter-widgets-disconnected))`;
        const style = Object.assign(document.createElement('style'), {id: 'overlaylab-style'});
        style.textContent = `${output}:has(.overlaylab-still), ${live} + * + *, ${live} + * + * + *,
          ${output}:has(+ * .overlaylab-still):not(${live}) { display: none !important; }`;
        document.head.append(style);
      }
      """
          .formatted(PANEL);

  private final Cell.Output picture;
  private final Cell.Output caption;

  /** Adds the widget of this id to the cell. The outputs follow with the first {@link #show}. */
  StaticOutput(Cell cell, String widget) {
    Map<String, Object> model = Map.of("model_id", widget, "version_major", 2, "version_minor", 0);
    cell.output()
        .show(Map.of("text/plain", "", "application/vnd.jupyter.widget-view+json", model), true);
    cell.output().show(Map.of("text/plain", "", "application/javascript", EITHER), true);
    picture = cell.output();
    caption = cell.output();
  }

  /** An export keeps no image that is in HTML, so the view's images become one PNG. */
  void show(View view, boolean faded) {
    List<byte[]> images = Html.images(view.html());
    if (images.isEmpty()) {
      picture.show(Map.of("text/plain", ""), true);
    } else {
      byte[] png =
          images.size() == 1 && !faded ? images.get(0) : Uncheck.get(() -> stacked(images, faded));
      picture.show(View.picture(png).bundle(), false);
    }
    String html = Html.withoutImages(view.html()) + Html.note("Run the cell for live controls.");
    caption.show(new View(view.text(), html).bundle(), false);
  }

  private static byte[] stacked(List<byte[]> files, boolean faded) throws IOException {
    List<BufferedImage> images = new ArrayList<>();
    for (byte[] file : files) {
      images.add(ImageIO.read(new ByteArrayInputStream(file)));
    }
    int width = images.stream().mapToInt(BufferedImage::getWidth).reduce(1, Math::max);
    int height = images.stream().mapToInt(BufferedImage::getHeight).sum();
    BufferedImage all = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = all.createGraphics();
    canvas.setColor(Color.WHITE);
    canvas.fillRect(0, 0, width, height);
    canvas.setComposite(AlphaComposite.SrcOver.derive(faded ? Html.FADED : 1));
    for (BufferedImage image : images) {
      canvas.drawImage(image, 0, 0, null);
      canvas.translate(0, image.getHeight());
    }
    canvas.dispose();
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    ImageIO.write(all, "png", png);
    return png.toByteArray();
  }
}
