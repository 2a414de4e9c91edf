package dev.closedform.processor.write.java;

import static dev.closedform.processor.write.java.CompiledEvaluator.method;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import dev.closedform.Rational;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.model.solution.Sequence;
import dev.closedform.processor.model.solution.Solution;
import dev.closedform.processor.model.solution.SolutionEvaluator;
import dev.closedform.processor.model.solution.SolvedMethod;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds generated code of every result type against the interpreter. */
class ResultTypesTest {
  private static final long SEED = Long.getLong("seed", 1);
  private static final Class<?> UNDEFINED = ArithmeticException.class;
  private static final long[] MODULI = {1, 2, 7, 360, 1_000_000_007, (1L << 61) - 1, 1L << 62};
  private static final double[] FRACTIONS = {0, 1, -1, 0.5, -2, 1 + 0x1p-30, -0.3, 1e-12, 3};
  private static final Parameter N = new Parameter("n", NumberType.LONG);
  private static final Parameter M = new Parameter("m", NumberType.INT);
  private static final Parameter X = new Parameter("x", NumberType.DOUBLE);

  private final Random random = new Random(SEED);

  @TempDir Path folder;

  @Test
  void randomFormulas() throws Exception {
    List<Solution> solutions = new ArrayList<>();
    for (int i = 0; i < 80; i++) {
      RandomFormulas formulas = new RandomFormulas(random.nextLong(), i % 2 == 0);
      Branch special = Samples.when(formulas.condition(i % 3), formulas.formula(1));
      solutions.add(Samples.solution(formulas.formula(2 + i % 2), List.of(), special));
    }
    check(solutions, new long[] {-3, -1, 0, 1, 2, 3, 5, 8, 21, 64, 150});
  }

  @Test
  void sequences() throws Exception {
    Sequence exponential = Samples.exponential();
    Sequence singular =
        Samples.sequence("s", 1, List.of("m"), "m - 3", Samples.values("m"), "1, 3", "-70, 0, 1");
    Sequence pole = Samples.sequence("q", 1, List.of(), "0", Samples.values("1"), "2", "-100, 1");
    Sequence constant =
        Samples.sequence(
            "c", 2, List.of("x", "m"), "-1", Samples.values("1", "1/m"), "", "2", "m", "x", "2");
    Sequence nested =
        Samples.sequence(
            "t",
            2,
            List.of("x"),
            "0",
            List.of(Samples.term(exponential, "9"), Exprs.ONE, Exprs.name("x")),
            "",
            "1",
            "",
            "-1",
            "1",
            "1",
            "",
            "",
            "x",
            "1");
    Expr scaled =
        Exprs.multiply(
            Exprs.call(Builtin.FACTORIAL, Exprs.name("n")), Samples.term(exponential, "n"));
    Expr zero = Exprs.subtract(Samples.term(exponential, "n"), Samples.term(exponential, "n"));
    check(
        List.of(
            Samples.terms(Samples.apery()),
            Samples.terms(Samples.legendre()),
            Samples.terms(singular),
            Samples.terms(constant),
            Samples.solution(Exprs.multiply(Exprs.ZERO, Samples.term(pole, "n")), List.of(pole)),
            Samples.solution(Samples.term(nested, "n"), List.of(exponential, nested)),
            Samples.solution(scaled, List.of(exponential)),
            Samples.solution(zero, List.of(exponential)),
            Samples.solution(Exprs.power(zero, Exprs.constant(-1)), List.of(exponential))),
        new long[] {-2, 0, 1, 2, 3, 17, 49, 100, 101, 343});
  }

  @Test
  void wordsAtTheEdgeOfTheirRange() throws Exception {
    List<Solution> solutions = new ArrayList<>();
    for (String formula :
        List.of(
            "n*(n + 1)*(2*n + 1)/6",
            "n^3 - 2*n^2*m + 5",
            "binomial(n, 2)",
            "n/(m + 1) - 1/n",
            "(-1)^n*floor(n/2) + 1^n",
            "2*n - m",
            "(n^2 + n)/2 - n^2/2",
            "-n")) {
      solutions.add(Samples.closed(formula));
    }
    check(
        solutions,
        new long[] {
          1_600_000,
          1_700_000,
          3_024_616,
          3_024_617,
          -2_097_152,
          1L << 31,
          1L << 32,
          (1L << 32) + 1,
          1L << 61,
          1L << 62,
          Long.MAX_VALUE,
          Long.MIN_VALUE
        });
  }

