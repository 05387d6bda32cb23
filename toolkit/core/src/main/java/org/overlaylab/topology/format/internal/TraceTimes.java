package org.overlaylab.topology.format.internal;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.DoubleSummaryStatistics;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The times of a churn trace: numbers in some unit, Unix time, dates, or a spreadsheet's days. */
final class TraceTimes {
  /** No trace counts three years before its first session, and Unix time passed this in 1973. */
  static final double LEAST_UNIX_SECONDS = 1e8;

  /** A spreadsheet counts days from 1900. These are 1980 and 2100. */
  private static final double LEAST_SERIAL = 29_221;

  private static final double MOST_SERIAL = 73_051;

  private static final Pattern DATE =
      Pattern.compile(
          "(\\d{1,4})([-/.])(\\d\\d?)\\2(\\d{1,4})(?:[T ,]+(\\d\\d?):(\\d\\d)(?::(\\d\\d)([.,]\\d+)?)? ?([AP]M)?)? ?(Z|UTC|[-+]\\d\\d(?::?\\d\\d)?)?");

  /** As Unix time, 20200213100000 would be in no year that has a trace. */
  private static final Pattern COMPACT_DATE =
      Pattern.compile("((?:199|20\\d)\\d)([01]\\d)([0-3]\\d)([0-2]\\d)([0-5]\\d)([0-5]\\d)");

  private static final Pattern REMARKED_UNIT =
      Pattern.compile(
          "(?i)(?:\\b(?:times?|timestamps|values|durations)(?: are)? in |\\bunits? ?[:=] ?)(\\p{L}+)");

  private final Rows rows;

  /** Whether 03/04/2024 is in April; null unless some date in the file shows it. */
  private final @Nullable Boolean dayFirst;

  /** The unit that a title or a comment gives, in ms; NaN if none does. */
  final double remarkedMs;

  /**
   * The unit in which the starts are Unix time or a spreadsheet's days; NaN if they are neither.
   */
  final double calendarMs;

  /** Looks at the times in one column, and at all dates. */
  TraceTimes(Rows rows, int first, int column) {
    this.rows = rows;
    remarkedMs =
        rows.reading.remarks.stream()
            .flatMap(remark -> REMARKED_UNIT.matcher(remark).results())
            .mapToDouble(found -> unitMs(found.group(1)))
            .filter(Double::isFinite)
            .findFirst()
            .orElse(Double.NaN);
    dayFirst = rows.mostly(column, Values::isNumber) ? null : dayFirst(rows, first);
    DoubleSummaryStatistics starts =
        rows.from(first)
            .mapToObj(row -> rows.cell(row, column))
            .mapToDouble(cell -> isDate(cell) ? LEAST_UNIX_SECONDS : Values.peek(cell))
            .filter(value -> value >= 0)
            .summaryStatistics();
    double unit =
        starts.getCount() == 0 || starts.getMin() < LEAST_UNIX_SECONDS ? Double.NaN : 1000;
    for (double least = starts.getMin();
        unit > 1e-6 && least >= 1000 * LEAST_UNIX_SECONDS;
        least /= 1000) {
      unit /= 1000;
    }
    // Counted in seconds, such a trace would begin after eight hours and be over within minutes.
    boolean serial =
        starts.getCount() > 0
            && Double.isNaN(remarkedMs)
            && starts.getMin() > LEAST_SERIAL
            && starts.getMax() < MOST_SERIAL
            && starts.getMax() - starts.getMin() < 400
            && rows.from(first).anyMatch(row -> Values.peek(rows.cell(row, column)) % 1 > 0);
    calendarMs = serial ? 86400e3 : unit;
  }

  private static @Nullable Boolean dayFirst(Rows rows, int first) {
    for (int row = first; row < rows.size(); row++) {
      for (String cell : rows.cells(row)) {
        Matcher date = DATE.matcher(cell);
        if (date.matches()
            && date.group(1).length() <= 2
            && (date.group(2).equals(".") || Math.max(part(date, 1), part(date, 3)) > 12)) {
          return part(date, 3) <= 12;
        }
      }
    }
    return null;
  }

  /** The unit of time in a name, in ms; NaN if it has none. */
  static double unitMs(String text) {
    Measure name = Measure.of(text);
    if (name.unit() != null && name.unit().kind() == Quantity.DELAY) {
      return name.unit().size();
    } else if (name.says("min", "mins", "minute", "minutes")) {
      return 60e3;
    } else if (name.says("h", "hr", "hrs", "hour", "hours")) {
      return 3600e3;
    }
    return name.says("day", "days") ? 86400e3 : Double.NaN;
  }

  static boolean isTime(String cell) {
    return Values.isNumber(cell) || isDate(cell);
  }

  private static boolean isDate(String cell) {
    return cell.length() >= 6
        && (DATE.matcher(cell).matches() || COMPACT_DATE.matcher(cell).matches());
  }

  /** A cell in seconds. A number without a unit of its own is in the given one. */
  double seconds(int row, int column, double unitMs) {
    String cell = rows.cell(row, column);
    Unit own = Values.unitOf(cell);
    if (isDate(cell)) {
      return date(row, cell);
    } else if (!Values.isNumber(cell) || (own != null && own.kind() != Quantity.DELAY)) {
      throw rows.error(
          row,
          "expected a time, such as 90 or 2020-02-13 10:00:00, but found {q} in {q}. Write it so, a length as a number, or remove the line.",
          cell,
          rows.text(row));
    }
    double ms = own == null ? unitMs : own.size();
    // Unix time in microseconds or nanoseconds is over the limit of other values.
    double value =
        cell.length() >= 16 && cell.matches("\\d{16,19}")
            ? Double.parseDouble(cell)
            : rows.reading.values.number(cell, rows.line(row));
    return ms >= 1000 ? value * (ms / 1000) : value / Math.rint(1000 / ms);
  }

  private double date(int row, String cell) {
    Matcher date = DATE.matcher(COMPACT_DATE.matcher(cell).replaceFirst("$1-$2-$3 $4:$5:$6"));
    boolean yearFirst = date.matches() && date.group(1).length() == 4;
    if (!yearFirst && dayFirst == null) {
      throw rows.error(
          row,
          "{q} could have its day or its month first. Save dates as 2020-02-13 10:00:00.",
          cell);
    }
    int year = part(date, yearFirst ? 1 : 4);
    boolean dayLeads = !yearFirst && Boolean.TRUE.equals(dayFirst);
    int month = part(date, yearFirst || dayLeads ? 3 : 1);
    int day = part(date, yearFirst ? 4 : dayLeads ? 1 : 3);
    int hour =
        date.group(9) == null
            ? part(date, 5)
            : part(date, 5) % 12 + (date.group(9).equals("PM") ? 12 : 0);
    try {
      ZoneOffset zone =
          ZoneOffset.of(Objects.requireNonNullElse(date.group(10), "Z").replace("UTC", "Z"));
      LocalDateTime minute =
          LocalDateTime.of(year < 100 ? year + 2000 : year, month, day, hour, part(date, 6));
      return minute.toEpochSecond(zone)
          + part(date, 7)
          + (date.group(8) == null ? 0 : Double.parseDouble(date.group(8).replace(',', '.')));
    } catch (DateTimeException e) {
      throw rows.error(row, "{q} is no date. Save dates as 2020-02-13 10:00:00.", cell);
    }
  }

  private static int part(Matcher date, int group) {
    return date.group(group) == null ? 0 : Integer.parseInt(date.group(group));
  }
}
