package org.overlaylab.topology.format.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.DigestUtils;
import org.overlaylab.topology.internal.Network;

/** Tells an input's format by its content, has that format parse it, and builds the network. */
public final class NetworkReader {
  /** The first that fits is taken, and the last fits every text. */
  private static final List<Format> FORMATS =
      List.of(
          OwnTables.FORMAT,
          XmlFormats.FORMAT,
          DotReader.FORMAT,
          GmlReader.FORMAT,
          NdnFiles.MINI_NDN,
          JsonReader.FORMAT,
          GeneratorFiles.GT_ITM,
          GeneratorFiles.BRITE,
          MatrixMarketReader.FORMAT,
          PajekReader.FORMAT,
          SndlibReader.NATIVE,
          RepetitaReader.FORMAT,
          NdnFiles.NDN_SIM,
          RocketfuelReader.MAP,
          RocketfuelReader.LATENCIES,
          Format.refused(
              "(?m)^(avgdeg [\\d.]+\\s+diam-|(ts|geo|hier) \\d+( \\d+)? *\n\\d|\\* GraphBase graph)",
              "it is one of GT-ITM's parameter, evaluation or .gb files. Read the .alt file that sgb2alt makes."),
          Format.refused(
              "\\Aversion https://git-lfs",
              "it is a Git LFS pointer. Run \"git lfs pull\" to get the data."),
          Format.refused(
              "(?m)^p (sp|edge|col|max|min|cnf) \\d+ \\d+ *$",
              "it is in a DIMACS format, which is not read. Save it as rows of \"from to delay\"."),
          Format.refused(
              "(?m)^(\\d+ bytes|Reply) from \\S+.{0,99} time[=<]",
              "it is ping's own output, from one host. Save the times as rows of \"from to rtt\"."),
          Format.refused(
              "(?m)^\\?SNDlib",
              "it is one of SNDlib's models or solutions. Read the network's file."),
          Format.refused(
              "(?m)^DEMANDS \\d+\\s++label src dest",
              "it holds REPETITA's traffic demands. Read the .graph file beside it."),
          Format.refused(
              "(?m)^network:\\s(?s:.*)^ +graph:",
              "it is a Shadow configuration. Read the graph file that it names, and if it has use_shortest_path: false, add .layout(TableLayout.PAIRS)."),
          AdjacencyLists.DICTIONARIES,
          KingReader.FORMAT,
          GeneratorFiles.INET,
          new Format(
              "Table",
              source -> true,
              (source, parsed) -> TableReader.read(source.table(), parsed)));

  private static final Pattern ASSUMED = Pattern.compile(".*? \\[Assumed: (.*)\\.]");

  private NetworkReader() {}

  /**
   * Reads a file.
   *
   * @param digest what its SHA-256 was when the reading was asked for
   */
  public static Network.Parts file(Path file, String digest, ReadOptions options) {
    Reading reading = new Reading(file.toString(), options);
    byte[] stored = FileBytes.stored(file);
    if (!DigestUtils.sha256Hex(stored).equals(digest)) {
      throw reading.error("it changed while it was being read. Try again.");
    }
    return bytes(stored, reading);
  }

  static Network.Parts bytes(byte[] stored, Reading reading) {
    Source source = new Source(FileBytes.text(stored, reading), reading);
    Format format =
        FORMATS.stream().filter(one -> one.fits().test(source)).findFirst().orElseThrow();
    ParsedNetwork parsed = new ParsedNetwork(reading);
    parsed.format = format.name();
    format.reader().accept(source, parsed);
    Matcher assumed = ASSUMED.matcher(source.head);
    if (reading.ownFormat && reading.options.linkDelay() == null && assumed.lookingAt()) {
      reading.assume(assumed.group(1));
      // It speaks of the file that the network first came from.
      reading.remarks.clear();
    }
    return parsed.finish();
  }
}
