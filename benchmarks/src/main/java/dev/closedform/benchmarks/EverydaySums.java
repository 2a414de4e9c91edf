package dev.closedform.benchmarks;

import dev.closedform.ClosedFormRecurrence;
import dev.closedform.ClosedFormSum;
import dev.closedform.Form;
import java.math.BigDecimal;
import java.math.MathContext;

/** What applications compute, declared as a user would. */
interface EverydaySums {
  @ClosedFormSum(
      value = "sum(k = 0..most, binomial(n, k)*p^k*(1 - p)^(n - k))",
      allow = Form.RUNNING_SUM)
  double binomialCdf(int most, int n, double p);

  @ClosedFormSum(value = "load^n/n!/sum(k = 0..n, load^k/k!)", allow = Form.RUNNING_SUM)
  double blocking(int n, double load);

  @ClosedFormSum(value = "sum(k = 0..n, (-1)^k*x^(2*k)/(2*k)!)", allow = Form.RUNNING_SUM)
  double cosine(int n, double x);

  @ClosedFormSum("1 - falling(slots, n)/slots^n")
  double collision(int n, int slots);

  @ClosedFormSum("sum(k = 1..n, 1/k)")
  double harmonicDouble(int n);

  @ClosedFormRecurrence("a(n) = ((2*n - 1)*x*a(n - 1) - (n - 1)*a(n - 2))/n; a(0) = 1; a(1) = x")
  double legendre(int n, double x);

  @ClosedFormSum("sum(k = 0..n - 1, delay*2^k)")
  long waiting(int n, long delay);

  @ClosedFormSum(value = "sum(k = 0..n, binomial(bits, k))", allow = Form.RUNNING_SUM)
  long neighbours(int n, int bits);

  @ClosedFormRecurrence(value = "a(n) = n*a(n - 1) + (-1)^n; a(0) = 1", modulus = "1000000007")
  long derangements(int n);

  @ClosedFormSum("loan/sum(k = 1..n, 1/(1 + rate)^k)")
  BigDecimal instalment(int n, BigDecimal rate, BigDecimal loan, MathContext context);

  @ClosedFormSum(value = "sum(k = 0..most, exp(-mean)*mean^k/k!)", allow = Form.RUNNING_SUM)
  double poissonCdf(int most, double mean);

  @ClosedFormSum("sum(k = 1..months, 1/(1 + yearly)^(k/12))")
  double monthlyAnnuity(int months, double yearly);
}
