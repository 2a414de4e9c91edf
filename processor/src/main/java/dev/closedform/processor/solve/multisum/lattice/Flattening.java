package dev.closedform.processor.solve.multisum.lattice;

import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piece;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.proof.LatticeSum;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;

/**
 * Multiplies a formula out into lattice sums, whose values add up to it for all large n.
 *
 * <p>Each factor is read on the whole range of the sums around it, and must be defined there, even
 * where another factor is zero. So a formula that this class accepts is defined from the start on.
 */
final class Flattening {
  private static final int MOST_SUMS = 200;
  private static final int HIGHEST_POWER = 40;
  private static final RationalFunction MINUS_ONE = RationalFunction.of(-1);

  private final Threshold threshold;
  private final Set<String> symbols;
  private final LinearForms forms;
  private final Set<String> taken;

  private Flattening(Threshold threshold, Set<String> symbols) {
    this.threshold = threshold;
    this.symbols = symbols;
    this.forms = new LinearForms(threshold, symbols);
    this.taken = new HashSet<>(symbols);
    taken.add(threshold.variable());
  }

  static List<LatticeSum> of(Expr formula, Threshold threshold, Set<String> symbols) {
    Flattening flattening = new Flattening(threshold, symbols);
    if (!flattening.taken.containsAll(Names.free(formula))) {
      throw new OutOfReach("more than one integer parameter");
    }
    return flattening.value(formula, Region.ALL);
  }

  private List<LatticeSum> value(Expr node, Region region) {
    if (node instanceof Expr.Constant constant) {
      return number(region, RationalFunction.of(constant.value()));
    }
    if (node instanceof Expr.Name name) {
      return number(region, RationalFunction.of(Polynomial.variable(name.name())));
    }
    if (node instanceof Expr.Negation negation) {
      return multiply(number(region, MINUS_ONE), value(negation.operand(), region));
    }
    if (node instanceof Expr.Addition addition) {
      // Read as a whole, k - floor(k/2) is one term in each case, and so can be a divisor.
      if (forms.isLinear(addition)) {
        return linear(addition, region);
      }
      return Summands.collect(
          addition.terms().stream().flatMap(term -> value(term, region).stream()).toList());
    }
    if (node instanceof Expr.Product product) {
      return quotient(product.factors(), product.divisors(), region);
    }
    if (node instanceof Expr.Power power) {
      return power(power, region, 1);
    }
    if (node instanceof Expr.Call call) {
      return call(call, region);
    }
    if (node instanceof Expr.Sum sum) {
      return sum(sum, region);
    }
    throw new OutOfReach("not a hypergeometric term");
  }

  private List<LatticeSum> sum(Expr.Sum sum, Region region) {
    String index = Names.fresh(sum.index(), taken);
    taken.add(index);
    Expr summand = Names.substitute(sum.summand(), Map.of(sum.index(), Exprs.name(index)));
    List<LatticeSum> sums = new ArrayList<>();
    for (Region above : forms.within(region, Linear.variable(index), sum.lower(), -1)) {
      for (Region range : forms.within(above, Linear.variable(index), sum.upper(), 1)) {
        for (LatticeSum inner :
            threshold.excludes(range) ? List.<LatticeSum>of() : value(summand, range)) {
          List<String> indices = new ArrayList<>(List.of(index));
          indices.addAll(inner.indices());
          sums.add(Summands.on(inner, indices, inner.support()));
        }
      }
    }
    return sums;
  }

  private List<LatticeSum> quotient(List<Expr> factors, List<Expr> divisors, Region region) {
    List<LatticeSum> product = number(region, RationalFunction.ONE);
    for (Expr factor : factors) {
      product = multiply(product, value(factor, region));
    }
    for (Expr divisor : divisors) {
      product = multiply(product, reciprocal(divisor, region));
    }
    return product;
  }

