package released;

import dev.closedform.ClosedFormRecurrence;
import dev.closedform.ClosedFormSum;
import dev.closedform.Combinatorics;
import dev.closedform.Form;
import dev.closedform.Rational;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Uses each attribute, form and result type, at arguments that take each path of the runtime. */
public final class Program {
  interface Sums {
    int FROM = 1;

    @ClosedFormSum(value = "sum(k = FROM..n, k^2)", allow = Form.CLOSED)
    int pyramid(int n);

    @ClosedFormSum(value = "sum(k = 0..n, 2^k)", where = "n >= 0")
    long doubling(long n);

    @ClosedFormSum(value = "sum(k = 0..n, binomial(n, k)^2)", equalTo = "binomial(2*n, n)")
    BigInteger central(BigInteger n);

    @ClosedFormSum("sum(k = 0..n, binomial(n, k)^2 * binomial(n + k, k)^2)")
    BigInteger apery(int n);

    @ClosedFormSum("sum(k = 0..n, k*x^k) + catalan(max(n, 0)) + pochhammer(x, floor(n/2))")
    Rational mixed(int n, Rational x);

    @ClosedFormSum("sum(k = 1..n, payment/(1 + rate)^k)")
    double presentValue(long n, double rate, double payment);

    @ClosedFormSum(value = "sum(k = 0..m, binomial(n, k)*p^k*(1 - p)^(n - k))", allow = Form.RUNNING_SUM)
    double tail(int m, int n, double p);

    @ClosedFormSum("sum(k = 1..n, x/k)")
    BigDecimal harmonic(int n, BigDecimal x, MathContext context);

    @ClosedFormRecurrence(value = "a(n) = a(n - 1) + a(n - 2); a(0) = 0; a(1) = 1", modulus = "m")
    long fibonacci(long n, long m);

    @ClosedFormRecurrence(value = "a(n) = n*a(n - 1) + (-1)^n; a(0) = 1", modulus = "1000000007")
    int derangements(int n);

    @ClosedFormSum("sum(k = 1..n, sum(j = 1..k, j))")
    LongStream tetrahedral(long n);

    @ClosedFormSum("sum(k = 1..n, 1/(k*(k + 1)))")
    Stream<Rational> telescoping(int n);
  }

  private Program() {}

  @ClosedFormSum
  static BigInteger subsets(int n) {
    BigInteger total = BigInteger.ZERO;
    for (int k = 0; k <= n; k++) {
      total = total.add(Combinatorics.binomial(n, k));
    }
    return total;
  }

  @ClosedFormSum("sum(k = 1..n, k)")
  static long triangle(long n) {
    return n * (n + 1) / 2;
  }

  /** Prints one line for each call. A double has only the digits that are promised. */
  public static void main(String[] words) {
    Sums sums = Program_SumsEvaluator.INSTANCE;
    MathContext promised = new MathContext(10);
    List<IntFunction<Object>> calls =
        List.of(
            sums::pyramid,
            sums::doubling,
            n -> sums.central(BigInteger.valueOf(n)).hashCode(),
            n -> sums.apery(n).hashCode(),
            n -> sums.mixed(n, Rational.parse("-3/4")).toString().hashCode(),
            n -> new BigDecimal(sums.presentValue(n, 0.003, 100), promised).doubleValue(),
            n -> new BigDecimal(sums.presentValue(n, 0, 100), promised).doubleValue(),
            n -> new BigDecimal(sums.tail(n / 3, n, 0.3), promised).doubleValue(),
            n -> sums.harmonic(n, new BigDecimal("1.5"), MathContext.DECIMAL128),
            n -> sums.fibonacci(1_000_000L * n, 1_000),
            sums::derangements,
            n -> sums.tetrahedral(n).limit(3).sum(),
            n -> sums.telescoping(n).limit(2).toList(),
            n -> ProgramEvaluator.subsets(n).hashCode(),
            ProgramEvaluator::triangle);
    for (int call = 0; call < calls.size(); call++) {
      for (int n : new int[] {-2, 0, 7, 60, 3_000}) {
        System.out.println(call + " at " + n + ": " + outcome(calls.get(call), n));
      }
    }
  }

  private static Object outcome(IntFunction<Object> call, int n) {
    try {
      return call.apply(n);
    } catch (ArithmeticException | IllegalArgumentException thrown) {
      return thrown.getClass().getSimpleName();
    }
  }
}
