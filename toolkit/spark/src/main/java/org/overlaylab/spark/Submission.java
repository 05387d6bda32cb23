package org.overlaylab.spark;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.overlaylab.experiment.Cluster;
import org.overlaylab.experiment.internal.Build;
import org.overlaylab.sim.Input;
import org.overlaylab.spark.Task.Reply;
import scala.Function1;
import scala.collection.Iterator;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;

/**
 * The driver's side of a sweep. Replies are passed on as they come, to be stored at once. Each run
 * is a job of its own, since Spark's maxResultSize limits the sum of a job's results.
 */
final class Submission {
  private static final String INTERRUPT_ON_CANCEL = "spark.job.interruptOnCancel";
  private static final int LEAST_AT_ONCE = 64;
  private static final int POLL_MILLIS = 200;
  private static final int POLLS_BEFORE_HINT = 150;

  private record RunTask() implements Function1<Iterator<Task>, Reply>, Serializable {
    @Override
    public Reply apply(Iterator<Task> partition) {
      return partition.next().run();
    }
  }

  private Submission() {}

  static void run(
      JavaSparkContext spark,
      List<Cluster.Job> jobs,
      Cluster.Encoder encoder,
      Cluster.Listener listener) {
    List<String> added = CollectionConverters.asJava(spark.sc().listJars());
    WorkerFiles.jars().stream()
        .filter(jar -> added.stream().noneMatch(url -> url.endsWith("/" + jar.getFileName())))
        .forEach(jar -> spark.addJar(jar.toUri().toString()));
    BlockingQueue<Reply> replies = new LinkedBlockingQueue<>();
    Deque<Task> waiting = new ArrayDeque<>(tasks(spark, jobs, encoder));
    Map<Integer, SimpleFutureAction<?>> running = new HashMap<>();
    try {
      int received = 0;
      for (int polls = 0; received < jobs.size(); polls++) {
        while (!waiting.isEmpty()
            && running.size() < Math.max(LEAST_AT_ONCE, 2 * spark.defaultParallelism())) {
          running.put(waiting.element().index(), submit(spark, waiting.remove(), replies));
        }
        Reply reply = replies.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
        Throwable cause = reply == null ? firstFailure(running.values()) : null;
        if (reply != null) {
          received++;
          running.remove(reply.index());
          reply.tell(listener);
        } else if (cause != null) {
          throw new IllegalStateException(
              "Spark gave up after " + received + " of " + jobs.size() + " runs: " + cause, cause);
        } else if (polls == POLLS_BEFORE_HINT && received == 0 && hasNoExecutor(spark)) {
          System.err.println(
              "Still waiting: "
                  + spark.master()
                  + " has given no worker with free cores and memory.");
        }
      }
    } catch (InterruptedException e) {
      throw new CancellationException("Interrupted");
    } finally {
      running.values().forEach(SimpleFutureAction::cancel);
    }
  }

  private static @Nullable Throwable firstFailure(Collection<SimpleFutureAction<?>> actions) {
    return actions.stream()
        .filter(action -> action.isCompleted() && action.value().get().isFailure())
        .map(action -> action.value().get().failed().get())
        .findFirst()
        .orElse(null);
  }

  /** The driver counts as one. */
  private static boolean hasNoExecutor(JavaSparkContext spark) {
    return !spark.isLocal() && spark.sc().statusTracker().getExecutorInfos().length <= 1;
  }

  private static List<Task> tasks(
      JavaSparkContext spark, List<Cluster.Job> jobs, Cluster.Encoder encoder) {
    String build = Build.current().digest();
    Map<String, String> sent = new HashMap<>();
    List<Task> tasks = new ArrayList<>();
    for (Cluster.Job job : jobs) {
      Map<String, String> files = new HashMap<>();
      for (Input input : job.inputs()) {
        files.put(
            input.name(),
            sent.computeIfAbsent(input.name(), name -> WorkerFiles.send(spark, name)));
      }
      List<String> digests = job.inputs().stream().map(Input::digest).toList();
      tasks.add(new Task(tasks.size(), job.description(), files, digests, build, encoder));
    }
    return tasks;
  }

  private static SimpleFutureAction<?> submit(
      JavaSparkContext spark, Task task, BlockingQueue<Reply> replies) {
    String before = spark.getLocalProperty(INTERRUPT_ON_CANCEL);
    spark.setLocalProperty(INTERRUPT_ON_CANCEL, "true");
    try {
      return spark
          .sc()
          .submitJob(
              spark.parallelize(List.of(task), 1).rdd(),
              new RunTask(),
              CollectionConverters.asScala(List.<Object>of(0)).toList(),
              (partition, reply) -> {
                replies.add(reply);
                return BoxedUnit.UNIT;
              },
              () -> BoxedUnit.UNIT);
    } finally {
      spark.setLocalProperty(INTERRUPT_ON_CANCEL, before);
    }
  }
}
