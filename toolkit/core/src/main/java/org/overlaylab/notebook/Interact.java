package org.overlaylab.notebook;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Tunable;
import org.overlaylab.sim.internal.Draft;

/**
 * Live controls that rerun Java code in a notebook.
 *
 * <pre>{@code
 * Interact.slider("overlap", 0.1, 1.0).toggle("log").show(p -> figure(p.get("overlap")));
 * Interact.with(Passes.backwardDdl()).show(pass -> figure(pass));
 * }</pre>
 *
 * <p>The function may return a picture, a table, a result, claims, a list of these, or anything
 * that prints. Each change cancels the run before it, and errors show in the panel. Outside a
 * notebook the function runs once, with the starting values.
 *
 * <p>A function that has anything to leave out runs twice: as a {@link #draft}, and then in full.
 * It does not run for a setting that the panel remembers.
 */
public final class Interact {
  private static final Controls NONE = new Controls(List.of(), false);

  private Interact() {}

  /**
   * Starts with a menu named {@code "figure"}, which chooses what the panel shows. Each figure has
   * its own axes and ghost, and only the controls that the function reads for it are shown.
   */
  public static Controls figures(String... names) {
    return new Controls(List.of(Control.choice(PanelFunction.FIGURE, List.of(names), 0)), true);
  }

  /**
   * {@code small} while a panel draws a draft, and {@code full} at all other times. A draft is the
   * quick first picture, in which each sweep also runs only its first seed.
   *
   * @param what what is counted, for the label "Draft: 200 of 1000 peers"
   */
  public static int draft(String what, int small, int full) {
    return Draft.size(what, small, full);
  }

  /** Does the work in full even within a {@link #draft}: for results that your own code keeps. */
  public static <T> T inFull(Supplier<T> work) {
    return Draft.inFull(work);
  }

  /** See {@link Controls#slider(String, double, double)}. */
  public static Controls slider(String name, double min, double max) {
    return NONE.slider(name, min, max);
  }

  /** See {@link Controls#slider(String, double, double, double)}. */
  public static Controls slider(String name, double min, double max, double start) {
    return NONE.slider(name, min, max, start);
  }

  /** See {@link Controls#intSlider(String, int, int)}. */
  public static Controls intSlider(String name, int min, int max) {
    return NONE.intSlider(name, min, max);
  }

  /** See {@link Controls#intSlider(String, int, int, int)}. */
  public static Controls intSlider(String name, int min, int max, int start) {
    return NONE.intSlider(name, min, max, start);
  }

  /** See {@link Controls#choice}. */
  public static Controls choice(String name, Object... options) {
    return NONE.choice(name, options);
  }

  /** See {@link Controls#toggle(String)}. */
  public static Controls toggle(String name) {
    return NONE.toggle(name);
  }

  /** See {@link Controls#toggle(String, boolean)}. */
  public static Controls toggle(String name, boolean start) {
    return NONE.toggle(name, start);
  }

  /**
   * Controls for the declared parameters of a pass, an overlay or any other description. Each spans
   * its usual range and starts at the description's value.
   *
   * @param names the parameters that get a control; by default, all that can have one
   * @throws IllegalArgumentException for an unknown name, listing the known ones
   */
  public static <T extends Tunable<T>> Settings<T> with(T description, String... names) {
    List<Parameter<?>> offered =
        description.parameters().stream().filter(p -> p.kind() != Parameter.Kind.VALUE).toList();
    List<String> known = offered.stream().map(Parameter::name).toList();
    if (known.isEmpty()) {
      throw new IllegalArgumentException(
          description + " has no parameter with a range. Use Interact.slider or Interact.choice.");
    }
    Controls controls = NONE;
    for (String name : names.length == 0 ? known : List.of(names)) {
      if (!known.contains(name)) {
        throw new IllegalArgumentException(
            description + " has no control \"" + name + "\". It has: " + String.join(", ", known));
      }
      Parameter<?> parameter = offered.get(known.indexOf(name));
      controls = controls.and(Control.of(parameter, description.get(parameter)));
    }
    return new Settings<>(description, controls);
  }

  /** An immutable list of controls, which {@link #show} brings to life. */
  public static final class Controls {
    private final List<Control> controls;
    private final boolean hasFigures;

    private Controls(List<Control> controls, boolean hasFigures) {
      this.controls = controls;
      this.hasFigures = hasFigures;
    }

    /** Adds a slider for a real number, which starts in the middle. */
    public Controls slider(String name, double min, double max) {
      return slider(name, min, max, Control.rounded((min + max) / 2));
    }

    /** Adds a slider for a real number. */
    public Controls slider(String name, double min, double max, double start) {
      return and(Control.slider(name, min, max, start));
    }

    /** Adds a slider for a whole number, which starts in the middle. */
    public Controls intSlider(String name, int min, int max) {
      return intSlider(name, min, max, (int) (((long) min + max) / 2));
    }

    /** Adds a slider for a whole number. */
    public Controls intSlider(String name, int min, int max, int start) {
      return and(Control.intSlider(name, min, max, start));
    }

