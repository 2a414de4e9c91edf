package dev.closedform.processor.read.body;

import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.math.analysis.LinearParts;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.read.routine.BodyRefusal;
import dev.closedform.processor.read.routine.BodyValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;

/** Writes what a helper that calls itself returns as a formula. */
final class RecursiveHelpers {
  private RecursiveHelpers() {}

  /** Returns the formula in the helper's own parameters. */
  static Expr formula(BodyValue.Called call) {
    MethodMeaning meaning = RoutineBody.meaning(call.helper(), call.parameters(), Condition.ALWAYS);
    if (meaning.modulus().isPresent()) {
      throw new BodyRefusal(
          call.position(),
          "A helper that calls itself cannot reduce its result. Leave out the % there.");
    }
    if (!(meaning.definition() instanceof Definition.Recurrence recurrence)) {
      return ((Definition.Formula) meaning.definition()).value();
    }
    return formula(recurrence, meaning.below(), Knowledge.about(call.parameters()))
        .orElseThrow(
            () ->
                new BodyRefusal(
                    call.position(),
                    "A helper that calls itself must go back one step, or add its last two values. Annotate that method instead."));
  }

  /**
   * Returns a part of a recursive body with formulas for its earlier results, if there are such.
   */
  static Expr withoutTerms(Expr part, MethodMeaning meaning, Knowledge types) {
    return meaning.definition() instanceof Definition.Recurrence recurrence
        ? formula(recurrence, meaning.below(), types)
            .map(whole -> withoutTerms(part, recurrence, whole))
            .orElse(part)
        : part;
  }

  /** Past the initial values, the rule itself is best written as the result. */
  private static Expr withoutTerms(Expr part, Definition.Recurrence recurrence, Expr whole) {
    Expr inEarlierResults =
        Rewriter.replaceTerms(
            part, term -> Names.substitute(whole, Map.of(recurrence.index(), term.index())));

    Condition isPast =
        Conditions.atLeast(
            Exprs.name(recurrence.index()),
            Exprs.constant(recurrence.first() + recurrence.initial().size()));
    return RecurrenceReader.same(part, recurrence.rule())
        ? new Expr.Choice(isPast, whole, inEarlierResults)
        : inEarlierResults;
  }

  private static Optional<Expr> formula(
      Definition.Recurrence recurrence, List<Branch> below, Knowledge types) {
    Expr n = Exprs.name(recurrence.index());
    long next = recurrence.first() + recurrence.initial().size();
    List<Branch> branches = new ArrayList<>(below);
    branches.add(
        new Branch(
            Conditions.less(n, Exprs.constant(recurrence.first())),
            Recursion.ENDLESS,
            Branch.Role.SPECIAL));
    int order =
        (int)
            Rewriter.find(recurrence.rule(), Expr.SequenceTerm.class).stream()
                .mapToLong(term -> RecurrenceReader.lag(term, recurrence.index()))
                .max()
                .orElse(1);
    for (int i = 0; i < recurrence.initial().size() - order; i++) {
      branches.add(
          new Branch(
              Conditions.equal(n, Exprs.constant(recurrence.first() + i)),
              recurrence.initial().get(i),
              Branch.Role.SPECIAL));
    }
    Knowledge late = types.assume(Conditions.atLeast(n, Exprs.constant(next - order)));
    Optional<Expr> solved = solved(recurrence, order, next, late);
    solved.ifPresent(
        value -> branches.add(new Branch(Condition.ALWAYS, value, Branch.Role.GENERAL)));
    return solved.map(any -> Branch.asFormula(branches));
  }

  private static Optional<Expr> solved(
      Definition.Recurrence recurrence, int order, long next, Knowledge knowledge) {
    Expr n = Exprs.name(recurrence.index());
    List<Expr> earlier =
        LongStream.rangeClosed(1, order)
            .<Expr>mapToObj(
                lag ->
                    new Expr.SequenceTerm(
                        recurrence.sequence(), LinearCombination.plus(n, -lag), List.of()))
            .toList();
    Optional<LinearParts> rule = LinearParts.of(LinearCombination.tidy(recurrence.rule()), earlier);
    List<Expr> latest =
        recurrence
            .initial()
            .subList(recurrence.initial().size() - order, recurrence.initial().size());
    if (order == 1) {
      String k = Names.fresh("k", knowledge.names());
      UnaryOperator<Expr> atStep =
          part -> Names.substitute(part, Map.of(recurrence.index(), Exprs.name(k)));
      return rule.map(
          parts ->
              new FirstOrder(
                      k,
                      Exprs.constant(next),
                      latest.get(0),
                      atStep.apply(parts.coefficient(earlier.get(0))),
                      atStep.apply(parts.rest()))
                  .before(LinearCombination.plus(n, 1), knowledge));
    }
    return rule.filter(
            parts ->
                order == 2
                    && parts.rest().equals(Exprs.ZERO)
                    && parts.coefficients().values().stream().allMatch(Exprs.ONE::equals))
        .map(
            parts ->
                LinearCombination.tidy(
                    Exprs.add(
                        Exprs.multiply(
                            latest.get(0),
                            Exprs.call(Builtin.FIBONACCI, LinearCombination.plus(n, 1 - next))),
                        Exprs.multiply(
                            latest.get(1),
                            Exprs.call(Builtin.FIBONACCI, LinearCombination.plus(n, 2 - next))))));
  }
}
