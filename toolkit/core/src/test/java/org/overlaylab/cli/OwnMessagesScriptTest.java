package org.overlaylab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each protocol is a snippet of its own, so that only its own code decides what is copied. */
class OwnMessagesScriptTest {
  private static final Script SCRIPT = new Script("messages.jsh");

  @AfterAll
  static void close() {
    SCRIPT.close();
  }

  /** Both peers start, and the second of two runs is measured. */
  private static String run(String members, String start, String receive) {
    return SCRIPT
        .run(
            """
            class P implements Protocol {
              %s
              public void start(Peer me) { int other = 1 - me.index(); %s; }
              public void receive(Peer me, int from, Object m) { %s; }
            }
            var pair = Overlays.mesh().on(Topologies.plane().nodes(2).build()).protocol(P::new);
            pair.run();
            pair.run().metric("v")"""
                .formatted(members, start, receive))
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Map<Integer, Integer> k = new TreeMap<>(); | k.put(1, 1); me.send(other, k.keySet()); k.put(2, 2) | ((Set<?>) m).size()
          Map<Integer, Integer> k = new HashMap<>(Map.of(1, 1)); | me.send(other, List.of(k.values())); k.clear() | ((List<Collection<?>>) m).get(0).size()
          Integer[] a = {1}; | me.send(other, Arrays.asList(a)); a[0] = 9 | ((List<Integer>) m).get(0)
          int n = 1; class M { int n() { return n; } } | me.send(other, new M()); n = 9 | ((M) m).n()
          record R(List<Object> l) {} | var r = new R(new ArrayList<>()); r.l().add(List.of(r)); me.send(other, r); r.l().clear() | ((List<?>) ((R) m).l().get(0)).get(0) == m ? 1 : 0
          static class B { B up; int h; } | B b = null; for (int i = 0; i < 20_000; i++) { B c = new B(); c.up = b; c.h = 1; b = c; } me.send(other, b); b.h++ | ((B) m).h
          """)
  void viewsInnerClassesCyclesAndLongChainsArriveAsTheyWereSent(
      String members, String start, String value) {
    assertThat(run(members, start, "me.record(\"v\", " + value + ")")).isEqualTo("1.0");
  }

  @Test
  void aChangedMessageThatIsKnownOnlyByItsIdentityIsRefused() {
    String members = "static class M { int hops; %s } Set<Object> seen = new HashSet<>();";
    String start = "if (other == 1) receive(me, 1, new M())";
    String receive = "if (seen.add(m)) { me.record(\"v\", ++((M) m).hops); me.send(from, m); }";
    assertThatThrownBy(() -> run(members.formatted(""), start, receive))
        .hasMessageContaining("Give it equals");
    String equality =
        "public boolean equals(Object o) { return true; } public int hashCode() { return 0; }";
    assertThat(run(members.formatted(equality), start, receive)).isEqualTo("1.5");
  }

  @Test
  void aStaticWhoseContentCannotBeSeenIsRefusedTheSecondTime() {
    String members =
        "static final ThreadLocal<int[]> N = ThreadLocal.withInitial(() -> new int[1]);";
    assertThatThrownBy(() -> run(members, "me.record(\"v\", N.get()[0]++)", ""))
        .hasMessageContaining("P.N, which cannot be put back");
  }
}
