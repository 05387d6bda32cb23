package org.overlaylab.sim.internal.code;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.io.input.ClassLoaderObjectInputStream;
import org.apache.commons.lang3.SerializationUtils;
import org.jspecify.annotations.Nullable;
import org.overlaylab.sim.Description;
import org.overlaylab.sim.Input;

/** All that is in an object's reach, packed for another JVM with the same toolkit. */
public final class ObjectArchive {
  /** What a cluster's workers have of their own. */
  private static final Pattern ON_WORKERS =
      Pattern.compile("(org/apache/spark|scala)/.*|org/overlaylab/spark/SparkCluster");

  /** The descriptions that hold much data, by their keys. Each needs an archive of its own. */
  public final Map<String, Description> bulk = new LinkedHashMap<>();

  /** The files that its descriptions name. */
  public final Set<String> files = new LinkedHashSet<>();

  /** The user's classes in it. */
  public final Set<Class<?>> classes = new LinkedHashSet<>();

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  /**
   * Packs the values, without the classes, files and bulky data that they need.
   *
   * @param isBulky whether a description of the toolkit holds its data itself
   * @throws Unreadable if something in reach cannot be seen into
   */
  public ObjectArchive(Reach reach, Predicate<Description> isBulky) {
    classes.addAll(reach.code.classes.keySet());
    try (Writer out = new Writer(reach, isBulky)) {
      out.writeArchive();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The values. */
  public byte[] bytes() {
    return bytes.toByteArray();
  }

  /** The files of these classes, and of all the user's others that they name. */
  public static byte[] classFiles(Set<Class<?>> classes) {
    TreeMap<String, byte[]> classFiles = new TreeMap<>();
    Deque<Class<?>> open = new ArrayDeque<>(classes);
    while (!open.isEmpty()) {
      Class<?> type = open.remove();
      Bytecode code = Bytecode.of(type).orElse(null);
      if (code != null && classFiles.putIfAbsent(type.getName(), code.bytes) == null) {
        code.names.stream()
            .filter(name -> !Origins.isLibrary(name) && !ON_WORKERS.matcher(name).matches())
            .flatMap(name -> Origins.find(name, type).stream())
            .filter(Origins::isUsers)
            .forEach(open::add);
      }
    }
    return SerializationUtils.serialize(classFiles);
  }

  /**
   * Makes the object again, in classes of its own, and checks that it is what was sent.
   *
   * @param chains makes a description of the toolkit from its Java
   * @param bulk gives a description that holds much data, by its key
   */
  public static Object open(
      byte[] bytes,
      byte[] classFiles,
      Function<String, Object> chains,
      Function<String, Object> bulk) {
    ArchiveLoader loader = new ArchiveLoader(SerializationUtils.deserialize(classFiles));
    try (Reader in = new Reader(bytes, loader, chains, bulk)) {
      return in.readArchive();
    } catch (IOException | ReflectiveOperationException | ClassCastException e) {
      throw new IllegalStateException(
          "Your code's values could not be rebuilt ("
              + e
              + "). Keep them in records, arrays, lists and maps.",
          e);
    }
  }

  private final class Writer extends ReachSerializer {
    private final Predicate<Description> isBulky;
    private final IdentityHashMap<Object, SerialProxy> constants = new IdentityHashMap<>();

    Writer(Reach reach, Predicate<Description> isBulky) throws IOException {
      super(reach, bytes);
      this.isBulky = isBulky;
    }

    void writeArchive() throws IOException {
      List<Field> variables = new ArrayList<>();
      for (Field field : reach.code.variables.keySet()) {
        Object value = Origins.read(field, null);
        if (!Modifier.isFinal(field.getModifiers())) {
          variables.add(field);
        } else if (value != null && !(value instanceof String) && !(value instanceof Number)) {
          constants.put(
              value, new SerialProxy.Constant(field.getDeclaringClass(), field.getName()));
        }
      }
      writeUTF(Fingerprint.of(reach));
      writeInt(variables.size());
      for (Field variable : variables) {
        writeObject(variable.getDeclaringClass());
        writeUTF(variable.getName());
      }
      writeAll(variables);
    }

    @Override
    protected Object replaceObject(Object value) {
      SerialProxy constant = constants.get(value);
      return constant == null ? super.replaceObject(value) : constant;
    }

    @Override
    protected void annotateClass(Class<?> type) {
      if (type.isArray()) {
        annotateClass(type.getComponentType());
      } else if (Origins.isUsers(type)) {
        classes.add(type);
      }
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Only the very root is the one to be taken apart.
    Object replaceDescription(Description description) {
      List<Input> inputs = description.inputs();
      if (description instanceof Record) {
        // It only wraps others, and may print as a list of arguments, which is no expression.
        return replaceByFields(description, description);
      } else if (inputs.stream().allMatch(input -> input.kind() == Input.Kind.FILE)) {
        inputs.forEach(file -> files.add(file.name()));
        return new SerialProxy.Described(description.toString(), false);
      } else if (description != reach.root && isBulky.test(description)) {
        bulk.put(description + " " + inputs, description);
        return new SerialProxy.Described(description + " " + inputs, true);
      }
      return replaceByFields(description, description);
    }
  }

  /** The bytes come from the user's own sweep, as the code does. */
  @SuppressWarnings("BanSerializableRead")
  static final class Reader extends ClassLoaderObjectInputStream {
    final ArchiveLoader loader;
    final Function<String, Object> chains;
    final Function<String, Object> bulk;

    Reader(
        byte[] bytes,
        ArchiveLoader loader,
        Function<String, Object> chains,
        Function<String, Object> bulk)
        throws IOException {
      super(loader, new ByteArrayInputStream(bytes));
      this.loader = loader;
      this.chains = chains;
      this.bulk = bulk;
      enableResolveObject(true);
    }

    Object readArchive() throws IOException, ReflectiveOperationException {
      String digest = readUTF();
      List<Field> variables = new ArrayList<>();
      for (int left = readInt(); left > 0; left--) {
        variables.add(((Class<?>) readObject()).getDeclaredField(readUTF()));
      }
      Object root = readObject();
      @Nullable Object[] values = (Object[]) readObject();
      for (Object blank = readObject(); blank != null; blank = readObject()) {
        SerialProxy.Whole.fill(blank, (Object[]) readObject());
      }
      for (int i = 0; i < values.length; i++) {
        Origins.write(variables.get(i), null, values[i]);
      }
      if (!Fingerprint.of(Reach.lasting(root, same -> same)).equals(digest)) {
        throw new IllegalStateException(
            "Your code's values differ here from those that were sent. Did a static final field's content change, or did a file? Hand such a value to a constructor instead.");
      }
      return root;
    }

    @Override
    protected Object resolveObject(Object value) throws IOException {
      try {
        return value instanceof SerialProxy proxy ? proxy.make(this) : value;
      } catch (CancellationException | OutOfMemoryError e) {
        throw e;
      } catch (Throwable e) {
        throw new IOException(e);
      }
    }
  }
}
