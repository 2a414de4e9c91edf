package dev.closedform.runtime.evaluation.result;

import dev.closedform.Rational;
import dev.closedform.runtime.evaluation.arithmetic.Evaluator;
import dev.closedform.runtime.evaluation.arithmetic.Exact;
import dev.closedform.runtime.evaluation.arithmetic.Modulus;
import dev.closedform.runtime.evaluation.arithmetic.Padics;
import dev.closedform.runtime.evaluation.arithmetic.Residues;
import dev.closedform.runtime.evaluation.arithmetic.Undecided;
import dev.closedform.runtime.evaluation.tree.Node;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reduces the exact value by a modulus. Plain residues serve unless some divisor on the way shares
 * a factor with it. Then each prime power is treated apart, p-adically where it must be.
 */
public final class Reduction implements Function<Node, Long> {
  /** The greatest modulus. */
  public static final long MAX_MODULUS = 1L << 62;

  /** A tree of steps tends to lose some hundreds of bits, and a round in vain costs more. */
  private static final int PADIC_BITS = 600;

  private final long modulus;
  private final Residues residues;
  private @Nullable List<PrimePower> parts;

  /** Makes a converter for one thread. */
  public Reduction(long modulus) {
    this.modulus = modulus;
    // Modulo 1 the only question is whether the value is defined, and any prime can show that.
    residues = new Residues(modulus == 1 ? Modulus.LARGE_PRIME : modulus);
  }

  @Override
  public Long apply(Node node) {
    if (parts == null) {
      try {
        long residue = residues.evaluate(node);
        return modulus == 1 ? 0 : residue;
      } catch (Undecided e) {
        parts = new ArrayList<>();
      }
    }
    if (modulus == 1) {
      return new Exact().value(node).numerator().mod(BigInteger.ONE).longValue();
    }
    return byPrimePowers(node, parts);
  }

  /** Joins the parts by the Chinese remainder theorem. */
  private long byPrimePowers(Node node, List<PrimePower> parts) {
    if (parts.isEmpty()) {
      Factorisation.of(modulus).forEach((p, exponent) -> parts.add(new PrimePower(p, exponent)));
    }
    long result = 0;
    long covered = 1;
    for (PrimePower part : parts) {
      Modulus power = part.power;
      long gap = power.subtract(part.reduce(node), result % power.value);
      result += covered * power.multiply(gap, power.inverse(covered % power.value));
      covered *= power.value;
    }
    return result;
  }

  private static final class PrimePower extends Refinement<Padics.Padic, Long> {
    private final long prime;
    private final int exponent;
    private final Modulus power;
    private @Nullable Residues residues;

    PrimePower(long prime, int exponent) {
      super(PADIC_BITS);
      this.prime = prime;
      this.exponent = exponent;
      power = new Modulus(BigInteger.valueOf(prime).pow(exponent).longValueExact());
      residues = new Residues(power.value);
    }

    long reduce(Node node) {
      if (residues != null) {
        try {
          return residues.evaluate(node);
        } catch (Undecided e) {
          residues = null;
        }
      }
      return apply(node);
    }

    @Override
    Evaluator<Padics.Padic> approximator(int precision) {
      return new Padics(prime, exponent, precision);
    }

    @Override
    Long fromApproximation(Padics.Padic value, Node node) {
      if (value.isZero() || value.valuation().compareTo(BigInteger.valueOf(exponent)) >= 0) {
        return 0L;
      }
      if (value.valuation().signum() < 0) {
        throw value.digits() > 0 ? noInverse() : new Undecided();
      }
      int valuation = value.valuation().intValue();
      if (valuation + value.digits() < exponent) {
        throw new Undecided();
      }
      return power.of(value.unit().multiply(BigInteger.valueOf(prime).pow(valuation)));
    }

    @Override
    Long fromExact(Rational value) {
      long inverse = power.inverse(power.of(value.denominator()));
      if (inverse < 0) {
        throw noInverse();
      }
      return power.multiply(power.of(value.numerator()), inverse);
    }

    private ArithmeticException noInverse() {
      return new ArithmeticException(
          "the value's denominator has no inverse: it shares the factor "
              + prime
              + " with the modulus");
    }
  }
}
