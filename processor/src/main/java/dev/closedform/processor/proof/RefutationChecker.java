package dev.closedform.processor.proof;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.analysis.Polynomials;
import dev.closedform.processor.math.operator.Roots;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Atom;
import dev.closedform.processor.math.term.RecurrentSequence;
import dev.closedform.processor.math.term.Refutation;
import dev.closedform.processor.math.term.Term;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.model.request.Parameter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Checks that a {@link Refutation} bears on the formula at hand, and then its hypotheses. Where it
 * is not sure it says no, and then nothing is claimed.
 */
public final class RefutationChecker {
  private static final int WITNESSES = 4;

  /** Takes a parameter off any special value that a user would write. */
  private static final Rational NUDGE = Rational.of(1, 1_000_000_007);

  private RefutationChecker() {}

  /** Returns true only if a value has no closed form on a region. */
  public static boolean confirms(TermSum value, Region region) {
    // In a strip of any width the parameters are tied, and a bounded one has finitely many cases.
    if (region.isEmpty()
        || region.constraints().stream().anyMatch(wall -> region.range(wall).width().isPresent())) {
      return false;
    }
    return Budget.withinSizeLimits(() -> confirms(value)).orElse(false);
  }

  /**
   * Returns whether a condition is linear in the integers, so that regions describe it, and apart
   * from that leaves the fractions free to move.
   */
  public static boolean leavesRoom(List<Condition> conjuncts, Set<String> fractions) {
    List<Condition> onFractions = new ArrayList<>();
    for (Condition part : conjuncts) {
      if (fractions.containsAll(Names.free(part))) {
        onFractions.add(part);
      } else if (!Collections.disjoint(Names.free(part), fractions)
          || !Rewriter.operands(part).stream().allMatch(RefutationChecker::isLinear)) {
        return false;
      }
    }
    Condition all = Exprs.all(onFractions);
    List<Parameter> parameters =
        fractions.stream().map(name -> new Parameter(name, NumberType.RATIONAL)).toList();
    return onFractions.isEmpty()
        || Witnesses.of(all, parameters, WITNESSES).stream()
            .anyMatch(point -> fractions.stream().allMatch(name -> canMove(all, point, name)));
  }

  /** Returns whether these are partial sums of dissimilar terms, which cannot cancel. */
  public static boolean areIndependent(List<Atom> atoms) {
    List<Term> terms = new ArrayList<>();
    for (Atom atom : atoms) {
      RecurrentSequence sequence = atom.sequence();
      boolean partialSums =
          sequence.isPartialSums()
              && sequence.forcing().atoms().isEmpty()
              && atom.argument().coefficients().equals(atoms.get(0).argument().coefficients());
      if (!partialSums) {
        return false;
      }
      terms.addAll(sequence.forcing().terms());
    }
    return Roots.areDissimilar(terms, RecurrentSequence.INDEX);
  }

  static boolean confirms(TermSum value) {
    List<Atom> open =
        value.atoms().stream()
            .filter(atom -> !atom.sequence().classification().isClosed())
            .toList();
    List<Optional<Refutation>> refutations =
        open.stream().map(atom -> atom.sequence().classification().refutation()).toList();
    if (open.isEmpty() || refutations.contains(Optional.empty())) {
      return false;
    }
    Refutation first = refutations.get(0).orElseThrow();
    if (first instanceof Refutation.OfWhole && Set.copyOf(refutations).size() == 1) {
      return first.accept(new Hypotheses(open.get(0)));
    }
    return open.stream().allMatch(atom -> isPlainMultiple(value, atom))
        && (open.size() == 1 || areIndependent(open))
        && IntStream.range(0, open.size())
            .allMatch(i -> refutations.get(i).orElseThrow().accept(new Hypotheses(open.get(i))));
  }

  /** A multiple by one hypergeometric term can be divided out; a sum of such might be zero. */
  private static boolean isPlainMultiple(TermSum value, Atom atom) {
    return value.terms().stream()
        .map(term -> term.kernel().atoms())
        .filter(atoms -> atoms.containsKey(atom))
        .toList()
        .equals(List.of(Map.of(atom, 1)));
  }

  private static boolean isLinear(Expr operand) {
    Polynomial polynomial = Polynomials.of(operand);
    return polynomial != null && polynomial.degree() <= 1;
  }

  private static boolean canMove(Condition condition, Map<String, Rational> point, String name) {
    Map<String, Rational> beside = new TreeMap<>(point);
    beside.merge(name, NUDGE, Rational::add);
    return PartialValues.satisfies(condition, beside);
  }
}
