package org.overlaylab.figure.internal.export;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the TeX between dollar signs in a label: Greek, symbols, subscripts and superscripts. */
public final class Markup {
  /**
   * Characters that are set alike.
   *
   * @param scale their size, as a share of the label's
   * @param rise how far above the baseline they stand, as a share of the label's size
   */
  record Span(String text, double scale, double rise, boolean italic) {}

  /** As in Pandoc, "$5 or $10" is no formula: no space just inside, and no digit just after. */
  static final Pattern FORMULA = Pattern.compile("\\$([^\\s$](?:[^$\\n]*[^\\s$])?)\\$(?!\\d)");

  /** TeX's names of characters. */
  public static final Map<String, String> SYMBOLS =
      pairs(
          """
          alpha α beta β gamma γ delta δ varepsilon ε epsilon ε zeta ζ eta η theta θ vartheta ϑ
          iota ι kappa κ lambda λ mu μ nu ν xi ξ pi π rho ρ varrho ϱ sigma σ varsigma ς tau τ
          upsilon υ varphi φ phi ϕ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π
          Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω times × cdot · div ÷ pm ± leq ≤ le ≤ geq ≥ ge ≥
          neq ≠ ne ≠ approx ≈ sim ∼ propto ∝ infty ∞ rightarrow → to → leftarrow ← leftrightarrow ↔
          in ∈ cup ∪ cap ∩ oplus ⊕ sum ∑ partial ∂ ell ℓ lceil ⌈ rceil ⌉ lfloor ⌊ rfloor ⌋
          langle ⟨ rangle ⟩ ldots … dots … prime ′ circ ∘ ll ≪ gg ≫
          """);

  public static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
  public static final String LOWERED = "₀₁₂₃₄₅₆₇₈₉₋₊";
  public static final String LEVEL = "0123456789−+";
  private static final Set<String> FUNCTIONS = Set.of("log", "ln", "lg", "exp", "min", "max", "Pr");
  private static final Set<String> UPRIGHT = Set.of("mathrm", "text", "textrm");
  private static final Pattern TOKEN = Pattern.compile("\\\\[A-Za-z]+|\\\\?.", Pattern.DOTALL);
  private static final Span PLAIN = new Span("", 1, 0, false);
  private static final int DEEPEST = 20;

  private final Deque<String> tokens = new ArrayDeque<>();
  private final List<Span> spans = new ArrayList<>();

  private Markup(String formula) {
    TOKEN.matcher(formula).results().forEach(token -> tokens.add(token.group()));
  }

  /** One line of a label. A formula that cannot be read stays as typed, and is complained of. */
  static List<Span> parse(String line, Consumer<String> complaints) {
    List<Span> spans = new ArrayList<>();
    Matcher formulas = FORMULA.matcher(line);
    int done = 0;
    while (formulas.find()) {
      try {
        List<Span> formula = formula(formulas.group(1));
        plain(line.substring(done, formulas.start()), spans);
        spans.addAll(formula);
        done = formulas.end();
      } catch (IllegalArgumentException e) {
        complaints.accept(formulas.group() + " is shown as typed, since " + e.getMessage() + ".");
      }
    }
    plain(line.substring(done), spans);
    return spans;
  }

  /** What stands between the dollar signs; throws if it cannot be read. */
  private static List<Span> formula(String tex) {
    Markup markup = new Markup(tex);
    while (!markup.tokens.isEmpty()) {
      markup.item(new Span("", 1, 0, true), 0);
    }
    return markup.spans;
  }

  /** Few fonts have all of Unicode's small digits, so they are made from the ordinary ones. */
  private static void plain(String text, List<Span> spans) {
    for (int character : text.codePoints().toArray()) {
      int raised = RAISED.indexOf(character);
      int small = Math.max(raised, LOWERED.indexOf(character));
      String typed = Character.isISOControl(character) ? " " : Character.toString(character);
      spans.add(
          small >= 0
              ? script(PLAIN, raised >= 0, LEVEL.substring(small, small + 1))
              : with(PLAIN, typed, false));
    }
  }

  private void item(Span setting, int depth) {
    String token = tokens.poll();
    if (token == null || token.equals("}") || depth > DEEPEST) {
      throw new IllegalArgumentException("a brace, a subscript or a superscript is incomplete");
    }
    String name = token.startsWith("\\") ? token.substring(1) : "";
    if (token.equals("{")) {
      while (!"}".equals(tokens.peek())) {
        item(setting, depth + 1);
      }
      tokens.remove();
    } else if (token.equals("_") || token.equals("^")) {
      item(script(setting, token.equals("^"), ""), depth + 1);
    } else if (UPRIGHT.contains(name)) {
      item(with(setting, "", false), depth + 1);
    } else if (FUNCTIONS.contains(name)) {
      spans.add(with(setting, name, false));
    } else {
      String text = token.startsWith("\\") ? command(name) : token.replace('-', '−');
      boolean slants = setting.italic() && text.matches("[A-Za-zα-ωϑϕϱ]");
      spans.add(with(setting, text.replaceAll("\\p{Cc}", " "), slants));
    }
  }

  private static String command(String name) {
    if (name.matches("[,; ]")) {
      return " ";
    }
    String text = name.matches("[%&#_{}]") ? name : SYMBOLS.get(name);
    if (text == null) {
      throw new IllegalArgumentException("labels do not know \\" + name);
    }
    return text;
  }

  private static Span with(Span setting, String text, boolean italic) {
    return new Span(text, setting.scale(), setting.rise(), italic);
  }

  private static Span script(Span base, boolean raised, String text) {
    double rise = base.rise() + base.scale() * (raised ? 0.36 : -0.18);
    return new Span(text, base.scale() * 0.72, rise, base.italic());
  }

  private static Map<String, String> pairs(String words) {
    String[] all = words.strip().split("\\s+", -1);
    Map<String, String> pairs = new LinkedHashMap<>();
    for (int i = 0; i < all.length; i += 2) {
      pairs.put(all[i], all[i + 1]);
    }
    return Collections.unmodifiableMap(pairs);
  }
}
