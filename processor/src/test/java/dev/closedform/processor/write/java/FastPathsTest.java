package dev.closedform.processor.write.java;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.closedform.Form;
import dev.closedform.Rational;
import dev.closedform.processor.RandomProblems;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.limit.LimitExceeded;
import dev.closedform.processor.limit.Limits;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.DirectSum;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.request.MethodRequest.Shape;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.model.request.Problem;
import dev.closedform.processor.model.solution.Solution;
import dev.closedform.processor.model.solution.SolvedMethod;
import dev.closedform.processor.proof.PartialValues;
import dev.closedform.processor.read.notation.Parser;
import dev.closedform.processor.read.notation.SourceText;
import dev.closedform.processor.solve.Solver;
import dev.closedform.runtime.Result;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds each fast path, and each bound that it claims, against the exact value. The properties
 * {@code hunt.count} and {@code hunt.first} choose the seeds.
 */
class FastPathsTest {
  private static final int POINTS = 40;
  private static final MathContext ORACLE = new MathContext(60);
  private static final long[] MODULI = {
    3, 360, 1_024, 1_000_000_000, 998_244_353, Integer.MAX_VALUE, (1L << 61) - 1, 1L << 62
  };

  /** Past this, direct summation gives way to the general path as the oracle. */
  private static final long LARGEST_SUMMED = 45;

  private final Map<String, Tally> tallies = new TreeMap<>();
  private final List<String> faults = new ArrayList<>();

  private int unchecked;

  @TempDir Path folder;

  /** The general path has limits that a fast path has not. */
  private static final class BeyondOracle extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private static final class Tally {
    int calls;
    int answers;
    double largestShare;
  }

  @Test
  void fastPathsAreRightOrDecline() throws Exception {
    long first = Long.getLong("hunt.first", 0);
    for (long seed = first; seed < first + Long.getLong("hunt.count", 48); seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      String text =
          seed % 4 == 3 ? new RandomProblems(seed).formula() : new EverydayFormulas(random).next();
      Problem problem = problem(text, random);
      Solution solution;
      try {
        solution =
            Budget.run(new Limits(Map.of(Limit.SECONDS, 5L)), () -> new Solver(problem).solve());
      } catch (Refusal | LimitExceeded honest) {
        continue;
      }
      int known = faults.size();
      new Trial("seed " + seed + ", " + text, problem, solution, random).run();
      faults.stream().skip(known).limit(2).forEach(System.out::println);
    }
    tallies.forEach(
        (kind, tally) ->
            System.out.printf(
                Locale.ROOT,
                "Fast paths, %s: answered %d of %d calls%s%n",
                kind,
                tally.answers,
                tally.calls,
                tally.largestShare > 0
                    ? "; largest error " + (float) tally.largestShare + " of its bound"
                    : ""));
    assertEquals(0, faults.size(), () -> "The first fault is " + faults.get(0));
    tallies.forEach((kind, tally) -> assertTrue(tally.answers > tally.calls / 5, kind));
    assertTrue(unchecked < tallies.get("DOUBLE").calls / 25, unchecked + " points had no oracle");
    assertTrue(tallies.get("DOUBLE").answers > tallies.get("DOUBLE").calls / 2);
    assertTrue(tallies.get("DOUBLE").largestShare > 0, "no bound was seen");
  }

  private static Problem problem(String text, Random random) {
    Set<String> names = Set.of("n", "m", "x");
    Definition definition =
        text.startsWith("a(n) =")
            ? Parser.recurrence(new SourceText(text), names)
            : new Definition.Formula(Parser.formula(new SourceText(text), names));
    NumberType[] integers = {
      NumberType.INT, NumberType.INT, NumberType.LONG, NumberType.LONG, NumberType.BIG_INTEGER
    };
    NumberType[] reals = {
      NumberType.DOUBLE,
      NumberType.DOUBLE,
      NumberType.DOUBLE,
      NumberType.BIG_DECIMAL,
      NumberType.RATIONAL
    };
    List<Parameter> parameters = new ArrayList<>();
    for (String name : List.of("n", "m", "x")) {
      if (name.equals("n") || Pattern.compile("\\b" + name + "\\b").matcher(text).find()) {
        parameters.add(
            new Parameter(name, (name.equals("x") ? reals : integers)[random.nextInt(5)]));
      }
    }
    return new Problem(
        definition, parameters, Condition.ALWAYS, Optional.empty(), Form.RUNNING_SUM);
  }

  /** One formula, compiled for each result type. */
  private final class Trial {
    private final String title;
    private final Problem problem;
    private final Random random;
    private final long modulus;
    private final List<NumberType> types = new ArrayList<>(List.of(NumberType.values()));
    private final boolean hasReal;
    private final CompiledEvaluator compiled;
    private final HurtfulArguments arguments;

