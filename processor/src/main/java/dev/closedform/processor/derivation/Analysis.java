package dev.closedform.processor.derivation;

import dev.closedform.Rational;
import dev.closedform.processor.formula.Definition;
import dev.closedform.processor.formula.Expr;
import dev.closedform.processor.formula.Exprs;
import dev.closedform.processor.formula.Names;
import dev.closedform.processor.formula.Rewriter;
import dev.closedform.processor.proof.Workload;
import dev.closedform.processor.region.Layer;
import dev.closedform.processor.region.Linear;
import dev.closedform.processor.region.Piece;
import dev.closedform.processor.region.Piecewise;
import dev.closedform.processor.region.Region;
import dev.closedform.processor.summation.Summation;
import dev.closedform.processor.term.Outcome;
import dev.closedform.processor.term.TermSum;
import dev.closedform.processor.term.Workspace;
import dev.closedform.processor.translation.Translator;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;

/** Derives a definition, under one reading, as a function on regions of the integer parameters. */
record Analysis(Reading reading, Notebook notebook) {
  /** Beyond so many small arguments with a value of their own, a loop is the shorter code. */
  private static final int MOST_EXCEPTIONS = 6;

  /**
   * Returns the definition on the outline of the scope; it may be unknown where a loop is allowed.
   */
  Piecewise<Outcome> values(Definition definition) {
    NavigableSet<String> variables = reading.variables(definition);
    Region outline = reading.scope().outline(variables);
    if (!(definition instanceof Definition.Formula given)) {
      return everywhere(definition, outline, true);
    }
    Expr formula = reading.apply(given.value());
    Sums sums = sums(variables.size() == 1 ? Optional.of(variables.first()) : Optional.empty());
    Region natural = outline.intersect(reading.ordinary(definition));
    boolean restricts =
        hasGammaInSum(formula) && !natural.isEmpty() && !sums.workspace().isNarrow(natural);
    Region main = restricts ? natural : outline;
    Piecewise<Outcome> result =
        new Translator(reading.regularity(), sums, List.of()).value(formula, main);
    Translator lazy = new Translator(reading.regularity(), sums::emptyRanges, List.of());
    Piecewise<Outcome> negative =
        Piecewise.join(
            outline.minus(main).stream().map(part -> lazy.value(formula, part)).toList());
    if (negative.values().anyMatch(Outcome.Unknown.class::isInstance)) {
      negative = negative.map(outcome -> Outcome.unknown());
    }
    Piecewise<Outcome> merged = new SumMerger(sums.workspace()).merge(result);
    Piecewise<Outcome> whole =
        Sums.coalesced(Piecewise.join(List.of(merged, negative)), sums.workspace());
    return variables.size() == 1
        ? withSmallArguments(whole, formula, variables.first(), sums.workspace())
        : whole;
  }

  /** Returns the definition on all of a domain, leaving nothing to a loop by choice. */
  Piecewise<Outcome> everywhere(Definition definition, Region domain, boolean solved) {
    Sums sums = sums(Optional.empty());
    Piecewise<Outcome> result =
        definition instanceof Definition.Formula formula
            ? new Translator(reading.regularity(), sums, List.of())
                .value(reading.apply(formula.value()), domain)
            : new GivenRecurrence((Definition.Recurrence) definition, sums)
                .values(
                    domain,
                    Optional.of(Summation.closedForms(sums.workspace())).filter(search -> solved));
    return Sums.coalesced(result, sums.workspace());
  }

  Workspace workspace(Optional<String> tabulated) {
    return new Workspace(reading.regularity(), notebook.ledger(), notebook.thorough(), tabulated);
  }

  private Sums sums(Optional<String> tabulated) {
    return new Sums(workspace(tabulated), reading.scope().names(), notebook.certificates());
  }

  /** Evaluates the small arguments that were left unknown, from the general case downwards. */
  private Piecewise<Outcome> withSmallArguments(
      Piecewise<Outcome> given, Expr formula, String n, Workspace workspace) {
    Linear x = Linear.variable(n);
    NavigableSet<Rational> points = new TreeSet<>(Comparator.reverseOrder());
    for (Piece<Outcome> piece : given.pieces()) {
      if (piece.value() instanceof Outcome.Unknown && workspace.skips(piece.region())) {
        Layer.of(piece.region(), x).forEach(layer -> points.add(layer.value().constant()));
      }
    }
    Piecewise<Outcome> result = given;
    for (Rational point : points.stream().limit(TermSum.REACH).toList()) {
      Expr there = Names.substitute(formula, Map.of(n, Exprs.constant(point)));
      if (Workload.of(new Definition.Formula(there), Map.of()) > TermSum.REACH * TermSum.REACH) {
        break;
      }
      Outcome value = Unrolling.evaluate(there, reading.regularity());
      Piecewise<Outcome> filled =
          result.flatMap(
              (part, old) ->
                  old instanceof Outcome.Unknown
                      ? Piecewise.of(part.zero(x.add(point.negate())), value).orElse(part, old)
                      : Piecewise.of(part, old));
      result = Sums.coalesced(filled, workspace);
      if (result.pieces().size() > given.pieces().size() + MOST_EXCEPTIONS) {
        return given;
      }
    }
    return result;
  }

  /** Only polynomial and geometric sums are promised a closed form at negative arguments. */
  private static boolean hasGammaInSum(Expr formula) {
    return Rewriter.contains(
        formula,
        node ->
            node instanceof Expr.Sum sum
                && Rewriter.contains(
                    sum.summand(),
                    factor ->
                        factor instanceof Expr.Call
                            && Positions.integral(factor).stream()
                                .anyMatch(argument -> !Names.free(argument).isEmpty())));
  }
}
