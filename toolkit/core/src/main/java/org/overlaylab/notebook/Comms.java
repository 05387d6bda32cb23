package org.overlaylab.notebook;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.commons.io.function.Uncheck;

/** Jupyter's comms, the channels between kernel and browser, as ids and JSON. */
final class Comms {
  /** Gets the id of a comm, and the data of each of its messages. */
  interface Listener extends BiConsumer<String, JsonNode> {}

  private static final ObjectMapper JSON = new ObjectMapper();

  /** Comm is an abstract class, which no proxy can extend, so the kernel compiles this. */
  private static final String FACTORY =
      """
      (java.util.function.Function<Object[], Object>) parts ->
          new %1$s((%2$s) parts[0], (String) parts[1], (String) parts[2]) {
            @SuppressWarnings("unchecked")
            protected void onMessage(%3$s<%4$s> message) {
              ((java.util.function.Consumer<Object>) parts[3]).accept(message);
            }
            protected void onClose(%3$s<%5$s> message, boolean sending) {}
          }
      """;

  private final Kernel kernel;
  private final Object manager;
  private final Object factory;
  private final Object gson;
  private final Class<?> jsonObject;

  Comms(Kernel kernel, Object manager) {
    this.kernel = kernel;
    this.manager = manager;
    Class<?> command = kernel.type("messages.comm.CommMsgCommand");
    String source =
        FACTORY.formatted(
            kernel.type("kernel.comm.Comm").getName(),
            kernel.type("kernel.comm.CommManager").getName(),
            kernel.type("messages.Message").getName(),
            command.getName(),
            kernel.type("messages.comm.CommCloseCommand").getName());
    factory = Objects.requireNonNull(kernel.eval(source));
    // JJava shades Gson, so its package is found from a signature.
    jsonObject = Reflect.attempt(() -> command.getMethod("getData")).getReturnType();
    String name = jsonObject.getPackageName() + ".Gson";
    gson = Reflect.make(Reflect.attempt(() -> jsonObject.getClassLoader().loadClass(name)));
  }

  /** Opens a comm and returns its id. */
  String open(String target, String version, Map<String, Object> data, Listener listener) {
    Object opener =
        kernel.implement(
            "kernel.comm.CommFactory",
            arguments -> {
              Object message = arguments[3];
              Reflect.call(Reflect.get(message, "getNonNullMetadata"), "put", "version", version);
              Object fields = toGson(data);
              for (String key : data.keySet()) {
                Reflect.call(dataOf(message), "add", key, Reflect.get(fields, "get", key));
              }
              return comm(arguments, listener);
            });
    Object comm = kernel.send(() -> Reflect.get(manager, "openComm", target, opener));
    return (String) Reflect.get(Objects.requireNonNull(comm), "getID");
  }

  /** Accepts the comms that a browser opens to a target. */
  void serve(String target, Listener listener) {
    Object acceptor = kernel.implement("kernel.comm.CommTarget", parts -> comm(parts, listener));
    Reflect.call(manager, "registerTarget", target, acceptor);
  }

  void send(String id, Map<String, Object> data) {
    Object content = toGson(data);
    kernel.send(() -> Reflect.call(manager, "messageComm", id, content));
  }

  void close(String id) {
    Object comm = Reflect.call(manager, "getCommByID", id);
    if (comm != null) {
      kernel.send(() -> Reflect.call(comm, "close"));
    }
  }

  /** Both of the kernel's factories are called with the manager, the id and the target. */
  private Object comm(Object[] arguments, Listener listener) {
    Consumer<Object> receiver =
        message -> {
          try {
            // Otherwise replies would carry the last cell's header, and the browser drops them.
            Reflect.call(manager, "setMessageContext", message);
            listener.accept((String) arguments[1], JSON.readTree(dataOf(message).toString()));
          } catch (JsonProcessingException | Error e) {
            // An Error would end the kernel's message loop; it logs an exception and goes on.
            throw new IllegalStateException("Cannot handle a widget's message", e);
          }
        };
    Object[] parts = {manager, arguments[1], arguments[2], receiver};
    return Reflect.get(factory, "apply", (Object) parts);
  }

  private static Object dataOf(Object message) {
    return Reflect.get(Reflect.get(message, "getContent"), "getData");
  }

  private Object toGson(Map<String, Object> data) {
    return Reflect.get(gson, "fromJson", Uncheck.apply(JSON::writeValueAsString, data), jsonObject);
  }
}
