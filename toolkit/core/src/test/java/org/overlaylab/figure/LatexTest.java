package org.overlaylab.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.overlaylab.figure.internal.export.Digits;
import org.overlaylab.testing.Programs;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.FloatColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class LatexTest {
  private static final List<String> AWKWARD =
      List.of(
          "a_b & 5% #1 {x}", "[1] ~^\\input{x}", "(*) $x$ <a|b>", "*ε ≤ ρ₁", "a--b \"q\"\n\nnext");

  @TempDir Path folder;

  private static Table summary() {
    double none = Double.NaN;
    return Table.create(
        "two\nlines",
        StringColumn.create("scheme", AWKWARD),
        DoubleColumn.create("epsilon", 0.125, 0.2, 1e-9, -1, 1000),
        DoubleColumn.create("latency_ms", 248.0912, 17.96, 3.14159, none, 0.5),
        DoubleColumn.create("latency_ms_low", 245.6, 17.954, none, none, 0.1),
        DoubleColumn.create("latency_ms_high", 250.5824, 17.966, none, none, 3.9),
        IntColumn.create("n", 10, 10, 1, 0, 10));
  }

  @Test
  void intervalsSetTheDigits() {
    assertThat(Latex.table(summary().removeColumns("scheme")))
        .hasToString(
            """
            \\begin{tabular}{rrr}
            \\toprule
            \\ensuremath{\\varepsilon} & Latency (ms) & \\ensuremath{n} \\\\
            \\midrule
            $0.125$ & $248.1 \\pm 2.5$ & $10$ \\\\
            $0.2$ & $17.960 \\pm 0.006$ & $10$ \\\\
            $1\\times10^{-9}$ & $3.1$ & $1$ \\\\
            $-1$ & -- & $0$ \\\\
            $1000$ & $0.5\\;[0.1, 3.9]$ & $10$ \\\\
            \\bottomrule
            \\end{tabular}
            """);
  }

  @Property(seed = "1", tries = 100)
  void aPrintedMeanIsWithinHalfItsInterval(@ForAll long seed) {
    Random random = new Random(seed);
    double[] means = random.doubles(4, -4, 6).map(power -> Math.pow(10, power)).toArray();
    double[] halves =
        Arrays.stream(means).map(mean -> mean * Math.pow(10, -2 * random.nextDouble())).toArray();
    List<String> cells =
        Digits.of(
            means,
            IntStream.range(0, 4).mapToDouble(i -> means[i] - halves[i]).toArray(),
            IntStream.range(0, 4).mapToDouble(i -> means[i] + halves[i]).toArray());
    for (int i = 0; i < 4; i++) {
      String[] printed =
          cells.get(i).replace("\\times10^{", "e").replaceAll("[$}]", "").split(" \\\\pm ", -1);
      assertThat(Double.parseDouble(printed[0])).isCloseTo(means[i], within(0.55 * halves[i]));
      assertThat(Double.parseDouble(printed[1])).isCloseTo(halves[i], within(0.35 * halves[i]));
    }
  }

  @Test
  @Tag("tex")
  void itCompilesAndPrintsTheUsersTextAsTyped() throws Exception {
    Latex.table(summary())
        .rename("latency_ms", "Delay $\\tau_1$, $\\input{x}$, $a&b$, $x_1_2$")
        .caption("50% of $\\rho$")
        .label("tab:a_1")
        .save(folder.resolve("table.tex"));
    compile();
    try (PDDocument pdf = Loader.loadPDF(folder.resolve("paper.pdf").toFile())) {
      assertThat(new PDFTextStripper().getText(pdf))
          .contains(
              "50% of",
              "& 5% #1 {x}", "[1]", "\\input{x}", "(*) $x$ <a|b>", "a--b", "a&b", "± 2.5");
    }
  }

  @Test
  void differentNumbersNeverPrintAlike() {
    Table table =
        Table.create(
            "t",
            DoubleColumn.create("success", 0.9996, 0.9999, 1),
            DoubleColumn.create("share", 0.999999, 0.5, 0.25),
            DoubleColumn.create("latency_ms", 250.04, 250.01, 3),
            LongColumn.create("key", new long[] {1152921504606846975L, 1}).appendMissing());
    assertThat(Latex.table(table).toString())
        .contains(
            "$0.9996$ & $0.999999$ & $250.04$ & $1152921504606846975$",
            "$0.9999$ & $0.500$ & $250.01$ & $1$",
            "$1.0000$ & $0.250$ & $3.00$ & --");
    assertThat(
            Latex.table(
                    Table.create(
                        FloatColumn.create("p", 0.1f), IntColumn.create("seed", new int[1])))
                .toString())
        .contains("$0.1$");
  }

  @Test
  @Tag("tex")
  void eachCharacterCompilesOrIsRefused() throws Exception {
    List<String> accepted = new ArrayList<>(List.of("Częstochowa", "Cze\u0328stochowa"));
    for (char c = ' '; c < 0x2c00; c++) {
      try {
        Latex.table(names(List.of("x" + c))).toString();
        accepted.add("x" + c);
      } catch (IllegalArgumentException refused) {
        assertThat(refused).hasMessageContaining(".unicode()");
      }
    }
    assertThat(accepted).contains("xĐ", "xł", "xș", "xß", "x€");
    Latex.table(names(accepted)).caption("Þórshöfn").save(folder.resolve("table.tex"));
    compile();
    for (String city : List.of("Đà Nẵng", "Москва", "北京", "\uD83D\uDE00")) {
      Latex table = Latex.table(names(List.of(city)));
      assertThatThrownBy(() -> table.save(folder.resolve("no.tex"))).hasMessageContaining(city);
      assertThat(table.unicode().toString()).contains(city);
      assertThat(table.rename(city, "Elsewhere").toString()).contains("Elsewhere");
    }
    assertThat(folder.resolve("no.tex")).doesNotExist();
  }

  private static Table names(List<String> names) {
    return Table.create("t", StringColumn.create("city", names));
  }

  private void compile() throws Exception {
    Files.writeString(
        folder.resolve("paper.tex"),
        "\\documentclass{article}\\usepackage{booktabs}\\textwidth=18cm\\begin{document}\\input{table}\\end{document}");
    Programs.output(
        folder,
        "pdflatex",
        "-halt-on-error",
        "-no-shell-escape",
        "-interaction=nonstopmode",
        "paper.tex");
  }

  @Test
  void mistakesSayWhatIsAllowed() {
    assertThatThrownBy(() -> Latex.table(summary()).save(folder.resolve("data.csv")))
        .hasMessageContaining(".tex");
    assertThatThrownBy(() -> Latex.table(summary()).label("a}b"))
        .hasMessageContaining("tab:latency");
    assertThat(folder).isEmptyDirectory();
  }
}