    Trial(String title, Problem problem, Solution solution, Random random) throws Exception {
      this.title = title;
      this.problem = problem;
      this.random = random;
      modulus = MODULI[random.nextInt(MODULI.length)];
      hasReal = problem.parameters().stream().anyMatch(parameter -> !parameter.type().isIntegral());
      types.removeIf(
          type -> hasReal && type != NumberType.DOUBLE && type != NumberType.BIG_DECIMAL);
      Parameter given = new Parameter("modulus", NumberType.LONG);
      List<SolvedMethod> methods = new ArrayList<>();
      for (NumberType type : types) {
        methods.add(method(type.name(), type, Shape.SINGLE, problem, solution, null));
      }
      methods.add(
          method("Decimals", NumberType.BIG_DECIMAL, Shape.STREAM, problem, solution, null));

      if (!hasReal) {
        List<Parameter> more = new ArrayList<>(problem.parameters());
        more.add(given);
        Problem wider =
            new Problem(
                problem.definition(), more, problem.where(), problem.claim(), problem.allow());
        Expr name = Exprs.name(given.name());
        methods.add(
            method("Fractions", NumberType.RATIONAL, Shape.STREAM, problem, solution, null));
        methods.add(method("Residues", NumberType.LONG, Shape.STREAM, wider, solution, name));
        methods.add(method("MODULUS_GIVEN", NumberType.LONG, Shape.SINGLE, wider, solution, name));
        methods.add(
            method(
                "MODULUS_FIXED",
                NumberType.LONG,
                Shape.SINGLE,
                problem,
                solution,
                Exprs.constant(modulus)));
      }
      String source = EvaluatorWriter.source(CompiledEvaluator.OWNER, methods);
      compiled = new CompiledEvaluator(Spy.watching(source), folder);
      boolean isCheap = solution.form() == Form.CLOSED && !source.contains("Value.sum(");
      arguments = new HurtfulArguments(random, source, isCheap ? Long.MAX_VALUE - 2 : 2_100);
    }

    void run() throws Exception {
      for (int i = 0; i < POINTS; i++) {
        try {
          check(point());
        } catch (BeyondOracle e) {
          unchecked++;
        }
      }
    }

    private void check(Map<String, Rational> point) throws Exception {
      for (NumberType type : types) {
        check(type, point);
      }
      if (!hasReal) {
        checkResidue("MODULUS_GIVEN", point, List.of(modulus));
        checkResidue("MODULUS_FIXED", point, List.of());
      }
    }

    private Map<String, Rational> point() {
      Map<String, Rational> point = new TreeMap<>();
      for (Parameter parameter : problem.parameters()) {
        long value = arguments.integer();
        point.put(
            parameter.name(),
            Rational.of(parameter.type() == NumberType.INT ? (int) value : value));
      }
      long n = point.get("n").numerator().longValue();
      if (hasReal) {
        boolean seeksRoot = random.nextInt(3) == 0 && isSmall(point);
        double x =
            seeksRoot ? arguments.besideRoot(value -> roughly(point, value)) : arguments.real(n);
        point.put("x", real(x));
      }
      return point;
    }

    /** A decimal or a fraction is not the double that is nearest to it. */
    private Rational real(double x) {
      NumberType type = problem.parameters().get(problem.parameters().size() - 1).type();
      BigDecimal decimal = type == NumberType.DOUBLE ? new BigDecimal(x) : BigDecimal.valueOf(x);
      return Rational.of(decimal.unscaledValue()).divide(Rational.of(10).pow(decimal.scale()));
    }

    private double roughly(Map<String, Rational> point, double x) {
      point.put("x", real(x));
      BigDecimal value = (BigDecimal) general("Decimals", point, List.of(MathContext.DECIMAL32));
      return value == null ? Double.NaN : value.signum();
    }

    private void check(NumberType type, Map<String, Rational> point) throws Exception {
      MathContext context =
          new MathContext(
              1 + random.nextInt(random.nextBoolean() ? 25 : 50),
              RoundingMode.values()[random.nextInt(7)]);
      Object answer =
          fast(type.name(), point, type == NumberType.BIG_DECIMAL ? List.of(context) : List.of());
      List<Spy.Claim> claims = Spy.claims();
      if (answer == null && claims.isEmpty()) {
        return;
      }
      if (type != NumberType.DOUBLE && type != NumberType.BIG_DECIMAL) {
        require(Rational.parse(answer.toString()).equals(exact(point)), type, point, answer);
        return;
      }
      BigDecimal exact = rounded(point, ORACLE);
      require(exact != null || answer == null, type, point, answer + " where there is no value");
      for (Spy.Claim claim : exact == null ? List.<Spy.Claim>of() : claims) {
        double share = share(claim.value(), exact, claim.bound());
        tally(type.name()).largestShare = Math.max(tally(type.name()).largestShare, share);
        require(share <= 1.001, type, point, share + " of the bound");
      }
      if (answer instanceof Double value && exact != null) {
        BigDecimal promise = exact.abs().movePointLeft(13).max(new BigDecimal(Double.MIN_NORMAL));
        require(
            Double.isFinite(value) && share(new BigDecimal(value), exact, promise) <= 1,
            type,
            point,
            value + ", not " + exact);
      } else if (answer instanceof BigDecimal) {
        BigDecimal expected = rounded(point, context);
        require(
            answer.equals(expected),
            type,
            point,
            answer + ", not " + expected + ", with " + context);
      }
    }

