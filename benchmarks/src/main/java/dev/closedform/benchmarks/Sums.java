package dev.closedform.benchmarks;

import dev.closedform.ClosedFormRecurrence;
import dev.closedform.ClosedFormSum;
import dev.closedform.Form;
import dev.closedform.Rational;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** The methods under test, declared as a user would. */
interface Sums {
  String APERY = "sum(k = 0..n, binomial(n, k)^2*binomial(n + k, k)^2)";

  @ClosedFormSum("sum(k = 1..n, k^2)")
  long pyramid(long n);

  @ClosedFormSum("sum(k = 1..n, payment/(1 + rate)^k)")
  double annuity(long n, double rate, double payment);

  @ClosedFormSum(APERY)
  BigInteger apery(long n);

  @ClosedFormSum("sum(k = 0..n, binomial(n, k)*binomial(n + k, k))")
  BigInteger delannoy(long n);

  @ClosedFormSum("sum(k = 0..n, binomial(n, k)^2)")
  BigInteger central(long n);

  @ClosedFormSum("sum(k = 1..n, 1/k)")
  Rational harmonic(long n);

  @ClosedFormSum(value = APERY, modulus = "1000000007")
  long aperyResidue(long n);

  @ClosedFormRecurrence(value = "a(n) = a(n - 1) + a(n - 2); a(0) = 0; a(1) = 1", modulus = "m")
  long fibonacci(long n, long m);

  @ClosedFormSum(
      value = "5/2*sum(k = 1..inf, (-1)^(k - 1)/(k^3*binomial(2*k, k)))",
      allow = Form.RUNNING_SUM)
  BigDecimal zetaThree(MathContext context);
}
