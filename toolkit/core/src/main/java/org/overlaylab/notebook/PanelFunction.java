package org.overlaylab.notebook;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.overlaylab.notebook.internal.PanelCall;
import org.overlaylab.sim.Description;
import org.overlaylab.sim.internal.Draft;
import org.overlaylab.sim.internal.UserCode;
import org.overlaylab.sim.internal.code.Fingerprint;
import org.overlaylab.sim.internal.code.Reach;

/**
 * What a panel is made of: its controls, and the user's function of them.
 *
 * @param <T> the type of the function's argument
 */
final class PanelFunction<T> {
  static final String FIGURE = "figure";

  private final List<Control> controls;
  private final boolean hasFigures;
  private final Function<Setting, T> argument;
  private final Function<T, ?> written;
  private final Optional<PanelCall> call;
  private volatile Function<T, ?> function;

  PanelFunction(
      List<Control> controls,
      boolean hasFigures,
      Function<Setting, T> argument,
      Function<T, ?> function) {
    this.controls = controls;
    this.hasFigures = hasFigures;
    this.argument = argument;
    this.function = function;
    written = function;
    Kernel.current().ifPresent(Kernel::cell); // Tells PanelCall of a new cell.
    call = PanelCall.next();
  }

  List<Control> controls() {
    return controls;
  }

  /** Whether the control {@link #FIGURE} chooses among figures. */
  boolean hasFigures() {
    return hasFigures;
  }

  /** What the function is given for these values. */
  T argument(Map<String, Object> values) {
    return argument.apply(new Setting(values));
  }

  /** Where the controls stand when the panel opens. */
  Map<String, Object> opening() {
    Map<String, Object> opening = new LinkedHashMap<>();
    controls.forEach(control -> opening.put(control.name(), control.opening()));
    return opening;
  }

  Map<String, Object> start() {
    Map<String, Object> start = new LinkedHashMap<>();
    controls.forEach(control -> start.put(control.name(), control.start()));
    return start;
  }

  /** The start of the figure that these values show, which is their ghost. */
  Map<String, Object> startOf(Map<String, Object> values) {
    Map<String, Object> start = start();
    if (hasFigures) {
      start.put(FIGURE, figure(values));
    }
    return start;
  }

  boolean choosesFigure(Control control) {
    return hasFigures && control.name().equals(FIGURE);
  }

  /** The chosen figure's name; empty in a panel without that menu. */
  String figure(Map<String, Object> values) {
    return hasFigures ? String.valueOf(values.get(FIGURE)) : "";
  }

  /** Runs the function in full. */
  Answer answer(Setting setting) {
    return answer(setting, new Draft(false));
  }

  Answer answer(Setting setting, Draft run) {
    if (hasFigures) {
      setting.get(FIGURE);
    }
    Function<T, ?> current = current();
    Supplier<Answer> work =
        () -> {
          Object value = current.apply(argument.apply(setting));
          Objects.requireNonNull(
              value, "The function of show(...) returned null. Return a Figure.");
          return Answer.of(setting, value, run);
        };
    CapturedOutput printed = new CapturedOutput();
    return printed.during(() -> run.run(work)).after(printed.views());
  }

  /** The function by the newest declarations. It throws if they cannot be followed. */
  private Function<T, ?> current() {
    try {
      if (!reach().outdated().isEmpty()) {
        function = UserCode.current(written);
        reach().requireCurrent();
      }
      return function;
    } catch (IllegalStateException e) {
      throw new IllegalStateException(e.getMessage() + " Then run this panel's cell again.", e);
    }
  }

  /** A menu's options and a tuned description may hold the user's code too. */
  private Reach reach() {
    List<Object> roots = new ArrayList<>(List.of(function));
    controls.forEach(control -> roots.addAll(control.options()));
    if (argument(start()) instanceof Description description) {
      roots.add(description);
    }
    return Reach.local(List.copyOf(roots));
  }

  /** Whether it may set a variable or fill a cache; true if that cannot be told. */
  boolean changesWhatItHolds() {
    try {
      return reach().change().isPresent();
    } catch (RuntimeException | LinkageError | StackOverflowError unreadable) {
      return true;
    }
  }

  /** A digest of the code and values that an answer would now rest on, if one can be taken. */
  Optional<String> fingerprint() {
    try {
      return obstacle().or(() -> Optional.of(Fingerprint.of(reach())));
    } catch (RuntimeException | LinkageError | StackOverflowError unreadable) {
      return Optional.empty();
    }
  }

  /** Why the function cannot follow the newest declarations, with the remedy. */
  Optional<String> obstacle() {
    try {
      current();
      return Optional.empty();
    } catch (RuntimeException | LinkageError e) {
      return Optional.ofNullable(e.getMessage());
    }
  }

  /** The user's own chain, moved to an answer's setting. */
  String java(Answer answer) {
    Map<String, Object> used = answer.setting().used();
    String moves =
        controls.stream()
            .filter(control -> used.containsKey(control.name()))
            .map(control -> control.java(answer.setting().get(control.name())))
            .collect(Collectors.joining());
    return call.map(
            own -> own.controls() + "\n    " + moves + "\n    .show(" + own.function() + ");")
        .orElse("// For this setting, add to the panel's controls: " + moves);
  }
}
