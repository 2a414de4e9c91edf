package dev.closedform.processor.solve.cases;

import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Operand;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.formula.Tag;
import java.util.Optional;
import java.util.Set;

/** Refuses a formula that may have a fraction where an integer is needed. */
public final class IntegerOperands {
  private IntegerOperands() {}

  /** Refuses a parameter of a fractional type in such a place. */
  public static void requireTypes(Expr node, Set<String> fractions) {
    for (Expr child : Operand.integersOf(node)) {
      Optional<String> culprit =
          Names.free(withoutRounding(child)).stream().filter(fractions::contains).findFirst();
      if (culprit.isPresent()) {
        throw new Refusal(
            Tag.SIGNATURE,
            "In %s, %s must be an integer, but the parameter %s can be a fraction. Declare it as int, long or BigInteger%s."
                .formatted(
                    Printer.print(node), Printer.print(child), culprit.get(), orRealPower(node)),
            child);
      }
    }
    Operand.of(node)
        .forEach(operand -> requireTypes(operand.formula(), operand.withoutIndex(fractions)));
  }

  /**
   * Refuses what is not proved an integer, outside the sums, for a formula that is evaluated as
   * written.
   */
  public static void requireValues(Expr node, Scope scope) {
    for (Expr argument : Operand.integersOf(node)) {
      if (!scope.knowledge().isInteger(argument)) {
        throw new Refusal(
            Tag.UNSUPPORTED,
            "In %s, %s is not always an integer. Pass its value as a parameter, or use floor or ceil%s."
                .formatted(Printer.print(node), Printer.print(argument), orRealPower(node)),
            argument);
      }
    }
    for (Operand operand : Operand.of(node)) {
      if (operand.index().isEmpty() && operand.need() != Operand.Need.LIMIT) {
        requireValues(operand.formula(), scope);
      }
    }
  }

  private static Expr withoutRounding(Expr node) {
    if (node instanceof Expr.Choice choice) {
      return withoutRounding(Exprs.add(choice.then(), choice.otherwise()));
    }
    return node.calls(Builtin.FLOOR, Builtin.CEIL)
        ? Exprs.ZERO
        : Rewriter.mapChildren(node, IntegerOperands::withoutRounding);
  }

  private static String orRealPower(Expr node) {
    return node.isPower() ? ", or return double or BigDecimal for a real power" : "";
  }
}
