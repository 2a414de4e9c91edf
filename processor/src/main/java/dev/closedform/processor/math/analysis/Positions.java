package dev.closedform.processor.math.analysis;

import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.formula.Tag;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Which parts of a formula must be integers, and which must be linear in the integers. */
public final class Positions {
  private Positions() {}

  /** Returns the children that must be integers. */
  public static List<Expr> integral(Expr node) {
    if (node instanceof Expr.Power power) {
      return List.of(power.exponent());
    }
    if (node instanceof Expr.SequenceTerm term) {
      return List.of(term.index());
    }
    if (!(node instanceof Expr.Call call)) {
      return List.of();
    }
    return switch (call.function()) {
      case FACTORIAL, CATALAN, FIBONACCI, HARMONIC -> call.arguments();
      case BINOMIAL, POCHHAMMER, FALLING -> call.arguments().subList(1, 2);
      case FLOOR, CEIL, MIN, MAX -> List.of();
    };
  }

  /** Returns the children whose values decide cases. */
  public static List<Expr> linear(Expr node) {
    if (node instanceof Expr.Sum sum) {
      return List.of(sum.lower(), sum.upper());
    }
    if (node instanceof Expr.Choice choice) {
      return Rewriter.operands(choice.condition());
    }
    return node instanceof Expr.Call call && integral(node).isEmpty()
        ? call.arguments()
        : integral(node);
  }

  /** Returns the free names that occur in such a child anywhere in the formula. */
  public static Set<String> namesInLinear(Expr node) {
    Set<String> names = new TreeSet<>();
    Rewriter.children(node).forEach(child -> names.addAll(namesInLinear(child)));
    if (node instanceof Expr.Sum sum) {
      names.remove(sum.index());
    }
    linear(node).forEach(child -> names.addAll(Names.free(child)));
    return names;
  }

  /** Refuses a parameter that may be a fraction where an integer is needed. */
  public static void requireIntegers(Expr node, Set<String> fractions) {
    for (Expr child : integral(node)) {
      Optional<String> culprit =
          Names.free(withoutRounding(child)).stream().filter(fractions::contains).findFirst();
      if (culprit.isPresent()) {
        throw new Refusal(
            Tag.SIGNATURE,
            "In %s, %s must be an integer, but the parameter %s can be a fraction. Declare it as int, long or BigInteger."
                .formatted(Printer.print(node), Printer.print(child), culprit.get()),
            child);
      }
    }
    if (node instanceof Expr.Sum sum) {
      Set<String> inside = new TreeSet<>(fractions);
      inside.remove(sum.index());
      linear(sum).forEach(limit -> requireIntegers(limit, fractions));
      requireIntegers(sum.summand(), inside);
    } else {
      Rewriter.children(node).forEach(child -> requireIntegers(child, fractions));
    }
  }

  private static Expr withoutRounding(Expr node) {
    if (node instanceof Expr.Choice choice) {
      return withoutRounding(Exprs.add(choice.then(), choice.otherwise()));
    }
    boolean rounds =
        node instanceof Expr.Call call
            && (call.function() == Builtin.FLOOR || call.function() == Builtin.CEIL);
    return rounds ? Exprs.ZERO : Rewriter.mapChildren(node, Positions::withoutRounding);
  }
}
