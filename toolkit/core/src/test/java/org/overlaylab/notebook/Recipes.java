package org.overlaylab.notebook;

import java.util.List;
import java.util.function.Function;
import org.overlaylab.figure.Figure;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Panels for tests, whose functions read their setting directly. */
final class Recipes {
  private Recipes() {}

  static PanelFunction<Setting> of(Function<Setting, ?> function, Control... controls) {
    boolean hasFigures = controls[0].name().equals(PanelFunction.FIGURE);
    return new PanelFunction<>(List.of(controls), hasFigures, setting -> setting, function);
  }

  static Control digit(String name) {
    return Control.intSlider(name, 0, 9, 0);
  }

  static Control figures(String... names) {
    return Control.choice(PanelFunction.FIGURE, List.of(names), 0);
  }

  static Figure line(double slope) {
    DoubleColumn x = DoubleColumn.create("x", 0, 1, 2);
    return Figure.lines(Table.create(x, x.multiply(slope).setName("y"))).x("x").y("y");
  }
}
