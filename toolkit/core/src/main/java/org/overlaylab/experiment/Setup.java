package org.overlaylab.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.overlaylab.experiment.Factor.Level;
import org.overlaylab.sim.internal.Draft;
import org.overlaylab.sim.internal.Notes;
import org.overlaylab.sim.internal.code.Fingerprint;
import org.overlaylab.sim.internal.code.Reach;
import org.overlaylab.sim.internal.code.Saved;
import org.overlaylab.sim.internal.code.Unreadable;

/**
 * One reading of a paper: a level of each {@linkplain Claims#choice(String) choice}. It notices
 * which choices are read, so that a claim runs again only under the variants that can change it.
 */
public final class Setup {
  // Every set-up has these two choices, so that their reading is noticed like any other's.
  static final Factor FIRST_SEED = Factor.of("(first seed)", List.of(1, 1001));
  static final Factor BASELINE = Factor.of("(baseline)", List.of(false, true));

  /** What {@link #once} has computed, by name and by the digest of the work. */
  static final class Memory {
    private record Entry(Map<String, Level> read, Object value, Saved state, List<String> notes) {}

    private final Map<List<Object>, List<Entry>> entries = new ConcurrentHashMap<>();
  }

  /** Ends the measurement of a variant that cannot run here. */
  static final class Skipped extends IllegalStateException {
    private static final long serialVersionUID = 1;

    private Skipped(String reason) {
      super(reason.isBlank() ? "It cannot run here." : reason);
    }

    /**
     * The reason, if this is what the failure comes from. A sweep wraps what its function throws.
     */
    static Optional<String> behind(RuntimeException failure) {
      Throwable cause = failure instanceof SweepException ? failure.getCause() : failure;
      return cause instanceof Skipped ? Optional.ofNullable(cause.getMessage()) : Optional.empty();
    }
  }

  private final Choices choices;
  private final Variant variant;
  private final Supplier<Path> store;
  private final Memory memory;

  /** The levels that {@link #with} has fixed, whatever the variant. */
  private final Map<String, Level> fixed = new TreeMap<>();

  /** The variant's levels that were read. Set-ups made by {@link #with} share it. */
  private Map<String, Level> read = new ConcurrentHashMap<>();

  Setup(Choices choices, Variant variant, Supplier<Path> store, Memory memory) {
    this.choices = choices;
    this.variant = variant;
    this.store = store;
    this.memory = memory;
  }

  /** A numeric choice's value. */
  public double get(String choice) {
    return point(choice).get(choice);
  }

  /** A choice's value as the given type, such as an enum, {@code Boolean} or {@code Pass}. */
  public <T> T get(String choice, Class<T> type) {
    return point(choice).get(choice, type);
  }

  /** A numeric choice's value, which must be whole. */
  public int getInt(String choice) {
    return point(choice).getInt(choice);
  }

  /** The label of a choice's level. */
  public String getString(String choice) {
    return level(choice).label();
  }

  /** Whether a choice is at this level, given by label or value. A mistyped level is an error. */
  public boolean is(String choice, Object level) {
    return choices.level(choice, level).equals(level(choice));
  }

  /**
   * This set-up with one choice changed. The level is a listed one, by label or value, or any other
   * value of the default's type, such as a slider's.
   */
  public Setup with(String choice, Object level) {
    Object usual = choices.level(choice, Variant.DEFAULT).value();
    boolean free = usual instanceof Number ? level instanceof Number : !(level instanceof String);
    Level chosen =
        free && choices.find(choice, level).isEmpty()
            ? new Level(Factor.label(level), level)
            : choices.level(choice, level);
    Setup changed = new Setup(choices, variant, store, memory);
    changed.read = read;
    changed.fixed.putAll(fixed);
    changed.fixed.put(choice, chosen);
    return changed;
  }

