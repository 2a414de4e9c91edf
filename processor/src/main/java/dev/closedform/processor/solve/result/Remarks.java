package dev.closedform.processor.solve.result;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Lattice;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piece;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.translation.PolynomialWriter;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.solution.Asymptote;
import dev.closedform.processor.solve.cases.ParameterRoles;
import dev.closedform.processor.solve.recurrence.growth.GeneratingFunction;
import dev.closedform.processor.solve.recurrence.growth.GrowthEstimate;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.stream.IntStream;

/** Sentences about a result that help a reader, and that nothing depends on. */
public final class Remarks {
  private Remarks() {}

  static Asymptote growth(GrowthEstimate growth, String index) {
    Expr n = Exprs.name(index);
    List<Expr> factors = new ArrayList<>(List.of(Exprs.name("C")));
    if (growth.factorialPower().signum() != 0) {
      factors.add(
          Exprs.power(Exprs.call(Builtin.FACTORIAL, n), Exprs.constant(growth.factorialPower())));
    }
    List<String> estimates =
        new ArrayList<>(List.of("C = " + decimal(growth.constant(), growth.digits())));
    Expr base = base(growth, estimates);
    if (!base.equals(Exprs.ONE)) {
      factors.add(Exprs.power(base, n));
    }
    if (growth.exactPower().isEmpty()) {
      factors.add(Exprs.power(n, Exprs.name("b")));
      estimates.add("b = " + decimal(growth.power(), 6));
    } else if (growth.exactPower().orElseThrow().signum() != 0) {
      factors.add(Exprs.power(n, Exprs.constant(growth.exactPower().orElseThrow())));
    }
    return new Asymptote(Exprs.quotient(factors, List.of()), estimates);
  }

  /**
   * Returns the generating function of the general case, if that has a constant-coefficient rule.
   */
  public static List<String> generatingFunction(
      Definition definition, ParameterRoles roles, Piecewise<Outcome> values) {
    NavigableSet<String> variables = roles.variables(definition);
    List<Piece<Outcome>> general =
        values.filter(piece -> piece.region().isLarge(variables)).pieces();
    if (variables.size() != 1
        || general.size() != 1
        || !roles.frozen().isEmpty()
        || !(general.get(0).value() instanceof Outcome.Value value)
        || (definition instanceof Definition.Formula && value.sum().atoms().isEmpty())
        || !general.get(0).region().lattice().equals(Lattice.ALL)) {
      return List.of();
    }
    String n = variables.first();
    String t = Names.fresh("t", roles.scope().names());
    Rational start =
        general.get(0).region().range(Linear.variable(n)).lowest().orElse(Rational.ZERO);
    String power =
        Printer.print(
            Exprs.power(
                Exprs.name(t), PolynomialWriter.write(Linear.variable(n).add(start.negate()))));
    return GeneratingFunction.of(value.sum(), n, start, t).stream()
        .map(
            function ->
                "The generating function, the sum of the values times %s for %s >= %s, is %s."
                    .formatted(power, n, start, Printer.print(series(function, t))))
        .toList();
  }

  /**
   * Writes a quotient in ascending powers, with each factor of the denominator starting positive.
   */
  private static Expr series(RationalFunction function, String t) {
    Polynomial numerator = function.numerator();
    List<Expr> divisors = new ArrayList<>();
    for (Map.Entry<Polynomial, Integer> pole : function.poles().entrySet()) {
      boolean flip = pole.getKey().coefficient(t, 0).leadingNumber().signum() < 0;
      numerator = flip && pole.getValue() % 2 == 1 ? numerator.negate() : numerator;
      divisors.add(
          Exprs.power(
              ascending(flip ? pole.getKey().negate() : pole.getKey(), t),
              Exprs.constant(pole.getValue())));
    }
    return Exprs.quotient(List.of(ascending(numerator, t)), divisors);
  }

  private static Expr ascending(Polynomial polynomial, String t) {
    return Exprs.add(
        IntStream.rangeClosed(0, polynomial.degree(t))
            .mapToObj(
                i ->
                    PolynomialWriter.write(
                        polynomial.coefficient(t, i).multiply(Polynomial.variable(t).pow(i))))
            .toList());
  }

  private static Expr base(GrowthEstimate growth, List<String> estimates) {
    List<BigInteger> minimal = growth.minimal();
    if (minimal.size() == 2) {
      return Exprs.constant(Rational.of(minimal.get(0).negate(), minimal.get(1)));
    }
    if (minimal.size() == 3) {
      return surd(minimal, growth.base());
    }
    Polynomial polynomial =
        Polynomial.of("r", minimal.stream().map(c -> Polynomial.of(Rational.of(c))).toList());
    estimates.add(
        "r = %s (a root of %s)"
            .formatted(
                decimal(growth.base(), 8), Printer.print(PolynomialWriter.write(polynomial))));
    return Exprs.name("r");
  }

  private static Expr surd(List<BigInteger> quadratic, double root) {
    BigInteger twice = quadratic.get(2).shiftLeft(1);
    BigInteger radicand =
        quadratic.get(1).pow(2).subtract(twice.shiftLeft(1).multiply(quadratic.get(0)));
    BigInteger multiple = BigInteger.ONE;
    for (Map.Entry<BigInteger, Integer> factor : Numbers.smallFactors(radicand).entrySet()) {
      multiple = multiple.multiply(factor.getKey().pow(factor.getValue() / 2));
    }
    BigInteger common = multiple.gcd(twice).gcd(quadratic.get(1));
    BigInteger middle = quadratic.get(1).negate().divide(common);
    BigInteger denominator = twice.divide(common);
    boolean above = root * denominator.doubleValue() > middle.doubleValue();
    Expr squareRoot =
        Exprs.power(whole(radicand.divide(multiple.pow(2))), Exprs.constant(Rational.of(1, 2)));
    Expr rootPart = Exprs.multiply(whole(multiple.divide(common)), squareRoot);
    Expr sum = Exprs.add(whole(middle), above ? rootPart : Exprs.negate(rootPart));
    return Exprs.quotient(List.of(sum), List.of(whole(denominator)));
  }

  private static Expr whole(BigInteger value) {
    return Exprs.constant(Rational.of(value));
  }

  private static String decimal(double value, int digits) {
    return new BigDecimal(value).round(new MathContext(digits)).toString();
  }
}
