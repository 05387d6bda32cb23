package org.overlaylab.notebook;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.overlaylab.experiment.Claims;
import org.overlaylab.notebook.Verdicts.Line;
import org.overlaylab.notebook.internal.Captions;
import org.overlaylab.notebook.internal.ClaimsSource;
import org.overlaylab.notebook.internal.GalleryFiles;
import org.overlaylab.sim.internal.Notes;

/** A gallery's {@code variants/NAME.json}, and when it may speak for the notebook that runs. */
record StoredVariants(Path project, String name) {
  /** By the file and the times of change of it and its script, since each move of a slider asks. */
  private static final Map<List<Object>, List<Line>> LINES = new ConcurrentHashMap<>();

  /** In the project that is the working folder, or holds it as {@code notebooks}. */
  static StoredVariants of(String name) {
    boolean inside = Path.of("").toAbsolutePath().endsWith("notebooks");
    return new StoredVariants(Path.of(inside ? ".." : ""), name);
  }

  /** The file's claims; none if it may not speak for this notebook. */
  List<Line> lines() {
    if (!Captions.NAME.matcher(name).matches() || !Files.exists(file())) {
      return List.of();
    }
    long script = file().resolveSibling(name + ".jsh").toFile().lastModified();
    return LINES.computeIfAbsent(
        List.of(file(), file().toFile().lastModified(), script),
        key -> objection().isEmpty() ? Verdicts.of(Claims.read(file())).lines() : List.of());
  }

  /** The file's claims; refused if other code or another network is in use. */
  Claims read() {
    objection()
        .ifPresent(
            reason -> {
              throw new IllegalStateException(reason);
            });
    return Claims.read(file());
  }

  /** The claims of marked cells: the default as measured now, and the variants from the file. */
  Claims completing(Claims claims) {
    if (hasScript()) {
      return claims.runDefault();
    }
    Optional<String> objection = objection();
    if (objection.isEmpty()) {
      return claims.withVariantsFrom(file());
    }
    Claims measured = claims.runDefault();
    if (Stream.of(measured.table(), measured.asides())
        .anyMatch(table -> table.stringColumn("overall").contains("unknown"))) {
      Notes.say("Overall verdicts are unknown. " + objection.get());
    }
    return measured;
  }

  /**
   * The verdicts to save for what a notebook has measured. A script states the claims a second
   * time, so its full list stands for the notebook only while the two agree.
   *
   * @param say is told why it does not
   */
  Verdicts toSave(Verdicts measured, Consumer<String> say) {
    if (!hasScript()) {
      return measured;
    }
    Optional<String> objection = objection();
    if (objection.isEmpty()) {
      Verdicts stored = Verdicts.of(Claims.read(file()));
      objection = disagreement(measured.lines(), stored.lines());
      if (objection.isEmpty()) {
        return stored.withNew(measured);
      } else if (Boolean.getBoolean(GalleryFiles.CHECKING)) {
        throw new IllegalStateException(objection.get());
      }
    }
    say.accept(
        "Only this notebook's own claims are saved, and their overall verdicts are unknown. "
            + objection.get());
    return measured.withoutOverall();
  }

  private Optional<String> disagreement(List<Line> measured, List<Line> stored) {
    Map<String, Line> byText = new HashMap<>();
    stored.forEach(line -> byText.put(line.claim(), line));
    for (Line line : measured) {
      Line other = byText.get(line.claim());
      // A claim with no place in the paper is the notebook's own, which the script need not state.
      if (other == null ? !line.where().isEmpty() : !line.agreesWith(other)) {
        return Optional.of(
            "The notebook and variants/%s.jsh disagree on \"%s\": the notebook has %s, and the script %s. If both should measure the same, make them alike, and after a change of the script run ./overlaylab variants %s."
                .formatted(
                    name,
                    line.claim(),
                    text(line),
                    other == null ? "has no such claim" : "gave " + text(other),
                    name));
      }
    }
    return measured.stream().anyMatch(line -> byText.containsKey(line.claim()))
        ? Optional.empty()
        : Optional.of("The notebook has measured no claim of variants/" + name + ".jsh.");
  }

  private static String text(Line line) {
    return line.value() + " against " + line.published();
  }

  /** Why the file cannot be used, with the remedy. */
  private Optional<String> objection() {
    ClaimsSource source = ClaimsSource.of(project, name);
    String remedy = " Run ./overlaylab variants " + name + ".";
    if (Boolean.getBoolean(GalleryFiles.OTHER_NETWORK)) {
      return Optional.of(file() + " was not measured on the network that --network names.");
    } else if (!Files.exists(file())) {
      return Optional.of(file() + " is missing." + remedy);
    } else if (!source.parts().isEmpty() && source.changedSince(file())) {
      return Optional.of(file() + " is out of date: the code that gave it has changed." + remedy);
    } else if (source.differsFrom(Kernel.current().map(Kernel::sourcesRun).orElse(List.of()))) {
      return Optional.of(
          file()
              + " is out of date: a marked cell was edited and run. Undo that and run it again, in a new kernel if need be, or save the notebook and measure anew."
              + remedy);
    }
    return Optional.empty();
  }

  private boolean hasScript() {
    return ClaimsSource.of(project, name).isScript();
  }

  private Path file() {
    return project.resolve("variants").resolve(name + ".json");
  }
}
