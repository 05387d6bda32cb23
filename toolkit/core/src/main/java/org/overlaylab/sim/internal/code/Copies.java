package org.overlaylab.sim.internal.code;

import java.io.Serializable;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.util.AbstractMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.SerializationException;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.commons.lang3.function.Failable;
import org.apache.commons.lang3.reflect.ConstructorUtils;
import org.jspecify.annotations.Nullable;
import org.objenesis.ObjenesisStd;
import org.objenesis.instantiator.ObjectInstantiator;
import tech.tablesaw.api.Table;

/** Makes and fills objects of each {@link ObjectKind}, one level deep. */
final class Copies {
  /** Objenesis's own cache goes by name, which two loaders' classes can share. */
  private static final ClassValue<ObjectInstantiator<?>> BLANKS =
      Origins.perClass(new ObjenesisStd(false)::getInstantiatorOf);

  private static final ClassValue<Function<@Nullable Object[], Object>> MAKERS =
      Origins.perClass(Copies::makerOf);

  private static final ClassValue<Optional<Constructor<?>>> PLAIN_CONSTRUCTORS =
      Origins.perClass(
          type -> Optional.ofNullable(ConstructorUtils.getAccessibleConstructor(type)));

  private static final long RANDOM_MULTIPLIER = 0x5DEECE66DL;

  private Copies() {}

  static @Nullable Comparator<?> comparatorOf(Object value) {
    if (value instanceof SortedMap<?, ?> map) {
      return map.comparator();
    } else if (value instanceof SortedSet<?> set) {
      return set.comparator();
    }
    return value instanceof PriorityQueue<?> queue ? queue.comparator() : null;
  }

  /** Whether objects of this class get their parts as they are made, and never later. */
  static boolean isMadeWhole(Class<?> type) {
    return type.isRecord() || type.isHidden() || ObjectKind.of(type) == ObjectKind.WRAPPER;
  }

  /** A record, a lambda or a wrapper with these parts. */
  static Object make(Class<?> type, @Nullable Object[] parts) {
    if (type == Optional.class) {
      return Stream.of(parts).findFirst();
    } else if (ObjectKind.of(type) == ObjectKind.WRAPPER) {
      return new AbstractMap.SimpleEntry<>(parts[0], parts[1]);
    }
    return MAKERS.get(type).apply(parts);
  }

  /**
   * A lambda's constructor takes its fields in their order, and a record's in that of its header.
   */
  private static Function<@Nullable Object[], Object> makerOf(Class<?> type) {
    List<Field> fields = Origins.instanceFields(type);
    List<String> names = fields.stream().map(Field::getName).toList();
    int[] order =
        type.isRecord()
            ? Stream.of(type.getRecordComponents())
                .mapToInt(each -> names.indexOf(each.getName()))
                .toArray()
            : IntStream.range(0, fields.size()).toArray();
    Class<?>[] types =
        IntStream.of(order).mapToObj(i -> fields.get(i).getType()).toArray(Class<?>[]::new);
    Constructor<?> constructor = Failable.call(() -> type.getDeclaredConstructor(types));
    constructor.setAccessible(true);
    return parts -> {
      @Nullable Object[] arguments = new Object[order.length];
      Arrays.setAll(arguments, i -> parts[order[i]]);
      try {
        return constructor.newInstance(arguments);
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("A " + type.getSimpleName() + " cannot be copied: " + e, e);
      }
    };
  }

  /** An object with no field set. As in Java's own serialization, no constructor runs. */
  static Object blank(Class<?> type) {
    return BLANKS.get(type).newInstance();
  }

  /** An empty array, collection, map or object that can stand in for this one. */
  static Object blankLike(Object value) {
    Class<?> type = value.getClass();
    if (value instanceof Object[] array) {
      return Array.newInstance(type.getComponentType(), array.length);
    } else if (ObjectKind.of(type) == ObjectKind.OBJECT) {
      return blank(type);
    } else if (value instanceof SortedMap<?, ?> map) {
      return new TreeMap<>(map.comparator());
    } else if (value instanceof SortedSet<?> set) {
      return new TreeSet<>(set.comparator());
    } else if (value instanceof PriorityQueue<?> queue) {
      return new PriorityQueue<>(queue.comparator());
    } else if (value instanceof EnumMap<?, ?> map) {
      return map.clone();
    } else if (value instanceof EnumSet<?> set) {
      return set.clone();
    }
    // The linked kinds keep the order in which the original gives its items.
    Optional<Object> sameClass =
        type == HashMap.class || type == HashSet.class ? Optional.empty() : empty(type);
    if (sameClass.isPresent()) {
      return sameClass.get();
    } else if (value instanceof Map || value instanceof Set) {
      return value instanceof Map ? new LinkedHashMap<>() : new LinkedHashSet<>();
    }
    return value instanceof Queue ? new ArrayDeque<>() : new ArrayList<>();
  }

