package org.overlaylab.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.overlaylab.experiment.Claims;
import org.overlaylab.experiment.internal.SessionStore;
import org.overlaylab.experiment.internal.VariantsFile;
import org.overlaylab.notebook.internal.ClaimsSource;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.Progress;
import org.overlaylab.sim.internal.Scratch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "variants",
    description = "Measures the papers' claims under every variant. It takes long, and resumes.")
final class VariantsCommand implements Callable<Integer> {
  @Parameters(paramLabel = "PAPER", description = "Notebooks to run, such as ddl. Default: all.")
  List<String> names = List.of();

  @Option(
      names = "--store",
      paramLabel = "DIR",
      description = "Keeps finished runs in DIR. Default: .store")
  @Nullable Path store;

  @Option(
      names = "--check",
      description =
          "Writes nothing; measures each level once more, and fails if variants/ differs.")
  boolean check;

  @Override
  public Integer call() throws IOException {
    if (check && store != null) {
      throw new Failure("--check reuses no run, so it takes no --store.");
    }
    Home home = Home.find();
    List<String> chosen = withClaims(home);
    if (!Files.isSameFile(Path.of("").toAbsolutePath(), home.notebooks())) {
      return restartIn(home.notebooks());
    }
    Path runs = check ? Scratch.folder() : store == null ? home.root().resolve(".store") : store;
    System.setProperty(SessionStore.PROPERTY, runs.toString());
    Progress.displayWith(ProgressLines::new);

    List<String> failed = new ArrayList<>();
    for (String name : chosen) {
      long start = System.nanoTime();
      try {
        run(name, ClaimsSource.of(home.root(), name), home.variants().resolve(name + ".json"));
      } catch (Failure | IllegalArgumentException e) {
        System.err.println(e.getMessage());
        failed.add(name);
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      String outcome = failed.contains(name) ? "  FAILED" : "";
      System.err.printf(Locale.ROOT, "%-12s %6.1f s%s%n", name, seconds, outcome);
    }
    if (!failed.isEmpty()) {
      String again = "./overlaylab variants " + String.join(" ", failed);
      throw new Failure(
          check
              ? "variants/ is out of date. Run " + again + " and commit."
              : "Finished runs are kept. Mend the fault above, then resume with " + again);
    }
    System.err.println(
        check
            ? "The sample agrees with variants/."
            : "To update the gallery, run ./overlaylab figures "
                + String.join(" ", chosen)
                + " variants");
    return 0;
  }

  private List<String> withClaims(Home home) throws IOException {
    List<String> chosen = new ArrayList<>(new Notebooks(home.notebooks()).select(names));
    chosen.removeIf(name -> ClaimsSource.of(home.root(), name).parts().isEmpty());
    String without = names.stream().filter(name -> !chosen.contains(name)).findFirst().orElse("");
    if (chosen.isEmpty() || !without.isEmpty()) {
      throw new Failure(
          "There is no variants/%s.jsh, and no cell begins with \"%s\". See docs/claims.md."
              .formatted(without.isEmpty() ? "NAME" : without, ClaimsSource.MARK));
    }
    return chosen;
  }

  /** Files are named as seen from the notebooks, and a JVM cannot change its working folder. */
  private int restartIn(Path folder) {
    List<String> command = Home.java();
    command.addAll(Home.optimiseOnlyHotCode());
    command.addAll(List.of("-cp", Home.classPath(), Main.class.getName(), "variants"));
    command.addAll(check ? List.of("--check") : List.of());
    command.addAll(store == null ? List.of() : List.of("--store=" + store.toAbsolutePath()));
    command.addAll(names);
    return new Child(command).in(folder).run();
  }

  private void run(String name, ClaimsSource source, Path results) throws IOException {
    if (!check) {
      VariantsFile.requireReplaceable(results);
    } else if (!Files.exists(results)) {
      throw new Failure("variants/" + name + ".json is missing.");
    } else if (source.changedSince(results)) {
      throw new Failure("The statements of the claims of " + name + " have changed.");
    }
    try (Script script = new Script("")) {
      source.parts().forEach((place, java) -> evaluate(script, place, java));
      String place = name + ", the variable claims";
      if (check) {
        evaluate(script, place, checking(results));
      } else {
        Path draft = Scratch.folder().resolve("claims.json");
        evaluate(script, place, "claims.run()" + JavaSource.call("save", draft) + ";");
        ObjectNode fresh = VariantsFile.read(draft).put(VariantsFile.SOURCE, source.digest());
        // The digest covers the values, whose text may name a file of this machine.
        fresh.remove(VariantsFile.VALUES);
        keepSkippedTables(fresh, results);
        VariantsFile.write(results, fresh);
        evaluate(script, place, "claims" + JavaSource.call("saveSample", results) + ";");
        System.out.println(Claims.read(results));
      }
    }
  }

  /** A machine that lacks some data must not wipe what the same code gave on one that has it. */
  private static void keepSkippedTables(ObjectNode fresh, Path results) {
    ArrayNode tables = fresh.withArray("tables");
    for (int i = 0; i < tables.size(); i++) {
      if (!tables.get(i).path("skipped").asText().isEmpty() && Files.exists(results)) {
        ObjectNode old = VariantsFile.read(results);
        if (old.path(VariantsFile.SOURCE).equals(fresh.get(VariantsFile.SOURCE))) {
          tables.set(i, old.path("tables").get(i));
          System.err.println("The table " + tables.get(i).path("name") + " stays as it was.");
        }
      }
    }
  }

  private static String checking(Path results) {
    return "for (String difference : claims"
        + JavaSource.call("check", results)
        + ") throw new IllegalStateException(difference);";
  }

  private static void evaluate(Script script, String place, String java) {
    try {
      script.run(java);
    } catch (Failure e) {
      throw new Failure(place + e.getMessage());
    }
  }
}
