package dev.closedform.processor.read.body;

import dev.closedform.Rational;
import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.DirectSum;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.request.Problem;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.model.solution.Solution;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a method computes.
 *
 * @param below for a recurrence, the values that a body returns without it, as below the first
 *     initial value
 * @param modulus by which the body reduces that value
 */
public record MethodMeaning(Definition definition, List<Branch> below, Optional<Expr> modulus) {
  /** Returns a meaning that is no more than its definition. */
  public static MethodMeaning of(Definition definition) {
    return new MethodMeaning(definition, List.of(), Optional.empty());
  }

  public MethodMeaning with(Definition other) {
    return new MethodMeaning(other, below, modulus);
  }

  MethodMeaning modulo(Expr divisor) {
    return new MethodMeaning(definition, below, Optional.of(divisor));
  }

  /** Returns a value as the body gives it, unless the modulus is out of range there. */
  public static Optional<Rational> reduced(
      Rational value, Optional<Expr> modulus, Map<String, Rational> arguments) {
    Optional<Rational> divisor = modulus.map(formula -> DirectSum.evaluate(formula, arguments));
    return divisor.isEmpty()
        ? Optional.of(value)
        : divisor
            .filter(m -> m.signum() > 0 && value.isInteger())
            .map(m -> Rational.of(value.numerator().mod(m.numerator())));
  }

  /** Returns the value by direct summation, with real functions rounded. */
  public Rational value(Map<String, Rational> arguments) {
    for (Branch branch : below) {
      if (DirectSum.holds(branch.guard(), arguments)) {
        return DirectSum.roundingReals(new Definition.Formula(branch.value()), arguments);
      }
    }
    return DirectSum.roundingReals(definition, arguments);
  }

  /** Extends a solution of the definition to the arguments below it. */
  public Solution complete(Solution solution) {
    return solution.after(below);
  }

  /** Returns where a claim must hold: inside {@code where}, or else at integers from 0 on. */
  public static Condition claimDomain(Problem problem) {
    return problem.where().equals(Condition.ALWAYS)
        ? Exprs.all(
            problem.parameters().stream()
                .filter(parameter -> parameter.type().isIntegral())
                .map(parameter -> Conditions.atLeast(Exprs.name(parameter.name()), Exprs.ZERO))
                .toList())
        : problem.where();
  }

  /** Refuses if a claim about the definition would leave out values that the body has. */
  public void requireDefinitionOnClaimDomain(Problem problem) {
    if (below.stream()
        .anyMatch(
            branch -> branch.role() == Branch.Role.OUTSIDE && !branch.value().isUndefined())) {
      throw new Refusal(
          Tag.UNSUPPORTED,
          "This body has cases beside its recurrence, and nothing is proved of those.");
    }
    if (below.stream().anyMatch(branch -> !branch.value().isUndefined())
        && definition instanceof Definition.Recurrence recurrence) {
      requireIndexFrom(recurrence, problem);
    }
  }

  /** Refuses unless the recurrence covers the domain that a claim has. */
  public static void requireIndexFrom(Definition.Recurrence recurrence, Problem problem) {
    Expr index = Exprs.name(recurrence.index());

    Condition covered = Conditions.atLeast(index, Exprs.constant(recurrence.first()));
    if (!Knowledge.about(problem.parameters()).assume(claimDomain(problem)).prove(covered)) {
      throw new Refusal(
          Tag.UNSUPPORTED,
          "The recurrence of this body starts at %d, and nothing is proved below. Add where = \"%s\"."
              .formatted(recurrence.first(), Printer.print(covered)));
    }
  }

  /** Refuses unless this is a recurrence with the other's rule, and its values from its start. */
  public void requireSameRecurrence(Definition.Recurrence other) {
    if (!(definition instanceof Definition.Recurrence own && RecurrenceReader.agree(own, other))) {
      throw new Refusal(
          Tag.UNSUPPORTED, "It follows another recurrence: " + Printer.print(definition) + ".");
    }
  }
}
