package dev.closedform.runtime.evaluation.arithmetic;

import dev.closedform.Rational;
import dev.closedform.runtime.bignum.Coprime;
import dev.closedform.runtime.bignum.FactorialQuotient;
import dev.closedform.runtime.bignum.HarmonicNumber;
import dev.closedform.runtime.bignum.Multiplication;
import dev.closedform.runtime.evaluation.steps.Steps;
import dev.closedform.runtime.evaluation.tree.Monomial;
import dev.closedform.runtime.evaluation.tree.Node;
import dev.closedform.runtime.evaluation.tree.Sizes;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Evaluates in fractions. Each operation estimates its size before it starts. */
public final class Exact extends Evaluator<Rational> {
  /** The lcm of 1..n has about this many bits for each n. */
  private static final double LCM_BITS = 1.45;

  private static final double LOG_2 = Math.log(2);

  private double budget = Double.POSITIVE_INFINITY;

  /** Returns the value, which must be rational. */
  public Rational value(Node node) {
    Rational value = fraction(node);
    if (value == null) {
      throw new ArithmeticException("the value is not known to be a fraction");
    }
    return value;
  }

  /** Returns the value, or null if it is not known to be rational. */
  public @Nullable Rational fraction(Node node) {
    try {
      return within(node, Double.POSITIVE_INFINITY);
    } catch (Undecided real) {
      return null;
    }
  }

  /** Returns the value, or throws {@link Undecided} if that takes numbers with more bits. */
  public Rational within(Node node, double bits) {
    budget = bits;
    return evaluate(node);
  }

  private void require(double bits) {
    if (bits > budget) {
      throw new Undecided();
    }
    Sizes.requireBits(bits);
  }

  @Override
  public Rational of(Rational value) {
    return value;
  }

  @Override
  Rational add(Rational a, Rational b) {
    require(Math.max(Sizes.bits(a), Sizes.bits(b)));
    return a.add(b);
  }

  @Override
  Rational multiply(Rational a, Rational b) {
    require((double) Sizes.bits(a) + Sizes.bits(b));
    return a.equals(Rational.ONE) ? b : a.multiply(b);
  }

  @Override
  Rational divide(Rational a, Rational b) {
    require(Math.max(Sizes.bits(a), Sizes.bits(b)));
    return b.equals(Rational.ONE) ? a : a.divide(b);
  }

  @Override
  Rational power(Rational base, BigInteger exponent) {
    if (base.signum() == 0 || base.abs().equals(Rational.ONE)) {
      return base.pow(exponent.testBit(0) ? 1 : 2 * exponent.signum());
    }
    require(Sizes.bits(base) * exponent.doubleValue());
    return base.pow(exponent.intValueExact());
  }

  @Override
  long loopLength(BigInteger count) {
    if (count.doubleValue() > budget) {
      throw new Undecided();
    }
    return super.loopLength(count);
  }

  @Override
  Rational harmonic(BigInteger count, int order) {
    require(LCM_BITS * order * count.doubleValue());
    return Rational.of(HarmonicNumber.of(count.intValueExact(), order));
  }

  @Override
  public State<Rational> advance(
      Steps steps, BigInteger from, BigInteger count, List<Rational> state) {
    return new ExactStepper(state, this::require).advance(steps, from, count);
  }

  @Override
  Rational monomial(Monomial monomial) {
    require(monomial.powerBits());
    SortedMap<Rational, BigInteger> factorials = new TreeMap<>();
    SortedMap<Rational, BigInteger> others = new TreeMap<>();
    for (Map.Entry<Rational, BigInteger> gamma : monomial.gammas().entrySet()) {
      (gamma.getKey().isInteger() ? factorials : others).put(gamma.getKey(), gamma.getValue());
    }
    Rational value = factorials.isEmpty() ? Rational.ONE : factorials(factorials);
    if (!others.isEmpty()) {
      value = multiply(value, byRuns(new Monomial(Monomial.ONE.powers(), others)));
    }
    return monomial.powers().isEmpty() ? value : multiply(value, powers(monomial.powers()));
  }

  private static Rational powers(Map<BigInteger, BigInteger> powers) {
    BigInteger above = BigInteger.ONE;
    BigInteger below = BigInteger.ONE;
    for (Map.Entry<BigInteger, BigInteger> entry : powers.entrySet()) {
      BigInteger power = Multiplication.pow(entry.getKey(), entry.getValue().abs().intValueExact());
      if (entry.getValue().signum() > 0) {
        above = Multiplication.multiply(above, power);
      } else {
        below = Multiplication.multiply(below, power);
      }
    }
    return Rational.of(new Coprime(above, below));
  }

  /** Uses prime exponents, unless the factors that survive are shorter than the sieve. */
  private Rational factorials(SortedMap<Rational, BigInteger> gammas) {
    Monomial monomial = new Monomial(Monomial.ONE.powers(), gammas);
    double largest = gammas.lastKey().numerator().doubleValue();
    if (monomial.bits() < largest) {
      return byRuns(monomial);
    }
    require(largest);
    List<Map.Entry<Rational, BigInteger>> entries = new ArrayList<>(gammas.entrySet());
    int[] arguments = new int[entries.size()];
    int[] exponents = new int[entries.size()];
    double logarithm = 0;
    for (int i = 0; i < arguments.length; i++) {
      require(entries.get(i).getValue().abs().doubleValue());
      arguments[i] = entries.get(i).getKey().numerator().intValueExact() - 1;
      exponents[i] = entries.get(i).getValue().intValueExact();
      logarithm += (double) exponents[i] * arguments[i] * (Math.log(arguments[i] + 1.0) - 1);
    }
    require(Math.abs(logarithm) / LOG_2);
    FactorialQuotient quotient = new FactorialQuotient(arguments, exponents);
    require(quotient.bits());
    return Rational.of(quotient.value());
  }

  private Rational byRuns(Monomial monomial) {
    require(monomial.bits());
    return super.monomial(monomial);
  }
}
