package org.overlaylab.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.overlaylab.experiment.Sweep;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.sim.Result;
import org.overlaylab.testing.Flat;
import org.overlaylab.topology.Topologies;

/** Neither a message nor a static field carries anything that the network would not. */
class OwnStateTest {
  private static final Overlay MESH =
      Overlays.mesh().on(Topologies.transitStub().nodes(60).build());
  private static final Overlay TRIO = Flat.mesh(3, 50);

  /** The messages of a flood in which each peer sends once to all its neighbours. */
  private static final double LINKS = MESH.graph().edgeSet().size();

  private abstract static class Flood implements Protocol {
    abstract boolean isNew(Peer me, Object message);

    Object first() {
      return "block";
    }

    @Override
    public void start(Peer me) {
      if (me.index() == 0) {
        receive(me, 0, first());
      }
    }

    @Override
    public void receive(Peer me, int from, Object message) {
      if (isNew(me, message)) {
        for (int other : me.neighbors()) {
          me.send(other, message);
        }
      }
    }
  }

  private static final class Node {
    final List<Node> links = new ArrayList<>();
    int value;
  }

  private record State(
      long[] bits,
      List<int[]> rows,
      Map<String, Set<Integer>> sets,
      Optional<BitSet> maybe,
      Node node,
      StringBuilder text) {
    static State empty() {
      Node node = new Node();
      node.links.add(node);
      return new State(
          new long[1],
          List.of(new int[1]),
          new HashMap<>(Map.of("k", new TreeSet<>())),
          Optional.of(new BitSet()),
          node,
          new StringBuilder());
    }

    void change() {
      bits[0]++;
      rows.get(0)[0]++;
      sets.get("k").add(sets.get("k").size());
      maybe.orElseThrow().set(maybe.orElseThrow().length());
      node.links.get(0).value++;
      text.append('x');
    }

    double changes() {
      long all = bits[0] + rows.get(0)[0] + sets.get("k").size() + maybe.orElseThrow().length();
      return (all + node.value + text.length()) / 6.0;
    }
  }

  /** Peer 0 changes its state after each sending, and each receiver changes what it gets. */
  private static final class Changer implements Protocol {
    final State mine = State.empty();

    @Override
    public void start(Peer me) {
      if (me.index() == 0) {
        me.send(1, mine);
        me.send(2, mine);
        mine.change();
        me.send(2, mine);
        me.after(1000, () -> me.record("own", mine.changes()));
      } else if (me.index() == 1) {
        me.request(
            2,
            "?",
            Duration.ofSeconds(9),
            got -> me.record("answer", ((State) got).changes()),
            () -> {});
      }
    }

    @Override
    public void receive(Peer me, int from, Object message) {
      if (message instanceof State got) {
        me.record("got", got.changes());
        got.change();
        me.after(500, () -> me.record("kept", got.changes()));
      } else {
        me.reply(mine);
        mine.change();
      }
    }
  }

  @Test
  void aReceiverSeesAMessageAsItWasSentAndHasItToItself() {
    Result result = TRIO.protocol(Changer::new).run();
    assertThat(result.table().doubleColumn("got").removeMissing()).containsExactly(0.0, 0.0, 1.0);
    assertThat(result.table().doubleColumn("kept").removeMissing()).containsExactly(1.0, 1.0, 2.0);
    assertThat(List.of(result.metric("own"), result.metric("answer"))).containsExactly(1.0, 0.0);
  }

  private record Block(int[] data) {}

  /** It changes another array, so that blocks are copied; and a block equals only itself. */
  private static final class ByIdentity extends Flood {
    final Set<Object> seen = new HashSet<>();
    final int[] copies = new int[1];

    @Override
    Object first() {
      return new Block(new int[3]);
    }

    @Override
    boolean isNew(Peer me, Object message) {
      copies[0]++;
      return seen.add(message);
    }
  }

  @Test
  void aPeerKnowsACopiedMessageAgain() {
    assertThat(MESH.protocol(ByIdentity::new).run().metric("messages")).isEqualTo(LINKS);
  }

  /** Its messages are filled before they are sent, and never changed. */
  private static final class Builder extends Flood {
    /** Here, where no other factory could be taken for it. */
    static final Supplier<Protocol> FACTORY = Builder::new;

    boolean seen;

