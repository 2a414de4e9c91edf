package dev.closedform.processor.math.algebra;

import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Recovers a vector of fractions from its residues modulo several primes. */
public final class ChineseRemainders {
  /** A residue that stands for no small fraction passes for one once in 2^16 times. */
  private static final int MARGIN_BITS = 16;

  private BigInteger modulus = BigInteger.ONE;
  private BigInteger[] residues = {};
  private int hardest;

  public void add(PrimeField field, long[] values) {
    if (residues.length == 0) {
      residues = new BigInteger[values.length];
      Arrays.fill(residues, BigInteger.ZERO);
    }
    long inverse = field.inverse(field.reduce(modulus));
    for (int i = 0; i < values.length; i++) {
      long digit = field.multiply(field.subtract(values[i], field.reduce(residues[i])), inverse);
      if (digit != 0) {
        residues[i] = residues[i].add(modulus.multiply(BigInteger.valueOf(digit)));
      }
    }
    modulus = modulus.multiply(BigInteger.valueOf(field.prime()));
    Budget.require(Limit.CONSTANT_BITS, modulus.bitLength());
  }

  /** Returns the vector times its common denominator, once the primes suffice to tell. */
  public Optional<List<BigInteger>> integerMultiple() {
    BigInteger denominator = BigInteger.ONE;
    for (int i = 0; i < residues.length; i++) {
      int position = (hardest + i) % residues.length;
      Optional<BigInteger> more = denominator(residues[position].multiply(denominator));
      if (more.isEmpty()) {
        hardest = position;
        return Optional.empty();
      }
      denominator = denominator.multiply(more.get());
    }
    List<BigInteger> integers = new ArrayList<>();
    for (BigInteger residue : residues) {
      BigInteger integer = balanced(residue.multiply(denominator));
      if (integer.bitLength() > modulus.bitLength() - MARGIN_BITS) {
        return Optional.empty();
      }
      integers.add(integer);
    }
    return Optional.of(integers);
  }

  /** Wang's rational reconstruction, after a test for an integer, which most entries are. */
  private Optional<BigInteger> denominator(BigInteger residue) {
    int bits = modulus.bitLength() - MARGIN_BITS;
    if (balanced(residue).bitLength() <= bits) {
      return Optional.of(BigInteger.ONE);
    }
    BigInteger previous = modulus;
    BigInteger current = residue.mod(modulus);
    BigInteger previousCofactor = BigInteger.ZERO;
    BigInteger cofactor = BigInteger.ONE;
    while (current.bitLength() > bits / 2) {
      BigInteger[] division = previous.divideAndRemainder(current);
      BigInteger nextCofactor = previousCofactor.subtract(division[0].multiply(cofactor));
      previous = current;
      current = division[1];
      previousCofactor = cofactor;
      cofactor = nextCofactor;
    }
    return cofactor.bitLength() <= bits / 2 ? Optional.of(cofactor.abs()) : Optional.empty();
  }

  private BigInteger balanced(BigInteger value) {
    BigInteger residue = value.mod(modulus);
    return residue.shiftLeft(1).compareTo(modulus) > 0 ? residue.subtract(modulus) : residue;
  }
}
