package org.overlaylab.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.experiment.internal.SessionStore;
import tech.tablesaw.api.Table;

/** All that a {@link Claims} holds. Changed only as a copy. */
final class Study implements Cloneable {
  /**
   * A table that takes long to make.
   *
   * @param sample makes some of its rows again, for a check
   * @param atJoint whether it is made under the best joint set-up, and not the default
   * @param table the result, once it is made
   * @param skipped why it could not be made, or empty
   */
  record Kept(
      String name,
      @Nullable Function<Setup, Table> maker,
      @Nullable Function<Setup, Table> sample,
      boolean atJoint,
      @Nullable Table table,
      String skipped) {
    Kept made(Table rows, String reason) {
      return new Kept(name, maker, sample, atJoint, rows, reason);
    }

    Table rows() {
      return Objects.requireNonNull(table);
    }
  }

  final String paper;
  Choices choices = Choices.NONE;
  Setup.Memory memory = new Setup.Memory();
  List<Claim> claims = List.of();
  List<Kept> kept = List.of();
  @Nullable Path store;

  /** For a study that was read: the Java of its levels' values, as far as the file gives it. */
  @Nullable Map<String, List<String>> savedValues;

  Study(String paper) {
    this.paper = paper;
  }

  Map<String, List<String>> values() {
    return savedValues == null ? choices.values() : savedValues;
  }

  Setup setup(Variant variant) {
    Path folder = store;
    return new Setup(
        choices.with(Setup.FIRST_SEED).with(Setup.BASELINE),
        variant,
        folder == null ? SessionStore::folder : () -> folder,
        memory);
  }

  /** With other choices, under which nothing has been measured. */
  Study with(Choices changed) {
    List<Claim> fresh =
        claims.stream().map(c -> c.measure == null ? c : c.with(List.of(), false)).toList();
    return copy(
        copy -> {
          copy.choices = changed;
          copy.claims = fresh;
          copy.memory = new Setup.Memory();
        });
  }

  Study with(Claim claim) {
    for (Claim other : claims) {
      if (other.text.equals(claim.text) && (other.measure != null || claim.measure != null)) {
        throw new IllegalArgumentException(
            "There is already a claim \"" + claim.text + "\". Word each one differently.");
      }
    }
    return copy(copy -> copy.claims = Stream.concat(claims.stream(), Stream.of(claim)).toList());
  }

  Study with(Kept table) {
    if (kept.stream().anyMatch(other -> other.name().equals(table.name()))) {
      throw new IllegalArgumentException("There is already a table \"" + table.name() + "\".");
    }
    return copy(copy -> copy.kept = Stream.concat(kept.stream(), Stream.of(table)).toList());
  }

  Study withLast(String call, Consumer<Claim> change) {
    if (claims.isEmpty()) {
      throw new IllegalStateException(call + "(...) must follow a claim, such as atLeast(...).");
    }
    List<Claim> changed = new ArrayList<>(claims);
    changed.add(changed.remove(claims.size() - 1).copy(change));
    return copy(copy -> copy.claims = List.copyOf(changed));
  }

  Kept kept(String name) {
    List<String> names = kept.stream().map(Kept::name).toList();
    if (!names.contains(name)) {
      throw new IllegalArgumentException("No table \"" + name + "\" is kept. There are: " + names);
    }
    return kept.get(names.indexOf(name));
  }

  boolean isComplete() {
    return claims.stream().allMatch(claim -> claim.complete)
        && kept.stream().allMatch(table -> table.table() != null);
  }

  Study copy(Consumer<Study> change) {
    try {
      Study copy = (Study) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