    @Override
    Object first() {
      int[] data = new int[2];
      data[1] = 7;
      Node node = new Node();
      node.value = 1;
      return List.of(node, data);
    }

    @Override
    boolean isNew(Peer me, Object message) {
      me.record("object", System.identityHashCode(message));
      boolean was = seen;
      seen = true;
      return !was;
    }
  }

  @Test
  void aMessageThatNoCodeChangesIsNeverCopied() {
    assertThat(MESH.protocol(Builder.FACTORY).run().table().column("object").countUnique()).isOne();
  }

  @Test
  void whatCouldChangeAndCannotBeCopiedIsRefused() {
    Protocol sender =
        new Protocol() {
          @Override
          public void start(Peer me) {
            me.send(0, ByteBuffer.allocate(8));
          }

          @Override
          public void receive(Peer me, int from, Object message) {
            ((ByteBuffer) message).getLong();
          }
        };
    assertThatThrownBy(Flat.mesh(1, 0).protocol(() -> sender)::run)
        .hasMessageContaining("cannot be copied");
  }

  private static final class WithBits extends Flood {
    static final BitSet SEEN = new BitSet();
    static int calls;

    @Override
    boolean isNew(Peer me, Object message) {
      calls++;
      boolean was = SEEN.get(me.index());
      SEEN.set(me.index());
      return !was;
    }
  }

  private static final class Globals {
    static final Map<Object, Set<Peer>> SEEN = new ConcurrentHashMap<>();
    static final AtomicInteger LEFT = new AtomicInteger(60);
    static boolean[] flags;
    static int limit = 60;
  }

  private static final class WithGlobals extends Flood {
    @Override
    boolean isNew(Peer me, Object message) {
      return Globals.SEEN.computeIfAbsent(message, key -> new HashSet<>()).add(me)
          && Globals.LEFT.getAndDecrement() > 0;
    }
  }

  private static final class WithLazyArray extends Flood {
    @Override
    boolean isNew(Peer me, Object message) {
      Globals.flags = Globals.flags == null ? new boolean[me.size()] : Globals.flags;
      boolean was = Globals.flags[me.index()];
      Globals.flags[me.index()] = true;
      return !was && me.index() < Globals.limit;
    }
  }

  @Test
  void everyRunStartsFromFreshStatics() {
    List<Supplier<Protocol>> protocols =
        List.of(WithBits::new, WithGlobals::new, WithLazyArray::new);
    for (Supplier<Protocol> protocol : protocols) {
      assertThat(MESH.protocol(protocol).run().metric("messages")).isEqualTo(LINKS);
      assertThat(
              Sweep.overSeeds(4)
                  .threads(4)
                  .run(p -> MESH.protocol(protocol))
                  .doubleColumn("messages"))
          .containsOnly(LINKS);
    }
    assertThat(WithBits.SEEN.cardinality()).as("what the last run left").isEqualTo(MESH.size());
    assertThat(WithBits.calls).as("a count that no run reads").isEqualTo(5 * ((int) LINKS + 1));
    Globals.limit = 0;
    assertThat(MESH.protocol(WithLazyArray::new).run().metric("messages")).isZero();
  }

  private static final class WithDice extends Flood {
    static final Random DICE = new Random(1);

    @Override
    boolean isNew(Peer me, Object message) {
      me.record("draw", DICE.nextDouble() + DICE.nextGaussian());
      return false;
    }
  }

  private static final class WithAdder extends Flood {
    static final Supplier<Protocol> FACTORY = WithAdder::new;
    static final LongAdder CALLS = new LongAdder();

    @Override
    boolean isNew(Peer me, Object message) {
      CALLS.increment();
      return CALLS.sum() < 9;
    }
  }

  @Test
  void aStaticGeneratorStartsAgain() {
    Random dice = new Random(1);
    double first = dice.nextDouble() + dice.nextGaussian();
    for (int run = 0; run < 3; run++) {
      assertThat(MESH.protocol(WithDice::new).run().metric("draw")).isEqualTo(first);
    }
  }

  @Test
  void aStaticThatCannotBePutBackIsRefused() {
    MESH.protocol(WithAdder.FACTORY).run();
    assertThatThrownBy(MESH.protocol(WithAdder.FACTORY)::run)
        .hasMessageContainingAll("WithAdder.CALLS", "Drop the word static");
  }
}
