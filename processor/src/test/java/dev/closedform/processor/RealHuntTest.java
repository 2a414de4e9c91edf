package dev.closedform.processor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.closedform.Rational;
import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.model.formula.DirectSum;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.RealValue;
import dev.closedform.processor.pipeline.RealResult;
import dev.closedform.processor.proof.PartialValues;
import dev.closedform.processor.read.notation.Parser;
import dev.closedform.processor.read.notation.SourceText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Runs the whole processor on random real formulas and series, and holds the generated code against
 * plain sums of 80 digits. The properties {@code hunt.count} and {@code hunt.first} choose the
 * seeds.
 */
class RealHuntTest {
  private static final Set<String> NAMES = Set.of("n", "x", "y");
  private static final int POINTS = 14;
  private static final int TERMS = 200;

  /** What the terms show: a value within a tolerance, or that there is none. */
  private record Expected(Optional<BigDecimal> value, BigDecimal tolerance) {
    static final Expected NONE = new Expected(Optional.empty(), BigDecimal.ZERO);
  }

  @Test
  void generatedCodeAgreesWithPlainSums() {
    long first = Long.getLong("hunt.first", 0);
    long count = Long.getLong("hunt.count", 24);
    Map<String, Integer> tally = new TreeMap<>();
    List<String> faults = new ArrayList<>();
    for (long seed = first; seed < first + count; seed++) {
      RandomReals random = new RandomReals(new Random(~seed * 0x9E3779B97F4A7C15L));
      String formula = random.formula();
      String where = random.where();
      boolean isDouble = random.random().nextInt(3) > 0;
      boolean claimsFalsely = random.random().nextInt(12) == 0;
      String source =
          "interface Sample { @ClosedFormSum(value = \"%s\", where = \"%s\", equalTo = \"%s\", allow = Form.%s) %s value(long n, double x, double y%s); }"
              .formatted(
                  formula,
                  where,
                  claimsFalsely ? formula + " + 1/10^60" : "",
                  random.random().nextInt(4) == 0 ? "CLOSED" : "RUNNING_SUM",
                  isDouble ? "double" : "BigDecimal",
                  isDouble ? "" : ", MathContext context");
      Compiled compiled =
          Compiled.sample(source, "-Aclosedform.timeLimit=" + Long.getLong("hunt.seconds", 10));
      String outcome =
          compiled.errors().stream().findFirst().map(error -> error.split(" ")[0]).orElse("agrees");
      List<String> own = new ArrayList<>(compiled.warnings());
      if (!Set.of(
                  "agrees",
                  "[Undefined]",
                  "[Unsupported]",
                  "[NotHypergeometric]",
                  "[NoClosedForm]",
                  "[LimitExceeded]")
              .contains(outcome)
          && !(claimsFalsely && outcome.equals("[FalseClaim]"))) {
        own.addAll(compiled.errors());
      }
      Expr parsed =
          RealResult.withRealPowers(
              Parser.formula(new SourceText(formula), NAMES),
              Knowledge.about(NAMES, Set.of("n"), Region.ALL));
      for (int i = 0; i < POINTS && outcome.equals("agrees") && own.isEmpty(); i++) {
        Map<String, Rational> point = random.point();
        if (where.isEmpty()
            || PartialValues.satisfies(Parser.condition(new SourceText(where), NAMES), point)) {
          expected(parsed, point)
              .ifPresent(
                  expected -> {
                    tally.merge("points", 1, Integer::sum);
                    fault(compiled, isDouble, point, expected).ifPresent(own::add);
                    if (claimsFalsely
                        && expected.value.isPresent()
                        && point.get("n").signum() >= 0) {
                      own.add("a false claim was accepted");
                    }
                  });
        }
      }
      tally.merge(own.isEmpty() ? outcome : "faults", 1, Integer::sum);
      if (!own.isEmpty()) {
        faults.add("seed " + seed + ", " + source + ": " + own.get(0));
        System.out.println(faults.get(faults.size() - 1));
      }
    }
    System.out.println("Real hunt: " + tally);
    assertEquals(List.of(), faults);
    assertTrue(tally.getOrDefault("agrees", 0) > count / 3, tally.toString());
    assertTrue(tally.getOrDefault("points", 0) > count, tally.toString());
  }

