package dev.closedform.processor;

import dev.closedform.Form;
import dev.closedform.Rational;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.DirectSum;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.proof.PartialValues;
import dev.closedform.processor.read.notation.Parser;
import dev.closedform.processor.read.notation.SourceText;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;

/**
 * A random method: a formula with its attributes and result type, and what must come of it.
 *
 * @param claim true, false, or absent, as the text of {@code equalTo} is
 * @param isPlanted whether the formula is known to have a closed form
 */
record HuntedMethod(
    String formula,
    String parameters,
    List<Map<String, Rational>> points,
    String where,
    Optional<Boolean> claim,
    Form allow,
    NumberType result,
    long modulus,
    boolean isPlanted) {
  private static final MathContext CONTEXT = new MathContext(20);
  private static final Set<String> NAMES = Set.of("n", "m", "x");
  private static final List<String> TYPES =
      List.of("int", "long", "BigInteger", "Rational", "double", "BigDecimal");

  static HuntedMethod of(long seed) {
    RandomProblems problem = new RandomProblems(seed);
    Random random = new Random(~seed * 0x9E3779B97F4A7C15L);
    if (random.nextInt(6) == 0) {
      List<Map<String, Rational>> points =
          LongStream.range(-2, 14).mapToObj(n -> Map.of("n", Rational.of(n))).toList();
      return new HuntedMethod(
          new PlantedProblems(random).next(),
          "long n",
          points,
          "",
          Optional.empty(),
          Form.CLOSED,
          NumberType.RATIONAL,
          0,
          true);
    }
    List<String> conditions =
        new ArrayList<>(List.of("n >= 0", "n >= 10", "n >= 2 && n <= 30", "n != 3"));
    if (problem.parameters().contains(" m")) {
      conditions.addAll(
          List.of("m <= n", "n >= 0 && m >= n && m <= n + 2", "m == 2*n", "n*m >= 4"));
    }
    if (problem.parameters().contains(" x")) {
      conditions.addAll(List.of("x > 0", "x == 2", "x != 1 && n >= 1"));
    }
    NumberType result =
        random.nextBoolean()
            ? NumberType.RATIONAL
            : NumberType.values()[random.nextInt(TYPES.size())];
    return new HuntedMethod(
        problem.formula(),
        problem.parameters(),
        problem.points(),
        random.nextInt(3) == 0 ? conditions.get(random.nextInt(conditions.size())) : "",
        Optional.of(random.nextBoolean())
            .filter(any -> !problem.isRecurrence() && random.nextInt(8) == 0),
        random.nextInt(3) == 0 ? Form.RECURRENCE : Form.RUNNING_SUM,
        result,
        result == NumberType.LONG && random.nextBoolean()
            ? List.of(1_000_000_007, 1_000).get(random.nextInt(2))
            : 0,
        false);
  }

  /** A false claim is off by a term that is zero only up to n = 11. */
  String source() {
    String equalTo =
        claim
            .map(
                isTrue ->
                    "2*(%1$s) - (%1$s)%2$s".formatted(formula, isTrue ? "" : " + binomial(n, 12)"))
            .orElse("");
    return "interface Sample { @%s(value = \"%s\", where = \"%s\", equalTo = \"%s\", modulus = \"%s\"%s) %s value(%s); }"
        .formatted(
            isRecurrence() ? "ClosedFormRecurrence" : "ClosedFormSum",
            formula,
            where,
            equalTo,
            modulus == 0 ? "" : modulus,
            allow == Form.RECURRENCE ? "" : ", allow = Form." + allow,
            TYPES.get(result.ordinal()),
            parameters + (result == NumberType.BIG_DECIMAL ? ", MathContext context" : ""));
  }

  /** Returns whether an error with this tag says nothing untrue. */
  boolean mayBeRefused(String tag) {
    return switch (tag) {
      case "[Undefined]", "[Unsupported]", "[LimitExceeded]", "[NotHypergeometric]" -> true;
      case "[NoClosedForm]" -> !isPlanted && allow != Form.RUNNING_SUM;
      case "[FalseClaim]" -> claim.equals(Optional.of(false));
      case "[Signature]" -> result.isIntegral() && modulus == 0;
      default -> false;
    };
  }

  /** Returns what the compiled method gets wrong, if anything. */
  Optional<String> fault(Compiled compiled) {
    SourceText text = new SourceText(formula);
    Definition definition =
        isRecurrence()
            ? Parser.recurrence(text, NAMES)
            : new Definition.Formula(Parser.formula(text, NAMES));
    for (Map<String, Rational> point : points) {
      boolean isAdmitted =
          where.isEmpty()
              || PartialValues.satisfies(Parser.condition(new SourceText(where), NAMES), point);
      Optional<Rational> exact =
          isAdmitted
              ? PartialValues.of(() -> DirectSum.evaluate(definition, point))
              : Optional.empty();
      Object expected =
          isAdmitted
              ? exact.map(this::asResult).orElse(ArithmeticException.class)
              : IllegalArgumentException.class;
      Object actual = call(compiled, point);
      boolean isClose =
          expected instanceof Double near
              && actual instanceof Double value
              && Math.abs(value - near) <= Math.max(1e-13 * Math.abs(near), Double.MIN_NORMAL);
      if (!isClose && !expected.equals(actual)) {
        return Optional.of("at " + point + " expected " + expected + " but got " + actual);
      }
      boolean isClaimed = !where.isEmpty() || point.getOrDefault("m", Rational.ZERO).signum() >= 0;
      if (claim.equals(Optional.of(false))
          && isClaimed
          && exact.isPresent()
          && point.get("n").compareTo(Rational.of(12)) >= 0) {
        return Optional.of("a claim that is false at " + point + " was proved");
      }
    }
    return Optional.empty();
  }

  private boolean isRecurrence() {
    return formula.startsWith("a(n) =");
  }

  private Object call(Compiled compiled, Map<String, Rational> point) {
    List<Object> arguments = new ArrayList<>();
    point.forEach(
        (name, value) ->
            arguments.add(name.equals("x") ? value : (Object) value.numerator().longValue()));
    if (result == NumberType.BIG_DECIMAL) {
      arguments.add(CONTEXT);
    }
    try {
      return compiled.call("value", arguments.toArray());
    } catch (ArithmeticException | IllegalArgumentException thrown) {
      return thrown.getClass();
    }
  }

  private Object asResult(Rational exact) {
    BigInteger p = exact.numerator();
    BigInteger q = exact.denominator();
    BigInteger m = BigInteger.valueOf(modulus);
    try {
      return switch (result) {
        case INT -> (Object) whole(exact).intValueExact();
        case LONG ->
            (modulus == 0 ? whole(exact) : p.multiply(q.modInverse(m)).mod(m)).longValueExact();
        case BIG_INTEGER -> whole(exact);
        case RATIONAL -> exact;
        case DOUBLE -> new BigDecimal(p).divide(new BigDecimal(q), CONTEXT).doubleValue();
        case BIG_DECIMAL -> new BigDecimal(p).divide(new BigDecimal(q), CONTEXT);
      };
    } catch (ArithmeticException doesNotFit) {
      return ArithmeticException.class;
    }
  }

  private static BigInteger whole(Rational exact) {
    return new BigDecimal(exact.numerator())
        .divide(new BigDecimal(exact.denominator()))
        .toBigIntegerExact();
  }
}
