package dev.closedform.processor.solve.multisum.lattice;

import dev.closedform.Rational;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piece;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Rewriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;

/** Reads formulas that are linear by cases: with floors, ceilings, minima and maxima. */
final class LinearForms {
  private static final int MOST_CASES = 64;
  private static final Set<Builtin> BY_CASES =
      Set.of(Builtin.FLOOR, Builtin.CEIL, Builtin.MIN, Builtin.MAX);

  private final Threshold threshold;
  private final Set<String> symbols;

  LinearForms(Threshold threshold, Set<String> symbols) {
    this.threshold = threshold;
    this.symbols = symbols;
  }

  /** Returns the parts of a region where a form is at most a limit, or for sign -1 at least. */
  List<Region> within(Region region, Linear index, Expr limit, int sign) {
    if (limit instanceof Expr.Infinity infinity && infinity.positive() == (sign > 0)) {
      return List.of(region);
    }
    // For an integer k, k <= floor(x) is k <= x, and k <= min(x, y) is both: neither needs cases.
    if (limit instanceof Expr.Call call
        && (sign > 0 ? Set.of(Builtin.FLOOR, Builtin.MIN) : Set.of(Builtin.CEIL, Builtin.MAX))
            .contains(call.function())) {
      List<Region> parts = List.of(region);
      for (Expr argument : call.arguments()) {
        parts = parts.stream().flatMap(p -> within(p, index, argument, sign).stream()).toList();
      }
      return parts;
    }
    return read(limit, region).stream()
        .map(piece -> piece.region().nonNegative(piece.value().subtract(index).scale(sign)))
        .toList();
  }

  /** Returns the cases of a formula that must be an integer all over a region. */
  List<Piece<Linear>> integer(Expr node, Region region) {
    List<Piece<Linear>> pieces = read(node, region);
    if (!pieces.stream().allMatch(piece -> piece.region().isIntegral(piece.value()))) {
      throw new OutOfReach("an argument may be a fraction");
    }
    return pieces;
  }

  /** Returns the cases of a formula, in each of which it has one fractional part. */
  List<Piece<Linear>> withFixedFraction(Expr node, Region region) {
    return refine(
        read(node, region),
        (part, form) -> part.fixingFraction(form).stream().map(p -> new Piece<>(p, form)).toList());
  }

  /** Returns whether a formula has the shape that {@link #read} takes. */
  boolean isLinear(Expr node) {
    if (node instanceof Expr.Name name) {
      return !symbols.contains(name.name());
    }
    boolean shaped =
        node instanceof Expr.Constant
            || node instanceof Expr.Negation
            || node instanceof Expr.Addition
            || (node instanceof Expr.Call call && BY_CASES.contains(call.function()))
            || (node instanceof Expr.Product product
                && product.factors().stream().filter(f -> !Names.free(f).isEmpty()).count() <= 1
                && product.divisors().stream().allMatch(d -> Names.free(d).isEmpty()));
    return shaped && Rewriter.children(node).stream().allMatch(this::isLinear);
  }

  /** Returns cases that make up the region. */
  List<Piece<Linear>> read(Expr node, Region region) {
    if (node instanceof Expr.Constant constant) {
      return only(region, Linear.of(constant.value()));
    }
    if (node instanceof Expr.Name name && !symbols.contains(name.name())) {
      return only(region, Linear.variable(name.name()));
    }
    if (node instanceof Expr.Negation negation) {
      return refine(read(negation.operand(), region), (part, form) -> only(part, form.negate()));
    }
    if (node instanceof Expr.Addition addition) {
      return fold(only(region, Linear.ZERO), addition.terms(), Linear::add);
    }
    if (node instanceof Expr.Product product) {
      List<Piece<Linear>> above =
          fold(only(region, Linear.of(1)), product.factors(), LinearForms::multiply);
      return fold(above, product.divisors(), LinearForms::divide);
    }
    if (node instanceof Expr.Call call) {
      return call(call, region);
    }
    throw new OutOfReach("an argument is not linear");
  }

  private List<Piece<Linear>> call(Expr.Call call, Region region) {
    Expr first = call.arguments().get(0);
    return switch (call.function()) {
      case FLOOR -> refine(withFixedFraction(first, region), (p, x) -> only(p, p.floor(x)));
      case CEIL ->
          refine(withFixedFraction(first, region), (p, x) -> only(p, p.floor(x.negate()).negate()));
      case MIN -> extreme(call.arguments(), region, 1);
      case MAX -> extreme(call.arguments(), region, -1);
      default -> throw new OutOfReach("an argument is not linear");
    };
  }

  private List<Piece<Linear>> extreme(List<Expr> arguments, Region region, int sign) {
    List<Piece<Linear>> best = read(arguments.get(0), region);
    for (Expr argument : arguments.subList(1, arguments.size())) {
      best =
          refine(
              best,
              (part, old) ->
                  refine(read(argument, part), (finer, next) -> better(finer, old, next, sign)));
    }
    return best;
  }

  private List<Piece<Linear>> better(Region region, Linear old, Linear next, int sign) {
    Linear lead = next.subtract(old).scale(sign);
    if (threshold.excludes(region.positive(lead))) {
      return only(region, next);
    }
    return List.of(
        new Piece<>(region.nonNegative(lead), old), new Piece<>(region.negative(lead), next));
  }

  private List<Piece<Linear>> fold(
      List<Piece<Linear>> first, List<Expr> operands, BinaryOperator<Linear> operation) {
    List<Piece<Linear>> pieces = first;
    for (Expr operand : operands) {
      pieces =
          refine(
              pieces,
              (part, left) ->
                  refine(read(operand, part), (p, right) -> only(p, operation.apply(left, right))));
    }
    return pieces;
  }

  private List<Piece<Linear>> refine(
      List<Piece<Linear>> pieces, BiFunction<Region, Linear, List<Piece<Linear>>> cases) {
    List<Piece<Linear>> finer = new ArrayList<>();
    pieces.forEach(piece -> finer.addAll(cases.apply(piece.region(), piece.value())));
    if (finer.size() > 1) {
      finer.removeIf(piece -> threshold.excludes(piece.region()));
    }
    if (finer.size() > MOST_CASES) {
      throw new OutOfReach("too many cases");
    }
    return finer;
  }

  private static List<Piece<Linear>> only(Region region, Linear form) {
    return List.of(new Piece<>(region, form));
  }

  private static Linear multiply(Linear left, Linear right) {
    if (!left.isConstant() && !right.isConstant()) {
      throw new OutOfReach("an argument is not linear");
    }
    return left.isConstant() ? right.scale(left.constant()) : left.scale(right.constant());
  }

  private static Linear divide(Linear left, Linear right) {
    if (!right.isConstant() || right.constant().signum() == 0) {
      throw new OutOfReach("an argument is not linear");
    }
    return left.scale(Rational.ONE.divide(right.constant()));
  }
}