  private static Optional<String> fault(
      Compiled compiled, boolean isDouble, Map<String, Rational> point, Expected expected) {
    List<Object> arguments = new ArrayList<>(List.of(point.get("n").numerator().longValue()));
    Stream.of("x", "y")
        .forEach(name -> arguments.add(PlainDecimals.of(Exprs.name(name), point).doubleValue()));
    if (!isDouble) {
      arguments.add(new MathContext(25));
    }
    BigDecimal wanted = expected.value.orElse(BigDecimal.ZERO);
    try {
      Object result = compiled.call("value", arguments.toArray());
      BigDecimal slack = wanted.abs().movePointLeft(isDouble ? 13 : 24).add(expected.tolerance);
      boolean agrees =
          expected.value.isPresent()
              && (result.equals(wanted.doubleValue())
                  || (Double.isFinite(((Number) result).doubleValue()) || !isDouble)
                      && (isDouble ? new BigDecimal((Double) result) : (BigDecimal) result)
                              .subtract(wanted)
                              .abs()
                              .compareTo(slack)
                          <= 0);
      return Optional.of("at " + point + " expected " + expected + " but got " + result)
          .filter(text -> !agrees);
    } catch (ArithmeticException thrown) {
      // No number of digits shows that a real value is exactly zero.
      boolean isHiddenZero =
          !isDouble
              && RealValue.isUndecided(thrown)
              && wanted.abs().compareTo(expected.tolerance) <= 0;
      return Optional.of("at " + point + " expected " + expected + " but got " + thrown)
          .filter(text -> expected.value.isPresent() && !isHiddenZero);
    }
  }

  /** Returns nothing where the terms do not show whether a series converges. */
  private static Optional<Expected> expected(Expr formula, Map<String, Rational> point) {
    try {
      Expr.Binder binder = (Expr.Binder) formula;
      return binder.isFinite()
          ? Optional.of(
              new Expected(Optional.of(PlainDecimals.of(formula, point)), new BigDecimal("1e-45")))
          : limit(steps(binder, point));
    } catch (ArithmeticException undefined) {
      return Optional.of(Expected.NONE);
    }
  }

  /** Returns the differences of the partial sums or products. */
  private static List<BigDecimal> steps(Expr.Binder series, Map<String, Rational> point) {
    long first = DirectSum.evaluate(series.lower(), point).numerator().longValue();
    List<BigDecimal> steps = new ArrayList<>();
    BigDecimal product = BigDecimal.ONE;
    for (long k = first; k < first + TERMS; k++) {
      BigDecimal term =
          PlainDecimals.of(series.body(), PlainDecimals.with(point, series.index(), k));
      BigDecimal next = product.multiply(term, PlainDecimals.DIGITS);
      steps.add(series instanceof Expr.Sum ? term : k == first ? next : next.subtract(product));
      product = series instanceof Expr.Sum ? product : next;
    }
    return steps;
  }

  /** From the middle to the end, terms like k^-s shrink by the factor 2^-s. */
  private static Optional<Expected> limit(List<BigDecimal> steps) {
    BigDecimal middle = largest(steps.subList(TERMS / 2 - 8, TERMS / 2));
    List<BigDecimal> last = steps.subList(TERMS - 8, TERMS);
    BigDecimal end = largest(last);
    BigDecimal sum =
        steps.stream().reduce(BigDecimal.ZERO, (a, b) -> a.add(b, PlainDecimals.DIGITS));
    double shrinking =
        middle.signum() == 0
            ? end.signum()
            : end.divide(middle, MathContext.DECIMAL64).doubleValue();
    boolean alternates =
        IntStream.range(1, 8).allMatch(i -> last.get(i).signum() * last.get(i - 1).signum() < 0);
    boolean hasOneSign = last.stream().map(BigDecimal::signum).distinct().count() == 1;
    if (shrinking < 0.37 || (alternates && shrinking < 0.8)) {
      return Optional.of(
          new Expected(
              Optional.of(sum),
              end.multiply(BigDecimal.valueOf(4 * TERMS)).add(new BigDecimal("1e-45"))));
    }
    return Optional.of(Expected.NONE)
        .filter(
            none ->
                end.doubleValue() > 1e-60
                    && (shrinking >= 0.999 || (hasOneSign && shrinking > 0.6)));
  }

  private static BigDecimal largest(List<BigDecimal> terms) {
    return terms.stream().map(BigDecimal::abs).max(Comparator.naturalOrder()).orElseThrow();
  }
}
