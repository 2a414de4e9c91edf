package dev.closedform.processor.solve.multisum.lattice;

import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.analysis.Factor;
import dev.closedform.processor.math.analysis.Polynomials;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piece;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Atom;
import dev.closedform.processor.math.term.Gamma;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.term.RecurrentSequence;
import dev.closedform.processor.math.term.Regularity;
import dev.closedform.processor.math.term.Term;
import dev.closedform.processor.math.translation.PolynomialWriter;
import dev.closedform.processor.math.translation.TermByTerm;
import dev.closedform.processor.math.translation.Translator;
import dev.closedform.processor.model.formula.ArithmeticVisitor;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.proof.LatticeSum;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;

/**
 * Multiplies a formula out into lattice sums, whose values add up to it for all large n. The
 * translator gives each factor its meaning; this only moves the sums outward.
 *
 * <p>Each factor is read on the whole range of the sums around it, and must be defined there, even
 * where another factor is zero. So a formula that this class accepts is defined from the start on.
 */
final class Flattening {
  private static final int MOST_SUMS = 200;
  private static final int HIGHEST_POWER = 40;

  private final Threshold threshold;
  private final Set<String> symbols;
  private final Translator translator;
  private final Set<String> taken;

  private Flattening(Threshold threshold, Set<String> symbols) {
    this.threshold = threshold;
    this.symbols = symbols;
    this.translator = TermByTerm.translator(new Regularity(symbols));
    this.taken = new HashSet<>(symbols);
    taken.add(threshold.variable());
  }

  static List<LatticeSum> of(Expr formula, Threshold threshold, Set<String> symbols) {
    Flattening flattening = new Flattening(threshold, symbols);
    if (!flattening.taken.containsAll(Names.free(formula))) {
      throw new OutOfReach("more than one integer parameter");
    }
    try {
      return flattening.value(formula, Region.ALL);
    } catch (Refusal notTranslated) {
      throw new OutOfReach(String.valueOf(notTranslated.getMessage()));
    }
  }

  private List<LatticeSum> value(Expr node, Region region) {
    return node.accept(new Distribution(region));
  }

  /**
   * Translates a formula without sums. A pole at special values of the symbols alone is left to the
   * caller.
   */
  private List<LatticeSum> factor(Expr node, Region region) {
    List<LatticeSum> sums = new ArrayList<>();
    for (Piece<Outcome> piece : translator.value(node, region).pieces()) {
      if (piece.value().equals(Outcome.zero()) || threshold.excludes(piece.region())) {
        continue;
      }
      if (!(piece.value() instanceof Outcome.Value value)
          || !value.possiblePoles().stream()
              .allMatch(pole -> symbols.containsAll(pole.polynomial().variables()))) {
        throw new OutOfReach("a term may be undefined");
      }
      value.sum().terms().forEach(term -> sums.addAll(term(term, piece.region())));
    }
    return sums;
  }

  private List<LatticeSum> term(Term term, Region region) {
    RationalFunction weight = term.coefficient();
    if (!weight.poles().keySet().stream()
        .allMatch(pole -> pole.degree() == 1 || symbols.containsAll(pole.variables()))) {
      throw new OutOfReach("a divisor is not linear");
    }
    LatticeSum product = Summands.of(region, weight);
    for (Map.Entry<Polynomial, Linear> power : term.kernel().powers().entrySet()) {
      if (!symbols.containsAll(power.getKey().variables())) {
        throw new OutOfReach("a base is not constant");
      }
      product =
          Summands.multiply(
              product,
              Summands.power(
                  region, RationalFunction.of(power.getKey()).factored(), power.getValue()));
    }
    for (Map.Entry<Gamma, Integer> gamma : term.kernel().gammas().entrySet()) {
      for (int i = 0; i < Math.abs(gamma.getValue()); i++) {
        product = times(product, gamma.getKey(), Integer.signum(gamma.getValue()));
      }
    }
    List<LatticeSum> sums =
        product.support().equals(region) || !threshold.excludes(product.support())
            ? List.of(product)
            : List.of();
    for (Map.Entry<Atom, Integer> atom : term.kernel().atoms().entrySet()) {
      for (int i = 0; i < atom.getValue(); i++) {
        sums = multiply(sums, value(asSum(atom.getKey(), region), region));
      }
    }
    return sums;
  }

