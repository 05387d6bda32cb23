package org.overlaylab.notebook;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The kernel's side of the Jupyter widget protocol, version 2.1: models and their state. */
final class Widgets {
  private static final String CONTROLS = "@jupyter-widgets/controls";
  private static final String BASE = "@jupyter-widgets/base";
  private static final String MODULE_VERSION = "2.0.0";

  private final Comms comms;
  private final Map<String, Map<String, Object>> states = new ConcurrentHashMap<>();

  Widgets(Comms comms) {
    this.comms = comms;
    // A reloaded page asks here for all models. Its other way, comm_info, fails in both kernels.
    comms.serve("jupyter.widget.control", this::sendAllStates);
  }

  /** The state of a model with a view, such as {@code "FloatSlider"}. */
  static Map<String, Object> control(String name, Map<String, Object> attributes) {
    return state(CONTROLS, name + "Model", CONTROLS, name + "View", attributes);
  }

  /** The state of a style, such as {@code "SliderStyle"}. */
  static Map<String, Object> style(String name, Map<String, Object> attributes) {
    return state(CONTROLS, name + "Model", BASE, "StyleView", attributes);
  }

  /** The state of a layout, whose attributes are CSS properties. */
  static Map<String, Object> layout(Map<String, Object> attributes) {
    return state(BASE, "LayoutModel", BASE, "LayoutView", attributes);
  }

  /** How one model's state names another model. */
  static String reference(String id) {
    return "IPY_MODEL_" + id;
  }

  private static Map<String, Object> state(
      String module, String model, String viewModule, String view, Map<String, Object> attributes) {
    Map<String, Object> state = new LinkedHashMap<>(attributes);
    state.put("_model_module", module);
    state.put("_model_module_version", MODULE_VERSION);
    state.put("_model_name", model);
    state.put("_view_module", viewModule);
    state.put("_view_module_version", MODULE_VERSION);
    state.put("_view_name", view);
    return state;
  }

  /**
   * Makes a model and returns its id. The listener gets what the browser changes in it, or a
   * button's click.
   */
  String open(Map<String, Object> state, Consumer<JsonNode> listener) {
    Map<String, Object> data = Map.of("state", state, "buffer_paths", List.of());
    String id =
        comms.open("jupyter.widget", "2.1.0", data, (from, got) -> receive(from, got, listener));
    states.put(id, new ConcurrentHashMap<>(state));
    return id;
  }

  /** Changes one attribute of a model. */
  void set(String id, String attribute, Object value) {
    Map<String, Object> state = states.get(id);
    if (state != null && !value.equals(state.put(attribute, value))) {
      sendState(id, "update", Map.of(attribute, value));
    }
  }

  void close(String id) {
    states.remove(id);
    comms.close(id);
  }

  private void receive(String id, JsonNode message, Consumer<JsonNode> listener) {
    Map<String, Object> state = states.get(id);
    String method = message.path("method").asText();
    if (state != null && method.equals("update")) {
      JsonNode changed = message.path("state");
      changed.properties().forEach(field -> state.put(field.getKey(), field.getValue()));
      sendState(id, "echo_update", changed);
      listener.accept(changed);
    } else if (state != null && method.equals("custom")) {
      listener.accept(message.path("content"));
    } else if (state != null && method.equals("request_state")) {
      sendState(id, "update", state);
    }
  }

  private void sendState(String id, String method, Object state) {
    comms.send(id, Map.of("method", method, "state", state, "buffer_paths", List.of()));
  }

  private void sendAllStates(String to, JsonNode message) {
    if (!message.path("method").asText().equals("request_states")) {
      return;
    }
    Map<String, Object> models = new LinkedHashMap<>();
    states.forEach(
        (id, state) -> {
          Map<String, Object> model = new HashMap<>(Map.of("state", state));
          Stream.of("model_name", "model_module", "model_module_version")
              .forEach(key -> model.put(key, state.getOrDefault("_" + key, "")));
          models.put(id, model);
        });
    comms.send(to, Map.of("method", "update_states", "states", models, "buffer_paths", List.of()));
  }
}
