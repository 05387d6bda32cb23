package org.overlaylab.sim.internal;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class HeapTest {
  @Test
  void refusesOnlyWhatCannotFitAndSaysHowToGetMore() {
    Heap.require(Runtime.getRuntime().maxMemory() / 2.0, "A small job");
    assertThatThrownBy(() -> Heap.require(1000.0 * (1 << 30), "A big job"))
        .hasMessageContainingAll("A big job needs about 1000 GB", "OVERLAYLAB_HEAP=1600g");
  }
}
