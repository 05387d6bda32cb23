package org.overlaylab.notebook;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.overlaylab.experiment.Claims;
import org.overlaylab.experiment.Stats;
import org.overlaylab.experiment.Sweep;
import org.overlaylab.sim.Result;
import org.overlaylab.topology.Samples;
import org.overlaylab.topology.Topologies;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class ViewTest {
  private static final String MARKUP = "<i>&";

  @Test
  void textStaysTextInEveryView() {
    for (Object value :
        List.of(
            MARKUP,
            List.of(MARKUP),
            Table.create(StringColumn.create(MARKUP, MARKUP)),
            Claims.of("p").above(MARKUP, 0, 1),
            Result.of(Topologies.transitStub(), MARKUP).metric(MARKUP, 1).note(MARKUP).build())) {
      assertThat(View.of(value).html()).contains("&lt;i&gt;&amp;").doesNotContain("<i>");
    }
  }

  @Test
  void aLongTableShowsItsEndsAndSaysSo() {
    assertThat(View.of(Table.create(IntColumn.indexColumn("n", 40, 1))).html())
        .contains("<td>20</td>")
        .doesNotContain("…");
    assertThat(View.of(Table.create(IntColumn.indexColumn("n", 41, 1))).html())
        .containsSubsequence("<td>10</td>", "…", "<td>32</td>", "<td>41</td>", "of 41 rows")
        .doesNotContain("<td>11</td>", "<td>31</td>");
  }

  @Test
  void aTableShowsTheNotesOfItsRunsAndHowItIsPaired() {
    Table runs =
        Sweep.over("size", 1, 2).run(p -> Result.of("Run").metric("x", 1).note(MARKUP).build());
    assertThat(View.of(runs).html()).contains("Note: &lt;i&gt;&amp;");
    assertThat(View.of(Stats.of(runs).ratioTo("size", 1).table()).text())
        .contains("paired: ratio to", "Note: " + MARKUP);
  }

  @Test
  void noClaimIsCut() {
    Claims claims = Claims.of("p");
    for (int i = 0; i < 50; i++) {
      claims = claims.above("claim " + i, 0, 1);
    }
    assertThat(View.of(claims).html()).contains("claim 25");
  }

  @Test
  void aNetworkFromAFileShowsHowItWasRead() {
    var net = Topologies.read(Samples.resource("inputs/bandwidth-3col.csv")).build();
    assertThat(View.of(net).html())
        .containsSubsequence(
            "role=\"alert\"",
            "Assumed: 1 ms for every link",
            "Format: ",
            "Links: 2",
            "median 1 ms",
            "550 Mbit/s",
            "Note: ");
  }

  @Test
  void aTopologyShowsItsSizeAndNotes() {
    var net = Topologies.transitStub().nodes(200).build();
    assertThat(View.of(net).html()).contains("200 nodes", net.notes().get(0));
  }
}
