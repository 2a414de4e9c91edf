package dev.closedform.processor.pipeline;

import dev.closedform.Form;
import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.limit.LimitExceeded;
import dev.closedform.processor.limit.Limits;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.request.Problem;
import dev.closedform.processor.model.solution.SolutionEvaluator;
import dev.closedform.processor.model.solution.SolvedMethod;
import dev.closedform.processor.read.body.MethodBody;
import dev.closedform.processor.read.body.MethodMeaning;
import dev.closedform.processor.read.routine.BodyRefusal;
import dev.closedform.processor.solve.Solver;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Decides whether a method's body computes its formula, on the domain that a claim has. */
final class Agreement {
  private static final int POINTS = 400;
  private static final int LARGEST_ARGUMENT = 40;

  private final SolvedMethod method;
  private final Solver solver;
  private final Problem problem;
  private final MethodBody body;
  private final Condition domain;

  private Agreement(SolvedMethod method, Solver solver, MethodBody body) {
    this.method = method;
    this.solver = solver;
    this.problem = method.request().problem();
    this.body = body;
    this.domain = MethodMeaning.claimDomain(problem);
  }

  static MethodResult check(SolvedMethod method, Solver solver, MethodBody body, Limits limits) {
    try {
      return Budget.run(limits, new Agreement(method, solver, body)::decide);
    } catch (Refusal | BodyRefusal | LimitExceeded failure) {
      Finding finding = Finding.of(failure);
      if (finding.tag() == Tag.FALSE_CLAIM || finding.tag() == Tag.INTERNAL) {
        return new MethodResult.Failed(finding);
      }
      String reason = "The body was not checked against the formula. " + finding.reason();
      Tag tag = finding.tag() == Tag.LIMIT_EXCEEDED ? Tag.LIMIT_EXCEEDED : Tag.UNSUPPORTED;
      return new MethodResult.Solved(
          method, Optional.of(new Finding(tag, reason, Optional.empty(), finding.position())));
    }
  }

  private MethodResult decide() {

    if (!body.decimals().isEmpty()) {
      throw new Refusal(Tag.UNSUPPORTED, "It reads a double as a decimal, and a formula does not.");
    }
    lookForCounterexample();
    MethodMeaning meaning = BodyCheck.read(body, problem.parameters(), domain);
    Optional<Expr> modulus = method.request().modulus();
    if (!meaning.modulus().equals(modulus)) {
      throw new Refusal(
          Tag.UNSUPPORTED, "It is not shown that the two are reduced by the same modulus.");
    }
    try {
      prove(meaning);
    } catch (Refusal refusal) {
      throw modulus.isPresent() && refusal.tag() == Tag.FALSE_CLAIM
          ? new Refusal(
              Tag.UNSUPPORTED,
              "The two differ as integers, and no proof is known that they are congruent.")
          : refusal;
    }
    return new MethodResult.Solved(method, Optional.empty());
  }

  private void prove(MethodMeaning meaning) {
    if (meaning.definition() instanceof Definition.Formula formula) {
      prove(formula.value(), problem.where());
    } else if (problem.definition() instanceof Definition.Formula formula) {
      MethodMeaning.requireIndexFrom((Definition.Recurrence) meaning.definition(), problem);
      new Solver(
              new Problem(
                  meaning.definition(),
                  problem.parameters(),
                  problem.where(),
                  Optional.empty(),
                  Form.RUNNING_SUM,
                  problem.admitsReals()))
          .prove(formula.value());
    } else {
      meaning.requireSameRecurrence((Definition.Recurrence) problem.definition());
    }
  }

  /** Proves the body's formula as a whole, or else each of its branches where it is taken. */
  private void prove(Expr claim, Condition where) {
    try {
      (where.equals(problem.where()) ? solver : solver.assuming(where, Form.RUNNING_SUM))
          .prove(claim);
    } catch (Refusal refusal) {
      if (refusal.tag() != Tag.UNSUPPORTED || !(claim instanceof Expr.Choice choice)) {
        throw refusal;
      }
      Condition test = choice.condition();
      prove(choice.then(), Exprs.all(List.of(domain, where, test)));
      prove(choice.otherwise(), Exprs.all(List.of(domain, where, Conditions.not(test))));
    }
  }

  /** Runs the body with Java's truncating division, which a formula may not be able to express. */
  private void lookForCounterexample() {
    SolutionEvaluator values = new SolutionEvaluator(method.solution());
    for (Map<String, Rational> point :
        Points.smallest(problem.parameters(), -LARGEST_ARGUMENT, LARGEST_ARGUMENT, POINTS)) {
      Optional<Rational> expected =
          Points.isInside(domain, point)
              ? Points.attempt(() -> values.at(point)).flatMap(value -> reduced(value, point))
              : Optional.empty();
      if (expected.isPresent() && !compare(point, expected.get())) {
        return;
      }
    }
  }

  /** Returns false if the body takes too long at this point for the search to go on. */
  private boolean compare(Map<String, Rational> point, Rational expected) {
    String outcome;
    try {
      Optional<Rational> returned = body.run(point);
      if (returned.isEmpty() || reduced(returned.get(), point).equals(Optional.of(expected))) {
        return returned.isPresent();
      }
      outcome = "returns " + returned.get();
      if (Points.attempt(() -> body.runUnrounded(point))
          .flatMap(value -> value)
          .equals(Optional.of(expected))) {
        throw new Refusal(
            Tag.UNSUPPORTED,
            "It rounds, and the twin does not:%s it returns %s for %s."
                .formatted(Printer.at(point), returned.get(), expected));
      }
    } catch (ArithmeticException thrown) {
      outcome = "has no value";
    } catch (LimitExceeded exceeded) {
      if (exceeded.limit() == Limit.CONSTANT_BITS) {
        return false;
      }
      throw exceeded;
    }
    throw new Refusal(
        Tag.FALSE_CLAIM,
        "The body and the formula differ%s: the body %s, and the formula gives %s. Mend one of them, or exclude such arguments with where."
            .formatted(Printer.at(point), outcome, expected));
  }

  private Optional<Rational> reduced(Rational value, Map<String, Rational> point) {
    return MethodMeaning.reduced(value, method.request().modulus(), point);
  }
}
