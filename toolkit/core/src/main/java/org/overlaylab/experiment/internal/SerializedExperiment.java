package org.overlaylab.experiment.internal;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.lang3.SerializationUtils;
import org.overlaylab.sim.Experiment;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.Memo;
import org.overlaylab.sim.internal.code.ObjectArchive;

/** A run with the user's code or data, as a worker gets it. It prints as a {@link Chain}. */
public final class SerializedExperiment implements Experiment {
  /**
   * All but the classes and the bulky data, which many runs share and so lie in files.
   *
   * @param files the sender's names for the first of the files
   * @param bulk the keys of the data in the files after those; the last file has the classes
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Contents(byte[] archive, List<String> files, List<String> bulk) {
    /** In Base64, and of the JDK's classes alone, since a worker's library cannot see ours. */
    public String encoded() {
      return Base64.getEncoder()
          .encodeToString(SerializationUtils.serialize(new Object[] {archive, files, bulk}));
    }

    @SuppressWarnings("unchecked") // As they were written.
    static Contents decode(String text) {
      Object[] parts = SerializationUtils.deserialize(Base64.getDecoder().decode(text));
      return new Contents((byte[]) parts[0], (List<String>) parts[1], (List<String>) parts[2]);
    }
  }

  private final String contents;
  private final List<String> files;

  /** From the contents in Base64, and where their files are on this machine. */
  public SerializedExperiment(String contents, List<String> files) {
    this.contents = contents;
    this.files = List.copyOf(files);
  }

  @Override
  public Result run() {
    Contents packed = Contents.decode(contents);
    Map<String, String> moved = new HashMap<>();
    IntStream.range(0, packed.files().size())
        .forEach(i -> moved.put(packed.files().get(i), files.get(i)));
    return ((Experiment) unpack(packed.archive(), packed, moved)).run();
  }

  private Object unpack(byte[] archive, Contents packed, Map<String, String> moved) {
    Function<String, Object> bulk =
        key -> {
          String file = files.get(packed.files().size() + packed.bulk().indexOf(key));
          return Memo.get(
              Object.class,
              () -> unpack(read(file), packed, moved),
              data -> 4 * new File(file).length(),
              SerializedExperiment.class,
              file);
        };
    byte[] classes = read(files.get(files.size() - 1));
    return ObjectArchive.open(archive, classes, java -> Chain.parse(java).evaluate(moved), bulk);
  }

  private static byte[] read(String file) {
    try {
      return Files.readAllBytes(Path.of(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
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
