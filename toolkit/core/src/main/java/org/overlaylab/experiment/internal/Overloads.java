package org.overlaylab.experiment.internal;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.commons.lang3.ClassUtils;
import org.apache.commons.lang3.function.Failable;

/** Finds the types, constants and overloads that a {@link Chain} names. */
final class Overloads {
  private static final List<Class<?>> OTHER_TYPES =
      List.of(
          Double.class,
          Duration.class,
          Instant.class,
          LocalDate.class,
          List.class,
          Path.class,
          SerializedExperiment.class);
  private static final List<Class<?>> WIDENING = List.of(Integer.class, Long.class, Double.class);
  private static final int BOXING = 10;
  private static final int VARARGS = 1_000;
  private static final int NO_FIT = 1_000_000;
  private static final Map<String, Class<?>> TYPES = new ConcurrentHashMap<>();

  private Overloads() {}

  static Class<?> type(String simpleName) {
    return TYPES.computeIfAbsent(simpleName, Overloads::find);
  }

  private static Class<?> find(String simpleName) {
    List<Class<?>> found = new ArrayList<>();
    OTHER_TYPES.stream().filter(t -> t.getSimpleName().equals(simpleName)).forEach(found::add);
    for (String file : Build.current().files().keySet()) {
      if (file.startsWith("org/overlaylab/")
          && file.endsWith("/" + simpleName + ".class")
          && !file.contains("/internal/")) {
        String name = file.substring(0, file.lastIndexOf('.')).replace('/', '.');
        Class<?> type =
            Failable.call(() -> Class.forName(name, false, Chain.class.getClassLoader()));
        if (Modifier.isPublic(type.getModifiers())) {
          found.add(type);
        }
      }
    }
    if (found.size() != 1) {
      throw new IllegalArgumentException(
          simpleName + (found.isEmpty() ? " is not a type of the toolkit." : " may be " + found));
    }
    return found.get(0);
  }

  static Optional<Class<?>> nested(Class<?> type, String simpleName) {
    return Arrays.stream(type.getClasses())
        .filter(inner -> inner.getSimpleName().equals(simpleName))
        .findFirst();
  }

  static Object constant(Class<?> type, String name) {
    try {
      return type.getField(name).get(null);
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(type.getSimpleName() + " has no constant " + name, e);
    }
  }

  static Object construct(Class<?> type, List<Object> arguments) {
    return invoke(
        best(Stream.of(type.getConstructors()), type, "constructor", arguments), arguments);
  }

  static Object callStatic(Class<?> type, String name, List<Object> arguments) {
    return invoke(method(type, true, name, arguments), arguments);
  }

  static Object call(Object target, String name, List<Object> arguments) {
    List<Object> operands = Stream.concat(Stream.of(target), arguments.stream()).toList();
    return invoke(method(target.getClass(), false, name, arguments), operands);
  }

  private static Executable method(
      Class<?> type, boolean isStatic, String name, List<Object> arguments) {
    Stream<Method> overloads =
        Arrays.stream(type.getMethods())
            .filter(m -> m.getName().equals(name) && m.getDeclaringClass() != Object.class)
            .filter(m -> Modifier.isStatic(m.getModifiers()) == isStatic);
    return best(overloads, type, "method " + name, arguments);
  }

  private static Executable best(
      Stream<? extends Executable> overloads, Class<?> type, String what, List<Object> arguments) {
    Comparator<Executable> byCost = Comparator.comparingLong(m -> cost(m, arguments));
    return overloads
        .filter(m -> cost(m, arguments) < NO_FIT)
        .min(byCost.thenComparing(Executable::toString))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    type.getSimpleName() + " has no " + what + " for " + arguments));
  }

  /** A method handle widens numbers, and collects varargs, as Java does. */
  private static Object invoke(Executable best, List<Object> operands) {
    // A public interface's method is often implemented by a class that is not public.
    best.trySetAccessible();
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    try {
      return (best instanceof Method method
              ? lookup.unreflect(method)
              : lookup.unreflectConstructor((Constructor<?>) best))
          .invokeWithArguments(operands);
    } catch (Throwable e) {
      throw Failable.rethrow(e);
    }
  }

  /** Ranks overloads as Java does: exact, widened, boxed or by a supertype, then varargs. */
  private static long cost(Executable method, List<Object> arguments) {
    Class<?>[] types = method.getParameterTypes();
    int fixed = types.length - (method.isVarArgs() ? 1 : 0);
    if (arguments.size() < fixed || (arguments.size() > fixed && !method.isVarArgs())) {
      return NO_FIT;
    }
    long cost = method.isVarArgs() ? VARARGS : 0;
    for (int i = 0; i < arguments.size(); i++) {
      cost += cost(i < fixed ? types[i] : types[fixed].getComponentType(), arguments.get(i));
    }
    return cost;
  }

  private static int cost(Class<?> parameter, Object argument) {
    if (!parameter.isPrimitive()) {
      return parameter.isInstance(argument) ? BOXING + (parameter == Object.class ? 1 : 0) : NO_FIT;
    }
    Class<?> boxed = ClassUtils.primitiveToWrapper(parameter);
    int from = WIDENING.indexOf(argument.getClass());
    int to = WIDENING.indexOf(boxed);
    return boxed.isInstance(argument) ? 0 : from >= 0 && to > from ? to - from : NO_FIT;
  }
}
