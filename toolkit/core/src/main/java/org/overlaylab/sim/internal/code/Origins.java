package org.overlaylab.sim.internal.code;

import com.github.benmanes.caffeine.cache.Caffeine;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.ClassUtils;
import org.apache.commons.lang3.function.Failable;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jspecify.annotations.Nullable;

/** Whose a class is, and what it is made of. */
public final class Origins {
  /** What the JDK or the toolkit's own build pins. */
  private static final Pattern LIBRARY =
      Pattern.compile(
          "(javax?|jdk|sun|org.jgrapht|org.hipparchus|org.knowm|tech.tablesaw|it.unimi"
              + "|org.dflib.jjava|io.github.spencerpark)[./].*|\\[.*");

  private static final ClassValue<Boolean> IS_TOOLKIT =
      perClass(
          type ->
              type.getName().startsWith("org.overlaylab.")
                  && Objects.equals(
                      type.getProtectionDomain().getCodeSource(),
                      Origins.class.getProtectionDomain().getCodeSource()));

  private static final ClassValue<Boolean> IS_USERS =
      perClass(type -> !type.isPrimitive() && !isLibrary(type.getName()) && !isToolkit(type));

  private static final ClassValue<List<Field>> FIELDS = perClass(Origins::fieldsOf);

  private Origins() {}

  /** Works a fact out once for each class. */
  static <T> ClassValue<T> perClass(Function<Class<?>, T> fact) {
    return new ClassValue<>() {
      @Override
      protected T computeValue(Class<?> type) {
        return fact.apply(type);
      }
    };
  }

  /** A map by identity that keeps no key alive, and that threads can share. */
  public static <V> Map<Object, V> weakIdentityMap() {
    return Caffeine.newBuilder().executor(Runnable::run).weakKeys().<Object, V>build().asMap();
  }

  /** Whether the toolkit's own jar holds this class. */
  public static boolean isToolkit(Class<?> type) {
    return IS_TOOLKIT.get(type);
  }

  static boolean isLibrary(String className) {
    return LIBRARY.matcher(className).matches();
  }

  static boolean isUsers(Class<?> type) {
    return IS_USERS.get(type);
  }

  /** The class that a name in another's code stands for. */
  static Optional<Class<?>> find(String name, Class<?> from) {
    try {
      return Optional.of(Class.forName(name.replace('/', '.'), false, from.getClassLoader()));
    } catch (ClassNotFoundException | LinkageError e) {
      return Optional.empty();
    }
  }

  static void initialize(Class<?> type) {
    Failable.call(() -> Class.forName(type.getName(), true, type.getClassLoader()));
  }

  /** The class, its superclasses and then its interfaces, in the order in which Java searches. */
  static Stream<Class<?>> lineage(Class<?> type) {
    return Stream.concat(superclasses(type), ClassUtils.getAllInterfaces(type).stream());
  }

  /** Whether the user's code gives this class a method of this name. */
  static boolean declares(Class<?> type, String method) {
    return lineage(type)
        .filter(Origins::isUsers)
        .flatMap(level -> Stream.of(level.getDeclaredMethods()))
        .anyMatch(each -> each.getName().equals(method));
  }

  private static Stream<Class<?>> superclasses(Class<?> type) {
    return Stream.iterate(type, Objects::nonNull, Class::getSuperclass);
  }

  /** The fields that make up an object, in a fixed order: arg$2 comes before arg$10. */
  static List<Field> instanceFields(Class<?> type) {
    return FIELDS.get(type);
  }

  /**
   * Those that matter to results. A transient one is a cache, unless it holds a user's setting, or
   * the hosts that an edge of an overlay's graph remembers.
   */
  public static List<Field> lastingFields(Class<?> type) {
    return instanceFields(type).stream()
        .filter(field -> !Modifier.isTransient(field.getModifiers()) || isSetting(field))
        .toList();
  }

  private static boolean isSetting(Field field) {
    if (DefaultWeightedEdge.class.isAssignableFrom(field.getDeclaringClass())) {
      return true;
    }
    Class<?> type = field.getType();
    return isUsers(field.getDeclaringClass())
        && (type.isEnum() || (type != Object.class && ObjectKind.of(type) == ObjectKind.VALUE));
  }

  private static List<Field> fieldsOf(Class<?> type) {
    Comparator<Field> order =
        Comparator.comparing((Field field) -> field.getName().length())
            .thenComparing(Field::getName);
    return superclasses(type)
        .filter(level -> level != Enum.class)
        .flatMap(level -> Stream.of(level.getDeclaredFields()).sorted(order))
        .filter(field -> !Modifier.isStatic(field.getModifiers()))
        .toList();
  }

  /** The field's value; null too if it is closed to reflection. */
  public static @Nullable Object read(Field field, @Nullable Object holder) {
    try {
      return field.trySetAccessible() ? field.get(holder) : null;
    } catch (IllegalAccessException e) {
      throw new AssertionError(e);
    }
  }

  static void write(Field field, @Nullable Object holder, @Nullable Object value) {
    try {
      field.setAccessible(true);
      field.set(holder, value);
    } catch (IllegalAccessException e) {
      throw new UnsupportedOperationException(e);
    }
  }
}
