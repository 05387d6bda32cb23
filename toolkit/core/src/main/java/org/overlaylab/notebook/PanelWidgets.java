package org.overlaylab.notebook;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.overlaylab.notebook.Redrawer.Area;

/** A panel in Jupyter: its controls, a status line, the output, and buttons to take it away. */
final class PanelWidgets implements Redrawer.Screen {
  private final Widgets widgets;
  private final PanelFunction<?> function;
  private final List<String> models = new ArrayList<>();
  private final Map<Area, String> areas = new EnumMap<>(Area.class);
  private final Map<String, String> rowLayouts = new HashMap<>();
  private final Map<String, Set<String>> readByFigure = new HashMap<>();
  private final List<Runnable> resets = new ArrayList<>();
  private final String javaLayout;
  private @Nullable StaticOutput staticOutput;

  PanelWidgets(Widgets widgets, PanelFunction<?> function) {
    this.widgets = widgets;
    this.function = function;
    javaLayout = layout(Map.of("display", "none"));
  }

  /** Adds the panel to a cell. */
  void open(Redrawer redrawer, Cell cell) {
    List<String> rows = controls(redrawer);
    for (Area area : Area.values()) {
      String layout = area == Area.JAVA ? javaLayout : layout(Map.of());
      areas.put(area, widget("HTML", Map.of("value", "", "layout", Widgets.reference(layout))));
    }
    rows.add(row(buttons(redrawer), layout(Map.of("flex_flow", "row wrap"))));
    rows.addAll(areas.values());
    List<String> children = rows.stream().map(Widgets::reference).toList();
    List<String> classes = List.of(StaticOutput.PANEL);
    String box = widget("VBox", Map.of("children", children, "_dom_classes", classes));
    staticOutput = new StaticOutput(cell, box);
  }

  /** Takes the widgets away, which leaves the static output. */
  void close() {
    models.forEach(widgets::close);
  }

  private List<String> controls(Redrawer redrawer) {
    String layout = layout(Map.of("width", "36em", "max_width", "98%", "flex", "0 0 auto"));
    String rest = layout(Map.of("flex", "1 1 14em"));
    String style =
        model(Widgets.style("DescriptionStyle", Map.of("description_width", "12em")), change -> {});
    List<String> rows = new ArrayList<>();
    for (Control control : function.controls()) {
      Map<String, Object> state = Widgets.control(control.widget(), control.attributes());
      state.put("description", control.name());
      state.put("layout", Widgets.reference(layout));
      state.put("style", Widgets.reference(style));
      Consumer<Object> move = to -> redrawer.move(control.name(), to);
      String id = model(state, change -> control.read(change).ifPresent(move));
      if (!function.choosesFigure(control)) {
        resets.add(
            () -> control.position(control.start()).forEach((key, to) -> widgets.set(id, key, to)));
      }
      String text = Html.meaning(control.meaning());
      String meaning = widget("HTML", Map.of("value", text, "layout", Widgets.reference(rest)));
      String row = layout(Map.of("flex_flow", "row wrap", "align_items", "center"));
      rowLayouts.put(control.name(), row);
      rows.add(row(List.of(id, meaning), row));
    }
    return rows;
  }

  private List<String> buttons(Redrawer redrawer) {
    String layout = Widgets.reference(layout(Map.of("width", "6em")));
    Runnable reset =
        () -> {
          resets.forEach(Runnable::run);
          redrawer.reset();
        };
    List<String> buttons = new ArrayList<>();
    buttons.add(button("Reset", "Returns to the starting setting", layout, reset));
    buttons.add(
        button("Redraw", "Runs the function again at this setting", layout, redrawer::redraw));
    for (Download format : Download.values()) {
      String meaning = "Downloads the full run at this setting as " + format;
      buttons.add(button(format.name(), meaning, layout, () -> redrawer.offer(format::started)));
    }
    String meaning = "Shows the Java for this setting";
    Map<String, Object> java =
        Map.of("description", "Java", "tooltip", meaning, "layout", layout, "value", false);
    Consumer<JsonNode> toggle = change -> reveal(javaLayout, change.path("value").asBoolean());
    buttons.add(model(Widgets.control("ToggleButton", java), toggle));
    return buttons;
  }

  private String button(String name, String meaning, String layout, Runnable click) {
    Map<String, Object> state = Map.of("description", name, "tooltip", meaning, "layout", layout);
    return model(Widgets.control("Button", state), event -> click.run());
  }

  @Override
  public void set(Area area, String html) {
    widgets.set(Objects.requireNonNull(areas.get(area)), "value", html);
  }

  @Override
  public void keep(View view, boolean faded) {
    Objects.requireNonNull(staticOutput).show(view, faded);
  }

  /** A control that was once read for a figure stays, so that none vanishes under the mouse. */
  @Override
  public void uses(String figure, Set<String> controls) {
    if (function.hasFigures()) {
      Set<String> read = readByFigure.computeIfAbsent(figure, unused -> new HashSet<>());
      read.addAll(controls);
      rowLayouts.forEach((name, row) -> reveal(row, read.contains(name)));
    }
  }

  private void reveal(String layout, boolean shown) {
    widgets.set(layout, "display", shown ? "flex" : "none");
  }

  private String row(List<String> children, String layout) {
    List<String> references = children.stream().map(Widgets::reference).toList();
    return widget("HBox", Map.of("children", references, "layout", Widgets.reference(layout)));
  }

  private String layout(Map<String, Object> properties) {
    return model(Widgets.layout(properties), change -> {});
  }

  private String widget(String kind, Map<String, Object> attributes) {
    return model(Widgets.control(kind, attributes), change -> {});
  }

  private String model(Map<String, Object> state, Consumer<JsonNode> listener) {
    String id = widgets.open(state, listener);
    models.add(id);
    return id;
  }
}
