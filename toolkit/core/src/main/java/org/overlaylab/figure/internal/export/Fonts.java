package org.overlaylab.figure.internal.export;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.commons.lang3.Validate;
import org.apache.fontbox.util.autodetect.FontFileFinder;

/**
 * The fonts of a picture, in the order in which they are asked for a character.
 *
 * @param serif whether the bundled font is Liberation Serif, or else Liberation Sans
 * @param chosen the user's own fonts, which come first
 */
public record Fonts(boolean serif, List<Face> chosen) {
  private static final String LIBERATION =
      "/com/mpobjects/jasperreports/fonts/liberation/Liberation";
  private static final String SYMBOLS = "/net/sf/jasperreports/fonts/dejavu/DejaVuSans.ttf";
  private static final Map<String, Face> BUNDLED = new ConcurrentHashMap<>();
  private static final Map<Integer, Optional<Face>> INSTALLED = new HashMap<>();

  /** The bundled font for upright text, or for the letters of a formula. */
  Face bundled(boolean italic) {
    return resource(
        LIBERATION + (serif ? "Serif" : "Sans") + (italic ? "-Italic" : "-Regular") + ".ttf");
  }

  /** The first font with a character, of those that are the same on every machine. */
  Optional<Face> find(int character, boolean italic) {
    if (italic && bundled(true).has(character)) {
      return Optional.of(bundled(true));
    }
    return Stream.concat(chosen.stream(), Stream.of(bundled(false)))
        .filter(face -> face.has(character))
        .findFirst()
        .or(() -> Optional.of(resource(SYMBOLS)).filter(face -> face.has(character)));
  }

  /** The last resort: a font of this machine, and if possible one that can be embedded. */
  static synchronized Optional<Face> installed(int character) {
    // A font that was taken before comes first, so that a text has as few as can be.
    Stream<Face> taken = INSTALLED.values().stream().flatMap(Optional::stream);
    Optional<Face> known = taken.filter(face -> face.has(character)).findFirst();
    return INSTALLED.computeIfAbsent(character, unseen -> known.or(() -> search(unseen)));
  }

  private static Optional<Face> search(int character) {
    Optional<Face> outlinesOnly = Optional.empty();
    for (URI file : new TreeSet<>(new FontFileFinder().find())) {
      Optional<Face> face = readable(Path.of(file)).filter(one -> one.has(character));
      if (face.filter(Face::embeddable).isPresent()) {
        return face;
      }
      outlinesOnly = outlinesOnly.or(() -> face);
    }
    return outlinesOnly;
  }

  private static Optional<Face> readable(Path file) {
    try {
      return Optional.of(Face.read(file));
    } catch (IllegalArgumentException otherFormat) {
      return Optional.empty();
    }
  }

  private static Face resource(String name) {
    return BUNDLED.computeIfAbsent(name, Fonts::load);
  }

  private static Face load(String name) {
    try (InputStream in = Fonts.class.getResourceAsStream(name)) {
      Validate.validState(
          in != null,
          "The font %s is missing. Put all of OverlayLab's jars on the class path.",
          name);
      return new Face(in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
