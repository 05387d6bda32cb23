package org.overlaylab.topology.format.internal;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.commons.io.function.IOFunction;
import org.overlaylab.sim.internal.Heap;

/** A file's bytes and its text, within the limits of size and heap. */
public final class FileBytes {
  private static final long MOST_BYTES = 1L << 30;

  /** The bytes, their characters and the text are all held at one moment. */
  private static final double HEAP_PER_BYTE = 8;

  private static final Set<String> PACKINGS = Set.of("gz", "bzip2", "xz");
  private static final Pattern CHARSETS =
      Pattern.compile("UTF-.*|GB18030|windows-125[12]|ISO-8859-1");

  /** Colour codes, marks without width, BRITE's NULs, DOS's Control-Z and Markdown's fences. */
  private static final Pattern UNSEEN =
      Pattern.compile(
          "\\e\\[[\\d;?]{0,40}[A-Za-z]|[\uFEFF\u200B\u200E\u200F\u202A-\u202E\u2060\0\032]|(?m:^```.*$)");

  private FileBytes() {}

  /** The SHA-256 of the file as it is stored. */
  public static String digest(Path file) {
    return read(file, DigestUtils::sha256Hex);
  }

  /** The bytes as they are stored. */
  public static byte[] stored(Path file) {
    return read(file, InputStream::readAllBytes);
  }

  /** The text, unpacked and decoded, with line feeds as the only line ends. */
  static String text(byte[] stored, Reading reading) {
    String text = decoded(unpacked(stored, reading), reading);
    if (text.chars().anyMatch(c -> c == 0 || c == 0x1A || c == 0x1B || c == '`' || c > 0x2000)) {
      text = UNSEEN.matcher(text).replaceAll("");
    }
    if (text.chars().limit(1000).anyMatch(c -> c < '\t')) {
      throw notText(reading);
    }
    return Normalizer.normalize(text, Normalizer.Form.NFC)
        .replace("\r\n", "\n")
        .replace('\r', '\n')
        .replace('\u00A0', ' ');
  }

  private static byte[] unpacked(byte[] stored, Reading reading) {
    long heap = Runtime.getRuntime().maxMemory();
    // One byte more than fits, so that a file too large is refused before it fills the heap.
    int most = (int) Math.min(MOST_BYTES, (long) (heap / HEAP_PER_BYTE)) + 1;
    CompressorStreamFactory factory =
        new CompressorStreamFactory(true, (int) Math.min(1 << 20, heap / 2048));
    try (InputStream in =
        factory.createCompressorInputStream(new ByteArrayInputStream(stored), PACKINGS)) {
      byte[] content = in.readNBytes(most);
      requireRoom(content.length, reading.name + " (unpacked, at least)");
      return content;
    } catch (IOException e) {
      if (e instanceof CompressorException && e.getCause() == null) {
        return stored;
      }
      throw reading.error("its packed data is cut short or damaged. Get the file again.");
    }
  }

  private static String decoded(byte[] bytes, Reading reading) {
    String named = reading.options.encoding();
    String charset = named.isEmpty() ? charsetOf(bytes) : named;
    reading.used("encoding");
    if (named.isEmpty() && !charset.startsWith("UTF")) {
      reading.note(
          "The file is not UTF-8, and was read as %s. If labels look wrong, name its encoding, as in .encoding(\"windows-1250\")."
              .formatted(charset));
    }
    try {
      return Charset.forName(charset).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      throw notText(reading);
    }
  }

  /** Of ICU's matches, Unicode comes first: on short texts its guesses at code pages score high. */
  private static String charsetOf(byte[] bytes) {
    return Arrays.stream(new CharsetDetector().setText(bytes).detectAll())
        .filter(match -> match.getConfidence() > 10 || !match.getName().startsWith("UTF"))
        .map(CharsetMatch::getName)
        .filter(CHARSETS.asMatchPredicate())
        .min(Comparator.comparing(name -> !name.startsWith("UTF")))
        .orElse("ISO-8859-1");
  }

  private static IllegalArgumentException notText(Reading reading) {
    return reading.error(
        "it is not text in a known encoding. If it is an archive or a spreadsheet, unpack it or save it as CSV; else name its encoding, as in .encoding(\"windows-1250\").");
  }

  private static <T> T read(Path file, IOFunction<InputStream, T> reader) {
    try (InputStream in = open(file)) {
      return reader.apply(in);
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot read " + file + ": " + e.getMessage() + ". Check its name and rights.", e);
    }
  }

  private static InputStream open(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      String missing = "there is no " + file.toAbsolutePath();
      throw new IOException(Files.exists(file) ? "it is not an ordinary file" : missing);
    }
    requireRoom(Files.size(file), file.toString());
    return new FileInputStream(file.toFile());
  }

  private static void requireRoom(long bytes, String name) {
    if (bytes > MOST_BYTES) {
      throw new IllegalArgumentException(name + " is over the limit of 1 GB. Read a part of it.");
    }
    Heap.require(HEAP_PER_BYTE * bytes, "Reading " + name);
  }
}