    /** Adds a menu of strings, numbers, enum constants or descriptions. It starts at the first. */
    public Controls choice(String name, Object... options) {
      return and(Control.choice(name, List.of(options), 0));
    }

    /** Adds a check box, which starts off. */
    public Controls toggle(String name) {
      return toggle(name, false);
    }

    /** Adds a check box. */
    public Controls toggle(String name, boolean start) {
      return and(Control.toggle(name, start));
    }

    /** Says what the last control means, beside it. */
    public Controls explain(String meaning) {
      return withLast(control -> control.explained(meaning));
    }

    /**
     * The values that the last control has on a {@linkplain Panel#save saved page}, besides its
     * start. By default a slider has about five, and a menu has all.
     *
     * @throws IllegalArgumentException for a value that the control cannot take
     */
    public Controls stops(Object... values) {
      return withLast(control -> control.stoppingAt(List.of(values)));
    }

    /**
     * Opens the panel with a control moved. The ghost, Reset and a paper's claims keep to its
     * start.
     *
     * @param value a value of the control, or the text of a menu's option
     * @throws IllegalArgumentException for an unknown name, or a value that it cannot take
     */
    public Controls at(String name, Object value) {
      List<String> names = controls.stream().map(Control::name).toList();
      if (!names.contains(name)) {
        throw new IllegalArgumentException(
            "No control \"" + name + "\". There are: " + String.join(", ", names));
      }
      return changed(names.indexOf(name), control -> control.at(value));
    }

    /** Shows the controls, and under them what the function returns for their values. */
    public void show(Function<Values, ?> function) {
      panel(function);
    }

    /** As {@link #show}, and returns the panel for later cells to read or save. */
    public Panel<Values> panel(Function<Values, ?> function) {
      return new Panel<>(new PanelFunction<>(controls, hasFigures, Values::new, function));
    }

    private Controls withLast(UnaryOperator<Control> change) {
      return changed(controls.size() - 1, change);
    }

    private Controls changed(int index, UnaryOperator<Control> change) {
      List<Control> changed = new ArrayList<>(controls);
      changed.set(index, change.apply(changed.get(index)));
      return new Controls(List.copyOf(changed), hasFigures);
    }

    private Controls and(Control control) {
      if (controls.stream().anyMatch(other -> other.name().equals(control.name()))) {
        throw new IllegalArgumentException(
            "Two controls are named \"" + control.name() + "\". Rename one.");
      }
      List<Control> longer = new ArrayList<>(controls);
      longer.add(control);
      return new Controls(List.copyOf(longer), hasFigures);
    }

    @Override
    public String toString() {
      return "Controls " + controls.stream().map(Control::name).toList() + "; call show(p -> ...)";
    }
  }

  /**
   * Controls for one description's parameters.
   *
   * @param <T> the description's type
   */
  public static final class Settings<T extends Tunable<T>> {
    private final T description;
    private final Controls controls;

    private Settings(T description, Controls controls) {
      this.description = description;
      this.controls = controls;
    }

    /** See {@link Controls#at}. */
    public Settings<T> at(String name, Object value) {
      return new Settings<>(description, controls.at(name, value));
    }

    /** Shows the controls, and under them what the function returns for the changed description. */
    public void show(Function<T, ?> function) {
      panel(function);
    }

    /** As {@link #show}, and returns the panel for later cells to read or save. */
    public Panel<T> panel(Function<T, ?> function) {
      return new Panel<>(new PanelFunction<>(controls.controls, false, this::tuned, function));
    }

    /** Sets only what was moved, since one parameter's default may follow from another. */
    private T tuned(Setting setting) {
      T tuned = description;
      for (Control control : controls.controls) {
        Object value = setting.get(control.name());
        if (!value.equals(control.start())) {
          tuned = tuned.with(control.name(), value);
        }
      }
      return tuned;
    }

    @Override
    public String toString() {
      return controls.toString();
    }
  }

  /** Where the controls stand. An unknown name or a wrong type fails with what is there. */
  public static final class Values {
    private final Setting setting;

    private Values(Setting setting) {
      this.setting = setting;
    }

    /** The value of a slider, or of a choice among numbers. */
    public double get(String name) {
      return get(name, Number.class).doubleValue();
    }

    /** The value of a choice among enum constants, descriptions or other objects. */
    public <V> V get(String name, Class<V> type) {
      Object value = setting.get(name);
      if (!type.isInstance(value)) {
        throw new IllegalArgumentException(
            name + " is " + Control.label(value) + ", which is no " + type.getSimpleName() + ".");
      }
      return type.cast(value);
    }

    /** The value of an integer slider, or of a choice among whole numbers. */
    public int getInt(String name) {
      double value = get(name);
      if (value != (int) value) {
        throw new IllegalArgumentException(
            name + " is " + Control.label(value) + ", which is not whole. Use intSlider.");
      }
      return (int) value;
    }

    /** The value of a toggle. */
    public boolean getBoolean(String name) {
      return get(name, Boolean.class);
    }

    /** The value of any control, as it is shown. */
    public String getString(String name) {
      return Control.label(get(name, Object.class));
    }

    @Override
    public String toString() {
      setting.values().keySet().forEach(setting::get);
      return setting.values().toString();
    }
  }
}
