package org.overlaylab.notebook.internal;

import java.util.Map;
import java.util.regex.Pattern;
import org.overlaylab.sim.internal.files.OwnFiles;

/** The files of a gallery's entry: {@code ENTRY.png}, {@code ENTRY.csv} and so on. */
public final class GalleryFiles {
  /** The system property that is true under {@code figures --check}. */
  public static final String CHECKING = "overlaylab.checking";

  /** The system property that is true under {@code figures --network}. */
  public static final String OTHER_NETWORK = "overlaylab.otherNetwork";

  private static final Pattern ON_DEMAND = Pattern.compile(".*\\.(pdf|svg|eps)");

  private GalleryFiles() {}

  /**
   * Puts these files, by name, in place of all that the entry has. A format that only some runs
   * make stays while the picture is the same, so that it never shows old data.
   */
  public static void replace(OwnFiles own, String entry, Map<String, byte[]> files) {
    byte[] png = files.get(entry + ".png");
    boolean same = png != null && own.holds(entry + ".png", png);
    own.delete(name -> entryOf(name).equals(entry) && !(same && ON_DEMAND.matcher(name).matches()));
    files.forEach(own::put);
  }

  /** The entry that a file of this name belongs to. */
  public static String entryOf(String name) {
    return name.replaceFirst("\\.[^.]*$", "");
  }
}
