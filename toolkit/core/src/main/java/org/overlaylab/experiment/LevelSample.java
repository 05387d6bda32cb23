package org.overlaylab.experiment;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.overlaylab.experiment.Claim.Reading;
import org.overlaylab.experiment.internal.Agreement;
import org.overlaylab.experiment.internal.VariantsFile;
import org.overlaylab.sim.internal.Draft;
import org.overlaylab.sim.internal.Notes;
import org.overlaylab.sim.internal.Numbers;

/**
 * Recorded readings among which is every level of every choice. A file holds only their intervals,
 * which take all seeds to measure again. So a second file pairs each mean with its value on the
 * first seed alone. That file only saves time: a reading that it does not confirm is measured in
 * full.
 */
final class LevelSample {
  private static final String ROWS = "sample";

  /** A reading on record, and the claim as it is stated now. */
  private record Pick(Claim claim, Reading reading, boolean differsFromDefault) {
    Variant variant() {
      return reading.variant();
    }

    /** What the second file knows it by. */
    ObjectNode key() {
      return JsonNodeFactory.instance
          .objectNode()
          .put("claim", claim.text)
          .put("variant", variant().toString())
          .put("mean", Numbers.exact(reading.measured().mean()));
    }
  }

  /** A combination may name a choice that its claim never reads, so a lone change comes first. */
  private static final Comparator<Pick> BEST_FIRST =
      Comparator.<Pick>comparingInt(pick -> pick.variant().changes().size())
          .thenComparing(pick -> pick.claim().takesLong)
          .thenComparing(pick -> !pick.differsFromDefault())
          .thenComparing(pick -> pick.claim().checked.isEmpty());

  private final Recorded recorded;
  private final Path file;
  private final Set<Pick> picks = new LinkedHashSet<>();

  /** For the file that the record was read from. */
  LevelSample(Recorded recorded, Path results) {
    this.recorded = recorded;
    file = results.resolveSibling("samples").resolve(results.getFileName());
    List<Pick> all = new ArrayList<>();
    for (Claim claim : recorded.now().claims) {
      for (Claim old :
          recorded.earlier(claim).filter(c -> claim.measure != null).stream().toList()) {
        Interval usual = old.byDefault().measured();
        old.readings.stream()
            .filter(reading -> reading.skipped().isEmpty())
            .forEach(r -> all.add(new Pick(claim, r, !Agreement.of(r.measured(), usual))));
      }
    }
    all.sort(BEST_FIRST);
    recorded.now().choices.labels().forEach((choice, labels) -> cover(choice, labels, all));
  }

  /** Picks a reading for each level but the first, and for that one the same claim's default. */
  private void cover(String choice, List<String> labels, List<Pick> all) {
    for (String label : labels) {
      all.stream()
          .filter(pick -> label.equals(pick.variant().changes().get(choice)))
          .findFirst()
          .ifPresent(
              best ->
                  all.stream()
                      .filter(pick -> pick.claim().equals(best.claim()))
                      .filter(pick -> pick.equals(best) || pick.variant().equals(Variant.DEFAULT))
                      .forEach(picks::add));
    }
  }

  boolean isEmpty() {
    return picks.isEmpty();
  }

  /** The first reading that is stale. One whose data is absent is passed over, with a note. */
  Optional<String> check() {
    JsonNode rows = Files.exists(file) ? VariantsFile.read(file).path(ROWS) : null;
    for (Pick pick : picks) {
      if (rows == null || !confirms(rows, pick)) {
        Optional<String> stale = staleInFull(pick);
        if (stale.isPresent()) {
          return stale;
        }
      }
    }
    return Optional.empty();
  }

  private boolean confirms(JsonNode rows, Pick pick) {
    for (JsonNode row : rows) {
      if (row.path("reading").equals(pick.key())) {
        Interval was = Interval.exact(Double.parseDouble(row.path("firstSeed").asText()));
        return onFirstSeed(pick).filter(is -> Agreement.of(was, Interval.exact(is))).isPresent();
      }
    }
    return false;
  }

  /** Writes the second file. Each reading is first measured in full, and left out if stale. */
  void save() {
    if (isEmpty()) {
      return;
    }
    ObjectNode root = JsonNodeFactory.instance.objectNode();
    root.putArray(ROWS);
    for (Pick pick : picks) {
      Optional<String> stale = staleInFull(pick);
      stale.ifPresent(Notes::say);
      Optional<Double> first = stale.isEmpty() ? onFirstSeed(pick) : Optional.empty();
      if (first.isPresent()) {
        ObjectNode row = root.withArray(ROWS).addObject().set("reading", pick.key());
        row.put("firstSeed", Numbers.exact(first.get()));
      }
    }
    VariantsFile.write(file, root);
  }

  private Optional<String> staleInFull(Pick pick) {
    Reading fresh = Measuring.one(recorded.now(), pick.claim(), pick.variant());
    if (!fresh.skipped().isEmpty()) {
      Notes.say("Not checked here (" + pick.variant() + "): " + fresh.skipped());
      return Optional.empty();
    }
    return recorded.compare(pick.claim(), fresh);
  }

  /** Empty if the claim needs several seeds. */
  private Optional<Double> onFirstSeed(Pick pick) {
    try {
      Reading fresh =
          new Draft(true).run(() -> Measuring.one(recorded.now(), pick.claim(), pick.variant()));
      return Optional.of(fresh.measured().mean()).filter(Double::isFinite);
    } catch (CancellationException e) {
      throw e;
    } catch (IllegalStateException e) {
      return Optional.empty();
    }
  }
}
