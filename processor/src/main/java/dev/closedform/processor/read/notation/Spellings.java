package dev.closedform.processor.read.notation;

import static java.util.Map.entry;

import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** How other notations spell the symbols that the parser knows. */
final class Spellings {
  /** The symbol of a spelling that only affects layout. */
  static final String NOTHING = "";

  /** The length of the longest key of {@link #SYMBOLS}. */
  static final int LONGEST_SYMBOL = 3;

  private static final String PLAIN_SYMBOLS = "+-*/^!()[]{},;:=<>_.∑∏∞⌊⌋⌈⌉";

  private static final Map<String, String> SYMBOLS =
      Map.ofEntries(
          entry("...", ".."),
          entry("..", ".."),
          entry("…", ".."),
          entry("**", "^"),
          entry("//", "//"),
          entry(":=", "="),
          entry("==", "="),
          entry("!=", "!="),
          entry("<>", "!="),
          entry("≠", "!="),
          entry("<=", "<="),
          entry("≤", "<="),
          entry("⩽", "<="),
          entry(">=", ">="),
          entry("≥", ">="),
          entry("⩾", ">="),
          entry("&&", "&&"),
          entry("∧", "&&"),
          entry("·", "*"),
          entry("⋅", "*"),
          entry("∙", "*"),
          entry("×", "*"),
          entry("∗", "*"),
          entry("÷", "/"),
          entry("∕", "/"),
          entry("⁄", "/"),
          entry("−", "-"),
          entry("–", "-"),
          entry("‐", "-"),
          entry("‑", "-"),
          entry("\\{", "("),
          entry("\\}", ")"),
          entry("\\(", NOTHING),
          entry("\\)", NOTHING),
          entry("\\[", NOTHING),
          entry("\\]", NOTHING),
          entry("\\,", NOTHING),
          entry("\\;", NOTHING),
          entry("\\:", NOTHING),
          entry("\\!", NOTHING),
          entry("\\ ", NOTHING),
          entry("~", NOTHING),
          entry("\\", "//"));

  private static final Map<String, String> COMMANDS =
      Map.ofEntries(
          entry("sum", "∑"),
          entry("prod", "∏"),
          entry("sqrt", "\\sqrt"),
          entry("infty", "∞"),
          entry("frac", "\\frac"),
          entry("dfrac", "\\frac"),
          entry("tfrac", "\\frac"),
          entry("binom", "\\binom"),
          entry("dbinom", "\\binom"),
          entry("tbinom", "\\binom"),
          entry("over", "\\over"),
          entry("choose", "\\choose"),
          entry("cdot", "*"),
          entry("times", "*"),
          entry("ast", "*"),
          entry("div", "/"),
          entry("lfloor", "⌊"),
          entry("rfloor", "⌋"),
          entry("lceil", "⌈"),
          entry("rceil", "⌉"),
          entry("le", "<="),
          entry("leq", "<="),
          entry("leqslant", "<="),
          entry("ge", ">="),
          entry("geq", ">="),
          entry("geqslant", ">="),
          entry("lt", "<"),
          entry("gt", ">"),
          entry("ne", "!="),
          entry("neq", "!="),
          entry("land", "&&"),
          entry("dots", ".."),
          entry("ldots", ".."));

  private static final String LAYOUT_COMMANDS =
      "left|right|[bB]igg?[lr]?|q?quad|displaystyle|textstyle|limits|nolimits";

  private static final Set<String> NAME_COMMANDS =
      Set.of(
          "min", "max", "exp", "log", "ln", "sin", "cos", "arctan", "Gamma", "zeta", "pi", "alpha",
          "beta", "gamma", "delta", "epsilon", "eta", "theta", "kappa", "lambda", "mu", "nu", "xi",
          "rho", "sigma", "tau", "phi", "chi", "psi", "omega", "ell");

  private Spellings() {}

  /** Returns the symbol that these characters spell. */
  static Optional<String> symbol(String characters) {
    return characters.length() == 1 && PLAIN_SYMBOLS.contains(characters)
        ? Optional.of(characters)
        : Optional.ofNullable(SYMBOLS.get(characters));
  }

  /** Returns the symbol of a LaTeX command, which is given without its backslash. */
  static Optional<String> command(String word) {
    return word.matches(LAYOUT_COMMANDS)
        ? Optional.of(NOTHING)
        : Optional.ofNullable(COMMANDS.get(word));
  }

  /** Returns whether a LaTeX command stands for the name that it is spelled with. */
  static boolean isNameCommand(String word) {
    return NAME_COMMANDS.contains(word);
  }
}
