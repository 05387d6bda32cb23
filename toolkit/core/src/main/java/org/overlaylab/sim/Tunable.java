package org.overlaylab.sim;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.UserCode;

/**
 * A description with declared parameters. Setting one returns a copy, so a subclass must keep only
 * immutable fields.
 *
 * @param <T> the subclass itself
 */
public abstract class Tunable<T extends Tunable<T>> implements Description, Cloneable {
  private final String origin;
  private final List<Parameter<?>> parameters;
  private Map<String, Object> values = Map.of();

  /**
   * Declares the parameters.
   *
   * @param origin the Java that makes this value before any is set, such as {@code "Passes.pns()"}
   */
  protected Tunable(String origin, Parameter<?>... parameters) {
    this.origin = origin;
    this.parameters = List.of(parameters);
  }

  /** The declared parameters. */
  public final List<Parameter<?>> parameters() {
    return parameters;
  }

  /** A parameter's value, or its default when it was not set. */
  public final <V> V get(Parameter<V> parameter) {
    Object value = values.get(parameter.name());
    return value == null ? parameter.defaultValue() : parameter.check(value);
  }

  /**
   * A copy with one parameter set by name.
   *
   * @throws IllegalArgumentException for an unknown name or a value that is not allowed
   */
  public final T with(String name, Object value) {
    return copyWith(name, named(name).check(value));
  }

  /** The value of a parameter that is a number, by its name. */
  public final double number(String name) {
    if (get(named(name)) instanceof Number value) {
      return value.doubleValue();
    }
    throw new IllegalArgumentException("\"" + name + "\" of " + origin + " is not a number.");
  }

  private Parameter<?> named(String name) {
    for (Parameter<?> parameter : parameters) {
      if (parameter.name().equals(name)) {
        return parameter;
      }
    }
    List<String> names = parameters.stream().map(Parameter::name).toList();
    throw new IllegalArgumentException(
        origin + " has no parameter \"" + name + "\". It has: " + String.join(", ", names));
  }

  /** A copy with one parameter set. */
  protected final <V> T with(Parameter<V> parameter, V value) {
    return copyWith(parameter.name(), parameter.check(value));
  }

  /** Whether the chain set this parameter, for defaults that depend on other values. */
  protected final boolean isSet(Parameter<?> parameter) {
    return values.containsKey(parameter.name());
  }

  /** A copy with the parameters that another has set, for making a description on a new base. */
  protected final T withParametersOf(Tunable<T> other) {
    return copyWith(other.values);
  }

  private T copyWith(String name, Object value) {
    return copyWith(Map.of(name, value));
  }

  @SuppressWarnings("unchecked") // By contract T is this object's own class.
  private T copyWith(Map<String, Object> more) {
    try {
      Tunable<T> copy = (Tunable<T>) clone();
      Map<String, Object> changed = new HashMap<>(values);
      changed.putAll(more);
      copy.values = Map.copyOf(changed);
      return (T) copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  @Override
  public List<Input> inputs() {
    List<Input> inputs = new ArrayList<>(Input.codeOf(this));
    for (Parameter<?> parameter : parameters) {
      if (values.get(parameter.name()) instanceof Description part) {
        inputs.addAll(UserCode.inputsOf(part));
      }
    }
    return inputs;
  }

  /** The Java that rebuilds this value. */
  @Override
  public String toString() {
    // A user's class need not have a chained call for each parameter.
    boolean chained = Input.codeOf(this).isEmpty();
    StringBuilder text = new StringBuilder(origin);
    for (Parameter<?> parameter : parameters) {
      Object value = values.get(parameter.name());
      if (value != null) {
        text.append(
            chained
                ? JavaSource.call(parameter.name(), value)
                : JavaSource.call("with", parameter.name(), value));
      }
    }
    return text.toString();
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Tunable<?> that
        && getClass() == that.getClass()
        && toString().equals(that.toString())
        && inputs().equals(that.inputs());
  }

  @Override
  public final int hashCode() {
    return toString().hashCode();
  }
}
