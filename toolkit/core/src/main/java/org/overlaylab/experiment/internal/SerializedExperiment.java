package org.overlaylab.experiment.internal;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.SerializationUtils;
import org.overlaylab.sim.Experiment;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.Memo;
import org.overlaylab.sim.internal.code.ObjectArchive;

/** A run with the user's code or data, as a worker gets it. It prints as a {@link Chain}. */
public final class SerializedExperiment implements Experiment {

  private final String contents;
  private final List<String> files;

  /** From what {@link #of} has encoded, and where its files are on this machine. */
  public SerializedExperiment(String contents, List<String> files) {
    this.contents = contents;
    this.files = List.copyOf(files);
  }

  /**
   * The run in an archive. Its classes and bulky data, which many runs share, lie in files.
   *
   * @param named the sender's names for the first of the files
   * @param bulk the keys of the data in the files after those; the last file has the classes
   */
  public static Experiment of(
      byte[] archive, Set<String> named, Set<String> bulk, List<String> files) {
    // Of the JDK's classes alone, since a worker's library cannot see ours.
    Object[] parts = {archive, named.toArray(String[]::new), bulk.toArray(String[]::new)};
    return new SerializedExperiment(
        Base64.getEncoder().encodeToString(SerializationUtils.serialize(parts)), files);
  }

  @Override
  public Result run() {
    Object[] parts = SerializationUtils.deserialize(Base64.getDecoder().decode(contents));
    String[] named = (String[]) parts[1];
    Map<String, String> here = new HashMap<>();
    Iterator<String> paths = files.iterator();
    Stream.of(named).forEach(name -> here.put(name, paths.next()));
    Map<String, String> bulk = new HashMap<>();
    Stream.of((String[]) parts[2]).forEach(key -> bulk.put(key, paths.next()));
    return ((Experiment) unpack((byte[]) parts[0], here, bulk)).run();
  }

  private Object unpack(byte[] archive, Map<String, String> moved, Map<String, String> bulk) {
    Function<String, Object> data =
        key -> {
          String file = Objects.requireNonNull(bulk.get(key));
          Supplier<Object> work = () -> unpack(read(file), moved, bulk);
          return Memo.get(
              Object.class, work, made -> 4 * new File(file).length(), getClass(), file);
        };
    byte[] classes = read(files.get(files.size() - 1));
    return ObjectArchive.open(archive, classes, java -> Chain.parse(java).evaluate(moved), data);
  }

  private static byte[] read(String file) {
    return Uncheck.apply(Files::readAllBytes, Path.of(file));
  }

  /** The files are named after their content, or are checked as they are read. */
  @Override
  public List<Input> inputs() {
    return files.stream().map(file -> new Input(Input.Kind.FILE, file, "")).toList();
  }

  @Override
  public String toString() {
    return "new SerializedExperiment("
        + JavaSource.of(contents)
        + ", "
        + JavaSource.of(files)
        + ")";
  }
}
