package dev.closedform.processor.write.java.backend;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.analysis.Interval;
import dev.closedform.processor.write.java.syntax.Expression;
import dev.closedform.processor.write.java.syntax.JavaBody;
import dev.closedform.processor.write.plan.Loop;
import dev.closedform.processor.write.plan.PlanStatement;
import dev.closedform.processor.write.plan.PlanTest;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes the integers of a plan in words that cannot overflow, and the tests on them. */
public final class Integers {
  private final JavaBody body;
  private Map<String, Word> variables = new HashMap<>();

  /** The parameters behind each variable. */
  private final Map<String, Set<String>> sources = new HashMap<>();

  public Integers(JavaBody body) {
    this.body = body;
  }

  public void defineParameter(String name, Word value) {
    variables.put(name, value);
    sources.put(name, Set.of(name));
  }

  void define(String name, Word value, List<Polynomial> from) {
    Set<String> parameters = new HashSet<>();
    for (Polynomial polynomial : from) {
      parameters.addAll(sources(polynomial));
    }
    variables.put(name, value);
    sources.put(name, parameters);
  }

  /** Runs what writes a block; what is learnt there is then forgotten. */
  void scoped(Runnable block) {
    Map<String, Word> outer = variables;
    variables = new HashMap<>(outer);
    block.run();
    variables = outer;
  }

  public Word variable(String name) {
    Word word = variables.get(name);
    if (word == null) {
      throw new IllegalArgumentException("the plan names something unknown: " + name);
    }
    return word;
  }

  /** Returns a polynomial's value, if no part of it can reach 2^bits in size. */
  @Nullable Word within(Polynomial value, int bits) {
    if (value.isConstant()) {
      BigInteger number = value.constantTerm().numerator();
      return number.bitLength() < bits ? Word.of(number.longValue()) : null;
    }
    // Horner's rule in a variable, which for a linear form puts the added terms first.
    String name = mainVariable(value);
    Polynomial rest = value.coefficient(name, 0);
    Polynomial factor = value.subtract(rest).divide(Polynomial.variable(name)).orElseThrow();
    boolean subtracts = !rest.isZero() && isNegative(factor);
    Word multiple = within(subtracts ? factor.negate() : factor, bits);
    boolean subtractsRest = !subtracts && isNegative(rest);
    Word other = within(subtractsRest ? rest.negate() : rest, bits);
    if (multiple == null || other == null) {
      return null;
    }
    Word term = multiple.times(variable(name));
    Word sum = subtracts ? other.minus(term) : subtractsRest ? term.minus(other) : term.plus(other);
    boolean isBare = bits == Long.SIZE - 1 && rest.isZero() && factor.equals(Polynomial.ONE);
    return isBare ? variable(name) : term.range().fits(bits) && sum.range().fits(bits) ? sum : null;
  }

  public Word of(Polynomial value) {
    return of(value, Long.SIZE - 1);
  }

  public Word of(Polynomial value, int bits) {
    Word word = within(value, bits);
    if (word == null) {
      throw new PossibleOverflow(sources(value));
    }
    return word;
  }

  /** Returns a value that is safe to negate, and to step past. */
  public Word fitting(Polynomial value) {
    Word word = of(value);
    if (!word.fits()) {
      throw new PossibleOverflow(sources(value));
    }
    return word;
  }

  /** Returns a comparison with 0, written with the subtracted terms on the other side. */
  Expression compare(Polynomial value, String operator) {
    Polynomial left = Polynomial.ZERO;
    for (String name : value.degree() == 1 ? value.variables() : Set.<String>of()) {
      Polynomial coefficient = value.coefficient(name, 1);
      left =
          isNegative(coefficient)
              ? left
              : left.add(coefficient.multiply(Polynomial.variable(name)));
    }
    left = value.degree() == 1 ? left : value.subtract(Polynomial.of(value.constantTerm()));
    if (left.isZero() && !value.isConstant()) {
      return compare(value.negate(), operator.equals(">=") ? "<=" : operator);
    }
    Polynomial right = left.subtract(value);
    int step = operator.equals(">=") ? 1 : operator.equals("<=") ? -1 : 0;
    Rational offset = right.constantTerm();
    // Of the strict and the weak comparison, the one with the smaller number is written.
    if (step != 0 && offset.signum() == step) {
      return of(left).code().with(operator.substring(0, 1), of(right.add(-step)).code());
    }
    return of(left).code().with(operator, of(right).code());
  }

