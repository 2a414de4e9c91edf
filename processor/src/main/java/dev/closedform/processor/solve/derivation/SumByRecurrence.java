package dev.closedform.processor.solve.derivation;

import dev.closedform.processor.math.operator.Operator;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.DerivationContext;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.translation.TermByTerm;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.solve.multisum.MultipleSums;
import dev.closedform.processor.solve.multisum.lattice.SumRecurrence;
import dev.closedform.processor.solve.recurrence.RecurrenceSolver;
import dev.closedform.processor.solve.summation.Summation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Takes a nested sum's recurrence, found for all its indexes at once, the way of any other. */
record SumByRecurrence(SumMethods sums) {

  Piecewise<Outcome> sum(Expr.Sum sum, Region region) {
    DerivationContext context = sums.context();
    Set<String> symbols = Names.free(sum);
    List<String> variables =
        symbols.stream().filter(name -> !context.regularity().generic().contains(name)).toList();
    symbols.removeAll(variables);
    Optional<SumRecurrence> recurrence =
        variables.size() == 1
            ? MultipleSums.recurrence(sum, variables.get(0), symbols)
            : Optional.empty();
    SumRecurrence found =
        recurrence.orElseThrow(
            () ->
                new Refusal(Tag.UNSUPPORTED, "No recurrence was found for this nested sum.", sum));
    String n = variables.get(0);
    Region natural = Region.natural(variables);
    Region holding = natural.nonNegative(Linear.variable(n).add(-found.start()));
    Operator operator = Operator.of(n, found.coefficients()).withFactoredEnds();
    RecurrenceSolver.Restriction direct =
        layer -> {
          Expr there = Names.substitute(sum, Map.of(n, Exprs.constant(layer.value().constant())));
          return Piecewise.of(layer.base(), TermByTerm.evaluate(there, context.regularity()));
        };
    Piecewise<Outcome> result =
        new RecurrenceSolver(context, Summation.closedForms(context), operator, direct)
            .solve(Piecewise.of(holding, Outcome.zero()), natural);
    sums.certificates().addAll(found.certificates());
    return result.orElse(region, Outcome.unknown());
  }
}
