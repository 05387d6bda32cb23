package org.overlaylab.workload.internal;

import java.util.function.IntToLongFunction;
import org.overlaylab.overlay.EntryChoice;
import org.overlaylab.overlay.HopChoice;
import org.overlaylab.overlay.internal.IdOrder;
import org.overlaylab.overlay.internal.Layout;
import org.overlaylab.sim.Rng;

/** What a structured overlay lets a pass see and change. */
interface KeyRouting {
  Layout layout();

  void chooseEntries(EntryChoice choice);

  void chooseHops(HopChoice choice);

  /** Whether a pass has a say in forwarding. */
  boolean isSteered();

  long[] freshIds(int count, Rng random);

  void placeNewcomers(IntToLongFunction idOf);

  void moveIds(IdOrder moved);

  /** A plain overlay of the same family among other members. */
  Substrate trial(Wire others, IdOrder members);
}