  Expression multiple(PlanTest.Multiple test) {
    String operator = test.holds() ? "==" : "!=";
    if (test.modulus() == 0) {
      return compare(test.value(), operator);
    }
    Expression remainder = of(test.value()).code().with("%", Expression.of(test.modulus()));
    return remainder.with(operator, Expression.of(0L));
  }

  /** Narrows the bounds of variables by a test that holds from here on. */
  void assume(PlanTest test) {
    if (test instanceof PlanTest.Junction junction && junction.isAll()) {
      junction.parts().forEach(this::assume);
    } else if (test instanceof PlanTest.Natural natural
        && natural.value().degree() == 1
        && natural.value().variables().size() == 1) {
      String name = natural.value().variables().first();
      Rational slope = natural.value().coefficient(name, 1).constantTerm();
      double root = natural.value().constantTerm().divide(slope).negate().floor().doubleValue();
      Interval side =
          slope.signum() > 0
              ? new Interval(root, Double.MAX_VALUE)
              : new Interval(-Double.MAX_VALUE, root);
      Word word = variable(name);
      if (Math.abs(root) < 0x1p52) {
        variables.put(name, new Word(word.code(), word.range().intersect(side)));
      }
    }
  }

  void extreme(PlanStatement.Extreme statement) {
    Word extreme = of(statement.operands().get(0));
    for (Polynomial operand : statement.operands().subList(1, statement.operands().size())) {
      Word next = of(operand);
      boolean isMaximum = statement.isMaximum();
      extreme =
          new Word(
              Expression.math(isMaximum ? "max" : "min", extreme.code(), next.code()),
              isMaximum
                  ? extreme.range().greatest(next.range())
                  : extreme.range().least(next.range()));
    }
    define(statement.name(), extreme.let(body, hint(statement.name())), statement.operands());
  }

  void floor(PlanStatement.Floor statement) {
    Word dividend = of(statement.dividend());
    long divisor = statement.divisor();
    Expression quotient =
        Long.bitCount(divisor) == 1
            ? dividend.code().with(">>", Expression.of((long) Long.numberOfTrailingZeros(divisor)))
            : Expression.math("floorDiv", dividend.code(), Expression.of(divisor));
    Interval range = dividend.range();
    Interval floors =
        new Interval(
            Math.floor(range.low() / (double) divisor), Math.ceil(range.high() / (double) divisor));
    define(
        statement.name(),
        new Word(quotient, floors).let(body, "floor"),
        List.of(statement.dividend()));
  }

  /** Writes a loop, whose turn is given a test for whether it is the last. */
  void loop(Loop loop, Consumer<Expression> turn) {
    Word first = fitting(loop.first()).let(body, "first");
    Word last = fitting(loop.last()).let(body, "last");
    Interval length = Interval.of(loop.maxTurns());
    Interval range =
        new Interval(
            Math.max(first.range().low(), last.range().plus(length.negate()).low()),
            Math.min(last.range().high(), first.range().plus(length).high()));
    boolean isDescending = loop.isDescending();
    Word start = isDescending ? last : first;
    Expression end = (isDescending ? first : last).code();
    boolean isInt = range.plus(Interval.within(1)).fitsInt();
    body.loop(
        hint(loop.index()),
        isInt && start.range().fitsInt() ? start.code().to(int.class) : start.code().to(long.class),
        k -> k.with(isDescending ? ">=" : "<=", end),
        k -> k.with(isDescending ? "-" : "+", Expression.of(1L)),
        k ->
            scoped(
                () -> {
                  define(loop.index(), new Word(k, range), List.of(loop.first(), loop.last()));
                  turn.accept(k.with("==", end));
                }));
  }

  /** Returns the word in a made-up name. */
  static String hint(String name) {
    int end = 0;
    while (end < name.length() && Character.isJavaIdentifierPart(name.charAt(end))) {
      end++;
    }
    return name.substring(0, end);
  }

  private Set<String> sources(Polynomial value) {
    Set<String> parameters = new HashSet<>();
    for (String name : value.variables()) {
      parameters.addAll(sources.getOrDefault(name, Set.of()));
    }
    return parameters;
  }

  private static String mainVariable(Polynomial value) {
    String best = value.variables().first();
    for (String name : value.variables()) {
      if (isNegative(value.leadingCoefficient(name))
          && !isNegative(value.leadingCoefficient(best))) {
        best = name;
      }
    }
    return best;
  }

  private static boolean isNegative(Polynomial value) {
    return !value.isZero() && value.leadingNumber().signum() < 0;
  }
}
