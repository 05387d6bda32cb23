package org.overlaylab.notebook.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.lang3.SystemUtils;
import org.jspecify.annotations.Nullable;
import org.overlaylab.figure.Picture;
import org.overlaylab.sim.internal.Notes;

/** Shows values where there is no notebook: as text, and a picture as a temporary file. */
public final class Terminal {
  private static volatile boolean opensPictures;

  private Terminal() {}

  /** From now on a picture is also opened, if there is a desktop. A script should open none. */
  public static void openPictures() {
    opensPictures = true;
  }

  /** Prints a value, or for a picture the file that it was written to. */
  public static void display(@Nullable Object value) {
    if (value instanceof Picture picture) {
      Path file = temporary(picture);
      System.out.println("The picture is in " + file);
      if (opensPictures) {
        open(file);
      }
    } else if (value instanceof List<?> list && list.stream().anyMatch(Picture.class::isInstance)) {
      list.forEach(Terminal::display);
    } else {
      System.out.println(value);
    }
  }

  private static Path temporary(Picture picture) {
    byte[] png = picture.preview();
    try {
      return Files.write(Files.createTempFile("overlaylab-", ".png"), png);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot write the picture to the temporary folder", e);
    }
  }

  /** Java's own Desktop is of no use, since figures are drawn in headless mode. */
  private static void open(Path file) {
    boolean isUnix = !SystemUtils.IS_OS_WINDOWS && !SystemUtils.IS_OS_MAC;
    String viewer = isUnix ? "xdg-open" : SystemUtils.IS_OS_MAC ? "open" : "explorer";
    if (isUnix ? !isSet("DISPLAY") && !isSet("WAYLAND_DISPLAY") : isSet("SSH_CONNECTION")) {
      return; // There is no desktop.
    }
    try {
      new ProcessBuilder(viewer, file.toString())
          .redirectOutput(Redirect.DISCARD)
          .redirectError(Redirect.DISCARD)
          .start()
          .getOutputStream()
          .close();
    } catch (IOException e) {
      Notes.say("Cannot start " + viewer + ", so open the picture yourself.");
    }
  }

  private static boolean isSet(String variable) {
    return !System.getenv().getOrDefault(variable, "").isEmpty();
  }
}
