package dev.closedform.processor.math.analysis;

import dev.closedform.Rational;
import dev.closedform.processor.model.formula.ArithmeticVisitor;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Rewriter;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A formula as a quotient of two linear forms in an unknown. Nothing is cancelled, so the formula
 * is defined exactly where their coefficients are, and neither the lower form nor a further divisor
 * is zero.
 */
public record FractionalRule(LinearForm above, LinearForm below, List<LinearForm> divisors) {
  /** The form {@code slope*x + rest}. */
  public record LinearForm(Expr slope, Expr rest) {
    static LinearForm of(Expr number) {
      return new LinearForm(Exprs.ZERO, number);
    }

    boolean isFixed() {
      return slope.equals(Exprs.ZERO);
    }

    Optional<LinearForm> times(LinearForm other) {
      if (!isFixed()) {
        return other.isFixed() ? other.times(this) : Optional.empty();
      }
      return Optional.of(
          new LinearForm(
              other.isFixed() ? Exprs.ZERO : Exprs.multiply(rest, other.slope),
              other.rest.equals(Exprs.ZERO) && !other.isFixed()
                  ? Exprs.ZERO
                  : Exprs.multiply(rest, other.rest)));
    }

    LinearForm plus(LinearForm other) {
      return new LinearForm(Exprs.add(slope, other.slope), Exprs.add(rest, other.rest));
    }
  }

  private static final LinearForm ONE = LinearForm.of(Exprs.ONE);

  /** Returns the quotient, if the formula is plainly one. */
  public static Optional<FractionalRule> of(Expr formula, Expr unknown) {
    return new Reader(unknown).read(formula);
  }

  /** Returns the two coefficients of each form, in turn. */
  public List<Expr> entries() {
    return Stream.concat(Stream.of(above, below), divisors.stream())
        .flatMap(form -> Stream.of(form.slope, form.rest))
        .toList();
  }

  private Optional<FractionalRule> times(FractionalRule other) {
    return above
        .times(other.above)
        .flatMap(
            top ->
                below
                    .times(other.below)
                    .map(bottom -> new FractionalRule(top, bottom, bothDivisors(other))));
  }

  private Optional<FractionalRule> plus(FractionalRule other) {
    if (below.equals(other.below)) {
      return Optional.of(new FractionalRule(above.plus(other.above), below, bothDivisors(other)));
    }
    return above
        .times(other.below)
        .flatMap(left -> other.above.times(below).map(left::plus))
        .flatMap(
            top ->
                below
                    .times(other.below)
                    .map(bottom -> new FractionalRule(top, bottom, bothDivisors(other))));
  }

  private FractionalRule inverse() {
    return new FractionalRule(
        below,
        above,
        Stream.concat(divisors.stream(), Stream.of(below))
            .filter(form -> !form.equals(ONE))
            .toList());
  }

  private List<LinearForm> bothDivisors(FractionalRule other) {
    return Stream.concat(divisors.stream(), other.divisors.stream()).distinct().toList();
  }

  private record Reader(Expr unknown) implements ArithmeticVisitor<Optional<FractionalRule>> {
    Optional<FractionalRule> read(Expr node) {
      if (node.equals(unknown)) {
        return whole(new LinearForm(Exprs.ONE, Exprs.ZERO));
      }
      return Rewriter.contains(node, unknown::equals)
          ? node.accept(this)
          : whole(LinearForm.of(node));
    }

    private static Optional<FractionalRule> whole(LinearForm form) {
      return Optional.of(new FractionalRule(form, ONE, List.of()));
    }

    @Override
    public Optional<FractionalRule> negation(Expr.Negation node) {
      return read(Exprs.multiply(Exprs.constant(-1), node.operand()));
    }

    @Override
    public Optional<FractionalRule> addition(Expr.Addition node) {
      Optional<FractionalRule> sum = read(node.terms().get(0));
      for (Expr term : node.terms().subList(1, node.terms().size())) {
        sum = sum.flatMap(before -> read(term).flatMap(before::plus));
      }
      return sum;
    }

    /** The fixed divisors stay together in one quotient, where a factorial has its own meaning. */
    @Override
    public Optional<FractionalRule> product(Expr.Product node) {
      List<Expr> fixed =
          node.divisors().stream()
              .filter(divisor -> !Rewriter.contains(divisor, unknown::equals))
              .toList();
      Optional<FractionalRule> product = read(Exprs.quotient(List.of(), fixed));
      for (Expr factor : node.factors()) {
        product = product.flatMap(before -> read(factor).flatMap(before::times));
      }
      for (Expr divisor : node.divisors()) {
        if (!fixed.contains(divisor)) {
          product =
              product.flatMap(
                  before -> read(divisor).map(FractionalRule::inverse).flatMap(before::times));
        }
      }
      return product;
    }

    @Override
    public Optional<FractionalRule> power(Expr.Power node) {
      return Rational.of(-1).equals(node.exponent().literal())
          ? read(node.base()).map(FractionalRule::inverse)
          : opaque(node);
    }

    @Override
    public Optional<FractionalRule> opaque(Expr node) {
      return Optional.empty();
    }
  }
}
