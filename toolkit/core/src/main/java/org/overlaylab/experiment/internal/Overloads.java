package org.overlaylab.experiment.internal;

import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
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
import org.jspecify.annotations.Nullable;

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
        Class<?> type = load(file.substring(0, file.lastIndexOf('.')).replace('/', '.'));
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

  private static Class<?> load(String name) {
    try {
      return Class.forName(name, false, Overloads.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException("The toolkit's jar lists " + name + " but lacks it.", e);
    }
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
    Executable best = best(Arrays.stream(type.getConstructors()), type, "constructor", arguments);
    return invoke(best, null, arguments);
  }

  static Object callStatic(Class<?> type, String name, List<Object> arguments) {
    return invoke(method(type, true, name, arguments), null, arguments);
  }

  static Object call(Object target, String name, List<Object> arguments) {
    return invoke(method(target.getClass(), false, name, arguments), target, arguments);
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
    return overloads
        .filter(m -> cost(m, arguments) < NO_FIT)
        .min(
            Comparator.<Executable>comparingLong(m -> cost(m, arguments))
                .thenComparing(Executable::toString))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    type.getSimpleName() + " has no " + what + " for " + arguments));
  }

  private static Object invoke(Executable method, @Nullable Object target, List<Object> arguments) {
    try {
      // A public interface's method is often implemented by a class that is not public.
      method.trySetAccessible();
      Object[] packed = pack(method, arguments);
      return method instanceof Constructor<?> constructor
          ? constructor.newInstance(packed)
          : ((Method) method).invoke(target, packed);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof RuntimeException cause) {
        throw cause;
      } else if (e.getCause() instanceof Error cause) {
        throw cause;
      }
      throw new IllegalStateException(method.getName() + " failed: " + e.getCause(), e);
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("Cannot call " + method, e);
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
    Class<?> boxed = MethodType.methodType(parameter).wrap().returnType();
    int from = WIDENING.indexOf(argument.getClass());
    int to = WIDENING.indexOf(boxed);
    return boxed.isInstance(argument) ? 0 : from >= 0 && to > from ? to - from : NO_FIT;
  }

  private static Object[] pack(Executable method, List<Object> arguments) {
    if (!method.isVarArgs()) {
      return arguments.toArray();
    }
    int fixed = method.getParameterCount() - 1;
    Class<?> element = method.getParameterTypes()[fixed].getComponentType();
    Object rest = Array.newInstance(element, arguments.size() - fixed);
    for (int i = fixed; i < arguments.size(); i++) {
      Array.set(rest, i - fixed, arguments.get(i));
    }
    Object[] packed = Arrays.copyOf(arguments.toArray(), fixed + 1);
    packed[fixed] = rest;
    return packed;
  }
}