  /** One over the factorial of a negative integer is 0, also inside a product or a power. */
  private List<LatticeSum> reciprocal(Expr node, Region region) {
    if (node instanceof Expr.Negation negation) {
      return multiply(number(region, MINUS_ONE), reciprocal(negation.operand(), region));
    }
    if (node instanceof Expr.Product product) {
      product.divisors().forEach(divisor -> requireNonZero(value(divisor, region), region));
      return quotient(product.divisors(), product.factors(), region);
    }
    if (node instanceof Expr.Power power) {
      return power(power, region, -1);
    }
    if (node instanceof Expr.Call call && call.function() == Builtin.FACTORIAL) {
      return cases(
          forms.integer(call.arguments().get(0), region),
          (part, x) -> List.of(Summands.factorial(part.nonNegative(x), x, -1)));
    }
    return invert(value(node, region), region);
  }

  private List<LatticeSum> invert(List<LatticeSum> terms, Region region) {
    requireNonZero(terms, region);
    return terms.stream().map(Summands::invert).toList();
  }

  /** The terms must not overlap, must cover the region, and must have no zero. */
  private void requireNonZero(List<LatticeSum> terms, Region region) {
    List<Region> covered = new ArrayList<>();
    for (LatticeSum term : terms) {
      RationalFunction weight = term.weight().factored();
      if (!term.indices().isEmpty()
          || !covered.stream().allMatch(old -> threshold.excludes(old.intersect(term.support())))
          || !weight.factors().keySet().stream().allMatch(f -> hasNoZero(f, term.support()))) {
        throw new OutOfReach("a divisor may be zero, or is not one term");
      }
      covered.add(term.support());
    }
    region.minus(covered).forEach(this::requireEmpty);
  }

  private boolean hasNoZero(Polynomial factor, Region region) {
    return symbols.containsAll(factor.variables())
        || (Collections.disjoint(symbols, factor.variables())
            && Linear.of(factor).filter(form -> threshold.excludes(region.zero(form))).isPresent());
  }

  /** Returns the power, or for sign -1 its reciprocal. */
  private List<LatticeSum> power(Expr.Power power, Region region, int sign) {
    return cases(
        forms.integer(power.exponent(), region),
        (part, exponent) ->
            exponent.isConstant()
                ? repeat(
                    power.base(), Numbers.bounded(exponent.constant(), Limit.DEGREE), part, sign)
                : geometric(power.base(), exponent, part, sign));
  }

  /** 0^e is 1 at e = 0, 0 after it, and undefined before it. */
  private List<LatticeSum> geometric(Expr base, Linear exponent, Region region, int sign) {
    if (sign > 0 && base.equals(Exprs.ZERO)) {
      return number(natural(region, exponent).zero(exponent), RationalFunction.ONE);
    }
    return List.of(Summands.power(region, fixedBase(base), exponent.scale(sign)));
  }

  /** The base is read once for each factor, so that a sum in it gets new indices each time. */
  private List<LatticeSum> repeat(Expr base, int exponent, Region region, int sign) {
    if (Math.abs(exponent) > HIGHEST_POWER) {
      throw new OutOfReach("too high a power");
    }
    if (exponent > 0) {
      List<Expr> copies = Collections.nCopies(exponent, base);
      return sign > 0 ? quotient(copies, List.of(), region) : quotient(List.of(), copies, region);
    }
    List<LatticeSum> defined = value(base, region);
    List<LatticeSum> product = number(region, RationalFunction.ONE);
    for (int i = 0; i < -exponent; i++) {
      List<LatticeSum> inverse = invert(defined, region);
      product = multiply(product, sign > 0 ? inverse : defined);
    }
    return product;
  }

  private RationalFunction fixedBase(Expr base) {
    List<LatticeSum> terms =
        symbols.containsAll(Names.free(base)) ? value(base, Region.ALL) : List.of();
    if (terms.size() != 1 || !terms.get(0).equals(Summands.of(Region.ALL, terms.get(0).weight()))) {
      throw new OutOfReach("a base is zero or not constant");
    }
    return terms.get(0).weight().factored();
  }

  private List<LatticeSum> call(Expr.Call call, Region region) {
    Expr first = call.arguments().get(0);
    Expr last = call.arguments().get(call.arguments().size() - 1);
    return switch (call.function()) {
      case FACTORIAL ->
          cases(
              forms.integer(first, region),
              (part, x) -> List.of(Summands.factorial(natural(part, x), x, 1)));
      case CATALAN ->
          cases(forms.integer(first, region), (part, x) -> List.of(catalan(natural(part, x), x)));
      case BINOMIAL, FALLING, POCHHAMMER ->
          cases(
              forms.integer(last, region),
              (part, k) ->
                  cases(
                      forms.withFixedFraction(first, part),
                      (finer, a) -> product(call.function(), a, k, finer)));
      case FLOOR, CEIL, MIN, MAX -> linear(call, region);
      case HARMONIC ->
          cases(forms.integer(first, region), (part, x) -> harmonic(call, natural(part, x)));
      case FIBONACCI ->
          cases(forms.integer(first, region), (part, x) -> fibonacci(first, natural(part, x)));
    };
  }

