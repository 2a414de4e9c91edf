package dev.closedform.processor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.closedform.Rational;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real functions and series, as a user meets them. The digits are PARI/GP's. */
class RealFormulasTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sum(k = 1..n, 1/(1 + x)^(k/12)) | CLOSED | 360 | 0.0625 | 165.409091900610531541273015633
          sum(k = 0..n, k*exp(-k*x)) | CLOSED | 50 | 0.001953125 | 1194.18284791558867168214585086
          sum(k = 1..n, x^(k/2)) | CLOSED | 3 | 0 | 0
          sum(k = 0..inf, chebyshev(k, x) - (k + 1)*(-1)^k) | CLOSED | 0 | -1 | 0
          sum(k = 1..n, x^(k/2)) | CLOSED | 3 | -1 | undefined
          sum(k = 1..n, cos(k*x + 1)) | CLOSED | 1000 | 0.5 | -3.91109928518953642354388938453
          sum(k = 0..n, gamma(k + x)/k!) | CLOSED | 30 | 0.25 | 9.40986812144241198219339618362
          sum(k = 1..n, log(k + x) + k) | CLOSED | 40 | 0.5 | 932.295159280813122731707617418
          sum(k = 1..n, log(k + x)) | CLOSED | 40 | -1.5 | undefined
          sum(k = 1..n, 1/k^x) | CLOSED | 10000000000 | 0.75 | 1261.46977869621789820580653212
          sum(k = 1..n, 1/k^x) | CLOSED | 10000000000 | 1 | 23.6030665948919897007855933036
          sum(k = 0..n, 1/(3*k + x)) | CLOSED | 1000 | 1 | 3.34687402896804563393240997907
          sum(k = 0..n, 1/(k^2 + sqrt(13)*k + 3)) | CLOSED | 20 | 0 | 0.722754410749350720667495176794
          sum(k = 0..n, exp(-x)*x^k/k!) | RUNNING_SUM | 100000 | 100000 | 0.5008410430993401238696342731
          sum(k = 1..n, sqrt(k + x^k)) | RUNNING_SUM | 9 | 0.5 | 19.6804685765240673264562792763
          sum(k = 0..inf, binomial(k, n)*x^k) | CLOSED | 3 | 0.5 | 2
          sum(k = 0..inf, binomial(n, k)*x^k) | CLOSED | -2 | 0.25 | 0.64
          sum(k = 0..inf, x^k/(k - n)!) | CLOSED | 2 | -3 | 0.448083615310775486814081740851
          sum(k = 0..inf, x^k/(2*k + 1)!) | CLOSED | 0 | -2 | 0.698455998636608359842596703257
          sum(k = 1..inf, x^k/k) | CLOSED | 0 | -1 | -0.693147180559945309417232121458
          sum(k = 1..inf, x^k/k) | CLOSED | 0 | 1 | undefined
          sum(k = 0..inf, x^k - 2^k) | CLOSED | 0 | 2 | 0
          sum(k = 0..inf, x^k*cos(k*n)) | CLOSED | 1 | 0.5 | 1.02839399521893587900932782779
          sum(k = 1..inf, 1/(k + x)^2) | CLOSED | 0 | -7 | undefined
          sum(k = 1..inf, 1/k^x) | CLOSED | 0 | 1.5 | 2.61237534868548834334856756792
          sum(k = -inf..inf, x^abs(k)) | CLOSED | 0 | 0.5 | 3
          sum(i = 1..n, sum(j = i..inf, 1/2^j)) | CLOSED | 3 | 0 | 1.75
          product(k = 1..inf, 1 - x^2/k^2) | CLOSED | 0 | 0.25 | 0.900316316157106069555199191007
          product(k = 1..inf, 1 - x^2/k^2) | CLOSED | 0 | 3 | 0
          product(k = 1..inf, 1 + x/k^2) | RUNNING_SUM | 0 | 1 | 3.67607791037497772069569749203
          sum(k = 1..inf, x^k/k^2) | RUNNING_SUM | 0 | 1 | 1.64493406684822643647241516665
          sum(k = 0..inf, (-x^2/4)^k/k!^2) | RUNNING_SUM | 0 | 30 | -0.0863679835810402113359623244961
          """)
  void hasItsValueInBothTypes(String formula, String allow, long n, double x, String value) {
    Compiled compiled =
        Compiled.sample(
                "interface Sample { %1$s double f(long n, double x); %1$s BigDecimal g(long n, double x, MathContext context); }"
                    .formatted(
                        "@ClosedFormSum(value = \"" + formula + "\", allow = Form." + allow + ")"))
            .requireClean();
    MathContext context = new MathContext(25, RoundingMode.HALF_EVEN);
    if (value.equals("undefined")) {
      assertThrows(ArithmeticException.class, () -> compiled.call("f", n, x));
      assertThrows(ArithmeticException.class, () -> compiled.call("g", n, x, context));
      return;
    }
    BigDecimal wanted = new BigDecimal(value, context);
    assertEquals(
        wanted.doubleValue(),
        (double) compiled.call("f", n, x),
        1e-13 * wanted.abs().doubleValue());
    assertEquals(
        wanted.stripTrailingZeros(),
        ((BigDecimal) compiled.call("g", n, x, context)).stripTrailingZeros());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sum(k = 1..inf, 1/k^2) | pi^2/6 | '' | ''
          sum(k = 0..inf, 1/(3*k + 1)/(3*k + 2)) | pi/sqrt(27) | '' | ''
          sum(k = 0..inf, 1/binomial(2*k, k)) | 4/3 + 2*pi*sqrt(3)/27 | '' | ''
          sum(k = 0..inf, x^k) | 1/(1 - x) | '' | ''
          sum(k = 1..inf, n/(1 + x)^k) | n/x | x > 0 | ''
          sum(k = 0..inf, exp(-x)*k*x^k/k!) | x | '' | ''
          sum(k = 1..inf, x^k/k) | log(1/(1 - x)) | '' | ''
          sum(k = 0..n, exp(k*x)) | (exp((n + 1)*x) - 1)/(exp(x) - 1) | n >= 0 && x > 0 | ''
          sum(k = 1..n, log(k)) | log(gamma(n + 1)) | '' | ''
          sum(k = 1..n, 1/k^x) | zeta(x) - zeta(x, n + 1) | n >= 0 && x > 1 | ''
          sum(k = 1..inf, 1/k^2) | pi^2/6 + 1/10^100 | '' | [FalseClaim]
          sum(k = 1..inf, 1/k^2) | pi^2/6 + 1/10^900 | '' | [Unsupported]
          sum(k = 1..inf, n/(1 + x)^k) | n/x | '' | [FalseClaim] The claim is false at n = 0, x = 0
          sum(k = 0..inf, x^k/k!) | exp(x)*log(x)/log(x) | '' | [FalseClaim]
          sum(k = 0..inf, x^(2*k)) | 1/(1 - sqrt(x^2)*x) | '' | [FalseClaim] The claim is false at n = 0, x = -1/2
          5/2*sum(k = 1..inf, (-1)^(k - 1)*k!^2/k^3/(2*k)!) | zeta(3) | '' | [Unsupported]
          """)
  void aClaimFollowsFromTheClosedFormOrIsNotAccepted(
      String formula, String claim, String where, String error) {
    Compiled compiled =
        Compiled.sample(
            "interface Sample { @ClosedFormSum(value = \"%s\", equalTo = \"%s\", where = \"%s\", allow = Form.RUNNING_SUM) double f(long n, double x); }"
                .formatted(formula, claim, where));
    if (error.isEmpty()) {
      compiled.requireClean();
    } else {
      compiled.onlyError(error);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sum(k = 1..inf, 1/k) | double | [Undefined] The series diverges
          sum(k = 1..inf, harmonic(k + 1, 2) - harmonic(k, 2)) | double | [Unsupported] Parts
          sum(k = 0..inf, fibonacci(k + 1) - (1 + sqrt(5))/2*fibonacci(k)) | double | [Unsupported] Parts
          sum(k = 0..inf, fibonacci(k) - ((1 + sqrt(5))/2)^k/sqrt(5)) | double | [Unsupported] Parts
          sum(k = 0..inf, chebyshev(k + 1, x) - 2*chebyshev(k, x)) | double | [Unsupported] Parts
          sum(k = 0..inf, lucas(k)) | double | [Undefined] The series diverges
          sum(k = 1..inf, harmonic(k)) | double | [Undefined] The series diverges
          sum(k = 0..inf, exp(k)) | double | [Undefined] The series diverges
          product(k = 1..inf, 1 + 1/k) | double | [Undefined] The series diverges
          sum(k = 0..inf, 1/(k - 3)^2) | double | [Undefined]
          sum(k = 1..inf, 1/(k^2 + 1)) | double | [Unsupported] No closed form was found
          sum(k = 0..inf, binomial(2*k + x, k)/5^k) | double | [Unsupported] No bound
          sum(k = 0..inf, binomial(2*k, k)/4^k - 1/(k + 1)) | double | [Unsupported] Parts
          product(k = 1..inf, 1 - 1/2^k) | double | [NotHypergeometric]
          sum(k = 0..n, exp(k)) | Rational | [Signature] exp(k) is a real number
          sum(k = 0..inf, 1/k!) | Rational | [Signature] The series has no rational closed form
          """)
  void isRefused(String formula, String type, String opening) {
    Compiled.sample(
            "interface Sample { @ClosedFormSum(\"%s\") %s f(long n, double x); }"
                .formatted(formula, type))
        .onlyError(opening);
  }

  @Test
  void aRealCoefficientMayStandOnEitherSideOfARule() {
    Compiled compiled =
        Compiled.sample(
            "interface Sample { @ClosedFormRecurrence(\"a(n) - 2^(1/2)*a(n - 1) = 0; a(0) = 1\") double f(int n); }");
    assertEquals(Math.sqrt(8), (double) compiled.requireClean().call("f", 3), 1e-13);
  }

  @Test
  void aRationalSeriesMayBeExact() {
    Compiled compiled =
        Compiled.sample(
                """
    interface Sample {
      @ClosedFormSum(value = "sum(k = 1..inf, x/(k*(k + n)))", where = "n >= 1")
      Rational f(long n, Rational x);
      @ClosedFormSum(value = "sum(k = 0..inf, k/n^k)", modulus = "7") int residue(long n);
    }""")
            .requireClean();
    assertEquals(Rational.of(11, 9), compiled.call("f", 3L, Rational.of(2)));
    assertEquals(6, compiled.call("residue", 3L));
    assertThrows(ArithmeticException.class, () -> compiled.call("residue", 1L));
  }

  @Test
  void aUsersNamesHideTheRealOnes() {
    Compiled compiled =
        Compiled.sample(
            "interface Sample { @ClosedFormSum(\"sum(k = 1..n, pi*gamma(k + 1))\") long f(long n, long pi, long gamma); }");
    assertEquals(30L, compiled.requireClean().call("f", 2L, 2L, 3L));
  }

  @Test
  void bodiesHaveTheFunctionsOfMath() {
    Compiled compiled =
        Compiled.sample(
                """
    class Sample {
      @ClosedFormSum(allow = Form.RUNNING_SUM)
      static double poisson(int m, double mean) {
        double term = Math.exp(-mean);
        double sum = 0;
        for (int k = 0; k <= m; k++) { sum += term; term *= mean / (k + 1); }
        return sum;
      }
      @ClosedFormSum
      static double monthly(int n, double r) {
        double sum = 0;
        for (int k = 1; k <= n; k++) { sum += Math.pow(1 + r, -k / 12.0); }
        return sum;
      }
      @ClosedFormSum
      static double logs(int n) {
        return IntStream.rangeClosed(1, n).mapToDouble(Math::log).sum();
      }
      @ClosedFormSum("n")
      static double cancelling(int n, double x) { return n * Math.exp(x) * Math.exp(-x); }
    }""")
            .requireClean();
    Class<?> plain = compiled.load("sample.Sample");
    assertEquals(
        (double) Compiled.invoke(plain, "poisson", 12, 9.5),
        (double) compiled.call("poisson", 12, 9.5),
        1e-13);
    assertEquals(
        (double) Compiled.invoke(plain, "monthly", 360, 0.05),
        (double) compiled.call("monthly", 360, 0.05),
        1e-10);
    assertEquals(
        (double) Compiled.invoke(plain, "logs", 500), (double) compiled.call("logs", 500), 1e-9);
  }
}