  private static Optional<Object> empty(Class<?> type) {
    try {
      Optional<Constructor<?>> plain = PLAIN_CONSTRUCTORS.get(type);
      return plain.isEmpty() ? Optional.empty() : Optional.of(plain.get().newInstance());
    } catch (ReflectiveOperationException e) {
      return Optional.empty();
    }
  }

  /** Gives an array, a collection, a map or an object these parts in place of its own. */
  @SuppressWarnings("unchecked") // They are the parts of such a value.
  static void fill(Object target, @Nullable Object[] parts) {
    switch (ObjectKind.of(target.getClass())) {
      case ARRAY -> System.arraycopy(parts, 0, target, 0, parts.length);
      case COLLECTION -> {
        ((Collection<?>) target).clear();
        ((Collection<@Nullable Object>) target).addAll(Arrays.asList(parts));
      }
      case MAP -> {
        ((Map<?, ?>) target).clear();
        for (int i = 0; i < parts.length; i += 2) {
          ((Map<@Nullable Object, @Nullable Object>) target).put(parts[i], parts[i + 1]);
        }
      }
      case OBJECT -> {
        List<Field> fields = Origins.instanceFields(target.getClass());
        for (int i = 0; i < parts.length; i++) {
          Origins.write(fields.get(i), target, parts[i]);
        }
      }
      default -> throw new UnsupportedOperationException(target.getClass().getSimpleName());
    }
  }

  /** A copy of a library's value that is not taken apart, if there is a way to make one. */
  static Optional<Object> ofData(Object value) {
    if (value.getClass().isArray()) {
      Object copy = Array.newInstance(value.getClass().getComponentType(), Array.getLength(value));
      fillData(copy, value);
      return Optional.of(copy);
    } else if (value instanceof BitSet bits) {
      return Optional.of(bits.clone());
    } else if (value instanceof Table table) {
      return Optional.of(table.copy());
    }
    try {
      return value instanceof Serializable data
          ? Optional.of(SerializationUtils.clone(data))
          : Optional.empty();
    } catch (SerializationException e) {
      return Optional.empty();
    }
  }

  /** Whether such a value still equals a copy of it. */
  static boolean equalData(Object value, Object copy) {
    if (value.getClass().isArray() || value instanceof BitSet) {
      return Objects.deepEquals(value, copy);
    } else if (value instanceof Table table) {
      return Arrays.deepEquals(
          SerialProxy.OfTable.of(table).columns(), SerialProxy.OfTable.of((Table) copy).columns());
    } else if (value instanceof Random) {
      return drawsOf(value).equals(drawsOf(copy));
    }
    // Copied once more, since a copy's serial form may differ from its original's.
    return Arrays.equals(serialForm(value), serialForm(copy));
  }

  /** The serial form keeps a Gaussian number even after it has been used. */
  private static List<Object> drawsOf(Object generator) {
    Random random = (Random) ofData(generator).orElseThrow();
    return List.of(random.nextGaussian(), random.nextLong());
  }

  private static byte[] serialForm(Object value) {
    return SerializationUtils.serialize((Serializable) ofData(value).orElse(""));
  }

  /** Gives such a value the content of a copy, if there is a way to. */
  static void fillData(Object target, Object source) {
    if (target.getClass().isArray()) {
      System.arraycopy(source, 0, target, 0, Array.getLength(source));
    } else if (target instanceof BitSet bits) {
      bits.clear();
      bits.or((BitSet) source);
    } else if (target instanceof AtomicInteger count) {
      count.set(((Number) source).intValue());
    } else if (target instanceof AtomicLong count) {
      count.set(((Number) source).longValue());
    } else if (target instanceof AtomicBoolean flag) {
      flag.set(((AtomicBoolean) source).get());
    } else if (target instanceof StringBuilder text) {
      text.replace(0, text.length(), source.toString());
    } else if (target instanceof Random random) {
      // Its documented serial form ends with its state and one byte; setSeed scrambles a seed.
      byte[] form = serialForm(source);
      random.setSeed(ByteBuffer.wrap(form).getLong(form.length - 9) ^ RANDOM_MULTIPLIER);
    }
  }
}
