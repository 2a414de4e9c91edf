package dev.closedform.processor.math.translation;

import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.model.formula.ArithmeticVisitor;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Rewriter;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds where a limit is not below (sign 1) or not above (sign -1) an integer-valued form x. A
 * floor or a least value is folded into inequalities, so that it causes no cases.
 */
record LimitTranslator(Translator translator, Linear x, int sign, Region region)
    implements ArithmeticVisitor<List<Region>> {
  @Override
  public List<Region> infinity(Expr.Infinity node) {
    return node.positive() == sign > 0 ? List.of(region) : List.of();
  }

  @Override
  public List<Region> negation(Expr.Negation node) {
    return beyond(x.negate(), node.operand(), -sign, region);
  }

  @Override
  public List<Region> addition(Expr.Addition node) {
    List<Expr> plain = new ArrayList<>(node.terms());
    List<Expr> rounded =
        plain.stream().filter(term -> !Rewriter.find(term, Expr.Call.class).isEmpty()).toList();
    plain.removeAll(rounded);
    List<Linear> rest = translator.linear(Exprs.add(plain), region).values().toList();
    return rounded.size() == 1 && rest.size() == 1 && rest.get(0).isIntegral()
        ? beyond(x.subtract(rest.get(0)), rounded.get(0), sign, region)
        : opaque(node);
  }

  @Override
  public List<Region> product(Expr.Product node) {
    return opaque(node);
  }

  @Override
  public List<Region> power(Expr.Power node) {
    return opaque(node);
  }

  @Override
  public List<Region> call(Expr.Call node) {
    if (sign > 0 ? node.calls(Builtin.MIN, Builtin.FLOOR) : node.calls(Builtin.MAX, Builtin.CEIL)) {
      List<Region> parts = List.of(region);
      for (Expr bound : node.arguments()) {
        parts = parts.stream().flatMap(part -> beyond(x, bound, sign, part).stream()).toList();
      }
      return parts;
    }
    return node.calls(Builtin.FLOOR, Builtin.CEIL)
        ? region.minus(beyond(x.add(-sign), node.first(), -sign, region))
        : opaque(node);
  }

  @Override
  public List<Region> opaque(Expr node) {
    return translator
        .linear(node, region)
        .flatMap((part, form) -> Piecewise.of(part.nonNegative(form.subtract(x).scale(sign)), form))
        .regions();
  }

  private List<Region> beyond(Linear form, Expr limit, int side, Region part) {
    return limit.accept(new LimitTranslator(translator, form, side, part));
  }
}
