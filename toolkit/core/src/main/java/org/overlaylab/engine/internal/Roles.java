package org.overlaylab.engine.internal;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.overlaylab.engine.Role;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.Rng;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Which peer has which role in one run. */
public final class Roles {
  /** All peers are normal. */
  public static final Roles NONE = new Roles(List.of(Role.NORMAL), new int[0]);

  /** The normal role, and then the others. */
  private final List<Role> all;

  /** Each peer's place in that list; empty if all are normal. */
  private final int[] places;

  /**
   * Deals the roles, by machine. The stable peers are the last to get one.
   *
   * @param peerOf the peer that a machine is after the passes
   */
  public Roles(RoleMix mix, int peers, int stable, IntUnaryOperator peerOf, long seed) {
    all = Stream.concat(Stream.of(Role.NORMAL), mix.roles().stream()).toList();
    places = new int[mix.roles().isEmpty() ? 0 : peers];
    IntStream drawn = IntStream.of(Rng.of(seed, "roles").permutation(places.length)).map(peerOf);
    int[] order =
        IntStream.concat(
                drawn.filter(peer -> peer >= stable),
                IntStream.range(0, Math.min(stable, places.length)))
            .toArray();
    double shares = 0;
    for (int place = 1, dealt = 0; place < all.size(); place++) {
      shares += all.get(place).share();
      for (; dealt < Math.min(peers, Math.round(shares * peers)); dealt++) {
        places[order[dealt]] = place;
      }
    }
  }

  private Roles(List<Role> all, int[] places) {
    this.all = all;
    this.places = places;
  }

  /** Roles that were dealt to machines, for the peers that those machines now are. */
  public Roles byPeer(IntUnaryOperator machineOf) {
    return new Roles(
        all,
        IntStream.range(0, places.length)
            .map(peer -> places[machineOf.applyAsInt(peer)])
            .toArray());
  }

  /** Whether the run was given any role. */
  public boolean any() {
    return places.length > 0;
  }

  List<Role> all() {
    return all;
  }

  /** A peer's role. */
  public Role of(int peer) {
    return any() ? all.get(places[peer]) : Role.NORMAL;
  }

  /**
   * Adds each metric again for the peers of each role, as in {@code latency_ms_silent}.
   *
   * @param measure adds the metrics of the peers that pass a test
   */
  public void reportTo(Result.Builder result, BiConsumer<IntPredicate, Result.Builder> measure) {
    for (int place = 0; any() && place < all.size(); place++) {
      int wanted = place;
      String name = all.get(place).name();
      Result.Builder own = Result.of(name);
      measure.accept(peer -> places[peer] == wanted, own);
      own.build().metrics().forEach((metric, value) -> result.metric(metric + "_" + name, value));
    }
  }

  /** Adds the column {@code role} for the peers in another, if there are roles. */
  public Table label(Table table, String peerColumn) {
    return any()
        ? table.addColumns(
            StringColumn.create(
                "role",
                table.intColumn(peerColumn).asList().stream()
                    .map(peer -> peer == null || peer < 0 ? "" : of(peer).name())))
        : table;
  }
}
