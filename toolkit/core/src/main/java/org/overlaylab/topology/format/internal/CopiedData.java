package org.overlaylab.topology.format.internal;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.jgrapht.Graph;
import org.overlaylab.sim.internal.Heap;
import org.overlaylab.sim.internal.Numbers;
import org.overlaylab.topology.internal.Links;
import org.overlaylab.topology.internal.Network;
import tech.tablesaw.api.Table;

/**
 * A copy of data that was handed over in memory, so that later changes to the original do nothing.
 *
 * @param digest the SHA-256 of the content
 * @param reader makes a network from it
 */
public record CopiedData(String digest, Function<ReadOptions, Network.Parts> reader) {
  /** Of a graph. Vertices 0 to n - 1 keep their numbers, and others are numbered in order. */
  public static <V, E> CopiedData of(Graph<V, E> graph) {
    NumberedGraph numbered = NumberedGraph.of(graph);
    if (numbered.labels().isEmpty()) {
      throw new IllegalArgumentException("The graph has no vertices.");
    }
    Sha256 digest = new Sha256();
    boolean weighted = graph.getType().isWeighted();
    digest.add(weighted + " " + numbered.directed());
    numbered.labels().forEach(digest::add);
    numbered.links().forEach((from, to, weight) -> digest.add(from, to, weight));
    return new CopiedData(digest.hex(), options -> read(numbered, weighted, options));
  }

  private static Network.Parts read(NumberedGraph numbered, boolean weighted, ReadOptions options) {
    ParsedNetwork parsed = new ParsedNetwork(new Reading("The graph", options));
    parsed.format = "JGraphT graph";
    parsed.oneWayIn(Unit.MILLISECONDS, ParsedNetwork.Trust.LOOSE);
    parsed.directed(numbered.directed());
    numbered.labels().forEach(label -> parsed.nodes.declareNext(0).label = label);
    Links.Builder links = numbered.links();
    links.forEach(parsed.links::add);
    int[] link = {0};
    if (weighted) {
      links.forEach((from, to, weight) -> parsed.values("delay").set(link[0]++, weight));
    }
    return parsed.finish();
  }

  /** Of a square matrix. */
  public static CopiedData of(double[][] matrix) {
    if (matrix.length == 0) {
      throw new IllegalArgumentException("The matrix has no rows.");
    }
    Sha256 digest = new Sha256();
    for (int row = 0; row < matrix.length; row++) {
      if (matrix[row].length != matrix.length) {
        throw new IllegalArgumentException(
            "Row %s has %s values, but a matrix of %s rows needs as many. Use NaN for a missing value."
                .formatted(row, matrix[row].length, matrix.length));
      }
      digest.add(matrix[row]);
    }
    double[][] kept = copy(matrix);
    return new CopiedData(
        digest.hex(),
        options -> {
          ParsedNetwork parsed = new ParsedNetwork(new Reading("The matrix", options));
          parsed.format = "Matrix";
          parsed.matrix(copy(kept));
          parsed.unit = Unit.MILLISECONDS;
          parsed.roundTrip = true;
          parsed.values("values");
          IntStream.range(0, kept.length).forEach(host -> parsed.nodes.declareNext(0));
          return parsed.finish();
        });
  }

  /** Of a table, which is read as the same rows in a file would be. */
  public static CopiedData of(Table table) {
    List<Rows.Row> rows = new ArrayList<>(List.of(new Rows.Row(1, table.columnNames())));
    for (int row = 0; row < table.rowCount(); row++) {
      int at = row;
      rows.add(new Rows.Row(row + 2, table.columns().stream().map(one -> cell(one, at)).toList()));
    }
    Sha256 digest = new Sha256();
    digest.add(table.columnCount());
    rows.forEach(row -> row.cells().forEach(digest::add));
    return new CopiedData(
        digest.hex(),
        options -> {
          ParsedNetwork parsed =
              new ParsedNetwork(new Reading("The table (its header is line 1)", options));
          TableReader.read(Rows.of(parsed.reading, rows, true), parsed);
          return parsed.finish();
        });
  }

  private static String cell(tech.tablesaw.columns.Column<?> column, int row) {
    Object value = column.isMissing(row) ? "" : column.get(row);
    return value instanceof Double real ? Numbers.exact(real) : String.valueOf(value).strip();
  }

  private static double[][] copy(double[][] matrix) {
    Heap.require(
        16.0 * matrix.length * matrix.length, "A delay matrix of " + matrix.length + " hosts");
    return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
  }

  private static final class Sha256 {
    private final MessageDigest digest = DigestUtils.getSha256Digest();

    void add(String text) {
      add(text.length());
      digest.update(text.getBytes(StandardCharsets.UTF_8));
    }

    void add(double... numbers) {
      ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * numbers.length);
      bytes.asDoubleBuffer().put(numbers);
      digest.update(bytes);
    }

    String hex() {
      return HexFormat.of().formatHex(digest.digest());
    }
  }
}
