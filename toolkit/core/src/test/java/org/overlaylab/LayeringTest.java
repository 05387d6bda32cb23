package org.overlaylab;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.methods;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.overlaylab.overlay.Churn;
import org.overlaylab.overlay.Conformance;
import org.overlaylab.overlay.Hooks;
import org.overlaylab.overlay.Lookups;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.overlay.stream.Streaming;
import org.overlaylab.sim.internal.EventQueue;
import org.overlaylab.workload.Workload;
import org.overlaylab.workload.broadcast.Payload;
import org.overlaylab.workload.broadcast.Relay;

class LayeringTest {
  private static final String[] LAYERS =
      packages(
          "sim",
          "topology",
          "dataset",
          "proximity",
          "engine",
          "overlay",
          "protocol",
          "workload",
          "pass",
          "experiment",
          "figure",
          "notebook",
          "cli");

  /** The chain's own links: released classes whose calls lead on to families and workloads. */
  private static final DescribedPredicate<JavaClass> FRONTS =
      belongToAnyOf(
          Overlays.class,
          Overlay.class,
          Churn.class,
          Conformance.class,
          Hooks.Links.class,
          Lookups.class,
          Streaming.class);

  /** What a broadcast's peers implement and send. The manual's imports fix their package. */
  private static final DescribedPredicate<JavaClass> CONTRACTS =
      belongToAnyOf(Relay.class, Payload.class).onResultOf(JavaClass::getBaseComponentType);

  private static final JavaClasses TOOLKIT =
      new ClassFileImporter()
          .importUrl(Overlay.class.getProtectionDomain().getCodeSource().getLocation());

  private static String[] packages(String... names) {
    return Stream.of(names).map(name -> "org.overlaylab." + name + "..").toArray(String[]::new);
  }

  @Test
  void everyClassIsInALayer() {
    classes().should().resideInAnyPackage(LAYERS).check(TOOLKIT);
  }

  @Test
  void eachLayerUsesOnlyThoseBeforeIt() {
    for (int layer = 1; layer < LAYERS.length; layer++) {
      DescribedPredicate<JavaClass> earlier = resideInAnyPackage(Arrays.copyOf(LAYERS, layer));
      noClasses()
          .that(
              LAYERS[layer].matches(".*(protocol|workload).*")
                  ? earlier.and(DescribedPredicate.not(FRONTS))
                  : earlier)
          .should()
          .dependOnClassesThat(
              resideInAnyPackage(LAYERS[layer]).and(DescribedPredicate.not(CONTRACTS)))
          .check(TOOLKIT);
    }
  }

  @Test
  void theRoomsOfASimulationHaveNoCycleAtAnyDepth() {
    slices()
        .matching("org.overlaylab.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(FRONTS, alwaysTrue())
        .ignoreDependency(alwaysTrue(), CONTRACTS)
        .check(
            TOOLKIT.that(
                resideInAnyPackage(packages("engine", "overlay", "protocol", "workload", "pass"))));
  }

  @Test
  void aFamilyKnowsNeitherAWorkloadNorTheEngine() {
    noClasses()
        .that(resideInAnyPackage(packages("overlay")).and(DescribedPredicate.not(FRONTS)))
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(packages("engine"))
                .or(belongToAnyOf(Lookups.class, Streaming.class)))
        .check(TOOLKIT);
  }

  @Test
  void aProtocolSeesTheWorldOnlyThroughItsPeer() {
    noClasses()
        .that()
        .resideInAnyPackage(packages("protocol"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages("engine.internal", "topology"))
        .check(TOOLKIT);
  }

  @Test
  void aFigureKnowsNoPaper() {
    noClasses()
        .that()
        .resideInAnyPackage(packages("figure"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages("pass", "protocol"))
        .check(TOOLKIT);
  }

  @Test
  void aWorkloadsConditionsAreDeclaredOnce() {
    methods()
        .that()
        .haveNameMatching(
            "loss|jitter|bandwidth|transport|churn|fail(ures|At)|partition(At)?|roles")
        .and()
        .areDeclaredInClassesThat()
        .areAssignableTo(Workload.class)
        .should()
        .beDeclaredIn(Workload.class)
        .check(TOOLKIT);
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(TOOLKIT.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
        .filteredOn(name -> !name.equals("package-info"))
        .doesNotHaveDuplicates();
  }

  @Test
  void onlyTheFactoryOfARunningOverlayKnowsItsKinds() {
    noClasses()
        .that()
        .haveNameNotMatching(".*\\.(Substrate|Routed|Flooded)(\\$.*)?")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*\\.(Routed|Flooded)")
        .check(TOOLKIT);
  }

  @Test
  void workloadsShareOneClock() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages("sim"))
        .and()
        .haveNameNotMatching(".*\\.Clock")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(EventQueue.class)
        .check(TOOLKIT);
  }
}
