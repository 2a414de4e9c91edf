package dev.closedform.processor.pipeline;

import dev.closedform.Rational;
import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Definitions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.proof.Witnesses;
import dev.closedform.processor.read.body.MethodBody;
import dev.closedform.processor.read.body.MethodMeaning;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Holds the formula of a body against a run of that body. This catches bugs; it is no proof. */
final class BodyCheck {
  private static final int POINTS = 60;
  private static final int LEAST_ARGUMENT = -3;
  private static final int LARGEST_ARGUMENT = 9;
  private static final int POINTS_PER_CASE = 4;

  private BodyCheck() {}

  /** Reads a body and checks that. If {@code where} leaves nothing to run, it is not assumed. */
  static MethodMeaning read(MethodBody body, List<Parameter> parameters, Condition where) {
    MethodMeaning meaning = body.read(parameters, where);
    if (check(body, meaning, parameters, where) || where.equals(Condition.ALWAYS)) {
      // Math.pow takes a double, which may be known to hold an integer.
      Knowledge types = Knowledge.about(parameters);
      return meaning.with(
          Definitions.map(
              meaning.definition(),
              formula -> formula.isReal() ? RealResult.withRealPowers(formula, types) : formula));
    }
    return read(body, parameters, Condition.ALWAYS);
  }

  /** Returns whether the body could be run at any point. */
  private static boolean check(
      MethodBody body, MethodMeaning meaning, List<Parameter> parameters, Condition where) {
    Set<Map<String, Rational>> points =
        new LinkedHashSet<>(Points.smallest(parameters, LEAST_ARGUMENT, LARGEST_ARGUMENT, POINTS));
    List<Condition> cases = new ArrayList<>(List.of(where));
    if (meaning.definition() instanceof Definition.Formula formula) {
      addCases(formula.value(), where, cases);
    }
    cases.forEach(inside -> points.addAll(Witnesses.of(inside, parameters, POINTS_PER_CASE)));
    boolean hasRun = false;
    for (Map<String, Rational> point : points) {
      Optional<Rational> returned =
          Points.isInside(where, point)
                  && MethodMeaning.reduced(Rational.ZERO, meaning.modulus(), point).isPresent()
              ? Points.attempt(() -> body.runRoundingReals(point)).flatMap(value -> value)
              : Optional.empty();
      hasRun |= returned.isPresent();
      if (returned.isPresent()
          && !returned.equals(
              Points.attempt(() -> meaning.value(point))
                  .flatMap(value -> MethodMeaning.reduced(value, meaning.modulus(), point)))) {
        throw new Refusal(
            Tag.INTERNAL,
            "The body returns %s%s, but the formula that was read from it does not. Please report it, and write the formula in the annotation."
                .formatted(returned.get(), Printer.at(point)));
      }
    }
    return hasRun;
  }

  /** Adds the conditions under which each branch outside the sums is taken. */
  private static void addCases(Expr node, Condition reached, List<Condition> cases) {
    if (node instanceof Expr.Choice choice && Witnesses.canSearch(choice.condition())) {
      Condition then = Exprs.all(List.of(reached, choice.condition()));
      Condition otherwise = Exprs.all(List.of(reached, new Condition.Not(choice.condition())));
      cases.addAll(List.of(then, otherwise));
      addCases(choice.then(), then, cases);
      addCases(choice.otherwise(), otherwise, cases);
    } else if (!node.bindsIndex()) {
      Rewriter.children(node).forEach(child -> addCases(child, reached, cases));
    }
  }
}
