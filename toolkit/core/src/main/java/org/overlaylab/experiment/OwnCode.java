package org.overlaylab.experiment;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.overlaylab.experiment.Cluster.Job;
import org.overlaylab.experiment.internal.SerializedExperiment;
import org.overlaylab.overlay.OverlayFamily;
import org.overlaylab.sim.Description;
import org.overlaylab.sim.Experiment;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.internal.Scratch;
import org.overlaylab.sim.internal.UserCode;
import org.overlaylab.sim.internal.code.Fingerprint;
import org.overlaylab.sim.internal.code.LargeData;
import org.overlaylab.sim.internal.code.ObjectArchive;
import org.overlaylab.sim.internal.code.Reach;
import org.overlaylab.sim.internal.code.Unreadable;
import org.overlaylab.topology.Topology;

/**
 * The user's code in one sweep: whether its runs may go side by side, be reused or be sent away.
 */
final class OwnCode {
  /** The sweep's function, bound to the newest declarations. */
  final Function<Point, ? extends Experiment> function;

  /** Why the runs are not known to be safe side by side; it completes "your code …". */
  final Optional<String> doubtOfThreads;

  private final LargeData largeData;

  /** The files that have been written for the cluster, by what they hold. */
  private final Map<Object, String> archiveFiles = new HashMap<>();

  private final Map<String, ObjectArchive> bulk = new HashMap<>();

  /** Reads a sweep's function and the values that its points hand to it. */
  OwnCode(Function<Point, ? extends Experiment> written, List<Factor> factors) {
    Reach reach = Reach.of(List.of(written, factors), OwnCode::standIn);
    if (reach.outdated().isEmpty()) {
      function = written;
    } else {
      function = UserCode.current(written);
      reach = Reach.of(List.of(function, factors), OwnCode::standIn).requireCurrent();
    }
    doubtOfThreads = reach.doubtOfThreads();
    largeData = new LargeData(doubtOfThreads.isPresent());
  }

  /** A lambda that reads its point must not depend on the sweep's other levels. */
  static Object standIn(Object part) {
    if (part instanceof Point point) {
      return point.alone();
    }
    return part instanceof Setup setup ? setup.values() : part;
  }

  /**
   * Whether a run is known to give the same on copies of its values, and to leave nothing behind.
   */
  static boolean isSelfContained(Experiment experiment) {
    return Reach.of(experiment, OwnCode::standIn).doubtOfThreads().isEmpty();
  }

  /**
   * The job with a digest in place of each piece of code, by which a store may find it.
   *
   * @throws Unreadable if no digest would determine its result
   */
  Job key(Experiment experiment, Job job) {
    Reach reach = Reach.lasting(experiment, OwnCode::standIn);
    if (reach.doubtOfReuse().isPresent()) {
      // A class that lists its inputs answers for what it reads from outside.
      Optional<String> doubt =
          Reach.lasting(experiment, part -> UserCode.declaresInputs(part) ? "" : standIn(part))
              .doubtOfReuse();
      if (doubt.isPresent()) {
        throw new Unreadable(doubt.get());
      }
    }
    String digest = Fingerprint.of(reach, largeData);
    UnaryOperator<Input> digested =
        in -> in.kind() == Input.Kind.CODE ? new Input(in.kind(), UserCode.nameOf(in), digest) : in;
    return new Job(job.description(), job.inputs().stream().map(digested).toList());
  }

  /**
   * The job as a cluster is sent it, which is the job itself if its text and files are all of it.
   *
   * @throws Unreadable if it cannot be packed
   */
  synchronized Job serialized(Experiment experiment, Job job) {
    if (job.inputs().stream().allMatch(input -> input.kind() == Input.Kind.FILE)) {
      return job;
    }
    List<ObjectArchive> archives = new ArrayList<>(List.of(archive(experiment)));
    Map<String, String> bulkFiles = new LinkedHashMap<>();
    Set<String> named = new LinkedHashSet<>();
    for (int i = 0; i < archives.size(); i++) {
      named.addAll(archives.get(i).files);
      for (Map.Entry<String, Description> data : archives.get(i).bulk.entrySet()) {
        ObjectArchive archive =
            bulk.computeIfAbsent(data.getKey(), key -> archive(data.getValue()));
        if (bulkFiles.put(data.getKey(), file(data.getKey(), archive::bytes)) == null) {
          archives.add(archive);
        }
      }
    }
    Set<Class<?>> classes = new LinkedHashSet<>();
    archives.forEach(archive -> classes.addAll(archive.classes));
    List<String> files = new ArrayList<>(named);
    files.addAll(bulkFiles.values());
    files.add(file(classes, () -> ObjectArchive.classFiles(classes)));
    Experiment sent =
        SerializedExperiment.of(archives.get(0).bytes(), named, bulkFiles.keySet(), files);
    return new Job(sent.toString(), sent.inputs());
  }

  private static ObjectArchive archive(Object value) {
    return new ObjectArchive(
        Reach.lasting(value, OwnCode::standIn),
        part -> part instanceof Topology || part instanceof OverlayFamily);
  }

  private String file(Object key, Supplier<byte[]> content) {
    return archiveFiles.computeIfAbsent(
        key,
        unused -> {
          try {
            return Files.write(Scratch.folder().resolve("archive"), content.get()).toString();
          } catch (IOException e) {
            throw new UncheckedIOException("Cannot pack a run for the cluster (" + e + ").", e);
          }
        });
  }
}
