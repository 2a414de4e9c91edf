package dev.closedform.benchmarks;

import com.google.common.math.BigIntegerMath;
import dev.closedform.Form;
import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limits;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.model.request.Problem;
import dev.closedform.processor.model.solution.Solution;
import dev.closedform.processor.read.notation.Parser;
import dev.closedform.processor.solve.Solver;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import org.openjdk.jmh.annotations.Benchmark;

/** Calls with large arguments or results, their rivals, and derivations. */
public class Calls extends Sized {
  private static final Sums SUMS = SumsEvaluator.INSTANCE;

  double rate = 0.05 / 12;
  double payment = 1_250;
  long modulus = 1_000_000_007;

  @Benchmark
  public long pyramid() {
    return SUMS.pyramid(n);
  }

  @Benchmark
  public long pyramidFormula() {
    return n * (n + 1) * (2 * n + 1) / 6;
  }

  @Benchmark
  public double annuity() {
    return SUMS.annuity(n, rate, payment);
  }

  @Benchmark
  public double annuityFormula() {
    return payment * (1 - Math.pow(1 + rate, (double) -n)) / rate;
  }

  @Benchmark
  public BigInteger apery() {
    return SUMS.apery(n);
  }

  @Benchmark
  public BigInteger aperyLoop() {
    return Baselines.aperyLoop(n);
  }

  @Benchmark
  public BigInteger aperySplitting() {
    return Baselines.aperySplitting(n);
  }

  @Benchmark
  public BigInteger delannoy() {
    return SUMS.delannoy(n);
  }

  @Benchmark
  public BigInteger delannoyLoop() {
    return Baselines.delannoyLoop(n);
  }

  @Benchmark
  public BigInteger central() {
    return SUMS.central(n);
  }

  @Benchmark
  public BigInteger centralLoop() {
    return Baselines.centralLoop(n);
  }

  @Benchmark
  public BigInteger centralGuava() {
    return BigIntegerMath.binomial(2 * (int) n, (int) n);
  }

  @Benchmark
  public BigInteger zetaThree() {
    return SUMS.zetaThree(new MathContext((int) n)).unscaledValue();
  }

  @Benchmark
  public Rational harmonic() {
    return SUMS.harmonic(n);
  }

  @Benchmark
  public long aperyResidue() {
    return SUMS.aperyResidue(n);
  }

  @Benchmark
  public long aperyResidueLoop() {
    return Baselines.aperyResidue(n);
  }

  @Benchmark
  public long fibonacci() {
    return SUMS.fibonacci(n, modulus);
  }

  @Benchmark
  public long fibonacciMatrix() {
    return Baselines.fibonacci(n, modulus);
  }

  /** Derives the recurrence for the n-th powers of a row of binomials, and returns its order. */
  @Benchmark
  public long derive() {
    return solve("sum(k = 0..n, binomial(n, k)^" + n + ")").order();
  }

  private static Solution solve(String formula) {
    Problem problem =
        new Problem(
            new Definition.Formula(Parser.parse(formula)),
            List.of(new Parameter("n", NumberType.LONG)),
            Condition.ALWAYS,
            Optional.empty(),
            Form.RECURRENCE);
    return Budget.run(Limits.STANDARD, () -> new Solver(problem).solve());
  }
}
