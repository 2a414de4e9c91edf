package dev.closedform.processor.derivation;

import dev.closedform.processor.formula.Builtin;
import dev.closedform.processor.formula.Expr;
import dev.closedform.processor.formula.Exprs;
import dev.closedform.processor.formula.Names;
import dev.closedform.processor.formula.Rewriter;
import dev.closedform.processor.region.Piecewise;
import dev.closedform.processor.region.Region;
import dev.closedform.processor.solution.Certificate;
import dev.closedform.processor.summation.Summation;
import dev.closedform.processor.term.Coalescer;
import dev.closedform.processor.term.Outcome;
import dev.closedform.processor.term.Refutation;
import dev.closedform.processor.term.Standing;
import dev.closedform.processor.term.TermSum;
import dev.closedform.processor.term.Workspace;
import dev.closedform.processor.translation.Conditions;
import dev.closedform.processor.translation.Translator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;

/**
 * Sums what the translator meets: from the inside out, then in other orders, then by the methods
 * for multiple sums.
 *
 * @param parameters all the names that an index must not hide
 */
record Sums(Workspace workspace, Set<String> parameters, List<Certificate> certificates)
    implements Translator.Sums {

  @Override
  public Piecewise<Outcome> sum(Expr.Sum given, Region region, Translator translator) {
    Expr.Sum sum = withFreshIndex(given, translator.indexes());
    boolean outermost = translator.indexes().isEmpty();
    Sums own = outermost ? this : new Sums(workspace.exhaustive(), parameters, certificates);
    List<Supplier<Piecewise<Outcome>>> methods = new ArrayList<>();
    methods.add(() -> own.insideOut(sum, region, translator));
    if (Definitions.hasSum(sum.summand())) {
      Nest nest = Nest.of(sum, this, translator.indexes());
      for (List<String> order : nest.otherOrders()) {
        methods.add(() -> nest.sumInOrder(order, region, translator, own.workspace));
      }
      if (outermost) {
        int place = isDearInsideOut(nest, sum) ? 0 : methods.size();
        methods.add(place, () -> new SumByRecurrence(this).sum(sum, region));
      }
      if (outermost
          && nest.levels().size() == 2
          && Names.free(sum).size() > 1
          && isDearInsideOut(nest, sum)) {
        methods.add(1, () -> nest.sumAtOnce(1, region, translator, workspace));
        methods.add(() -> nest.sumAtOnce(2, region, translator, workspace));
      }
    }
    Piecewise<Outcome> result = best(methods);
    return outermost ? result.map(outcome -> outcome.map(value -> asWritten(value, sum))) : result;
  }

  /** Returns the sum where its range is empty, and nothing known elsewhere. */
  Piecewise<Outcome> emptyRanges(Expr.Sum given, Region region, Translator translator) {
    Expr.Sum sum = withFreshIndex(given, translator.indexes());
    List<Region> ranges = new Conditions(translator).within(sum, sum.index(), region);
    return new Summation(workspace, sum.index())
        .sum(Piecewise.of(ranges, Outcome.unknown()), region);
  }

  Expr.Sum withFreshIndex(Expr.Sum sum, List<String> outer) {
    Set<String> taken = new TreeSet<>(parameters);
    taken.addAll(outer);
    String index = Names.fresh(sum.index(), taken);
    if (index.equals(sum.index())) {
      return sum;
    }
    Expr summand = Names.substitute(sum.summand(), Map.of(sum.index(), Exprs.name(index)));
    return new Expr.Sum(index, sum.lower(), sum.upper(), summand);
  }

  private Piecewise<Outcome> insideOut(Expr.Sum sum, Region region, Translator translator) {
    Translator inside = translator.inside(sum.index());
    Piecewise<Outcome> summand =
        Piecewise.join(
            new Conditions(translator)
                .within(sum, sum.index(), region).stream()
                    .map(range -> inside.value(sum.summand(), range))
                    .toList());
    return coalesced(
        new Summation(workspace, sum.index()).sum(Coalescer.group(summand), region), workspace);
  }

  static Piecewise<Outcome> coalesced(Piecewise<Outcome> function, Workspace workspace) {
    return new Coalescer(workspace.regularity()).coalesce(function);
  }

  /** Takes the first result that is no loop over the terms, else the first at all. */
  private Piecewise<Outcome> best(List<Supplier<Piecewise<Outcome>>> methods) {
    Attempts<Piecewise<Outcome>> attempts = new Attempts<>(workspace.ledger());
    for (Supplier<Piecewise<Outcome>> method : methods) {
      if (attempts
          .offer(method, (result, old) -> !loops(result))
          .filter(result -> !loops(result))
          .isPresent()) {
        break;
      }
    }
    return attempts.best();
  }

  /**
   * An inner sum of factorials has the outer indexes as further parameters, and each floor in a
   * deep nest multiplies the cases. Both cost far more than one recurrence for all indexes at once.
   */
  private static boolean isDearInsideOut(Nest nest, Expr.Sum sum) {
    return calls(sum.summand(), Set.of(Builtin.FACTORIAL, Builtin.BINOMIAL))
        || (nest.levels().size() > 3 && calls(sum, Set.of(Builtin.FLOOR, Builtin.CEIL)));
  }

  private static boolean calls(Expr formula, Set<Builtin> functions) {
    return Rewriter.contains(
        formula, node -> node instanceof Expr.Call call && functions.contains(call.function()));
  }

  private static boolean loops(Piecewise<Outcome> result) {
    return Verdict.atoms(result)
        .anyMatch(atom -> atom.sequence().standing().kind() == Standing.Kind.NO_TELESCOPER);
  }

  /** A sum is indefinite if a limit names a parameter that the summand does not. */
  private static TermSum asWritten(TermSum value, Expr.Sum sum) {
    Set<String> limits = Names.free(Exprs.add(sum.lower(), sum.upper()));
    Names.free(sum.summand()).forEach(name -> limits.remove(Reading.original(name)));
    Standing.Kind kind = limits.isEmpty() ? Standing.Kind.RECURRENCE : Standing.Kind.INDEFINITE;
    return value.replaceAtoms(
        atom -> {
          Standing old = atom.sequence().standing();
          boolean open =
              old.kind() == Standing.Kind.RECURRENCE || old.kind() == Standing.Kind.INDEFINITE;
          Optional<Refutation> refutation =
              old.refutation().filter(any -> !Definitions.hasSum(sum.summand()));
          return Optional.of(atom.sequence())
              .filter(sequence -> open)
              .map(
                  sequence ->
                      sequence
                          .withStanding(new Standing(kind, refutation, old.reason()))
                          .at(atom.argument()));
        });
  }
}
