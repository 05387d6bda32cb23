package org.overlaylab.figure.internal.export;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.GlyphData;
import org.apache.fontbox.ttf.HeaderTable;
import org.apache.fontbox.ttf.OTFParser;
import org.apache.fontbox.ttf.OpenTypeFont;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TTFSubsetter;
import org.apache.fontbox.ttf.TrueTypeCollection;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;

/** One font file, read by FontBox. Java's own fonts would need the system's font configuration. */
public final class Face {
  private static final int NO_EMBEDDING = 0x0002;
  private static final int NO_SUBSETS_OR_OUTLINES = 0x0300;

  private final byte[] file;
  private final TrueTypeFont font;
  private final CmapLookup characters;
  private final double unitsPerEm;
  private final String family;
  private final boolean italic;
  private final boolean embeddable;
  private final Map<Integer, Double> advances = new ConcurrentHashMap<>();
  private final Map<Integer, Shape> outlines = new ConcurrentHashMap<>();

  Face(byte[] file) throws IOException {
    this.file = file;
    font = parse();
    characters = font.getUnicodeCmapLookup();
    unitsPerEm = font.getUnitsPerEm();
    family = String.valueOf(font.getNaming().getFontFamily());
    italic = (font.getHeader().getMacStyle() & HeaderTable.MAC_STYLE_ITALIC) != 0;
    int rights = font.getOS2Windows() == null ? 0 : font.getOS2Windows().getFsType();
    embeddable =
        !isPostScript() && (rights & 0xf) != NO_EMBEDDING && (rights & NO_SUBSETS_OR_OUTLINES) == 0;
  }

  /** Reads a TrueType or OpenType file, or the first font of a collection. */
  public static Face read(Path file) {
    try {
      return new Face(Files.readAllBytes(file));
    } catch (IOException | RuntimeException e) {
      String remedy = "Name a .ttf, .ttc or .otf file. For Times, use Style.serif().";
      throw new IllegalArgumentException(
          "Cannot read the font " + file + " (" + e + "). " + remedy, e);
    }
  }

  /** A parser of its own for each caller, as FontBox's are not safe between threads. */
  TrueTypeFont parse() throws IOException {
    String tag = new String(file, 0, Math.min(4, file.length), StandardCharsets.ISO_8859_1);
    TrueTypeFont parsed;
    if (tag.equals("ttcf")) {
      List<TrueTypeFont> all = new ArrayList<>();
      TrueTypeCollection collection = new TrueTypeCollection(new ByteArrayInputStream(file));
      collection.processAllFonts(one -> all.add(all.isEmpty() ? one : all.get(0)));
      parsed = all.get(0);
    } else {
      TTFParser parser = tag.equals("OTTO") ? new OTFParser() : new TTFParser();
      parsed = parser.parse(new RandomAccessReadBuffer(file));
    }
    // Ligatures would make the text in a PDF narrower than it was measured.
    parsed.setEnableGsub(false);
    return parsed;
  }

  String family() {
    return family;
  }

  boolean italic() {
    return italic;
  }

  /** PDFBox embeds only TrueType outlines, and only where the font's licence allows it. */
  boolean embeddable() {
    return embeddable;
  }

  boolean has(int character) {
    return characters.getGlyphId(character) > 0;
  }

  /** A character's width at size 1. */
  double advance(int character) {
    return advances.computeIfAbsent(character, this::readAdvance);
  }

  /** A character's shape at size 1, with y downwards; a box if the font lacks it. */
  Shape outline(int character) {
    return outlines.computeIfAbsent(character, this::readOutline);
  }

  /** The font cut down to the characters of a text. */
  byte[] subset(String text) throws IOException {
    List<String> tables =
        List.of("head", "hhea", "loca", "maxp", "glyf", "hmtx", "cmap", "name", "post", "OS/2");
    TTFSubsetter subsetter = new TTFSubsetter(parse(), tables);
    text.codePoints().forEach(subsetter::add);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    subsetter.writeToStream(bytes);
    return bytes.toByteArray();
  }

  private boolean isPostScript() {
    return font instanceof OpenTypeFont open && open.isPostScript();
  }

  private synchronized double readAdvance(int character) {
    try {
      return font.getAdvanceWidth(characters.getGlyphId(character)) / unitsPerEm;
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  private synchronized Shape readOutline(int character) {
    int glyph = characters.getGlyphId(character);
    try {
      Shape path;
      if (isPostScript()) {
        path = ((OpenTypeFont) font).getCFF().getFont().getType2CharString(glyph).getPath();
      } else {
        GlyphData data = font.getGlyph().getGlyph(glyph);
        path = data == null ? new Path2D.Float() : data.getPath();
      }
      return AffineTransform.getScaleInstance(1 / unitsPerEm, -1 / unitsPerEm)
          .createTransformedShape(path);
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  private UncheckedIOException damaged(IOException cause) {
    return new UncheckedIOException("The font " + family + " is damaged. Use another.", cause);
  }
}
