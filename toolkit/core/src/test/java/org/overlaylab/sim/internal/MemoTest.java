package org.overlaylab.sim.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.overlaylab.sim.Description;
import org.overlaylab.sim.Input;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;

class MemoTest {
  private record Named(String text, List<Input> inputs) implements Description {
    @Override
    public String toString() {
      return text;
    }
  }

  @TempDir Path folder;

  private static Object made(Object... parts) {
    return Memo.get(Object.class, Object::new, value -> 8, parts);
  }

  private Topology with(int delay) throws IOException {
    Path file = Files.writeString(folder.resolve("net.csv"), "from,to,delay_ms\na,b," + delay);
    return Topologies.read(file).build();
  }

  @Test
  void reusesOnlyForTheSameTextInputsAndValues() throws IOException {
    Object first = made(with(5), 1);
    assertThat(made(with(5), 1)).isSameAs(first);
    assertThat(made(with(7), 1)).isNotSameAs(first);
    assertThat(made(with(5), 2)).isNotSameAs(first);
    Memo.clear();
    assertThat(made(with(5), 1)).isNotSameAs(first);
  }

  @Test
  void keepsNeitherUsersCodeNorWhatExceedsItsBudget() {
    Named own = new Named("memo()", List.of());
    assertThat(made(own)).isNotSameAs(made(own));
    Supplier<Object> huge =
        () ->
            Memo.get(Object.class, Object::new, value -> Runtime.getRuntime().maxMemory(), "huge");
    assertThat(huge.get()).isNotSameAs(huge.get());
  }

  @Test
  void workMayNest() {
    assertThat(Memo.get(Object.class, () -> made("inner"), value -> 8, "outer"))
        .isSameAs(made("inner"));
  }
}
