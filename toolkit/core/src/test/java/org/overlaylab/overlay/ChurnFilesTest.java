package org.overlaylab.overlay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.overlaylab.sim.Rng;
import org.overlaylab.workload.internal.churn.TraceChurn;

/** "/" stands for a line's end. */
class ChurnFilesTest {
  @TempDir Path folder;

  private TraceChurn trace(String text) throws IOException {
    return new TraceChurn(Files.writeString(folder.resolve("trace"), text.replace('/', '\n')));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a 0 60/b 30 120/a 90 180",
        "time,peer,up/0,a,1/30,b,1/60,a,0/90,a,1/120,b,0/180,a,0",
        "alpha 0 60/b 30 120/Alpha. 90 180",
        "a leave 60/b join 30/a join 90/b leave 120/a join 180",
        "peer,event,timestamp/a,connected,2024-04-18 06:00:00/b,connected,2024-04-18 06:00:30/a,disconnected,2024-04-18 06:01:00/a,connected,2024-04-18 06:01:30/b,disconnected,2024-04-18 06:02:00/a,disconnected,2024-04-18 06:03:00",
        "peer;start;end/a;18.04.2024 06:00;18.04.2024 06:01/b;18.04.2024 06:00:30;18.04.2024 06:02/a;18.04.2024 06:01:30;18.04.2024 06:03/Total;;",
        "peer,start,end/a,4-18-24 11:59 PM,4-19-24 12:00 AM/b,4-18-24 11:59:30 PM,4-19-24 12:01 AM/a,4-19-24 12:00:30 AM,4-19-24 12:02 AM",
        "# Skype/a 2 0 60 90 180/b 1 30 120",
        "a 2 1100000000 1100000060 1100000090 1100000180/b 1 1100000030 1100000120",
        "a,1100000000000,1100000060000/b,1100000030000,1100000120000/a,1100000090000,1100000180000",
        "node,joinTimeMs,leaveTimeMs/a,0,60000/b,30000,120000/a,90000,180000",
        "peer,start (min),duration (min)/a,0,1/b,0.5,1.5/a,1.5,1.5",
        "peer,start,duration_min/a,1700000000,1/b,1700000030,1.5/a,1700000090,1.5",
        "peer,start,duration_s/a,1700000000000,60/b,1700000030000,90/a,1700000090000,90",
        "peer,start,duration_ms/a,1700000000,60000/b,1700000030,90000/a,1700000090,90000",
        "a 1700000000000000 1700000060000000/b 1700000030000000 1700000120000000/a 1700000090000000 1700000180000000",
        "a,20200213100000,20200213100100/b,20200213100030,20200213100200/a,20200213100130,20200213100300",
        "# times in minutes/peer,start,end/a,0,1/b,0.5,2/a,1.5,3",
        "node_id,event_type,event_start_time,event_end_time/a,1,0,60/a,0,60,90/b,1,30,120/a,1,90,180",
        "# peer start duration/a 0 60/b 30 90/a 90 90",
        "minute,peer,event/0,a,join/0.5,b,join/1,a,leave/1.5,a,join/2,b,leave/3,a,leave",
        "peer,start,end/a,2020-02-29 23:59:00,2020-03-01 00:00:00/b,2020-02-29T23:59:30Z,2020-03-01T01:01:00+01:00"
            + "/a,2020-03-01 00:00:30,2020-03-01 00:02:00"
      })
  void everySpellingGivesTheSameSessions(String text) throws IOException {
    TraceChurn trace = trace(text);
    Rng unused = Rng.of(1, "test");
    assertThat(trace.changes(0, 1e9, unused)).containsExactly(60_000, 90_000, 180_000);
    assertThat(trace.changes(1, 1e9, unused)).containsExactly(0, 30_000, 120_000);
    assertThat(trace.lengthMs()).isEqualTo(180_000);
    assertThat(trace.availability()).isCloseTo(2.0 / 3, within(1e-9));
  }

  @Test
  void whatWasAssumedIsNoted() throws IOException {
    assertThat(trace("a 0 60").notes()).isEmpty();
    assertThat(trace("a 43874.4 43874.5").notes().get(0)).contains("a spreadsheet's dates");
    assertThat(trace("a 1 1100000000 1100000060/b 0").notes())
        .anyMatch(note -> note.contains("Unix time"))
        .anyMatch(note -> note.contains("availability lists"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"NaN", "", "#REF!", "about 5"})
  void aBrokenFirstSessionIsNoTitle(String start) {
    assertThatThrownBy(() -> trace("peer,start,end/a," + start + ",60/b,0,60"))
        .hasMessageContaining("line 2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "peer,start,duration_min/a,0,10/b,60,5 ~ in two units",
        "peer,start,end/a,1700000000,1700000600/b,0,1700000200 ~ stands for a gap",
        "x,y,z/a,0,60 ~ names no sessions",
        "month,peer,event/0,a,join/2,a,leave ~ names no sessions",
        "date,time,peer,event/2020-02-13,23:00:00,a,join/2020-02-14,01:00:00,a,leave ~ a part of the times",
        "peer,start_date,from,end_date,until/a,2020-02-13,23:00,2020-02-14,01:00 ~ a part of the times",
        "date,peer,hour,event/2020-02-13,a,9,join/2020-02-14,a,7,leave ~ a part of the times",
        "day,time,peer,event/0,600,a,join/1,900,a,leave ~ a part of the times",
        "peer,start,duration/a,2020-02-13 10:00:00,1:30:00 ~ a length as a number",
        "peer,state,start,end/a,busy,0,60 ~ neither up nor down",
        "a 500000 500060 ~ no peer would be up",
        "1 2 join/2 3 join/3 4 leave ~ its times cannot be told from its peers",
        "peer,start,end/a,3-4-2024 10:00,3-4-2024 11:00 ~ its day or its month first",
        "peer,down_start,down_end/a,100,200 ~ outages",
        "peer,offline,online/a,100,200 ~ outages",
        "src,dst,rtt/1,2,20 ~ no churn trace",
        "peer,start,end/a,0,600/b,100, ~ line 3: a session has no end"
      })
  void whatListsNoSessionsIsRefused(String text, String cause) {
    assertThatThrownBy(() -> trace(text)).hasMessageContaining(cause);
  }

  @Test
  void aDateKeepsItsTimeOfDayBetweenSpaces() throws IOException {
    assertThat(trace("2020-02-13 23:00:00 a join/2020-02-14 01:00:00 a leave").lengthMs())
        .isEqualTo(7_200_000);
  }

  @Test
  void eachColumnMayNameItsUnit() throws IOException {
    assertThat(trace("day,peer,event/0,a,join/5,a,leave").lengthMs()).isEqualTo(5 * 86_400_000);
    assertThat(trace("peer,start_day,end_day/a,0,2").lengthMs()).isEqualTo(2 * 86_400_000);
    assertThat(trace("peer,start_s,duration_min/a,0,1/b,60,5").lengthMs()).isEqualTo(360_000);
  }

  @Test
  void aPeerWithoutSessionsCountsEvenAtTheTop() throws IOException {
    assertThat(trace("a 0/b 1 0 60").availability()).isEqualTo(0.5);
  }

  @Test
  void aListThatContradictsItsCountIsRefused() {
    assertThatThrownBy(() -> trace("a 1 0 60/b 2 0 60 90/c 1 5 9")).hasMessageContaining("line 2");
  }

  @Test
  void theAdviceAboutLengthsLeadsToTheRightSessions() throws IOException {
    assertThatThrownBy(() -> trace("a 100 60")).hasMessageContaining("\"peer start duration\"");
    assertThat(trace("peer start duration/a 100 60").lengthMs()).isEqualTo(160_000);
  }
}
