package dev.closedform.processor.solve.summation.telescoping;

import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.algebra.ShiftClass;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;

/**
 * The Gosper-Petkovsek form of a shift quotient: a(k)/b(k) * c(k + 1)/c(k), for polynomials such
 * that a(k) and b(k + h) are coprime for every integer h that is not negative.
 */
record GosperForm(RationalFunction a, RationalFunction b, RationalFunction c) {

  /** Pairs each factor above the line with the nearest lower shift of it below, within a reach. */
  static GosperForm of(RationalFunction ratio, String k, long reach) {
    RationalFunction c = RationalFunction.ONE;
    for (ShiftClass family : ShiftClass.of(ratio, k)) {
      Deque<BigInteger> below = new ArrayDeque<>();
      for (Map.Entry<BigInteger, Integer> member : family.exponents().entrySet()) {
        for (int i = member.getValue(); i < 0; i++) {
          below.push(member.getKey());
        }
        for (int i = 0; i < member.getValue() && !below.isEmpty(); i++) {
          if (Numbers.saturated(member.getKey().subtract(below.getFirst())) <= reach) {
            c = c.multiply(family.product(below.pop(), member.getKey()));
          }
        }
      }
    }
    RationalFunction rest = ratio.multiply(c).divide(c.shift(k, 1));
    RationalFunction b = rest.denominator();
    RationalFunction a = rest.multiply(b);
    Budget.require(Limit.DEGREE, Math.max(a.degree(k), b.degree(k)));
    return new GosperForm(a, b, c);
  }
}