  private List<LatticeSum> linear(Expr node, Region region) {
    return cases(
        forms.read(node, region), (part, x) -> number(part, RationalFunction.of(x.toPolynomial())));
  }

  private List<LatticeSum> harmonic(Expr.Call call, Region region) {
    String index = Names.fresh("h", taken);
    Expr order = call.arguments().size() > 1 ? call.arguments().get(1) : Exprs.ONE;
    forms.integer(order, region);
    Expr term = Exprs.quotient(List.of(), List.of(Exprs.power(Exprs.name(index), order)));
    return sum(new Expr.Sum(index, Exprs.ONE, call.arguments().get(0), term), region);
  }

  /** For x at least 0, fibonacci(x) is the sum of binomial(x - 1 - f, f) over f = 0..x - 1. */
  private List<LatticeSum> fibonacci(Expr argument, Region region) {
    String index = Names.fresh("f", taken);
    Expr top = Exprs.subtract(argument, Exprs.ONE);
    Expr term =
        Exprs.call(Builtin.BINOMIAL, Exprs.subtract(top, Exprs.name(index)), Exprs.name(index));
    return sum(new Expr.Sum(index, Exprs.ZERO, top, term), region);
  }

  private static LatticeSum catalan(Region region, Linear x) {
    return Summands.multiply(
        factorialQuotient(region, x.scale(2), x), Summands.factorial(region, x.add(1), -1));
  }

  private List<LatticeSum> product(Builtin function, Linear a, Linear k, Region region) {
    if (function == Builtin.BINOMIAL) {
      Region support = region.nonNegative(k);
      return multiply(falling(a, k, support), List.of(Summands.factorial(support, k, -1)));
    }
    return falling(function == Builtin.FALLING ? a : a.add(k).add(-1), k, region);
  }

  /** a!/(a - k)!, which for a negative integer a is (-1)^k (k - a - 1)!/(-a - 1)!. */
  private List<LatticeSum> falling(Linear a, Linear k, Region region) {
    Linear rest = a.subtract(k);
    if (k.isConstant() && k.constant().signum() >= 0) {
      int length = Numbers.bounded(k.constant(), Limit.DEGREE);
      return number(region, RationalFunction.rising(rest.add(1).toPolynomial(), length));
    }
    if (!region.isIntegral(a)) {
      return List.of(factorialQuotient(region, a, rest));
    }
    Region negative = region.negative(a);
    requireEmpty(negative.nonNegative(rest));
    LatticeSum reflected =
        Summands.multiply(
            Summands.power(negative, MINUS_ONE, k),
            factorialQuotient(negative, rest.negate().add(-1), a.negate().add(-1)));
    return List.of(factorialQuotient(region.nonNegative(a).nonNegative(rest), a, rest), reflected);
  }

  private static LatticeSum factorialQuotient(Region region, Linear above, Linear below) {
    return Summands.multiply(
        Summands.factorial(region, above, 1), Summands.factorial(region, below, -1));
  }

  private Region natural(Region region, Linear argument) {
    requireEmpty(region.negative(argument));
    return region;
  }

  private void requireEmpty(Region undefined) {
    if (!threshold.excludes(undefined)) {
      throw new OutOfReach("a term may be undefined");
    }
  }

  private List<LatticeSum> cases(
      List<Piece<Linear>> pieces, BiFunction<Region, Linear, List<LatticeSum>> terms) {
    return pieces.stream()
        .flatMap(piece -> terms.apply(piece.region(), piece.value()).stream())
        .filter(term -> !threshold.excludes(term.support()))
        .toList();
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

  private static List<LatticeSum> number(Region region, RationalFunction value) {
    return value.isZero() ? List.of() : List.of(Summands.of(region, value));
  }
}
