package org.overlaylab.figure.internal.export;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.overlaylab.sim.internal.AtomicFiles;
import org.overlaylab.sim.internal.files.OwnFiles;

/**
 * The two files that go beside a picture.
 *
 * @param data the text of {@code NAME.csv}
 * @param description the Java for {@code NAME.txt}
 */
public record Companions(String data, String description) {
  private static final String FORMAT = "// Saved by OverlayLab, format 2.\n";

  /** Writes the picture, in place of any file of the name that the user gave it, and these. */
  public void writeWith(Path file, byte[] picture) {
    String stem = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
    OwnFiles.update(
        OwnFiles.folderOf(file),
        own -> {
          putIn(own, stem);
          AtomicFiles.write(file, out -> out.write(picture));
        });
  }

  /** Puts them in a folder, under this name. */
  public void putIn(OwnFiles own, String stem) {
    own.spare(name -> name.startsWith(stem + ".") && name.endsWith(".csv") && isInput(name));
    own.put(stem + ".csv", data);
    own.put(stem + ".txt", description + "\n" + FORMAT);
  }

  /** Tablesaw names a table after its file, without the folder, and the description repeats it. */
  private boolean isInput(String name) {
    return Pattern.compile("(?<![\\w.-])" + Pattern.quote(name)).matcher(description).find();
  }
}
