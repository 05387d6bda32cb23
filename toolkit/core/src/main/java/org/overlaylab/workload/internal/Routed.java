package org.overlaylab.workload.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.overlay.EntryChoice;
import org.overlaylab.overlay.Geometry;
import org.overlaylab.overlay.HopChoice;
import org.overlaylab.overlay.Ids;
import org.overlaylab.overlay.Need;
import org.overlaylab.overlay.StructuredOverlay;
import org.overlaylab.overlay.internal.IdOrder;
import org.overlaylab.overlay.internal.Iterative;
import org.overlaylab.overlay.internal.Layout;
import org.overlaylab.overlay.internal.Placement;
import org.overlaylab.overlay.internal.SuccessorList;
import org.overlaylab.overlay.internal.Survivors;
import org.overlaylab.overlay.internal.Tables;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Rng;

/** A running structured overlay. */
final class Routed implements Substrate, KeyRouting {
  private final StructuredOverlay<?> family;
  private final List<HopChoice> hopChoices = new ArrayList<>();
  private final List<EntryChoice> entryChoices = new ArrayList<>();
  private final Wire wire;
  private final BitSet goneRanks = new BitSet();
  private final Rng newIds;
  private IdOrder everyone;
  private Layout layout;
  private Forwarder forwarder;
  private @Nullable Geometry amongSurvivors;
  private @Nullable IntToLongFunction newcomersId;
  private boolean choicesStale;

  Routed(StructuredOverlay<?> family, Wire wire, Layout layout) {
    this.family = family;
    this.wire = wire;
    this.layout = layout;
    everyone = layout.members();
    newIds = Rng.of(family.get(Parameter.SEED), "newcomers");
    forwarder = new Forwarder(wire, layout.geometry(), layout.tables(), hopChoices);
  }

  @Override
  public Optional<KeyRouting> routing() {
    return Optional.of(this);
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public boolean isIterative() {
    return (layout.geometry() instanceof Iterative rules && rules.alpha() > 0)
        || (layout.geometry() instanceof SuccessorList list && list.isIterative());
  }

  @Override
  public void chooseHops(HopChoice choice) {
    hopChoices.add(choice);
  }

  @Override
  public boolean isSteered() {
    return !hopChoices.isEmpty();
  }

  @Override
  public long[] freshIds(int count, Rng random) {
    return Placement.freshIds(count, family.idBits(), everyone, random);
  }

  @Override
  public Substrate trial(Wire others, IdOrder members) {
    return new Routed(family, others, Layout.of(family, members, List.of(), null));
  }

  @Override
  public void routeQuickly(Queries queries, LookupLog log) {
    if (family.offers().contains(Need.ROUTES) && !isSteered()) {
      new Convoy(wire, layout, queries, log).routeAll();
    }
  }

  @Override
  public void chooseEntries(EntryChoice choice) {
    settle();
    // Earlier choices are in the tables already; asking them again would pay for them twice.
    Tables earlier = layout.tables();
    boolean stacked = !entryChoices.isEmpty();
    entryChoices.add(choice);
    EntryChoice resumed =
        (peer, candidates) -> {
          for (int slot = earlier.start[peer]; slot < earlier.start[peer + 1]; slot++) {
            if (candidates.contains(earlier.entries[slot])) {
              return earlier.entries[slot];
            }
          }
          return candidates.get(0);
        };
    rebuild(members(), stacked ? List.of(resumed, choice) : List.of(choice), null);
  }

  @Override
  public void moveIds(IdOrder moved) {
    everyone = moved;
    IdOrder before = members();
    boolean whole = before.size() == moved.size();
    rebuild(whole ? moved : moved.only(peer -> before.rank(peer) >= 0), List.of(), null);
    choicesStale = true;
  }

  /** Chooses entries anew, at their cost, if peers have moved since they were chosen. */
  @Override
  public void settle() {
    if (choicesStale && !entryChoices.isEmpty()) {
      rebuild(members(), entryChoices, null);
    }
    choicesStale = false;
  }

  private void rebuild(IdOrder members, List<EntryChoice> choices, @Nullable Tables previous) {
    layout = Layout.of(family, members, choices, previous);
    forwarder = new Forwarder(wire, layout.geometry(), layout.tables(), hopChoices);
    amongSurvivors = null;
    goneRanks.clear();
    wire.down.stream().forEach(this::livenessChanged);
  }

  @Override
  public IdOrder members() {
    return layout.members();
  }

  @Override
  public int[] neighbors(int peer) {
    return layout.tables().distinct(peer);
  }

  @Override
  public int owner(long key) {
    int owner = layout.geometry().owner(key);
    if (!wire.down.get(owner)) {
      return owner;
    }
    if (amongSurvivors == null) {
      amongSurvivors = family.geometry(new Survivors(members(), goneRanks));
    }
    return amongSurvivors.owner(key);
  }

  @Override
  public void route(int source, long key, int owner, Trace trace) {
    trace.start(source);
    if (!isIterative()) {
      forwarder.route(key, owner, trace);
    } else if (layout.geometry() instanceof Iterative rules) {
      new IterativeLookup(wire, rules, layout.tables(), key, owner, trace).run();
    } else {
      new RingLookup(wire, layout.geometry(), forwarder, key, owner, trace).run();
    }
  }

  @Override
  public void livenessChanged(int peer) {
    if (members().rank(peer) >= 0) {
      goneRanks.set(members().rank(peer), wire.down.get(peer));
      amongSurvivors = null;
    }
  }

  @Override
  public int upCount() {
    return members().size() - goneRanks.cardinality();
  }

  @Override
  public void swapped(int peer, int other) {
    livenessChanged(peer);
    livenessChanged(other);
    choicesStale = true;
  }

  /** Each member pings its entries, and finds each new one by a lookup and its answer. */
  @Override
  public long repair(int[] newcomers) {
    if (newcomers.length > 0) {
      everyone = everyone.withIds(newcomers, idsOf(newcomers));
    }
    long messages = 0;
    Tables before = layout.tables();
    rebuild(everyone.only(peer -> !wire.down.get(peer)), entryChoices, before);
    for (int rank = 0; rank < members().size(); rank++) {
      int peer = members().peer(rank);
      for (int entry : before.distinct(peer)) {
        messages += wire.down.get(entry) ? 1 : 2;
      }
      for (int entry : neighbors(peer)) {
        if (!before.knows(peer, entry)) {
          messages += searchHops(peer, entry) + 1;
        }
      }
    }
    return messages;
  }

  @Override
  public void placeNewcomers(IntToLongFunction idOf) {
    newcomersId = idOf;
  }

  private long[] idsOf(int[] newcomers) {
    long[] ids = freshIds(newcomers.length, newIds);
    for (int i = 0; newcomersId != null && upCount() > 0 && i < ids.length; i++) {
      long wish = newcomersId.applyAsLong(newcomers[i]) & Ids.MAX;
      if (everyone.id(everyone.successor(wish)) != wish
          && LongStream.of(ids).noneMatch(id -> id == wish)) {
        ids[i] = wish;
      }
    }
    return ids;
  }

  /** The hops of a lookup for a new entry, which the peer hands to its neighbour in id order. */
  private int searchHops(int peer, int entry) {
    Tables tables = layout.tables();
    long key = members().id(entry);
    int at = members().peer(members().rank(peer) - 1);
    int hops = 1;
    for (; at >= 0 && at != entry && hops < members().size(); hops++) {
      at = layout.geometry().next(at, key, tables.entries, tables.start[at], tables.start[at + 1]);
    }
    return hops;
  }
}
