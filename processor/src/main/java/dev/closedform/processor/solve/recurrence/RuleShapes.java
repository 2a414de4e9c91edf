package dev.closedform.processor.solve.recurrence;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.analysis.FractionalRule;
import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.math.analysis.LinearRule;
import dev.closedform.processor.math.analysis.Polynomials;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.solution.GivenRule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Recognises the rules that the runtime evaluates as they are given. */
public final class RuleShapes {
  private RuleShapes() {}

  /** Returns nothing for a rule of no such kind. */
  public static Optional<GivenRule> of(Definition.Recurrence recurrence, Knowledge knowledge) {
    if (recurrence.divides()) {
      earlierTerms(recurrence).forEach(term -> requireShrinking(term, recurrence, knowledge));
      return Optional.of(new GivenRule(recurrence, GivenRule.Kind.DIVIDING, List.of()));
    }
    return linear(recurrence).or(() -> fractional(recurrence));
  }

  /** Returns how far back a rule reaches, or how many parts it divides into. */
  public static int order(GivenRule rule) {
    return switch (rule.kind()) {
      case LINEAR -> rule.entries().size() - 2;
      case FRACTIONAL -> 1;
      case DIVIDING -> earlierTerms(rule.recurrence()).size();
    };
  }

  private static List<Expr.SequenceTerm> earlierTerms(Definition.Recurrence recurrence) {
    return Rewriter.find(recurrence.rule(), Expr.SequenceTerm.class).stream()
        .filter(term -> term.sequence().equals(recurrence.sequence()))
        .distinct()
        .toList();
  }

  private static void requireShrinking(
      Expr.SequenceTerm term, Definition.Recurrence recurrence, Knowledge knowledge) {
    String n = recurrence.index();
    Polynomial unrounded =
        Polynomials.of(
            Rewriter.mapAll(
                term.index(),
                node ->
                    node.calls(Builtin.FLOOR, Builtin.CEIL)
                        ? Rewriter.children(node).get(0)
                        : node));
    boolean isFraction =
        unrounded != null
            && unrounded.degree() <= 1
            && Set.of(n).containsAll(unrounded.variables())
            && unrounded.coefficient(n, 1).constantTerm().compareTo(Rational.ONE) < 0;
    if (!isFraction) {
      throw new Refusal(
          Tag.UNSUPPORTED,
          "In a rule that divides its index, each term must stand at a fixed fraction of it, which %s does not."
              .formatted(Printer.print(term)),
          term);
    }
    long next = recurrence.first() + recurrence.initial().size();
    if (!knowledge
        .assume(Conditions.atLeast(Exprs.name(n), Exprs.constant(next)))
        .prove(Conditions.less(term.index(), Exprs.name(n)))) {
      throw new Refusal(
          Tag.SYNTAX,
          "From %s = %d on, %s is not always an earlier term. Give more initial values."
              .formatted(n, next, Printer.print(term)),
          term);
    }
  }

  private static Optional<GivenRule> linear(Definition.Recurrence recurrence) {
    return LinearRule.of(recurrence)
        .map(
            rule -> {
              List<Expr> entries = new ArrayList<>(List.of(rule.divisor()));
              for (int lag = 0; lag <= Collections.max(rule.coefficients().keySet()); lag++) {
                entries.add(rule.coefficients().getOrDefault(lag, Exprs.ZERO));
              }
              return new GivenRule(recurrence, GivenRule.Kind.LINEAR, entries);
            });
  }

  private static Optional<GivenRule> fractional(Definition.Recurrence recurrence) {
    List<Expr.SequenceTerm> terms = earlierTerms(recurrence);
    if (terms.size() != 1
        || !LinearCombination.minus(Exprs.name(recurrence.index()), terms.get(0).index())
            .equals(Exprs.ONE)) {
      return Optional.empty();
    }
    return FractionalRule.of(recurrence.rule(), terms.get(0))
        .map(rule -> new GivenRule(recurrence, GivenRule.Kind.FRACTIONAL, rule.entries()));
  }
}
