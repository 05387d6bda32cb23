package org.overlaylab.sim.internal;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.overlaylab.sim.Description;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.internal.code.Fingerprint;
import org.overlaylab.sim.internal.code.Origins;
import org.overlaylab.sim.internal.code.Reach;
import org.overlaylab.sim.internal.code.Rebinding;
import org.overlaylab.sim.internal.code.Statics;

/** Classes from outside the toolkit, whose text and declared inputs need not tell them apart. */
public final class UserCode {
  private UserCode() {}

  /** Whether the toolkit's own jar holds this class. */
  public static boolean isToolkit(Class<?> type) {
    return Origins.isToolkit(type);
  }

  /** Whether any of these inputs is the user's code. */
  public static boolean isAmong(List<Input> inputs) {
    return inputs.stream().anyMatch(input -> input.kind() == Input.Kind.CODE);
  }

  /** The inputs of a description or a function. A user's class is one, whatever it declares. */
  public static List<Input> inputsOf(Object value) {
    List<Input> inputs =
        new ArrayList<>(value instanceof Description own ? own.inputs() : List.of());
    if (!isAmong(inputs)) {
      inputs.addAll(Input.codeOf(value));
    }
    return inputs;
  }

  /** Whether it is a user's description that lists all that its code reads from outside. */
  public static boolean declaresInputs(Object value) {
    return value instanceof Description description
        && !isToolkit(value.getClass())
        && !isAmong(description.inputs());
  }

  /** Does a description's work, with the user's code in it up to date and its statics fresh. */
  public static <T> T run(Description description, Supplier<T> work) {
    return run(description, "", work);
  }

  /** The same, where the peers run this part of the description. */
  public static <T> T run(Description description, Object protocol, Supplier<T> work) {
    return isAmong(inputsOf(description))
        ? Statics.run(Reach.of(description).requireCurrent(), protocol, work)
        : work.get();
  }

  /**
   * The function, bound to the newest declarations of the methods, classes and variables it uses.
   *
   * @throws IllegalStateException if it would still use an earlier one, which the message names
   */
  @SuppressWarnings("unchecked") // It is made with the same interface.
  public static <T> T current(T function) {
    if (Reach.of(function).outdated().isEmpty()) {
      return function;
    }
    Object rebound = Objects.requireNonNull(Rebinding.of(function));
    Reach.of(rebound).requireCurrent();
    return (T) rebound;
  }

  /** An input's name, without the address that a lambda's holds. */
  public static String nameOf(Input input) {
    return input.name().isEmpty() || input.name().contains("$$Lambda")
        ? "a lambda or unnamed class"
        : input.name();
  }

  /** A value that is equal for two objects only if they are known to act alike. */
  public static Object identity(Object value) {
    return Fingerprint.ofValue(value)
        .map(Object.class::cast)
        .orElse(System.identityHashCode(value));
  }

  /** Stands in for the text of an object that prints only its address. */
  static String text(Object value) {
    Class<?> type = value.getClass();
    if (type.isSynthetic() || type.isAnonymousClass() || type.isArray()) {
      return "/* your code */";
    }
    List<String> fields = new ArrayList<>();
    for (Field field : Origins.lastingFields(type)) {
      Object held = Origins.read(field, value);
      if (held != null && (field.getType().isPrimitive() || held instanceof String)) {
        fields.add(field.getName() + " = " + JavaSource.of(held));
      }
    }
    String shown = String.join(", ", fields).replace("*/", "* /");
    return "new %s(%s)"
        .formatted(type.getSimpleName(), shown.isEmpty() ? "" : "/* " + shown + " */");
  }
}
