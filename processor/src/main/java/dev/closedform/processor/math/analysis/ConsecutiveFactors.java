package dev.closedform.processor.math.analysis;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Proves that a quotient of factorials is an integer. A product of n consecutive integers is a
 * multiple of n!, and so of a product of factorials whose arguments add up to at most n.
 */
final class ConsecutiveFactors {
  /** The product {@code start*(start + 1)*...} of so many factors. */
  private record Run(Expr start, Expr length) {}

  private final Knowledge knowledge;
  private final List<Run> runs = new ArrayList<>();
  private final List<Expr> factors = new ArrayList<>();
  private final List<Expr> factorialsBelow = new ArrayList<>();
  private final List<Expr> divisors = new ArrayList<>();

  private ConsecutiveFactors(Knowledge knowledge) {
    this.knowledge = knowledge;
  }

  /** Returns true only if the quotient is an integer wherever it is defined. */
  static boolean divideEvenly(Expr quotient, Knowledge knowledge) {
    ConsecutiveFactors parts = new ConsecutiveFactors(knowledge);
    Factor.of(LinearCombination.tidy(quotient), Budget.limit(Limit.DEGREE)).forEach(parts::collect);
    return parts.cancel();
  }

  private void collect(Factor factor) {
    boolean isAbove = factor.exponent() > 0;
    for (int i = 0; i < Math.abs(factor.exponent()); i++) {
      boolean isSign = Rational.of(-1).equals(factor.base().literal());
      if (!isSign && !(factor.base() instanceof Expr.Call call && collectRun(call, isAbove))) {
        (isAbove ? factors : divisors).add(factor.base());
      }
    }
  }

  private boolean collectRun(Expr.Call call, boolean isAbove) {
    if (call.arguments().isEmpty()) {
      return false;
    }
    Expr first = call.first();
    Expr length = call.last();
    if (!knowledge.isNatural(length) || !knowledge.isInteger(first)) {
      return false;
    }
    if (!isAbove) {
      return call.function() == Builtin.FACTORIAL && factorialsBelow.add(length);
    }
    Run falling = new Run(LinearCombination.plus(Exprs.subtract(first, length), 1), length);
    return switch (call.function()) {
      case FACTORIAL, FALLING -> runs.add(falling);
      case POCHHAMMER -> runs.add(new Run(first, length));
      case BINOMIAL -> runs.add(falling) && factorialsBelow.add(length);
      default -> false;
    };
  }

  private boolean cancel() {
    for (Expr divisor : divisors) {
      if (!factors.remove(divisor) && !extendFactorial(divisor)) {
        return false;
      }
    }
    if (!factors.stream().allMatch(knowledge::isInteger)) {
      return false;
    }
    List<Expr> room = new ArrayList<>();
    runs.forEach(run -> room.add(extendedLength(run)));
    return factorialsBelow.stream().allMatch(length -> fit(length, room));
  }

  /** Joins a divisor m + 1 to a divisor m!, which moves to the front as it needs more room. */
  private boolean extendFactorial(Expr divisor) {
    for (Expr length : factorialsBelow) {
      if (same(divisor, LinearCombination.plus(length, 1))) {
        factorialsBelow.remove(length);
        factorialsBelow.add(0, divisor);
        return true;
      }
    }
    return false;
  }

  /** Joins a single factor to each end of a run, where there is one. */
  private Expr extendedLength(Run run) {
    Expr length = run.length();
    for (Expr neighbour :
        List.of(LinearCombination.plus(run.start(), -1), Exprs.add(run.start(), run.length()))) {
      Optional<Expr> joined = factors.stream().filter(each -> same(each, neighbour)).findFirst();
      if (joined.isPresent()) {
        factors.remove(joined.get());
        length = LinearCombination.plus(length, 1);
      }
    }
    return length;
  }

  /** Takes the room for a factorial from a run: one that it fills, or else any that is enough. */
  private boolean fit(Expr length, List<Expr> room) {
    Optional<Expr> enough =
        room.stream()
            .filter(left -> same(left, length))
            .findFirst()
            .or(
                () ->
                    room.stream()
                        .filter(left -> knowledge.prove(Conditions.atLeast(left, length)))
                        .findFirst());
    enough.ifPresent(left -> room.set(room.indexOf(left), LinearCombination.minus(left, length)));
    return enough.isPresent();
  }

  private static boolean same(Expr left, Expr right) {
    return LinearCombination.minus(left, right).equals(Exprs.ZERO);
  }
}