  private void check(List<Solution> solutions, long[] arguments) throws Exception {
    List<SolvedMethod> methods = new ArrayList<>();
    Parameter modulus = new Parameter("modulus", NumberType.LONG);
    for (int i = 0; i < solutions.size(); i++) {
      for (NumberType type : NumberType.values()) {
        methods.add(method("f" + i + type, type, solutions.get(i), N, M, X));
      }
      methods.add(method("f" + i, NumberType.LONG, solutions.get(i), N, M, X, modulus));
    }
    CompiledEvaluator compiled = new CompiledEvaluator(methods, folder);
    for (int i = 0; i < solutions.size(); i++) {
      for (long n : arguments) {
        for (int round = 0; round < 2; round++) {
          double x = FRACTIONS[random.nextInt(FRACTIONS.length)];
          check(compiled, "f" + i, solutions.get(i), n, random.nextInt(12) - 2, x);
        }
      }
    }
  }

  private void check(
      CompiledEvaluator compiled, String name, Solution solution, long n, int m, double x)
      throws Exception {
    String at =
        solution.branches().stream()
                .map(
                    branch -> Printer.print(branch.guard()) + " ? " + Printer.print(branch.value()))
                .toList()
            + " as "
            + name
            + " at "
            + List.of(n, m, x);
    BigDecimal decimal = new BigDecimal(x);
    Rational fraction = Rational.of(decimal.unscaledValue(), BigInteger.TEN.pow(decimal.scale()));
    MathContext context =
        new MathContext(1 + random.nextInt(40), RoundingMode.values()[random.nextInt(7)]);
    Rational exact;
    try {
      exact =
          SolutionEvaluator.evaluate(
              solution, Map.of("n", Rational.of(n), "m", Rational.of(m), "x", fraction));
    } catch (ArithmeticException e) {
      for (String type : List.of("INT", "LONG", "BIG_INTEGER", "RATIONAL", "DOUBLE")) {
        assertEquals(UNDEFINED, compiled.call(name + type, n, m, x), at);
      }
      assertEquals(UNDEFINED, compiled.call(name + "BIG_DECIMAL", n, m, x, context), at);
      for (long modulus : MODULI) {
        assertEquals(UNDEFINED, compiled.call(name, n, m, x, modulus), at + " mod " + modulus);
      }
      return;
    }
    BigInteger p = exact.numerator();
    BigInteger q = exact.denominator();
    int bits = exact.isInteger() ? p.bitLength() : Integer.MAX_VALUE;
    assertEquals(exact, compiled.call(name + "RATIONAL", n, m, x), at);
    assertEquals(
        exact.isInteger() ? p : UNDEFINED, compiled.call(name + "BIG_INTEGER", n, m, x), at);
    assertEquals(bits < 64 ? p.longValue() : UNDEFINED, compiled.call(name + "LONG", n, m, x), at);
    assertEquals(bits < 32 ? p.intValue() : UNDEFINED, compiled.call(name + "INT", n, m, x), at);
    assertEquals(
        new BigDecimal(p).divide(new BigDecimal(q), context),
        compiled.call(name + "BIG_DECIMAL", n, m, x, context),
        at + " with " + context);
    double near = new BigDecimal(p).divide(new BigDecimal(q), MathContext.DECIMAL128).doubleValue();
    double tolerance =
        Double.isInfinite(near) ? 0 : Math.max(2e-14 * Math.abs(near), Double.MIN_NORMAL);
    Object rounded = compiled.call(name + "DOUBLE", n, m, x);
    assertEquals(near, assertInstanceOf(Double.class, rounded, at), tolerance, at);
    for (long modulus : MODULI) {
      BigInteger big = BigInteger.valueOf(modulus);
      assertEquals(
          q.gcd(big).equals(BigInteger.ONE)
              ? p.multiply(q.modInverse(big)).mod(big).longValue()
              : UNDEFINED,
          compiled.call(name, n, m, x, modulus),
          at + " mod " + modulus);
    }
  }
}
