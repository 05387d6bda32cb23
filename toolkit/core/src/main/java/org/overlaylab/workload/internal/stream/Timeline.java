package org.overlaylab.workload.internal.stream;

import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/** A row for each simulated second, of what the ledger gained in that second. */
final class Timeline {
  private final StreamLog ledger;
  private final IntColumn peers = IntColumn.create("peers");
  private final DoubleColumn[] traffic;
  private final DoubleColumn physical = DoubleColumn.create("physical_neighbors");
  private final DoubleColumn continuity = DoubleColumn.create("continuity");
  private final DoubleColumn delay = DoubleColumn.create("delay_s");
  private final DoubleColumn chunks = DoubleColumn.create("chunks_useful");
  private final DoubleColumn control = DoubleColumn.create("control_messages");

  // The totals at the end of the last row.

  private long useful;
  private long due;
  private long played;
  private long messages;
  private double delaySum;

  Timeline(StreamLog ledger, long messagesBefore) {
    this.ledger = ledger;
    messages = messagesBefore;

    traffic = new DoubleColumn[ledger.tiers.length];
    for (int tier = 0; tier < traffic.length; tier++) {
      traffic[tier] = DoubleColumn.create("traffic_" + ledger.tiers[tier].name);
    }
  }

  void addRow(int peersUp, double physicalNeighbors, long controlMessages) {
    double gained = (double) (ledger.useful - useful);
    for (int tier = 0; tier < traffic.length; tier++) {
      traffic[tier].append(ledger.tiers[tier].takeRecentDegree());
    }
    peers.append(peersUp);
    physical.append(physicalNeighbors);
    continuity.append((double) (ledger.played - played) / (ledger.due - due));
    delay.append((ledger.delaySum - delaySum) / 1000 / gained);
    chunks.append(gained);
    control.append((double) (controlMessages - messages));
    useful = ledger.useful;
    due = ledger.due;
    played = ledger.played;
    delaySum = ledger.delaySum;
    messages = controlMessages;
  }

  Table table() {
    return Table.create(IntColumn.indexColumn("second", peers.size(), 1), peers)
        .addColumns(traffic)
        .addColumns(physical, continuity, delay, chunks, control);
  }
}
