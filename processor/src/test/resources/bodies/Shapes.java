package bodies;

import static dev.closedform.Combinatorics.binomialExact;
import static java.lang.Math.*;

import com.google.common.math.BigIntegerMath;
import com.google.common.math.LongMath;
import dev.closedform.ClosedFormRecurrence;
import dev.closedform.ClosedFormSum;
import dev.closedform.Combinatorics;
import dev.closedform.Rational;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.numbers.combinatorics.BinomialCoefficient;
import org.apache.commons.numbers.combinatorics.Factorial;

/** One method for each shape of body. None overflows at the arguments that the test passes. */
public final class Shapes {
  static final int STRIDE = 3;
  static final double RATE = 0.05;
  static final BigDecimal GROWTH = new BigDecimal("1.25");

  private Shapes() {}

  @ClosedFormSum
  public static long upwards(int n) {
    long total = 0;
    for (int i = 1; i < n; i++) {
      total += (long) i * i;
    }
    return total;
  }

  @ClosedFormSum
  public static long downwards(int n, int m) {
    long total = 7;
    for (int i = n; i >= m; --i) {
      total -= i * i * i;
    }
    return 2 * total + n;
  }

  @ClosedFormSum
  public static long strides(int n) {
    long total = 0;
    for (int i = 2; i <= n; i += STRIDE) {
      total = total + i;
    }
    for (int i = n; i > 0; i -= 2) {
      total = i + total;
    }
    return total;
  }

  @ClosedFormSum
  public static long whileOnAParameter(int n) {
    var total = 0L;
    while (n > 0) {
      total += n;
      n--;
    }
    return total + n;
  }

  @ClosedFormSum
  public static long stepInTheTest(int n) {
    long total = 0;
    while (n-- > 0) {
      total += n;
    }
    return total + n;
  }

