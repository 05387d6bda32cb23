package org.overlaylab.sim.internal;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.overlaylab.sim.Description;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.internal.code.Capture;
import org.overlaylab.sim.internal.code.Origins;

/** Classes from outside the toolkit, whose text and declared inputs need not tell them apart. */
public final class UserCode {
  private UserCode() {}

  /** Whether the toolkit's own jar holds this class. */
  public static boolean isToolkit(Class<?> type) {
    return Origins.isToolkit(type);
  }

  /** Whether any of these inputs is code that nothing identifies. */
  public static boolean isAmong(List<Input> inputs) {
    return inputs.stream().anyMatch(input -> input.kind() == Input.Kind.CODE);
  }

  /**
   * A description's inputs. A user's class that declares no code among them also gets the digest of
   * its code and values, or counts as code after all if that cannot be taken.
   */
  public static List<Input> inputsOf(Description description) {
    List<Input> inputs = new ArrayList<>(description.inputs());
    if (!isToolkit(description.getClass()) && !isAmong(inputs)) {
      String name = description.getClass().getSimpleName();
      inputs.add(
          digestOf(description)
              .map(digest -> new Input(Input.Kind.DATA, Capture.CLASS + name, digest))
              .orElse(new Input(Input.Kind.CODE, name, "")));
    }
    return inputs;
  }

  /** The inputs of a function or other value that need not be a description. */
  public static List<Input> inputsOfValue(Object value) {
    return value instanceof Description description ? inputsOf(description) : Input.codeOf(value);
  }

  /** A note if the value runs what the user has since declared again, in a kernel or a shell. */
  public static Optional<String> outdatedIn(Object value, List<Input> inputs) {
    if (!isAmong(inputs) && !Capture.nameAClass(inputs)) {
      return Optional.empty();
    }
    return Optional.of(Capture.ofCode(value).outdated())
        .filter(names -> !names.isEmpty())
        .map(
            names ->
                "Your code still uses the earlier declaration of "
                    + String.join(" and ", names)
                    + ". To use the new one, run again the cell that makes the lambda or object.");
  }

  /** An input's name, without the address that a lambda's holds. */
  public static String nameOf(Input input) {
    return input.name().isEmpty() || input.name().contains("$$Lambda")
        ? "a lambda or unnamed class"
        : input.name();
  }

  /** A value that is equal for two objects only if they are known to act alike. */
  public static Object identity(Object value) {
    return digestOf(value).map(Object.class::cast).orElse(System.identityHashCode(value));
  }

  private static Optional<String> digestOf(Object value) {
    return Optional.of(Capture.of(value))
        .filter(all -> all.failure().isEmpty())
        .map(Capture::digest);
  }

  /** Stands in for the text of an object that prints only its address. */
  static String text(Object value) {
    Class<?> type = value.getClass();
    if (type.isSynthetic() || type.isAnonymousClass() || type.isArray()) {
      return "/* your code */";
    }
    List<String> fields = new ArrayList<>();
    for (Field field : Origins.instanceFields(type)) {
      if (field.getType().isPrimitive() || field.getType() == String.class) {
        Origins.read(field, value)
            .ifPresent(held -> fields.add(field.getName() + " = " + JavaSource.of(held)));
      }
    }
    String shown = String.join(", ", fields).replace("*/", "* /");
    return "new "
        + type.getSimpleName()
        + "("
        + (shown.isEmpty() ? "" : "/* " + shown + " */")
        + ")";
  }
}
