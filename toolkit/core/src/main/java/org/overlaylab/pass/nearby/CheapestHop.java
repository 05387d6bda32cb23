package org.overlaylab.pass.nearby;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.overlaylab.overlay.Hooks;
import org.overlaylab.overlay.HopChoice;
import org.overlaylab.overlay.internal.Omniscient;
import org.overlaylab.proximity.Distances;

/** The rule of route selection, with each peer's memory of how far its entries are. */
final class CheapestHop implements HopChoice {
  private static final class Survey {
    final int[] entries;
    final double[] distances;
    final double mean;
    // Where the peer and its entries sat when they were measured, since a pass may move them.
    final int host;
    final int[] hosts;
    final int epoch;

    Survey(int[] entries, double[] distances, int host, int[] hosts, int epoch) {
      this.host = host;
      this.hosts = hosts;
      this.epoch = epoch;
      this.entries = entries;
      this.distances = distances;
      mean = Arrays.stream(distances).average().orElse(0);
    }

    int indexOf(int entry) {
      for (int i = 0; i < entries.length; i++) {
        if (entries[i] == entry) {
          return i;
        }
      }
      return -1;
    }
  }

  private final Hooks.Routes run;
  private final Distances distances;
  private final double hopCost;
  private final @Nullable Survey[] surveys;
  private int epoch;

  CheapestHop(Hooks.Routes run, Distances distances, double hopCost) {
    this.run = Omniscient.view(run);
    this.distances = distances;
    this.hopCost = hopCost;
    surveys = new Survey[run.size()];
  }

  void tablesChanged() {
    epoch++;
  }

  @Override
  public int choose(int peer, long key, int proposed) {
    Survey survey = survey(peer);
    // An earlier pass's shortcut stands, as its distance is not known.
    if (survey.indexOf(proposed) < 0) {
      return proposed;
    }
    int cheapest = proposed;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < survey.entries.length; i++) {
      int via = survey.entries[i];
      if (run.remaining(peer, via, key) >= 0) {
        double cost = survey.distances[i] + hopCost * survey.mean * run.hopsLeft(peer, via, key);
        if (cost < least || (cost == least && via == proposed)) {
          least = cost;
          cheapest = via;
        }
      }
    }
    return cheapest;
  }

  private Survey survey(int peer) {
    Survey old = surveys[peer];
    if (old != null && old.epoch == epoch) {
      return old;
    }
    int[] entries = run.neighbors(peer);
    int[] hosts = Arrays.stream(entries).map(run::host).toArray();
    double[] found = new double[entries.length];
    for (int i = 0; i < entries.length; i++) {
      int known = old == null || old.host != run.host(peer) ? -1 : old.indexOf(entries[i]);
      found[i] =
          old != null && known >= 0 && old.hosts[known] == hosts[i]
              ? old.distances[known]
              : distances.between(peer, entries[i]);
    }
    Survey survey = new Survey(entries, found, run.host(peer), hosts, epoch);
    surveys[peer] = survey;
    return survey;
  }
}
