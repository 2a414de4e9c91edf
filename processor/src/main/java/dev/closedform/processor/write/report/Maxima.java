package dev.closedform.processor.write.report;

import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Rewriter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Formulas for Maxima, with the functions that {@link MaximaScript} defines. */
final class Maxima extends Printer {

  /** Returns whether a formula is made only of what the script defines. */
  static boolean canWrite(Expr formula) {
    return !formula.isReal()
        && !Rewriter.contains(formula, node -> node.calls(Builtin.CHEBYSHEV, Builtin.GROWTHSTEPS))
        && Stream.of(
                Expr.Choice.class,
                Expr.SequenceTerm.class,
                Expr.Infinity.class,
                Expr.Undefined.class)
            .allMatch(kind -> Rewriter.find(formula, kind).isEmpty());
  }

  /** Returns a formula in the functions that the script defines. */
  String formula(Expr formula) {
    return write(Rewriter.expanded(formula));
  }

  @Override
  protected String binder(boolean isSum, String index, String lower, String upper, String body) {
    // Unlike sum, makelist leaves the summand alone until the index has a value.
    return "apply(\"%s\", makelist(%s, %s, ceiling(%s), floor(%s)))"
        .formatted(isSum ? "+" : "*", body, index, lower, upper);
  }

  /** Keeps single letters, and moves other names away from Maxima's own. */
  @Override
  protected String name(String name) {
    return name.matches("[a-zA-Z]")
        ? name
        : name.codePoints()
            .mapToObj(
                c ->
                    c < 0x80 && Character.isLetterOrDigit(c)
                        ? Character.toString(c)
                        : "_" + c + "_")
            .collect(Collectors.joining("", "v_", ""));
  }

  @Override
  protected String factorial(String operand) {
    return call(Builtin.FACTORIAL, List.of(operand));
  }

  @Override
  protected String call(Builtin function, List<String> arguments) {
    String order = function == Builtin.HARMONIC && arguments.size() == 1 ? ", 1" : "";
    String name =
        switch (function) {
          case FLOOR, MIN, MAX -> function.spelling();
          case CEIL -> "ceiling";
          default -> "cf_" + function.spelling();
        };
    return name + brackets(String.join(", ", arguments) + order);
  }
}
