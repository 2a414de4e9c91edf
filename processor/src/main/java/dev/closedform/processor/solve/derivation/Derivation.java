package dev.closedform.processor.solve.derivation;

import dev.closedform.Rational;
import dev.closedform.processor.math.region.Layer;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piece;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.DerivationContext;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.math.translation.TermByTerm;
import dev.closedform.processor.math.translation.Translator;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Operand;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.proof.Workload;
import dev.closedform.processor.solve.cases.ParameterRoles;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;

/**
 * Derives a definition, with one choice of roles, as a function on regions of the integer
 * parameters.
 */
public record Derivation(ParameterRoles roles, DerivationLog log) {
  /** Beyond so many small arguments with a value of their own, a loop is the shorter code. */
  private static final int MOST_EXCEPTIONS = 6;

  /**
   * Returns the definition on the outline of the scope; it may be unknown where a loop is allowed.
   */
  Piecewise<Outcome> values(Definition definition) {
    NavigableSet<String> variables = roles.variables(definition);
    Region outline = roles.scope().outline(variables);
    if (!(definition instanceof Definition.Formula given)) {
      return everywhere(definition, outline);
    }
    Expr formula = roles.apply(given.value());
    SumMethods sums =
        sums(variables.size() == 1 ? Optional.of(variables.first()) : Optional.empty());
    Region natural = outline.intersect(roles.ordinary(definition));
    boolean restricts =
        hasGammaInSum(formula) && !natural.isEmpty() && !sums.context().isNarrow(natural);
    Region main = restricts ? natural : outline;
    Piecewise<Outcome> result =
        new Translator(roles.regularity(), sums, List.of()).value(formula, main);
    Translator lazy = new Translator(roles.regularity(), sums::emptyRanges, List.of());
    Piecewise<Outcome> negative =
        Piecewise.join(
            outline.minus(main).stream().map(part -> lazy.value(formula, part)).toList());
    if (negative.values().anyMatch(Outcome.Unknown.class::isInstance)) {
      negative = negative.map(outcome -> Outcome.unknown());
    }
    Piecewise<Outcome> merged = new SumMerger(sums.context()).merge(result);
    Piecewise<Outcome> whole =
        SumMethods.coalesced(Piecewise.join(List.of(merged, negative)), sums.context());
    return variables.size() == 1
        ? withSmallArguments(whole, formula, variables.first(), sums.context())
        : whole;
  }

  /** Returns the definition on all of a domain, leaving nothing to a loop by choice. */
  public Piecewise<Outcome> everywhere(Definition definition, Region domain) {
    SumMethods sums = sums(Optional.empty());
    Piecewise<Outcome> result =
        definition instanceof Definition.Formula formula
            ? new Translator(roles.regularity(), sums, List.of())
                .value(roles.apply(formula.value()), domain)
            : new GivenRecurrence((Definition.Recurrence) definition, sums).values(domain);
    return SumMethods.coalesced(result, sums.context());
  }

  public DerivationContext context(Optional<String> tabulated) {
    return new DerivationContext(roles.regularity(), log.identities(), log.thorough(), tabulated);
  }

  private SumMethods sums(Optional<String> tabulated) {
    return new SumMethods(context(tabulated), roles.scope().names(), log.certificates());
  }

  /** Evaluates the small arguments that were left unknown, from the general case downwards. */
  private Piecewise<Outcome> withSmallArguments(
      Piecewise<Outcome> given, Expr formula, String n, DerivationContext context) {
    Linear x = Linear.variable(n);
    NavigableSet<Rational> points = new TreeSet<>(Comparator.reverseOrder());
    for (Piece<Outcome> piece : given.pieces()) {
      if (piece.value() instanceof Outcome.Unknown && context.skips(piece.region())) {
        Layer.of(piece.region(), x).forEach(layer -> points.add(layer.value().constant()));
      }
    }
    Piecewise<Outcome> result = given;
    for (Rational point : points.stream().limit(TermSum.REACH).toList()) {
      Expr there = Names.substitute(formula, Map.of(n, Exprs.constant(point)));
      if (Workload.of(new Definition.Formula(there), Map.of()) > TermSum.REACH * TermSum.REACH) {
        break;
      }
      Outcome value = TermByTerm.evaluate(there, roles.regularity());
      Piecewise<Outcome> filled =
          result.flatMap(
              (part, old) ->
                  old instanceof Outcome.Unknown
                      ? Piecewise.of(part.zero(x.add(point.negate())), value).orElse(part, old)
                      : Piecewise.of(part, old));
      result = SumMethods.coalesced(filled, context);
      if (result.pieces().size() > given.pieces().size() + MOST_EXCEPTIONS) {
        return given;
      }
    }
    return result;
  }

  /** Only polynomial and geometric sums are promised a closed form at negative arguments. */
  private static boolean hasGammaInSum(Expr formula) {
    return Rewriter.find(formula, Expr.Sum.class).stream()
        .flatMap(sum -> Rewriter.find(sum.summand(), Expr.Call.class).stream())
        .flatMap(call -> Operand.integersOf(call).stream())
        .anyMatch(argument -> !Names.free(argument).isEmpty());
  }
}
