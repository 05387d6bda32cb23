package org.overlaylab.experiment.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.overlaylab.overlay.Churn;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.overlay.mrbd.Mrbd;
import org.overlaylab.pass.Passes;
import org.overlaylab.proximity.Estimators;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.Tunable;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;

class ChainTest {
  private static Object rebuilt(Object value) {
    return Chain.parse(JavaSource.of(value)).evaluate(Map.of());
  }

  /** Found by reflection, so that a new factory is covered on the day that it is added. */
  private static List<Tunable<?>> everyFactorysProduct() throws ReflectiveOperationException {
    List<Tunable<?>> products = new ArrayList<>();
    for (Class<?> factory :
        List.of(Topologies.class, Overlays.class, Passes.class, Estimators.class)) {
      for (Method method : factory.getMethods()) {
        if (Modifier.isStatic(method.getModifiers())
            && method.getParameterCount() == 0
            && method.invoke(null) instanceof Tunable<?> product) {
          products.add(product);
        }
      }
    }
    products.sort(Comparator.comparing(Object::toString));
    Topology net = Topologies.transitStub().nodes(64).build();
    products.add(Topologies.attachHosts(net));
    products.add(
        Overlays.chord().on(net).optimize(Passes.deChord()).optimize(Passes.pns()).lookups(9));
    Churn churn = Churn.weibull(0.5, Duration.ofMinutes(9), Duration.ofMillis(1500));
    products.add(Overlays.kademlia().on(net).lookups(9).churn(churn));
    products.add(Overlays.mesh().on(net).stream(Duration.ofSeconds(9)));
    products.add(Overlays.chord().on(net).live(Duration.ofSeconds(90)));
    products.add(Estimators.accuracy(Estimators.gnp(), net));
    products.add(Overlays.mrbd().directions(new Mrbd.Ring(1, 0, 2), new Mrbd.Ring(0, 1, 2)));
    return products;
  }

  private static Object anyValue(Parameter<?> parameter, Rng rng) {
    Parameter.Range usual = parameter.usual();
    return switch (parameter.kind()) {
      case NUMBER -> rng.uniform(usual.min(), Math.min(usual.max(), 1e9));
      case INTEGER -> Math.floor(rng.uniform(usual.min(), usual.max()));
      case TOGGLE -> rng.chance(0.5);
      case CHOICE -> parameter.choices().get(rng.nextInt(parameter.choices().size()));
      case VALUE -> parameter.name().equals("seed") ? rng.nextLong() : parameter.defaultValue();
    };
  }

  /** A chained call may refuse more than the declaration does, such as odd bits on a torus. */
  private static Tunable<?> chained(Tunable<?> product, Parameter<?> parameter, Object value) {
    if (value.toString().isEmpty()) {
      return product; // An empty default stands for "not set".
    }
    try {
      Object called = Overloads.call(product, parameter.name(), List.of(parameter.check(value)));
      assertThat(called).isEqualTo(product.with(parameter.name(), value));
      return (Tunable<?>) called;
    } catch (IllegalArgumentException refusal) {
      assertThat(refusal).hasMessageNotContaining("has no method");
      return product;
    }
  }

  @Property(seed = "1", tries = 10)
  void everyDescriptionRebuildsFromItsText(@ForAll long seed) throws ReflectiveOperationException {
    Rng rng = Rng.of(seed, "chains");
    List<Tunable<?>> products = everyFactorysProduct();
    assertThat(products).hasSizeGreaterThan(20);
    SoftAssertions softly = new SoftAssertions();
    for (Tunable<?> product : products) {
      Tunable<?> set = product;
      for (Parameter<?> parameter : product.parameters()) {
        set = rng.chance(0.5) ? chained(set, parameter, anyValue(parameter, rng)) : set;
      }
      Tunable<?> original = set;
      softly
          .assertThatCode(() -> assertThat(rebuilt(original)).isEqualTo(original))
          .as("%s", original)
          .doesNotThrowAnyException();
    }
    softly.assertAll();
  }

  @Property(seed = "1")
  void everyLiteralRebuilds(@ForAll String text, @ForAll long bits, @ForAll int whole) {
    List<Object> values =
        List.of(
            text,
            Double.longBitsToDouble(bits) + 0.0,
            whole,
            Duration.ofNanos(bits),
            Path.of("a b"),
            true);
    assertThat(rebuilt(values)).isEqualTo(values);
  }

  @Test
  void readsAFileFromWhereItWasMoved(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("here.txt"), "0 2 4\n2 0 6\n4 6 0\n");
    Chain chain =
        Chain.parse("Topologies.read(\"there.txt\").unit(DelayUnit.SECONDS).oneWay().build()");
    assertThat(((Topology) chain.evaluate(Map.of("there.txt", file.toString()))).delay(0, 1))
        .isEqualTo(2000);
  }

  @Test
  void refusesWhatIsNotAChainOfTheToolkits() {
    assertThatThrownBy(() -> Chain.parse("MyPass.create()")).hasMessageContaining("MyPass is not");
    assertThatThrownBy(() -> Chain.parse("Passes.pns(")).hasMessageContaining("column 12");
    assertThatThrownBy(() -> Chain.parse("Passes.pns() + 1")).hasMessageContaining("the end");
    assertThatThrownBy(() -> Chain.parse("\"open\\")).hasMessageContaining("closing quote");
    assertThatThrownBy(() -> Chain.parse("Passes.pns().lost(1)").evaluate(Map.of()))
        .hasMessageContaining("no method lost");
    assertThatThrownBy(() -> Chain.parse("Passes.backwardDdl().overlap(7)").evaluate(Map.of()))
        .hasMessageContaining("overlap must be");
  }
}
