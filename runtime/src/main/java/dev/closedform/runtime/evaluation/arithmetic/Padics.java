package dev.closedform.runtime.evaluation.arithmetic;

import dev.closedform.Rational;
import dev.closedform.runtime.bignum.Interrupts;
import dev.closedform.runtime.evaluation.tree.Sizes;
import java.math.BigInteger;

/** Evaluates in p-adic numbers, which can divide by multiples of p and know what that costs. */
public final class Padics extends Approximator<Padics.Padic> {
  /**
   * The number {@code p^valuation*(unit + O(p^digits))}. With no digits the unit is 0, and only a
   * bound on the valuation is known.
   */
  public record Padic(BigInteger unit, BigInteger valuation, int digits) {
    /** Known to be 0, unlike a number that has merely lost its digits. */
    static final Padic ZERO = new Padic(BigInteger.ZERO, BigInteger.ZERO, -1);

    public boolean isZero() {
      return digits < 0;
    }
  }

  private static final int MAX_TABLE = 2_000;

  private final BigInteger prime;
  private final int digits;

  /** Entry i is p^i, up to a table of modest size. */
  private final BigInteger[] powers;

  private final BigInteger fullPower;
  private final int digitsPerWord;

  /** The digits that the result needs. */
  private final int wanted;

  public Padics(long prime, int wanted, int precision) {
    super(precision);
    this.prime = BigInteger.valueOf(prime);
    this.wanted = wanted;
    digits = wanted + 2 + precision / this.prime.subtract(BigInteger.ONE).bitLength();
    powers = new BigInteger[Math.min(digits, MAX_TABLE)];
    for (int i = 0; i < powers.length; i++) {
      powers[i] = i == 0 ? BigInteger.ONE : powers[i - 1].multiply(this.prime);
    }
    fullPower = this.prime.pow(digits);
    digitsPerWord = Math.max(1, Integer.SIZE / this.prime.bitLength());
  }

  @Override
  public Padic of(Rational value) {
    if (!value.isInteger()) {
      return divide(of(value.numerator()), of(value.denominator()));
    }
    if (value.signum() == 0) {
      return Padic.ZERO;
    }
    Padic split = split(value.numerator(), BigInteger.ZERO, 0);
    return new Padic(split.unit.mod(fullPower), split.valuation, digits);
  }

  @Override
  Padic add(Padic a, Padic b) {
    if (a.isZero() || b.isZero()) {
      return a.isZero() ? b : a;
    }
    if (a.valuation.compareTo(b.valuation) > 0) {
      return add(b, a);
    }
    BigInteger gap = b.valuation.subtract(a.valuation);
    if (gap.compareTo(BigInteger.valueOf(a.digits)) >= 0) {
      return a;
    }
    int known = Math.min(a.digits, gap.intValue() + b.digits);
    BigInteger sum = a.unit.add(b.unit.multiply(primeTo(gap.intValue()))).mod(primeTo(known));
    return sum.signum() == 0
        ? new Padic(sum, a.valuation.add(BigInteger.valueOf(known)), 0)
        : split(sum, a.valuation, known);
  }

  @Override
  Padic multiply(Padic a, Padic b) {
    if (a.isZero() || b.isZero()) {
      return Padic.ZERO;
    }
    int known = Math.min(a.digits, b.digits);
    return new Padic(
        a.unit.multiply(b.unit).mod(primeTo(known)), a.valuation.add(b.valuation), known);
  }

  @Override
  Padic divide(Padic a, Padic b) {
    if (b.digits <= 0) {
      throw b.isZero() ? new ArithmeticException("division by zero") : new Undecided();
    }
    BigInteger inverse = b.unit.modInverse(primeTo(b.digits));
    return multiply(a, new Padic(inverse, b.valuation.negate(), b.digits));
  }

  @Override
  Padic run(Rational first, BigInteger count) {
    if (first.isInteger()) {
      BigInteger before = first.numerator().subtract(BigInteger.ONE);
      BigInteger last = before.add(count);
      // More digits than wanted are for cancellation, so they are taken while they come cheap.
      BigInteger affordable =
          count.divide(BigInteger.valueOf(2L * last.bitLength() / prime.bitLength() + 2));
      if (primeTo(wanted).compareTo(affordable) <= 0) {
        BigInteger spare = affordable.min(BigInteger.valueOf((long) precision * precision));
        int known = wanted;
        while (known < digits && primeTo(known + 1).compareTo(spare) <= 0) {
          known++;
        }
        return divide(factorial(last, known), factorial(before, known));
      }
    }
    return super.run(first, count);
  }

  /**
   * The multiples of p in n! make {@code p^(n/p)*(n/p)!}. The other factors repeat modulo p^known,
   * and by Gauss a whole period multiplies to -1, or to 1 for a power of 2 from 8 on.
   */
  private Padic factorial(BigInteger n, int known) {
    long period = Sizes.steps(primeTo(known));
    long p = prime.longValue();
    Modulus modulus = new Modulus(period);
    long unit = 1;
    BigInteger valuation = BigInteger.ZERO;
    for (BigInteger rest = n; rest.signum() > 0; valuation = valuation.add(rest)) {
      BigInteger[] periods = rest.divideAndRemainder(BigInteger.valueOf(period));
      for (long k = periods[1].longValue(); k > 1; k--) {
        Interrupts.check();
        unit = k % p == 0 ? unit : modulus.multiply(unit, k);
      }
      if (periods[0].testBit(0) && period % 8 != 0) {
        unit = period - unit;
      }
      rest = rest.divide(prime);
    }
    return new Padic(BigInteger.valueOf(unit), valuation, known);
  }

  /** Moves the factors p of a nonzero integer with some known digits into the valuation. */
  private Padic split(BigInteger integer, BigInteger valuation, int known) {
    BigInteger unit = integer;
    int removed = 0;
    if (prime.equals(BigInteger.TWO)) {
      removed = unit.getLowestSetBit();
      unit = unit.shiftRight(removed);
    }
    for (int stride = digitsPerWord; stride > 0 && prime.testBit(0); ) {
      BigInteger[] division = unit.divideAndRemainder(primeTo(stride));
      if (division[1].signum() == 0) {
        unit = division[0];
        removed += stride;
      } else {
        stride = division[1].mod(prime).signum() == 0 ? stride / 2 : 0;
      }
    }
    return new Padic(unit, valuation.add(BigInteger.valueOf(removed)), known - removed);
  }

  private BigInteger primeTo(int exponent) {
    if (exponent < powers.length) {
      return powers[exponent];
    }
    return exponent == digits ? fullPower : prime.pow(exponent);
  }
}