  /**
   * The start of a sweep over so many seeds, in this set-up's {@link #store}. They count from 1,
   * and from 1,001 where {@link Claims#joint} repeats a measurement.
   */
  public Sweep seeds(int count) {
    return Sweep.overSeeds(count).firstSeed(firstSeed()).store(store());
  }

  /** The first of those seeds, for work that needs no store. */
  public int firstSeed() {
    return getInt(FIRST_SEED.name());
  }

  /** Whether to put the claim's {@linkplain Claims#baseline baseline} in place of its scheme. */
  public boolean isBaseline() {
    return is(BASELINE.name(), true);
  }

  /** The folder for {@link Sweep#store}, through which claims, variants and figures share runs. */
  public Path store() {
    return store.get();
  }

  /**
   * The result of some work, which is done once for the same code, values and choices read so far.
   * It is for what a store cannot keep, and lasts in memory until the choices are declared again.
   *
   * @param name tells apart what else the work depends on, such as a file that it reads
   */
  @SuppressWarnings("unchecked") // The key holds the work's code, so the type is the same.
  public <T> T once(String name, Supplier<T> work) {
    // A draft's smaller result must not pass for the full one.
    List<Object> key = Draft.inPanel() ? List.of() : keyOf(name, work);
    if (key.isEmpty()) {
      return work.get();
    }
    List<Memory.Entry> entries =
        memory.entries.computeIfAbsent(key, unused -> new CopyOnWriteArrayList<>());
    for (Memory.Entry entry : entries) {
      // A caller may have changed what it was given.
      if (fits(entry.read()) && entry.state().isCurrent()) {
        read.putAll(entry.read());
        entry.notes().forEach(Notes::say);
        return (T) entry.value();
      }
    }
    List<String> notes = new ArrayList<>();
    T value = Notes.collecting(notes, work);
    notes.forEach(Notes::say);
    entries.add(new Memory.Entry(Map.copyOf(read), value, Saved.of(value), notes));
    // Work that counts or logs its own calls is still the same work afterwards.
    memory.entries.putIfAbsent(keyOf(name, work), entries);
    return value;
  }

  /** Empty if the work holds something that cannot be seen into. */
  private List<Object> keyOf(String name, Supplier<?> work) {
    Reach reach =
        Reach.lasting(
            work, part -> part instanceof Setup setup ? setup.fixed : OwnCode.standIn(part));
    try {
      return List.of(name, fixed, Fingerprint.of(reach.requireCurrent()));
    } catch (Unreadable e) {
      return List.of();
    }
  }

  /** All that a caller can get from it. */
  List<Object> values() {
    Stream<Object> kept =
        memory.entries.values().stream().flatMap(List::stream).map(Memory.Entry::value);
    return Stream.concat(Stream.of(choices, fixed), kept).toList();
  }

  private boolean fits(Map<String, Level> needs) {
    return needs.keySet().stream().allMatch(c -> choices.level(c, variant).equals(needs.get(c)));
  }

  /**
   * Skips this variant or kept table unless a condition is met, such as that a data file is
   * present.
   */
  public void require(boolean condition, String reason) {
    if (!condition) {
      throw new Skipped(reason);
    }
  }

  Set<String> choicesRead() {
    return Set.copyOf(read.keySet());
  }

  private Level level(String choice) {
    Level level = fixed.get(choice);
    return level != null ? level : read.computeIfAbsent(choice, c -> choices.level(c, variant));
  }

  private Point point(String choice) {
    List<Level> level = List.of(level(choice));
    return new Point(List.of(new Factor(choice, level, true)), level, 1);
  }

  /** Each choice with its level. */
  @Override
  public String toString() {
    return choices.factors().stream()
        .filter(choice -> !choice.equals(FIRST_SEED) && !choice.equals(BASELINE))
        .map(Factor::name)
        .map(name -> name + ": " + fixed.getOrDefault(name, choices.level(name, variant)).label())
        .toList()
        .toString();
  }
}
