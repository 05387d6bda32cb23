package org.overlaylab.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.overlaylab.engine.Bandwidth;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.sim.Rng;
import org.overlaylab.topology.internal.Network;
import org.overlaylab.workload.broadcast.Broadcasts;

/** A loss or a bandwidth is read, or the user hears at which line it could not be. */
class LinkQualitiesTest {
  @TempDir Path folder;

  private Topology read(String text) {
    return Samples.save(folder, text.replace('¶', '\n')).build();
  }

  private Topology chain(String column, String first, String second) {
    return read("from,to,delay_ms,%s¶a,b,5,\"%s\"¶b,c,5,\"%s\"".formatted(column, first, second));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "from,to,delay,loss¶a,b,7,1%¶b,c,7,0",
        "from,to,delay,loss_ratio¶a,b,7,1 %¶b,c,7,-",
        "from;to;delay;loss (%)¶a;b;7;1,0%¶b;c;7;2%",
        "graph { a -- b [delay=7, loss=\"1%\"] }",
        "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 delay 7 packet_loss \"1%\" ] ]",
        "[nodes]¶a: _¶b: _¶[links]¶a:b delay=7ms loss=1%"
      })
  void aPercentSignGivesALossItsScale(String text) {
    assertThat(read(text).loss(0, 1)).isCloseTo(0.01, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "loss_pct, 1, low, '\"low\" is not a number'",
    "loss, 1%, 0.02, a value has no unit",
    "loss, 1%, two, '\"two\" is not a number'"
  })
  void aBrokenLossIsRefused(String column, String first, String second, String cause) {
    assertThatThrownBy(() -> chain(column, first, second)).hasMessageContaining("line 3: " + cause);
  }

  @Test
  void lossesWithTwoReadingsStopOnlyTheRunsThatNeedThem() {
    var flood = Overlays.mesh().on(chain("loss", "0.01", "0.02")).broadcast(Broadcasts.flood());
    assertThat(flood.run().metric("coverage")).isEqualTo(1);
    assertThatThrownBy(flood.bandwidth(Bandwidth.mbps(10))::run).hasMessageContaining("loss_pct");
  }

  @Test
  void aRunSaysWhyItLacksOrIgnoresTheFilesBandwidths() {
    var broken = Overlays.mesh().on(chain("bandwidth", "1G", "fast")).broadcast(Broadcasts.flood());
    assertThatThrownBy(broken.bandwidth(Bandwidth.fromNetwork())::run)
        .hasMessageContaining("line 3");
    var sound = Overlays.mesh().on(chain("bandwidth", "1G", "10M")).broadcast(Broadcasts.flood());
    assertThat(sound.bandwidth(Bandwidth.mbps(1000)).run().notes())
        .anyMatch(note -> note.contains("Bandwidth.fromNetwork()"));
  }

  @Test
  void aBrokenColumnThatWouldGiveNoLossesAnywayGetsANote() {
    assertThat(chain("loss", "1", "low").notes())
        .anyMatch(note -> note.matches("\"loss\" gives no losses.*line 3: \"low\".*"));
  }

  @ParameterizedTest
  @CsvSource({"10M, 1G, 1000", "10 M, 512k, 0.512", "10Mbps, 2.5G, 2500"})
  void aBandwidthsPrefixCountsBitsASecond(String first, String second, double mbps) {
    var given = Network.bandwidthsOf(chain("bandwidth", first, second));
    assertThat(given.link(0, 1)).isCloseTo(10, within(1e-9));
    assertThat(given.link(1, 2)).isCloseTo(mbps, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "bandwidth, 10, fast, '\"fast\" is not a number'",
    "bandwidth, 1Gbps, 10, a value has no unit",
    "bandwidth_mbps, 10, '1,000', '\"1,000\" could be a fraction or thousands'",
    "capacity, 5, 10M, '\"10M\" is not a number'"
  })
  void aBrokenBandwidthIsNamedAndNotUsed(String column, String first, String second, String cause) {
    Topology net = chain(column, first, second);
    assertThat(net.notes()).anyMatch(note -> note.contains("line 3: " + cause));
    assertThat(Network.bandwidthsOf(net).link(0, 1)).isNaN();
  }

  @Test
  void aLinksRateDoesNotStandInForAHostsThatIsBroken() {
    Topology net =
        read(
            """
            graph [ node [ id 0 bandwidth_up "1 Mbit" ] node [ id 1 bandwidth_up "ADSL" ]
                    edge [ source 0 target 1 delay 10 bandwidth 1000 ] ]
            """);
    assertThatThrownBy(() -> Bandwidth.fromNetwork().deal(net, new int[] {0}, Rng.of(1, "")))
        .hasMessageContaining("gives no bandwidth");
  }
}
