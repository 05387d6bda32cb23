package org.overlaylab.experiment;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.overlaylab.experiment.Cluster.Job;
import org.overlaylab.experiment.internal.Build;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.internal.AtomicFiles;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.Notes;
import org.overlaylab.sim.internal.Provenance;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * A folder with a file for each finished run, as docs/contributing.md specifies. A file is named
 * after all that its result depends on and appears whole, so processes share a store without locks.
 */
final class Store {
  private static final int FORMAT = 1;
  private static final String SUFFIX = ".jsonl";
  private static final Pattern SEED_CALL = Pattern.compile("\\.seed\\(-?[0-9]+L?\\)");
  private static final Duration ABANDONED_AFTER = Duration.ofDays(1);

  private final Path folder;
  private final String build;
  private final ResultPart part;

  Store(Path folder, String build, ResultPart part) {
    this.folder = folder;
    this.build = build;
    this.part = part;
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot make the store " + folder + " (" + e + "). Name a folder that you may write.", e);
    }
    removeAbandonedDrafts();
  }

  /** The kept outcome, unless there is none or its file is damaged. */
  Optional<Outcome> find(Job job) {
    Optional<JsonNode> kept = find(key(job));
    if (kept.isEmpty() && !part.rows()) {
      // A run that was kept for its rows holds its metrics too.
      kept =
          find(key(job).put("part", ResultPart.MAIN_TABLE.label()))
              .map(run -> ((ObjectNode) run).without("table"));
    }
    return kept.map(Outcome::fromJson);
  }

  private Optional<JsonNode> find(ObjectNode key) {
    return read(file(key)).filter(run -> key.equals(run.get("key")));
  }

  /**
   * Keeps a run.
   *
   * @param reusable false if the job does not determine the outcome; {@link #find} then misses it
   */
  void keep(Job job, Point point, Outcome outcome, boolean reusable) {
    ObjectNode key = key(job);
    if (!reusable) {
      key.put("recordOf", point.toString());
    }
    ObjectNode run = JsonNodeFactory.instance.objectNode();
    run.set("key", key);
    run.put("version", Build.version());
    ObjectNode factors = run.putObject("factors");
    for (Factor factor : point.factors()) {
      if (factor.numeric() && Double.isFinite(point.get(factor.name()))) {
        factors.put(factor.name(), point.get(factor.name()));
      } else {
        factors.put(factor.name(), point.getString(factor.name()));
      }
    }
    run.put("seed", point.seedNumber()).setAll(outcome.toJson());
    String body = run.toString();
    ObjectNode header =
        run.objectNode().put("format", FORMAT).put("sha256", DigestUtils.sha256Hex(body));
    try {
      AtomicFiles.write(file(key), header + "\n" + body + "\n");
    } catch (UncheckedIOException e) {
      throw new UncheckedIOException(
          e.getMessage() + " The runs stored so far are safe: the same call resumes.",
          new IOException(e));
    }
  }

  private ObjectNode key(Job job) {
    ObjectNode key = JsonNodeFactory.instance.objectNode();
    key.put("format", FORMAT).put("build", build).put("description", job.description());
    ArrayNode inputs = key.putArray("inputs");
    for (Input input : job.inputs()) {
      ObjectNode entry = inputs.addObject().put("kind", input.kind().name());
      entry.put("name", input.name()).put("digest", input.digest());
    }
    return key.put("part", part.label());
  }

  private Path file(ObjectNode key) {
    return folder.resolve(DigestUtils.sha256Hex(key.toString()) + SUFFIX);
  }

  /** A killed writer leaves its draft behind. A recent one may be another process's. */
  private void removeAbandonedDrafts() {
    long cutoff = System.currentTimeMillis() - ABANDONED_AFTER.toMillis();
    for (Path draft : list(folder, "\\.[-0-9a-f]{36}\\.tmp")) {
      if (draft.toFile().lastModified() < cutoff) {
        draft.toFile().delete();
      }
    }
  }

  private static List<Path> list(Path folder, String pattern) {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(f -> String.valueOf(f.getFileName()).matches(pattern)).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot read the store " + folder + " (" + e + "). Name a sweep's store folder.", e);
    }
  }

  private static Optional<JsonNode> read(Path file) {
    String[] lines;
    JsonNode header;
    try {
      lines = new String(Files.readAllBytes(file), StandardCharsets.UTF_8).split("\r?\n", 3);
      header = Outcome.parse(lines[0]);
    } catch (IOException | IllegalArgumentException e) {
      return Optional.empty();
    }
    boolean intact =
        header.path("format").asInt() == FORMAT
            && lines.length > 1
            && header.path("sha256").asText().equals(DigestUtils.sha256Hex(lines[1]));
    return intact ? Optional.of(Outcome.parse(lines[1])) : Optional.empty();
  }

  /** Every run in a folder, of any build. */
  static Table table(Path folder) {
    Set<String> keys = new LinkedHashSet<>();
    List<JsonNode> runs = new ArrayList<>();
    for (Path file : list(folder, "[0-9a-f]{64}\\" + SUFFIX)) {
      Cancellation.check();
      if (read(file).orElse(null) instanceof ObjectNode run) {
        runs.add(run.without("table"));
      } else {
        System.err.println("Skipped " + file + ": damaged, or from a newer OverlayLab.");
      }
    }
    // Sweeps with different factors may share a store; all factors come before the seed.
    runs.forEach(run -> run.path("factors").fieldNames().forEachRemaining(keys::add));
    keys.add(Columns.SEED);
    String name = "Sweep" + JavaSource.call("stored", folder);
    Table table = Columns.stack("Stored runs", runs.stream().map(Store::row).toList());
    if (runs.isEmpty()) {
      return table;
    }
    Set<String> order = new LinkedHashSet<>();
    keys.forEach(key -> order.add(table.column(key).name()));
    String[] sortKeys = order.toArray(String[]::new);
    order.addAll(table.columnNames());
    List<String> notes =
        new ArrayList<>(
            Notes.ofRuns(runs.stream().map(run -> Outcome.fromJson(run).notes()).toList()));
    // A run may be there twice, for its metrics and for a table.
    Map<List<Object>, Variation.Sample> samples = new LinkedHashMap<>();
    runs.forEach(run -> samples.put(List.of(sample(run), run.path("seed")), sample(run)));
    Variation variation = new Variation(List.copyOf(samples.values()));
    notes.addAll(variation.warnings());
    notes.forEach(Notes::say);
    String obstacle = "it lists whatever the store holds when it is run";
    return variation
        .describe(Provenance.of(name).blocked(obstacle).noting(notes))
        .measuring(table.rejectColumns(sortKeys))
        .measuring(List.of("part"))
        .stamp(table.sortAscendingOn(sortKeys).selectColumns(order.toArray(String[]::new)));
  }

  /** Where the seeds stand still shows, as it tells which of them a sweep set. */
  private static String setup(JsonNode run) {
    return SEED_CALL.matcher(run.path("key").path("description").asText()).replaceAll(".seed(_)");
  }

  private static Variation.Sample sample(JsonNode run) {
    String description = run.path("key").path("description").asText();
    return new Variation.Sample(
        run.path("factors") + " " + setup(run),
        description,
        Outcome.fromJson(run).metrics(),
        false);
  }

  private static Table row(JsonNode run) {
    Table row = Table.create();
    for (Map.Entry<String, JsonNode> factor : run.path("factors").properties()) {
      JsonNode level = factor.getValue();
      row.addColumns(
          level.isNumber()
              ? DoubleColumn.create(factor.getKey(), level.asDouble())
              : StringColumn.create(factor.getKey(), level.asText()));
    }
    row.addColumns(IntColumn.create(Columns.SEED, new int[] {run.path("seed").asInt()}));
    Columns.addAll(row, Outcome.fromJson(run).rows(), "measured_");
    JsonNode key = run.path("key");
    List<String> inputs = new ArrayList<>();
    for (JsonNode input : key.path("inputs")) {
      inputs.add((input.path("name").asText() + " " + input.path("digest").asText()).strip());
    }
    Table origin =
        Table.create(
            StringColumn.create("description", key.path("description").asText()),
            StringColumn.create("inputs", String.join("; ", inputs)),
            StringColumn.create("part", key.path("part").asText()),
            StringColumn.create("version", run.path("version").asText()),
            StringColumn.create("build", key.path("build").asText()),
            StringColumn.create("setup", setup(run)));
    return Columns.addAll(row, origin, "stored_");
  }
}
