package org.overlaylab.notebook;

import java.util.Map;
import java.util.Objects;
import java.util.UUID;

/** One run of a cell. Its outputs can be replaced long after it has ended. */
final class Cell {
  /** The kernel's {@code ShellReplyEnvironment} for the run. */
  final Object environment;

  final String source;

  /** The browser's id of the cell, which is the same in each of its runs. */
  final String id;

  private final Kernel kernel;
  private final int number;

  Cell(Kernel kernel, Object environment) {
    this.kernel = kernel;
    this.environment = environment;
    Object request = Reflect.get(environment, "getContext");
    source = (String) Reflect.get(Reflect.get(request, "getContent"), "getCode");
    id = idOf(request);
    number = kernel.cellsRun() - 1;
  }

  /** The id of the cell that a request asks to run. */
  static String idOf(Object request) {
    Map<?, ?> metadata = (Map<?, ?>) Reflect.get(request, "getNonNullMetadata");
    return Objects.toString(metadata.get("cellId"), UUID.randomUUID().toString());
  }

  /** A place for an output, which is added to the cell when it is first shown. */
  Output output() {
    return new Output();
  }

  /** Such as {@code cell [3]}, with the number that Jupyter shows beside it. */
  @Override
  public String toString() {
    return "cell [" + number + "]";
  }

  /** One output of the cell. */
  final class Output {
    private final String displayId = UUID.randomUUID().toString();
    private boolean shown;

    /**
     * Adds or replaces the output.
     *
     * @param passing whether {@code overlaylab figures} leaves it out of stored notebooks
     */
    synchronized void show(Map<String, Object> bundle, boolean passing) {
      Object data = kernel.displayData(bundle);
      Reflect.call(data, "setDisplayId", displayId);
      if (passing) {
        Reflect.call(data, "putMetaData", "overlaylab", Map.of("passing", true));
      }
      String kind = shown ? "PublishUpdateDisplayData" : "PublishDisplayData";
      Object content = Reflect.make(kernel.type("messages.publish." + kind), data);
      kernel.send(() -> Reflect.call(environment, "publish", content));
      shown = true;
    }

    /** Empties the output, if it was shown. Jupyter has no way to remove one. */
    synchronized void clear() {
      if (shown) {
        show(Map.of("text/plain", ""), true);
      }
    }
  }
}