    private void checkResidue(String kind, Map<String, Rational> point, List<Object> more)
        throws Exception {
      Object answer = fast(kind, point, more);
      if (answer == null) {
        return;
      }
      Object expected =
          isSmall(point) ? residue(exact(point)) : general("Residues", point, List.of(modulus));
      require(
          answer.equals(expected),
          kind,
          point,
          answer + " modulo " + modulus + ", not " + expected);
    }

    private Long residue(Rational value) {
      BigInteger big = BigInteger.valueOf(modulus);
      return value == null || !value.denominator().gcd(big).equals(BigInteger.ONE)
          ? null
          : value.numerator().multiply(value.denominator().modInverse(big)).mod(big).longValue();
    }

    /** Returns what a fast path answers, or null. */
    private Object fast(String kind, Map<String, Rational> point, List<Object> more)
        throws Exception {
      Object answer = compiled.call("f" + kind, values(point, more));
      tally(kind).calls++;
      if (answer instanceof Class<?> thrown) {
        boolean overflows =
            kind.equals("INT") && thrown == ArithmeticException.class && !fitsInt(exact(point));
        require(thrown == Spy.Declined.class || overflows, kind, point, thrown);
        return null;
      }
      tally(kind).answers++;
      return answer;
    }

    /** This and the next two give null where there is no value. */
    private Rational exact(Map<String, Rational> point) {
      return isSmall(point)
          ? PartialValues.of(() -> DirectSum.evaluate(problem.definition(), point)).orElse(null)
          : (Rational) general("Fractions", point, List.of());
    }

    private BigDecimal rounded(Map<String, Rational> point, MathContext context) {
      if (!isSmall(point)) {
        return (BigDecimal) general("Decimals", point, List.of(context));
      }
      Rational exact = exact(point);
      return exact == null
          ? null
          : new BigDecimal(exact.numerator()).divide(new BigDecimal(exact.denominator()), context);
    }

    private Object general(String kind, Map<String, Rational> point, List<Object> more) {
      try {
        return ((Stream<?>) compiled.call("f" + kind, values(point, more)))
            .findFirst()
            .orElseThrow();
      } catch (ArithmeticException e) {
        if (Result.isPastLimit(e) || e.getMessage().contains("range of BigDecimal")) {
          throw new BeyondOracle();
        }
        return null;
      } catch (ReflectiveOperationException e) {
        throw new AssertionError(e);
      }
    }

    private Object[] values(Map<String, Rational> point, List<Object> more) {
      List<Object> values = new ArrayList<>();
      for (Parameter parameter : problem.parameters()) {
        Rational value = point.get(parameter.name());
        BigDecimal decimal =
            new BigDecimal(value.numerator()).divide(new BigDecimal(value.denominator()));
        values.add(
            switch (parameter.type()) {
              case INT -> (Object) decimal.intValueExact();
              case LONG -> decimal.longValueExact();
              case BIG_INTEGER -> value.numerator();
              case RATIONAL -> value;
              case DOUBLE -> decimal.doubleValue();
              case BIG_DECIMAL -> decimal;
            });
      }
      values.addAll(more);
      return values.toArray();
    }

    private void require(boolean holds, Object kind, Map<String, Rational> point, Object got) {
      if (!holds) {
        faults.add(title + " as " + kind + " at " + List.of(values(point, List.of())) + ": " + got);
      }
    }
  }

  private Tally tally(String kind) {
    return tallies.computeIfAbsent(kind, key -> new Tally());
  }

  private static boolean fitsInt(Rational value) {
    return value != null && value.isInteger() && value.numerator().bitLength() < Integer.SIZE;
  }

  private static boolean isSmall(Map<String, Rational> point) {
    return Stream.of("n", "m")
        .allMatch(
            name ->
                point.getOrDefault(name, Rational.ZERO).abs().compareTo(Rational.of(LARGEST_SUMMED))
                    <= 0);
  }

  /** The oracle's own rounding is allowed for. */
  private static double share(BigDecimal value, BigDecimal exact, BigDecimal bound) {
    BigDecimal error = value.subtract(exact, ORACLE).abs();
    BigDecimal allowed = bound.add(exact.abs().scaleByPowerOfTen(-55), ORACLE);
    return error.signum() == 0
        ? 0
        : allowed.signum() == 0
            ? Double.POSITIVE_INFINITY
            : error.divide(allowed, MathContext.DECIMAL32).doubleValue();
  }

  private static SolvedMethod method(
      String kind,
      NumberType result,
      Shape shape,
      Problem problem,
      Solution solution,
      Expr modulus) {
    return CompiledEvaluator.method(
        "f" + kind, result, shape, problem, solution, Optional.ofNullable(modulus));
  }
}
