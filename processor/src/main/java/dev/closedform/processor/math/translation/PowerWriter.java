package dev.closedform.processor.math.translation;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.term.PossiblePole;
import dev.closedform.processor.math.term.TermBuilder;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import java.math.BigInteger;
import java.util.Map;
import java.util.TreeMap;

/** Writes the powers of a term, with those of one exponent under one base where that is shorter. */
final class PowerWriter {
  /** A longer base is written as a power: 12^(12*n), though 16^n. */
  private static final int SHORT_BASE_BITS = 10;

  private PowerWriter() {}

  static void write(Map<Polynomial, Linear> powers, TermLayout layout) {
    Map<Linear, Rational> numbers = new TreeMap<>();
    powers.forEach(
        (base, exponent) -> {
          if (!base.isConstant()) {
            writeSymbolic(base, exponent, layout);
          } else if (!base.equals(TermBuilder.MINUS_ONE)) {
            Rational multiple = exponent.content();
            int power = exponent.isIntegral() ? Numbers.bounded(multiple, Limit.CONSTANT_BITS) : 1;
            numbers.merge(
                exponent.scale(Rational.of(1, power)),
                base.constantTerm().pow(power),
                Rational::multiply);
          }
        });
    numbers.forEach(
        (exponent, base) -> {
          Map<BigInteger, Integer> primes = Numbers.smallFactors(base.numerator());
          BigInteger shared =
              primes.values().stream()
                  .map(BigInteger::valueOf)
                  .reduce(BigInteger.ZERO, BigInteger::gcd);
          int root = base.numerator().bitLength() > SHORT_BASE_BITS ? shared.intValue() : 1;
          primes.replaceAll((prime, count) -> count / root);
          BigInteger small =
              primes.entrySet().stream()
                  .map(factor -> factor.getKey().pow(factor.getValue()))
                  .reduce(BigInteger.ONE, BigInteger::multiply);
          writeNumeric(Rational.of(small), exponent.scale(root), layout);
        });
    if (!layout.sign.equals(Linear.ZERO)) {
      Expr minusOne = Exprs.negate(Exprs.ONE);
      layout.above.add(0, Exprs.power(minusOne, PolynomialWriter.write(layout.sign)));
    }
  }

  private static void writeNumeric(Rational base, Linear given, TermLayout layout) {
    Linear exponent = given;
    RationalFunction factor = RationalFunction.of(base);
    while (divides(base, layout.coefficient.scalar().numerator())) {
      layout.coefficient = layout.coefficient.divide(factor);
      exponent = exponent.add(1);
    }
    while (divides(base, layout.coefficient.scalar().denominator())) {
      layout.coefficient = layout.coefficient.multiply(factor);
      exponent = exponent.add(-1);
    }
    Expr written = Exprs.constant(base);
    boolean falls = exponent.coefficients().values().stream().allMatch(c -> c.signum() < 0);
    place(layout.takeSign(exponent) ? Exprs.negate(written) : written, exponent, falls, layout);
  }

  private static void writeSymbolic(Polynomial base, Linear given, TermLayout layout) {
    layout.coefficient = layout.coefficient.exposing(base);
    int absorbed = layout.coefficient.factors().getOrDefault(base, 0);
    layout.coefficient =
        layout.coefficient.multiply(RationalFunction.ofFactors(Map.of(base, -absorbed)));
    Linear exponent = given.add(absorbed);
    boolean neverNegative = layout.region.implies(exponent);
    if (!neverNegative && layout.regularity.isGeneric(base)) {
      layout.possiblePoles.add(PossiblePole.of(base));
    }
    Expr written = PolynomialWriter.write(layout.takeSign(exponent) ? base.negate() : base);
    place(written, exponent, !neverNegative && layout.region.implies(exponent.negate()), layout);
  }

  private static void place(Expr base, Linear exponent, boolean below, TermLayout layout) {
    Expr power = Exprs.power(base, PolynomialWriter.write(below ? exponent.negate() : exponent));
    (below ? layout.below : layout.above).add(power);
  }

  private static boolean divides(Rational integer, BigInteger value) {
    return value.remainder(integer.numerator()).signum() == 0;
  }
}