  /**
   * A term's normal form joins close factorials, and a multinomial needs x/x! as 1/(x - 1)! again.
   */
  private static LatticeSum times(LatticeSum sum, Gamma gamma, int sign) {
    if (!gamma.offset().isConstant()) {
      throw new OutOfReach("a factorial has a symbol in it");
    }
    Linear below = Linear.of(gamma.offset().constantTerm()).add(-1);
    Linear x = gamma.argument().add(below);
    if (!gamma.isFactorial()) {
      return Summands.multiply(
          sum,
          Summands.multiply(
              Summands.factorial(Region.ALL, x, sign),
              Summands.factorial(Region.ALL, below, -sign)));
    }
    RationalFunction weight = sum.weight();
    for (;
        sign < 0 && weight.factors().getOrDefault(x.toPolynomial().primitive(), 0) > 0;
        x = x.add(-1)) {
      weight = weight.divide(RationalFunction.of(x.toPolynomial()));
    }
    return Summands.multiply(
        Summands.weighted(sum, weight),
        Summands.factorial(sign < 0 ? Region.ALL.nonNegative(x) : Region.ALL, x, sign));
  }

  /** For x at least 0, fibonacci(x) is the sum of binomial(x - 1 - f, f) over f = 0..x - 1. */
  private Expr asSum(Atom atom, Region region) {
    OptionalInt order = atom.sequence().harmonicOrder();
    if ((order.isEmpty() && !atom.sequence().equals(RecurrentSequence.FIBONACCI))
        || !threshold.excludes(region.negative(atom.argument()))) {
      throw new OutOfReach("a sequence is not a sum");
    }
    String index = Names.fresh(order.isPresent() ? "h" : "f", taken);
    Expr j = Exprs.name(index);
    if (order.isPresent()) {
      Expr term =
          Exprs.quotient(List.of(), List.of(Exprs.power(j, Exprs.constant(order.getAsInt()))));
      return new Expr.Sum(index, Exprs.ONE, PolynomialWriter.write(atom.argument()), term);
    }
    Expr top = PolynomialWriter.write(atom.argument().add(-1));
    return new Expr.Sum(
        index, Exprs.ZERO, top, Exprs.call(Builtin.BINOMIAL, Exprs.subtract(top, j), j));
  }

  private List<LatticeSum> multiply(List<LatticeSum> left, List<LatticeSum> right) {
    List<LatticeSum> products = new ArrayList<>();
    for (LatticeSum first : left) {
      for (LatticeSum second : right) {
        LatticeSum product = Summands.multiply(first, second);
        if (first.support().equals(second.support()) || !threshold.excludes(product.support())) {
          products.add(product);
        }
      }
      if (products.size() > MOST_SUMS) {
        throw new OutOfReach("too many cases");
      }
    }
    return Summands.collect(products);
  }

  /** Factors are translated one by one, so that their factorials stay as the user paired them. */
  private final class Distribution implements ArithmeticVisitor<List<LatticeSum>> {
    private final Region region;

    Distribution(Region region) {
      this.region = region;
    }

    @Override
    public List<LatticeSum> negation(Expr.Negation node) {
      return multiply(opaque(Exprs.constant(-1)), node.operand().accept(this));
    }

    @Override
    public List<LatticeSum> addition(Expr.Addition node) {
      return Polynomials.isPiecewise(node)
          ? opaque(node)
          : Summands.collect(
              node.terms().stream().flatMap(term -> term.accept(this).stream()).toList());
    }

    @Override
    public List<LatticeSum> product(Expr.Product node) {
      List<LatticeSum> product = opaque(Exprs.ONE);
      for (Factor factor : Factor.of(node)) {
        for (int i = 0; i < Math.abs(factor.exponent()); i++) {
          product =
              multiply(
                  product,
                  factor.exponent() > 0
                      ? factor.base().accept(this)
                      : opaque(Exprs.quotient(List.of(), List.of(factor.base()))));
        }
      }
      return product;
    }

    /** The base is read once for each factor, so that a sum in it gets new indices each time. */
    @Override
    public List<LatticeSum> power(Expr.Power node) {
      Integer exponent = Polynomials.smallInteger(node.exponent());
      return exponent != null && exponent > 0 && exponent <= HIGHEST_POWER
          ? product(new Expr.Product(Collections.nCopies(exponent, node.base()), List.of()))
          : opaque(node);
    }

    @Override
    public List<LatticeSum> sum(Expr.Sum node) {
      Expr.Sum sum = node.avoiding(taken);
      taken.add(sum.index());
      List<LatticeSum> sums = new ArrayList<>();
      for (Region range : translator.range(sum, region)) {
        for (LatticeSum inner :
            threshold.excludes(range) ? List.<LatticeSum>of() : value(sum.summand(), range)) {
          List<String> indices = new ArrayList<>(List.of(sum.index()));
          indices.addAll(inner.indices());
          sums.add(Summands.on(inner, indices, inner.support()));
        }
      }
      return sums;
    }

    @Override
    public List<LatticeSum> opaque(Expr node) {
      return factor(node, region);
    }
  }
}
