package dev.closedform.processor.proof;

import dev.closedform.Rational;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.DirectSum;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.RealValue;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.runtime.Result;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Estimates how many terms direct summation would add, without adding them. */
public final class Workload {
  private Workload() {}

  public static double of(Definition definition, Map<String, Rational> point) {
    if (definition instanceof Definition.Recurrence recurrence) {
      Rational n = point.getOrDefault(recurrence.index(), Rational.ZERO);
      return recurrence.divides()
          ? 2.0 * n.floor().bitLength()
          : Math.max(1, n.floor().doubleValue() - recurrence.first());
    }
    return of(((Definition.Formula) definition).value(), point);
  }

  private static double of(Expr node, Map<String, Rational> point) {
    if (!(node instanceof Expr.Binder sum)) {
      return Rewriter.children(node).stream().mapToDouble(child -> of(child, point)).sum();
    }
    double limits = of(sum.lower(), point) + of(sum.upper(), point);
    try {
      BigInteger first = rounded(Builtin.CEIL, sum.lower(), point);
      BigInteger last = rounded(Builtin.FLOOR, sum.upper(), point);
      double count = Math.max(0, last.subtract(first).doubleValue() + 1);
      double inner = 0;
      for (BigInteger end : count > 0 ? List.of(first, last) : List.<BigInteger>of()) {
        Map<String, Rational> inside = new HashMap<>(point);
        inside.put(sum.index(), Rational.of(end));
        // A term far out is itself a long product.
        inner = Math.max(inner, of(sum.body(), inside) + end.abs().doubleValue() / 16);
      }
      return limits + count * (1 + inner);
    } catch (ArithmeticException undefined) {
      return limits;
    }
  }

  private static BigInteger rounded(Builtin rounding, Expr limit, Map<String, Rational> point) {
    Expr whole = Exprs.call(rounding, limit);
    return limit.isReal()
        ? Result.asBigInteger().of(RealValue.evaluate(whole, point))
        : DirectSum.evaluate(whole, point).numerator();
  }
}
