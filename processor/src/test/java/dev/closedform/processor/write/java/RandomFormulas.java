package dev.closedform.processor.write.java;

import dev.closedform.Rational;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Formulas in the integers n and m and the fraction x, with every kind of node. */
final class RandomFormulas {
  private final Random random;
  private final List<String> integers = new ArrayList<>(List.of("n", "n", "m"));

  /** Whether to keep to what a way on primitives can hold. */
  private final boolean plain;

  RandomFormulas(long seed, boolean plain) {
    this.random = new Random(seed);
    this.plain = plain;
  }

  Expr formula(int depth) {
    if (depth == 0) {
      return random.nextInt(4) == 0
          ? number()
          : random.nextInt(4) == 0 ? Exprs.name("x") : linear();
    }
    Expr a = formula(depth - 1);
    return switch (random.nextInt(plain ? 8 : 15)) {
      case 0 -> new Expr.Addition(List.of(a, formula(depth - 1)));
      case 1 -> new Expr.Addition(List.of(a, new Expr.Negation(formula(depth - 1)), number()));
      case 2 -> new Expr.Product(List.of(a, formula(depth - 1)), List.of());
      case 3 -> new Expr.Product(List.of(a), List.of(formula(depth - 1)));
      case 4 -> new Expr.Power(a, Exprs.constant(random.nextInt(6) - 2));
      case 5 -> new Expr.Power(random.nextBoolean() ? Exprs.constant(-1) : formula(0), linear());
      case 6 -> Exprs.multiply(a, random.nextBoolean() ? rounding() : function());
      case 7 -> Exprs.call(Builtin.BINOMIAL, formula(0), Exprs.constant(random.nextInt(5)));
      case 8 -> new Expr.Product(List.of(a), List.of(divisorWithFactorial(depth)));
      case 9, 10 -> Exprs.multiply(a, function());
      case 11 -> Exprs.subtract(function(), a);
      case 12 -> new Expr.Choice(condition(1), a, formula(depth - 1));
      case 13 -> new Expr.Choice(condition(0), new Expr.Undefined("\"*/\\u000a$T"), a);
      default -> sum(depth);
    };
  }

  Condition condition(int depth) {
    Relation relation = pick(List.of(Relation.values()));
    return switch (random.nextInt(depth == 0 ? 3 : plain ? 6 : 7)) {
      case 0 ->
          new Condition.Comparison(linear(), relation, random.nextBoolean() ? linear() : number());
      case 1 -> new Condition.Comparison(formula(random.nextInt(2)), relation, number());
      case 2 -> new Condition.Congruence(linear(), 3, random.nextInt(3));
      case 3 -> new Condition.All(List.of(condition(depth - 1), condition(depth - 1)));
      case 4 -> new Condition.Any(List.of(condition(depth - 1), condition(depth - 1)));
      case 5 -> new Condition.Not(condition(depth - 1));
      default ->
          new Condition.IntegerRoot(
              List.of(formula(0), formula(0), number()), new Expr.Infinity(false), formula(0));
    };
  }

  private Expr divisorWithFactorial(int depth) {
    Expr factorial = Exprs.call(Builtin.FACTORIAL, linear());
    return switch (random.nextInt(4)) {
      case 0 -> factorial;
      case 1 -> new Expr.Power(factorial, Exprs.subtract(Exprs.name("m"), Exprs.ONE));
      case 2 -> new Expr.Negation(new Expr.Power(factorial, Exprs.constant(2)));
      default -> new Expr.Product(List.of(factorial, formula(depth - 1)), List.of(formula(0)));
    };
  }

  private Expr function() {
    Builtin function =
        pick(
            Stream.of(Builtin.values())
                .filter(each -> each.family() != Builtin.Family.REAL)
                .toList());
    return switch (function.family()) {
      case FACTORIAL, CATALAN, FIBONACCI -> Exprs.call(function, linear());
      case CONSECUTIVE -> Exprs.call(function, formula(0), linear());
      case HARMONIC -> Exprs.call(function, linear(), Exprs.constant(random.nextInt(5) - 1));
      case ROUNDING, EXTREME, REAL -> rounding();
      case GROWTH ->
          Exprs.call(
              function, linear(), Exprs.constant(Rational.of(random.nextInt(8), 2)), linear());
      case EXPANDED, CHEBYSHEV ->
          new Expr.Call(
              function,
              function.arguments().needs().stream()
                  .map(need -> need.isInteger() ? linear() : formula(0))
                  .toList());
    };
  }

  private Expr rounding() {
    Expr third = Exprs.quotient(List.of(linear()), List.of(Exprs.constant(3)));
    Builtin function = pick(List.of(Builtin.FLOOR, Builtin.CEIL, Builtin.MIN, Builtin.MAX));
    return function == Builtin.MIN || function == Builtin.MAX
        ? Exprs.call(function, third, linear(), number())
        : Exprs.call(function, third);
  }

  private Expr sum(int depth) {
    String index = pick(List.of("k", "n"));
    Expr upper = Exprs.quotient(List.of(Exprs.name("m")), List.of(Exprs.constant(2)));
    integers.add(index);
    Expr summand = formula(depth - 1);
    integers.remove(integers.size() - 1);
    return random.nextInt(3) == 0
        ? new Expr.IndexedProduct(index, number(), upper, summand)
        : new Expr.Sum(index, number(), upper, summand);
  }

  private Expr linear() {
    Expr slope = Exprs.constant(pick(List.of(1, 1, 1, 2, -1)));
    Expr product = Exprs.multiply(slope, Exprs.name(pick(integers)));
    return Exprs.add(product, Exprs.constant(random.nextInt(7) - 2));
  }

  private Expr number() {
    return Exprs.constant(Rational.of(random.nextInt(11) - 4, pick(List.of(1, 1, 1, 2, 7))));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
