package org.overlaylab.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.overlaylab.experiment.Claim.Reading;
import org.overlaylab.experiment.Study.Kept;
import org.overlaylab.experiment.internal.Agreement;
import org.overlaylab.sim.internal.Notes;
import tech.tablesaw.api.Table;

/** Claims as they were measured earlier, set against the same claims as they are stated now. */
record Recorded(Study then, Study now) {
  /** How the statements differ, and the defaults that have been measured. */
  List<String> differences() {
    List<String> found = new ArrayList<>();
    if (!then.choices.labels().equals(now.choices.labels())
        || !Set.copyOf(then.choices.variants()).equals(Set.copyOf(now.choices.variants()))) {
      found.add("The choices or their combinations have changed.");
    }
    then.values()
        .forEach(
            (choice, values) -> {
              if (!values.equals(now.values().get(choice))) {
                found.add("The values of the choice \"" + choice + "\" have changed.");
              }
            });
    for (Claim claim : now.claims) {
      if (claim.measure != null && earlier(claim).isEmpty()) {
        found.add("\"" + claim.text + "\" is new, or its published value or its test has changed.");
      } else if (claim.measure != null && !claim.readings.isEmpty()) {
        compare(claim, claim.byDefault()).ifPresent(found::add);
      }
    }
    return found;
  }

  /** The claims of now with the variants of then, unless those are out of date. */
  Study merged(Path file) {
    List<String> differences = differences();
    if (!differences.isEmpty()) {
      Notes.say(
          "The variants and tables in %s are out of date, so overall verdicts are unknown. %s Run them again."
              .formatted(file, differences.get(0)));
      return now;
    }
    List<Claim> claims = new ArrayList<>();
    for (Claim claim : now.claims) {
      claims.add(claim.measure == null ? claim : claim.measuredAs(earlier(claim).orElseThrow()));
    }
    return now.copy(copy -> copy.claims = List.copyOf(claims));
  }

  /** Measures the sample of a file again, and says where it differs. */
  List<String> check(Path file) {
    List<String> found = differences();
    if (!found.isEmpty()) {
      return found;
    }
    LevelSample levels = new LevelSample(this, file);
    if (levels.isEmpty()
        && now.claims.stream().allMatch(claim -> claim.checked.isEmpty())
        && now.kept.stream().allMatch(kept -> kept.sample() == null)) {
      found.add("There is no sample to check. Follow a claim with .checkedUnder().");
    }
    for (Claim claim : now.claims) {
      for (Variant variant : claim.checked) {
        compare(claim, Measuring.one(now, claim, variant)).ifPresent(found::add);
      }
    }
    now.kept.forEach(kept -> compare(kept).ifPresent(found::add));
    if (found.isEmpty()) {
      levels.check().ifPresent(found::add);
    }
    return found;
  }

  Optional<Claim> earlier(Claim claim) {
    return then.claims.stream()
        .filter(old -> old.text.equals(claim.text) && old.bound.equals(claim.bound))
        .filter(old -> old.ruledOut.equals(claim.ruledOut) && old.baseline.equals(claim.baseline))
        .findFirst();
  }

  Optional<String> compare(Claim claim, Reading fresh) {
    String name = "\"" + claim.text + "\" (" + fresh.variant() + ")";
    Optional<Reading> old =
        earlier(claim).orElseThrow().readings.stream()
            .filter(reading -> reading.variant().equals(fresh.variant()))
            .findFirst();
    if (old.isEmpty()) {
      return Optional.of(name + " is not on record. The claim may not read that choice.");
    } else if (!fresh.skipped().isEmpty()) {
      return Optional.of(name + " cannot be checked here: " + fresh.skipped());
    }
    Interval was = old.get().measured();
    Interval is = fresh.measured();
    return Agreement.of(was, is)
        ? Optional.empty()
        : Optional.of(name + " was " + was + ", but is now " + is + ".");
  }

  private Optional<String> compare(Kept kept) {
    String name = "The table \"" + kept.name() + "\"";
    Optional<Kept> old = then.kept.stream().filter(k -> k.name().equals(kept.name())).findFirst();
    var sampler = kept.sample();
    if (old.isEmpty() || sampler == null) {
      return old.isEmpty() ? Optional.of(name + " is not on record.") : Optional.empty();
    }
    Table all = old.get().rows();
    Kept fresh = Measuring.table(now.setup(Variant.DEFAULT), kept, sampler);
    if (!fresh.skipped().isEmpty()) {
      return Optional.empty();
    }
    Table sample = fresh.rows();
    List<String> columns = sample.columnNames();
    if (sample.isEmpty() || !all.columnNames().containsAll(columns)) {
      return Optional.of(name + " needs a sample with some rows, and no columns but its own.");
    }
    Set<List<String>> known = new HashSet<>(rows(all, columns));
    return rows(sample, columns).stream()
        .filter(row -> !known.contains(row))
        .findFirst()
        .map(row -> name + " lacks a row that its sample now gives: " + columns + " = " + row);
  }

  private static List<List<String>> rows(Table table, List<String> columns) {
    return IntStream.range(0, table.rowCount())
        .mapToObj(row -> columns.stream().map(c -> Columns.label(table.column(c), row)).toList())
        .toList();
  }
}
