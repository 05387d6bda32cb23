package org.overlaylab.sim.internal.code;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.code.Effects.Access;

/**
 * Keeps a run from starting on what an earlier run left in a static field.
 *
 * <p>A field is put back just before the next run that reads it, so the user can still look at it
 * in between. One that the user has changed since stays as it is, and so does one that runs only
 * add to.
 */
public final class Statics {
  /** A field's value at one moment. */
  private record Content(@Nullable Object value, Saved saved) {
    static Content of(Field field) {
      Object value = Origins.read(field, null);
      return new Content(value, Saved.of(value));
    }

    boolean isIn(Field field) {
      return Saved.isSame(value, Origins.read(field, null)) && saved.isCurrent();
    }

    /** Whether that could be done. */
    boolean putIn(Field field) {
      if (!Modifier.isFinal(field.getModifiers())) {
        Origins.write(field, null, value);
      }
      return saved.restore();
    }

    /** Whether the code may change a part of it that could not be saved. */
    boolean isPartial(Reach reach) {
      return saved.opaque.stream().anyMatch(part -> reach.mayChangeOld(part.getClass()));
    }
  }

  /** A field as the last run found it, and as that run left it. */
  private record Change(Content found, Content left) {}

  /** Held by the one run at a time that may change such fields. It also guards the changes. */
  private static final ReentrantLock RUNNING = new ReentrantLock();

  private static final Map<Field, Change> CHANGES = new HashMap<>();

  /** A run that another's code starts is part of that one, on whichever thread. */
  private static final InheritableThreadLocal<Boolean> INSIDE = new InheritableThreadLocal<>();

  private Statics() {}

  /**
   * Does a run of this code from fresh statics.
   *
   * @param protocol the part of it that the peers run. A notebook's variable is the user's, and
   *     never put back; but peers that kept their state in one must not find it there again.
   */
  public static <T> T run(Reach reach, Object protocol, Supplier<T> run) {
    Set<Object> own = ownSources(reach);
    List<Field> state =
        reach.code.variables.entrySet().stream()
            .filter(variable -> variable.getValue().contains(Access.READS))
            .map(Map.Entry::getKey)
            .filter(field -> own.contains(sourceOf(field.getDeclaringClass())))
            .filter(reach::mayChange)
            .filter(field -> !isVariable(field) || Reach.of(protocol).mayChange(field))
            .toList();
    if (state.isEmpty() || INSIDE.get() != null) {
      return run.get();
    }
    try {
      RUNNING.lockInterruptibly();
    } catch (InterruptedException e) {
      throw new CancellationException("Interrupted");
    }
    Map<Field, Content> found = new LinkedHashMap<>();
    Set<Field> wereReset = new HashSet<>();
    try {
      INSIDE.set(true);
      state.stream().filter(field -> reset(field, reach)).forEach(wereReset::add);
      state.forEach(field -> found.put(field, Content.of(field)));
      return run.get();
    } finally {
      INSIDE.remove();
      try {
        found.forEach(
            (field, content) -> remember(field, content, reach, wereReset.contains(field)));
      } finally {
        RUNNING.unlock();
      }
    }
  }

  /**
   * The jars and folders whose code the toolkit calls. A library in another manages its own state.
   */
  private static Set<Object> ownSources(Reach reach) {
    Predicate<Class<?>> isCalled =
        type -> Snippets.isSnippet(type) || Origins.lineage(type).anyMatch(Origins::isToolkit);
    return reach.code.classes.entrySet().stream()
        .filter(met -> met.getValue() == 0 || isCalled.test(met.getKey()))
        .map(met -> sourceOf(met.getKey()))
        .collect(Collectors.toSet());
  }

  private static Object sourceOf(Class<?> type) {
    return Optional.ofNullable(type.getProtectionDomain().getCodeSource());
  }

  private static void remember(Field field, Content found, Reach reach, boolean wasReset) {
    if (!found.isIn(field) || found.isPartial(reach)) {
      CHANGES.put(field, new Change(found, Content.of(field)));
    } else if (wasReset && reach.hasUnsureLambda) {
      // The field belongs to a lambda that did not run, so the user may yet want to look at it.
      Objects.requireNonNull(CHANGES.get(field)).left().putIn(field);
    } else {
      CHANGES.remove(field);
    }
  }

  private static boolean isVariable(Field field) {
    return Snippets.isWrapper(field.getDeclaringClass());
  }

  /** Whether it was put back. */
  private static boolean reset(Field field, Reach reach) {
    Change change = CHANGES.get(field);
    if (change == null || !change.left().isIn(field)) {
      return false;
    }
    Object value = change.found().value();
    if (isVariable(field)) {
      // A generator that goes on gives other numbers, but no wrong ones.
      if (value instanceof Random || value instanceof Rng) {
        return false;
      }
      throw new IllegalStateException(
          "The peers would start from what an earlier run left in the variable "
              + field.getName()
              + ". Keep a peer's state in the protocol's fields, or reset the variable before each run.");
    }
    if (change.found().isPartial(reach) || !change.found().putIn(field)) {
      // Half put back, it must not pass for the user's own doing at the next try.
      CHANGES.put(field, new Change(change.found(), Content.of(field)));
      throw new IllegalStateException(
          "This run would start from what an earlier one left in the static field %s.%s, which cannot be put back. Drop the word static."
              .formatted(field.getDeclaringClass().getSimpleName(), field.getName()));
    }
    return true;
  }
}
