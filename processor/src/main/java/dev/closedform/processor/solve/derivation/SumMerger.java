package dev.closedform.processor.solve.derivation;

import dev.closedform.processor.math.region.Lattice;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.region.Slice;
import dev.closedform.processor.math.term.Atom;
import dev.closedform.processor.math.term.AtomReduction;
import dev.closedform.processor.math.term.Classification;
import dev.closedform.processor.math.term.DerivationContext;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.term.Refutation;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.proof.RefutationChecker;
import dev.closedform.processor.solve.recurrence.SearchResult;
import dev.closedform.processor.solve.recurrence.Window;
import dev.closedform.processor.solve.summation.Summation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Looks for a closed form of a whole whose parts have none, since the parts may cancel. */
record SumMerger(DerivationContext context) {

  Piecewise<Outcome> merge(Piecewise<Outcome> function) {
    return function.flatMap(
        (region, outcome) ->
            outcome instanceof Outcome.Value value
                ? merge(AtomReduction.reduce(value.sum()), region).map(sum -> value.map(old -> sum))
                : Piecewise.of(region, outcome));
  }

  private Piecewise<TermSum> merge(TermSum sum, Region region) {
    List<Atom> open =
        sum.atoms().stream().filter(atom -> !atom.sequence().classification().isClosed()).toList();
    if (open.size() <= 1 || RefutationChecker.areIndependent(open)) {
      return Piecewise.of(region, sum);
    }
    Lattice lattice = region.lattice();
    TermSum local = sum.substitute(lattice.toLocal());
    List<Piecewise<TermSum>> parts = new ArrayList<>();
    for (Region part : region.substitute(lattice.toLocal())) {
      parts.add(search(local, part, open.get(0).argument().variables()));
    }
    return Piecewise.join(parts).fromLocal(lattice, TermSum::substitute);
  }

  private Piecewise<TermSum> search(TermSum sum, Region region, Set<String> variables) {
    for (String n : variables) {
      List<Slice> slices = Slice.of(region, n);
      if (slices.size() == 1 && slices.get(0).first().isPresent()) {
        Window window = new Window(n, slices.get(0).region(n), slices.get(0).first().orElseThrow());
        SearchResult result = Summation.closedForms(context).search(sum, window);
        if (result.excluded()) {
          return Piecewise.of(
              region, judged(sum, result.refutation().map(Refutation.OfWhole::new)));
        }
        if (result.isFound()) {
          List<Piecewise<TermSum>> parts = new ArrayList<>(List.of(result.forms()));
          for (Region rest : region.minus(result.forms().regions())) {
            parts.add(
                context
                    .exhaustive()
                    .byLayers(
                        rest,
                        layer ->
                            Piecewise.of(
                                layer.base(), Outcome.of(sum.substitute(layer.substitution()))))
                    .map(outcome -> outcome instanceof Outcome.Value value ? value.sum() : sum));
          }
          return Piecewise.join(parts);
        }
      }
    }
    return Piecewise.of(region, judged(sum, Optional.empty()));
  }

  /** Gives each open sequence what was found of the whole. */
  private static TermSum judged(TermSum sum, Optional<Refutation> refutation) {
    String reason =
        refutation.isPresent()
            ? "Petkovsek's, Abramov's and Gosper's algorithms show that no closed form solves the recurrence of the whole formula."
            : "None was found for its parts, and it is not proved that they do not cancel.";
    return sum.replaceAtoms(
        atom ->
            Optional.of(atom.sequence())
                .filter(sequence -> !sequence.classification().isClosed())
                .map(
                    sequence ->
                        sequence.withClassification(
                            new Classification(
                                sequence.classification().kind(), refutation, reason)))
                .map(sequence -> sequence.at(atom.argument())));
  }
}
