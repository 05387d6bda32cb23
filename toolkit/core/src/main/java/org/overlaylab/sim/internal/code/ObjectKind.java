package org.overlaylab.sim.internal.code;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jspecify.annotations.Nullable;
import org.overlaylab.sim.Rng;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** The kinds of object whose insides are known, and how to list what each holds. */
enum ObjectKind {
  /** It never changes, and holds nothing that does. */
  VALUE,
  /** It can change, but holds no other objects. */
  DATA,
  ARRAY,
  COLLECTION,
  MAP,
  /** An {@code Optional} or an entry of a map. */
  WRAPPER,
  GRAPH,
  /** One of the user's objects, records, lambdas or enum constants. */
  OBJECT,
  TOOLKIT,
  UNKNOWN;

  /** A latch or a barrier holds no data, and its code would wait for ever on one thread. */
  private static final Pattern VALUES =
      Pattern.compile(
          "java\\.lang\\.(Object|String|Class|Boolean|Byte|Character|Short|Integer|Long|Float|Double)"
              + "|java\\.(math|time)\\.\\w+|java\\.util\\.(UUID|Locale|Optional\\w+|regex\\.Pattern)"
              + "|java\\.io\\.File|sun\\.nio\\.fs\\.\\w+Path|org\\.jgrapht\\.graph\\.Default\\w*Edge"
              + "|java\\.util\\.concurrent\\.(CountDownLatch|CyclicBarrier)");

  private static final Pattern DATA_CLASSES =
      Pattern.compile(
          "java\\.lang\\.StringBuilder|java\\.util\\.(BitSet|Random"
              + "|concurrent\\.atomic\\.(Atomic(Boolean|Integer|Long)(Array)?|\\w+Adder))");

  private static final ClassValue<ObjectKind> OF_CLASS = Origins.perClass(ObjectKind::classify);

  static ObjectKind of(Class<?> type) {
    return OF_CLASS.get(type);
  }

  private static ObjectKind classify(Class<?> type) {
    if (Origins.isUsers(type) || type == Rng.class) {
      boolean isOpen = Origins.instanceFields(type).stream().allMatch(Field::trySetAccessible);
      return isOpen ? OBJECT : UNKNOWN;
    } else if (type.isPrimitive()
        || Enum.class.isAssignableFrom(type)
        || VALUES.matcher(type.getName()).matches()) {
      return VALUE;
    } else if (type.isArray()) {
      return type.getComponentType().isPrimitive() ? DATA : ARRAY;
    }
    // The toolkit has tables and graphs of its own.
    ObjectKind shape = ofLibraryClass(type);
    return shape == UNKNOWN && Origins.isToolkit(type) ? TOOLKIT : shape;
  }

  private static ObjectKind ofLibraryClass(Class<?> type) {
    if (DATA_CLASSES.matcher(type.getName()).matches()
        || Table.class.isAssignableFrom(type)
        || Column.class.isAssignableFrom(type)) {
      return DATA;
    } else if (type == Optional.class || Map.Entry.class.isAssignableFrom(type)) {
      return WRAPPER;
    } else if (Collection.class.isAssignableFrom(type)) {
      return COLLECTION;
    } else if (Map.class.isAssignableFrom(type)) {
      return MAP;
    }
    return Graph.class.isAssignableFrom(type) ? GRAPH : UNKNOWN;
  }

  /** Whether no call can change which parts an object of this class has. */
  static boolean isFrozen(Class<?> type) {
    return of(type) == VALUE
        || type == Optional.class
        || type.getName().startsWith("java.util.ImmutableCollections$");
  }

  /** Whether a change to a container can show through one of this class, as through its key set. */
  static boolean mayBeViewOf(Class<?> type, Class<?> container) {
    return type.isMemberClass()
        && !isFrozen(type)
        && EnumSet.of(COLLECTION, MAP, WRAPPER).contains(of(type))
        && EnumSet.of(COLLECTION, MAP, ARRAY).contains(of(container));
  }

  /** What a value of this shape holds. A map's keys and values take turns. */
  @Nullable Object[] parts(Object value) {
    return switch (this) {
      case VALUE, DATA, UNKNOWN -> new Object[0];
      case ARRAY -> Arrays.copyOf((Object[]) value, ((Object[]) value).length, Object[].class);
      case COLLECTION -> ((Collection<?>) value).toArray();
      case MAP ->
          ((Map<?, ?>) value).entrySet().stream().flatMap(ObjectKind::keyAndValue).toArray();
      case WRAPPER ->
          (value instanceof Optional<?> maybe
                  ? maybe.stream()
                  : keyAndValue((Map.Entry<?, ?>) value))
              .toArray();
      case GRAPH ->
          Stream.of(((Graph<?, ?>) value).vertexSet(), ((Graph<?, ?>) value).edgeSet())
              .flatMap(Collection::stream)
              .toArray();
      case OBJECT, TOOLKIT -> valuesOf(Origins.instanceFields(value.getClass()), value);
    };
  }

  static @Nullable Object[] valuesOf(List<Field> fields, Object holder) {
    @Nullable Object[] values = new Object[fields.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = Origins.read(fields.get(i), holder);
    }
    return values;
  }

  private static Stream<?> keyAndValue(Map.Entry<?, ?> entry) {
    return Stream.of(entry.getKey(), entry.getValue());
  }

  /** The parts in an order that is the same in every JVM: {@code Set.of} and its like shuffle. */
  @Nullable Object[] orderedParts(Object value) {
    if (!isFrozen(value.getClass())
        || !(this == COLLECTION || this == MAP)
        || value instanceof List) {
      return parts(value);
    }
    return value instanceof Map<?, ?> map
        ? map.entrySet().stream()
            .sorted(Comparator.comparing(entry -> String.valueOf(entry.getKey())))
            .flatMap(ObjectKind::keyAndValue)
            .toArray()
        : ((Collection<?>) value).stream().sorted(Comparator.comparing(String::valueOf)).toArray();
  }
}