  @ClosedFormSum
  public static long boundsThatAreNotLinear(int n) {
    long count = 0;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i * i + (1 << i); j++) {
        count++;
      }
      count += i * i / 3;
    }
    return count;
  }

  @ClosedFormSum
  public static int twoCounters(int n) {
    int total = 0;
    for (int low = 0, high = n; low < high; low++, high--) {
      total += high - low;
    }
    return total;
  }

  @ClosedFormSum
  public static long twoBounds(int n, int m) {
    long total = 0;
    for (int i = 0; i < n && i <= m; i++) {
      total += i;
    }
    return total;
  }

  @ClosedFormSum
  public static long nested(int n) {
    long count = 0;
    for (int i = 0; i < n; i++) {
      for (int j = i + 1; j < n; j++) {
        for (int k = j + 1; k < n; k++) {
          count++;
        }
      }
    }
    return count;
  }

  @ClosedFormSum
  public static long runningTotalInside(int n) {
    long prefix = 0;
    long total = 0;
    for (int i = 1; i <= n; i++) {
      prefix += i;
      long twice = 2 * prefix;
      total += twice;
    }
    return total;
  }

  @ClosedFormSum
  public static long geometric(int n, long x) {
    long term = 1;
    long total = 0;
    for (int k = 0; k <= n; k++) {
      total += term;
      term *= x;
    }
    return total;
  }

  @ClosedFormSum
  public static long binomialsByRatio(int n) {
    long term = 1;
    long total = 0;
    for (int k = 0; k <= n; k++) {
      total += term * term;
      term = term * (n - k) / (k + 1);
    }
    return total;
  }

  @ClosedFormSum
  public static BigInteger delannoyByRatio(int n) {
    BigInteger term = BigInteger.ONE;
    BigInteger total = BigInteger.ZERO;
    for (long k = 0; k <= n; k++) {
      total = total.add(term);
      term =
          term.multiply(BigInteger.valueOf((n - k) * (n + k + 1)))
              .divide(BigInteger.valueOf(k + 1).pow(2));
    }
    return total;
  }

  @ClosedFormSum
  public static long halfIntegerRatios(int n) {
    long catalan = 1;
    long central = 1;
    for (int k = 0; k < n; k++) {
      catalan = catalan * 2 * (2 * k + 1) / (k + 2);
      central = central * (4 * k + 2) / (k + 1);
    }
    return catalan + central;
  }

  @ClosedFormSum
  public static long flippingSign(int n) {
    int sign = 1;
    long total = 0;
    for (int k = 1; k <= n; k++) {
      total += sign * k * k;
      sign = -sign;
    }
    return total;
  }

  @ClosedFormSum
  public static long horner(int n) {
    long value = 0;
    for (int k = 1; k <= n; k++) {
      value = 3 * value + k;
    }
    return value;
  }

  @ClosedFormSum
  public static double balance(int months, double payment) {
    double balance = 1000;
    for (int month = 0; month < months; month++) {
      balance += balance * RATE - payment;
    }
    return balance;
  }

  @ClosedFormSum
  public static double discounted(int n, double rate) {
    double total = 0;
    for (int k = 1; k <= n; k++) {
      total += 100 / pow(1 + rate, k);
    }
    return total;
  }

  @ClosedFormSum
  public static BigDecimal decimals(int n, MathContext context) {
    BigDecimal total = BigDecimal.ZERO;
    for (int k = 0; k < n; k++) {
      total = total.add(BigDecimal.TEN.divide(GROWTH.pow(k), context), context);
    }
    return total;
  }

  @ClosedFormSum
  public static Rational fractions(int n) {
    Rational total = Rational.ZERO;
    for (int k = 1; k <= n; k++) {
      total = total.add(Rational.of(1, k * (k + 1)));
    }
    return total;
  }

  @ClosedFormSum
  public static long parity(int n, int m) {
    long total = 0;
    for (int k = m; k <= n; k++) {
      if (k % 2 == 1) {
        total += k;
      } else if ((k & 1) == 0) {
        total -= 3;
      }
    }
    return total;
  }

  @ClosedFormSum
  public static long comparisons(int n) {
    long total = 0;
    for (int k = 0; k < n; k++) {
      if (k == 2) {
        continue;
      }
      total += 2 * k < n || k > 9 ? k : 1;
    }
    return total;
  }

  @ClosedFormSum
  public static long baseCases(int n) {
    if (n < 0) {
      throw new IllegalArgumentException("negative: " + n);
    }
    if (n <= 2) {
      return 5;
    }
    return LongStream.range(0, n).sum();
  }

  @ClosedFormSum
  public static long truncation(int n) {
    long total = 0;
    for (int k = -3; k <= n / 2; k++) {
      total += k / 2 + k % 3 + floorDiv(k, 3) + (k >> 1) + k * (k + 1) / 2;
    }
    return total;
  }

  @ClosedFormSum
  public static long shiftsAndExactMath(int n) {
    long total = 0;
    for (int k = 0; k < n; k++) {
      total = addExact(total, Math.multiplyExact(1L << k, abs(k - 4)));
    }
    return toIntExact(total);
  }

  @ClosedFormSum
  public static long streams(int n) {
    return IntStream.rangeClosed(1, n).map(k -> 2 * k - 1).mapToLong(Shapes::cube).sum()
        + LongStream.range(1, n).reduce(0, Long::sum)
        + LongStream.rangeClosed(1, n).reduce(1, (product, k) -> product * k)
        + IntStream.range(0, n).filter(k -> k % 3 == 0).count();
  }

  @ClosedFormSum
  public static double doubleStream(int n) {
    return IntStream.rangeClosed(1, n).mapToDouble(k -> k).map(k -> 1 / k).sum();
  }

  @ClosedFormSum
  public static BigInteger objectStream(int n) {
    return IntStream.rangeClosed(0, n)
        .mapToObj(k -> BigIntegerMath.binomial(n, k).pow(2))
        .reduce(BigInteger.ZERO, BigInteger::add)
        .negate();
  }

  @ClosedFormSum
  public static long libraries(int n) {
    long total = 0;
    for (int k = 0; k <= n; k++) {
      total += LongMath.binomial(n, k) + k * BinomialCoefficient.value(n, k);
      total += k * Factorial.value(k) + binomialExact(n + 1, k - 1);
    }
    return total;
  }

  @ClosedFormSum
  public static BigInteger factorialQuotient(int n) {
    BigInteger total = BigInteger.ZERO;
    for (int k = 0; k <= n; k++) {
      total =
          total.add(
              Combinatorics.factorial(n)
                  .divide(Combinatorics.factorial(k).multiply(Combinatorics.factorial(n - k))));
    }
    return total;
  }

  @ClosedFormSum
  public static long helperWithALoop(int n) {
    long total = 0;
    for (int k = 0; k <= n; k++) {
      total += choose(n, k) * k;
    }
    return total;
  }

  @ClosedFormRecurrence
  public static long fibonacciLoop(int n) {
    long a = 0;
    long b = 1;
    for (int i = 0; i < n; i++) {
      long next = a + b;
      a = b;
      b = next;
    }
    return a;
  }

  @ClosedFormRecurrence
  public static long forcedSystem(int n, long x) {
    if (n == 3) {
      return -1;
    }
    long p = 1;
    long q = x;
    for (int i = 2; i <= n; i++) {
      p = p + 2 * q + i;
      q = p - q;
    }
    return p - q + n;
  }

  @ClosedFormRecurrence
  public static long derangementLoop(int n) {
    if (n == 0) {
      return 1;
    }
    long older = 1;
    long newer = 0;
    for (int i = 2; i <= n; i++) {
      long next = (i - 1) * (older + newer);
      older = newer;
      newer = next;
    }
    return newer;
  }

  @ClosedFormRecurrence
  public static long fibonacciRecursion(int n) {
    return n < 2 ? n : fibonacciRecursion(n - 1) + fibonacciRecursion(n - 2);
  }

  @ClosedFormRecurrence(where = "n >= 1")
  public static long recursionWithAParameter(int n, long x) {
    if (n == 1) {
      return x;
    }
    return 2 * recursionWithAParameter(n - 1, x) + n;
  }

  @ClosedFormRecurrence
  public static long catalanRecursion(int n) {
    return n == 1 ? 1 : catalanRecursion(n - 1) * (4 * n - 2) / (n + 1);
  }

  @ClosedFormRecurrence
  public static long twoColumns(int n, int colours) {
    long[][] ways = new long[n + 1][2];
    ways[1][0] = colours;
    for (int i = 2; i <= n; i++) {
      ways[i][0] = (ways[i - 1][0] + ways[i - 1][1]) * (colours - 1);
      ways[i][1] = ways[i - 1][0];
    }
    return ways[n][0] + ways[n][1];
  }

  @ClosedFormRecurrence
  public static long twoTables(int n) {
    long[] even = new long[20];
    long[] odd = new long[20];
    even[0] = 1;
    for (int i = 1; i <= n; i++) {
      even[i] = 2 * even[i - 1] + odd[i - 1] + i;
      odd[i] = even[i] - 3 * odd[i - 1];
    }
    return odd[n] - even[n - 1];
  }

  private static long cube(long k) {
    return k * k * k;
  }

  private static long choose(int n, int k) {
    long result = 1;
    for (int i = 1; i <= k; i++) {
      result = result * (n - i + 1) / i;
    }
    return result;
  }
}
