package org.overlaylab.sim.internal.code;

import java.io.IOException;
import java.io.ObjectStreamClass;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;
import org.overlaylab.sim.Description;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.internal.JavaSource;

/** A digest of all the code and values in reach, which is the same in every JVM. */
public final class Fingerprint extends ReachSerializer {
  /** Equal strings and numbers are one object in one JVM and two in the next. */
  private final Map<Object, Object> values = new HashMap<>();

  private final Function<Object, String> largeData;

  private Fingerprint(Reach reach, Function<Object, String> largeData, OutputStream out)
      throws IOException {
    super(reach, out);
    this.largeData = largeData;
  }

  /**
   * The SHA-256.
   *
   * @throws Unreadable if something in reach cannot be seen into
   */
  public static String of(Reach reach) {
    return take(reach, LargeData::digestOf);
  }

  /** The same, for a caller that takes many. */
  public static String of(Reach reach, LargeData largeData) {
    return take(reach, largeData::keptDigestOf);
  }

  private static String take(Reach reach, Function<Object, String> largeData) {
    MessageDigest digest = DigestUtils.getSha256Digest();
    digest.update(reach.code.summary.toString().getBytes(StandardCharsets.UTF_8));
    OutputStream sink = new DigestOutputStream(OutputStream.nullOutputStream(), digest);
    try (Fingerprint out = new Fingerprint(reach, largeData, sink)) {
      for (Description description : reach.descriptions) {
        out.writeObject(description.inputs().stream().map(Input::digest).toArray());
      }
      out.writeAll(List.copyOf(reach.code.variables.keySet()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  /** That of a value alone; empty if it cannot be taken. */
  public static Optional<String> ofValue(@Nullable Object value) {
    try {
      return Optional.of(of(Reach.lasting(Optional.ofNullable(value), same -> same)));
    } catch (Unreadable e) {
      return Optional.empty();
    }
  }

  @Override
  protected Object replaceObject(Object value) {
    Class<?> type = value.getClass();
    ObjectKind shape = ObjectKind.of(type);
    if (LargeData.isLarge(value)) {
      return value.equals(reach.root) ? super.replaceObject(value) : ofLarge(value);
    } else if (value instanceof Enum<?> constant && shape == ObjectKind.OBJECT) {
      return new Object[] {type, constant.name(), fieldsOf(constant)};
    } else if (ObjectKind.isFrozen(type)
        && (shape == ObjectKind.COLLECTION || shape == ObjectKind.MAP)) {
      return new Object[] {shape, value instanceof List, shape.orderedParts(value)};
    }
    Object replaced = super.replaceObject(value);
    return ObjectKind.of(replaced.getClass()) == ObjectKind.VALUE
        ? values.computeIfAbsent(replaced, same -> same)
        : replaced;
  }

  private Object ofLarge(Object data) {
    return new Object[] {largeData.apply(data)};
  }

  /** A file counts by its content, since a worker has it under another name. */
  @Override
  Object replaceDescription(Description description) {
    String text = description.toString();
    for (Input input : description.inputs()) {
      text = text.replace(JavaSource.of(input.name()), "") + " " + input.digest();
    }
    return text;
  }

  @Override
  Object closure(Class<?> home, Lambda lambda, @Nullable Object[] captured) {
    return new Object[] {home, Snippets.unnumbered(lambda.body().toString()), captured};
  }

  @Override
  protected void writeClassDescriptor(ObjectStreamClass descriptor) throws IOException {
    writeUTF(Snippets.unnumbered(descriptor.getName()));
    writeInt(reach.code.classes.getOrDefault(descriptor.forClass(), -1));
  }
}
