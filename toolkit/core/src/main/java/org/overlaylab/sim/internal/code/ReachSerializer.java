package org.overlaylab.sim.internal.code;

import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.lang.ref.SoftReference;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.overlaylab.sim.Description;
import org.overlaylab.sim.Result;
import tech.tablesaw.api.Table;

/**
 * Writes all that is in reach by Java's serialization, with a {@link SerialProxy} for each object
 * that has no serial form. A digest and an archive for a cluster are both made of these bytes.
 */
abstract class ReachSerializer extends ObjectOutputStream {
  final Reach reach;

  /** The objects that were written blank. Their fields follow the root, so cycles do no harm. */
  private final Deque<Object> blanks = new ArrayDeque<>();

  ReachSerializer(Reach reach, OutputStream out) throws IOException {
    super(out);
    this.reach = reach;
    enableReplaceObject(true);
  }

  /** Whether it is one of the kinds of cache that the toolkit's networks keep. */
  static boolean isCache(@Nullable Object value) {
    return value instanceof SoftReference
        || value instanceof AtomicReferenceArray
        || value instanceof ConcurrentLinkedQueue;
  }

  /**
   * Writes the root and the values of these variables, then each blank and its fields, then null.
   */
  final void writeAll(List<Field> variables) throws IOException {
    if (!reach.code.unreadable.isEmpty()) {
      throw new Unreadable(reach.code.unreadable.get(0));
    }
    try {
      writeObject(reach.root);
      writeObject(variables.stream().map(variable -> Origins.read(variable, null)).toArray());
      while (!blanks.isEmpty()) {
        writeObject(blanks.element());
        writeObject(fieldsOf(reach.standIn.apply(blanks.remove())));
      }
      writeObject(null);
      flush();
    } catch (NotSerializableException e) {
      throw new Unreadable("holds a " + e.getMessage() + ", whose insides are not known");
    } catch (StackOverflowError e) {
      throw new Unreadable("holds values that are nested too deeply");
    }
  }

  /** What is written for a description of the toolkit's that holds no code. */
  abstract Object replaceDescription(Description description);

  @Override
  protected Object replaceObject(Object original) {
    if (original instanceof SerialProxy
        || original instanceof Lambda
        || original instanceof Bytecode.Call) {
      return original;
    }
    Object value = reach.standIn.apply(original);
    Class<?> type = value.getClass();
    if (value instanceof Result) {
      throw new Unreadable("holds a finished Result");
    } else if (value instanceof Path path) {
      return new SerialProxy.OfPath(path.toString());
    } else if (value instanceof Table table) {
      return SerialProxy.OfTable.of(table);
    } else if (type == Object.class) {
      return new SerialProxy.Blank(type);
    }
    return switch (ObjectKind.of(type)) {
      case TOOLKIT ->
          value instanceof Description description && Reach.holdsNoCode(value)
              ? replaceDescription(description)
              : replaceByFields(original, value);
      case OBJECT -> value instanceof Enum ? value : replaceByFields(original, value);
      case WRAPPER -> new SerialProxy.Whole(type, ObjectKind.WRAPPER.parts(value));
      case COLLECTION, MAP -> inOwnOrder(value);
      default -> value;
    };
  }

  final Object replaceByFields(Object original, Object value) {
    Class<?> type = value.getClass();
    if (type.isHidden()) {
      List<Lambda> places = Lambda.candidates(type);
      if (places.stream().map(Lambda::body).distinct().count() != 1) {
        throw new Unreadable("holds a lambda that cannot be told from another beside it");
      }
      return closure(Lambda.homeOf(type).orElseThrow(), places.get(0), fieldsOf(value));
    } else if (type.isRecord() || Origins.declares(type, "hashCode")) {
      // A set or a map must find such an object whole when it files it.
      return new SerialProxy.Whole(type, fieldsOf(value));
    }
    blanks.add(original);
    return new SerialProxy.Blank(type);
  }

  Object closure(Class<?> home, Lambda lambda, @Nullable Object[] captured) {
    return new SerialProxy.Closure(home, lambda, captured);
  }

  static @Nullable Object[] fieldsOf(Object value) {
    @Nullable Object[] values = ObjectKind.valuesOf(Origins.lastingFields(value.getClass()), value);
    for (int i = 0; Origins.isToolkit(value.getClass()) && i < values.length; i++) {
      values[i] = isCache(values[i]) ? SerialProxy.EmptyCache.like(values[i]) : values[i];
    }
    return values;
  }

  /** A hash table would come back in another order, and a view has no serial form. */
  private static Object inOwnOrder(Object value) {
    boolean isHashed = value instanceof HashMap || value instanceof HashSet;
    if (value instanceof Serializable && !isHashed) {
      return value;
    } else if (value instanceof Map<?, ?> map) {
      return new LinkedHashMap<>(map);
    }
    return value instanceof Set<?> set
        ? new LinkedHashSet<>(set)
        : new ArrayList<>((Collection<?>) value);
  }
}
