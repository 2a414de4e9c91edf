package dev.closedform.processor.pipeline;

import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Definitions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.solution.Solution;
import java.util.List;

/** The rule that real values need a result type that rounds. */
public final class RealResult {
  private RealResult() {}

  /**
   * Returns a formula in which a power is real exactly if its exponent is not proved an integer.
   */
  public static Expr withRealPowers(Expr node, Knowledge knowledge) {
    if (node instanceof Expr.Binder binder) {
      Expr lower = withRealPowers(binder.lower(), knowledge);
      Expr upper = withRealPowers(binder.upper(), knowledge);
      return knowledge.inside(
          binder,
          (renamed, inside) -> {
            Expr.Binder real =
                renamed.with(renamed.index(), lower, upper, withRealPowers(renamed.body(), inside));
            return real.equals(renamed) ? binder : real;
          });
    }
    Expr converted = Rewriter.mapChildren(node, child -> withRealPowers(child, knowledge));
    List<Expr> operands = Rewriter.children(converted);
    if (converted.calls(Builtin.POW) && knowledge.isInteger(operands.get(1))) {
      return new Expr.Power(operands.get(0), operands.get(1));
    }
    return converted.isPower() && !knowledge.isInteger(operands.get(1))
        ? new Expr.Call(Builtin.POW, operands)
        : converted;
  }

  static void requireNoReals(Definition definition) {
    Definitions.formulas(definition).stream()
        .flatMap(formula -> Rewriter.find(formula, Expr.Call.class).stream())
        .filter(call -> call.function().family() == Builtin.Family.REAL)
        .findFirst()
        .ifPresent(
            call -> {
              throw new Refusal(
                  Tag.SIGNATURE,
                  Printer.print(call)
                      + " is a real number, which this result type cannot hold. Return double or BigDecimal with a MathContext.",
                  call);
            });
  }

  static void requireRational(Solution solution) {
    if (solution.isReal()) {
      throw new Refusal(
          Tag.SIGNATURE,
          "The series has no rational closed form, so this result type cannot hold its value. Return double or BigDecimal.");
    }
  }
}
