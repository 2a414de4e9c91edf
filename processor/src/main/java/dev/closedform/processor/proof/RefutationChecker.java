package dev.closedform.processor.proof;

import dev.closedform.Rational;
import dev.closedform.processor.limit.LimitExceeded;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.analysis.Polynomials;
import dev.closedform.processor.math.operator.Operator;
import dev.closedform.processor.math.operator.RationalSolutions;
import dev.closedform.processor.math.operator.Roots;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Atom;
import dev.closedform.processor.math.term.AtomReduction;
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
import java.util.Set;
import java.util.TreeMap;

/**
 * Checks the hypotheses of a {@link Refutation}, and that it bears on the formula at hand. Where it
 * is not sure it says no, and then nothing is claimed.
 */
public final class RefutationChecker {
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
    try {
      return confirms(value);
    } catch (LimitExceeded e) {
      e.rethrowIfOutOfTime();
      return false;
    }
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
        || Witnesses.of(all, parameters, 4).stream()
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

  private static boolean confirms(TermSum value) {
    List<Atom> open =
        value.atoms().stream()
            .filter(atom -> !atom.sequence().classification().isClosed())
            .toList();
    List<Refutation> refutations =
        open.stream()
            .flatMap(atom -> atom.sequence().classification().refutation().stream())
            .distinct()
            .toList();
    if (open.isEmpty()
        || !open.stream().allMatch(atom -> atom.sequence().classification().proved())) {
      return false;
    }
    if (refutations.stream().anyMatch(Refutation.QuadraticPole.class::isInstance)) {
      return open.size() == 1
          && isPlainMultiple(value, open.get(0))
          && QuadraticPoles.excludeRecurrence(open.get(0));
    }
    boolean bearsOnValue =
        (refutations.size() == 1 && refutations.get(0) instanceof Refutation.OfWhole)
            || (open.stream().allMatch(atom -> isPlainMultiple(value, atom))
                && (open.size() == 1 || areIndependent(open)));
    return bearsOnValue && refutations.stream().allMatch(RefutationChecker::holds);
  }

  /** A multiple by one hypergeometric term can be divided out; a sum of such might be zero. */
  private static boolean isPlainMultiple(TermSum value, Atom atom) {
    return value.terms().stream()
        .map(term -> term.kernel().atoms())
        .filter(atoms -> atoms.containsKey(atom))
        .toList()
        .equals(List.of(Map.of(atom, 1)));
  }

  private static boolean holds(Refutation refutation) {
    if (refutation instanceof Refutation.Gosper gosper) {
      return holds(gosper);
    }
    if (refutation instanceof Refutation.Binet binet) {
      return holds(binet);
    }
    if (refutation instanceof Refutation.Polygamma rational) {
      return !isSummable(Term.of(rational.summand()), rational.index());
    }
    if (refutation instanceof Refutation.Petkovsek search) {
      return ApparentSingularities.areAllNonlinearOnes(
          new Operator(search.variable(), search.operator()));
    }
    return refutation instanceof Refutation.ReducedOrder reduced
        ? confirms(reduced.partialSum())
        : refutation instanceof Refutation.OfWhole whole && holds(whole.refutation());
  }

  private static boolean holds(Refutation.Gosper refutation) {
    String k = refutation.index();
    TermSum summand = AtomReduction.merged(refutation.summand());
    int highest = summand.terms().stream().mapToInt(term -> degree(term, k)).max().orElse(0);
    return summand.atoms().stream()
            .allMatch(
                atom -> !atom.argument().mentions(k) || atom.sequence().harmonicOrder().isPresent())
        && summand.terms().stream()
            .anyMatch(
                term ->
                    degree(term, k) == highest
                        && !isRationalButForSign(term, k)
                        && !isSummable(term, k));
  }

  /** Terms that can still be merged might cancel. */
  private static boolean holds(Refutation.Binet refutation) {
    String k = refutation.index();
    TermSum summand = AtomReduction.merged(refutation.summand());
    return !summand.isZero()
        && summand.equals(refutation.summand())
        && summand.atoms().stream()
            .allMatch(atom -> atom.sequence().equals(RecurrentSequence.FIBONACCI))
        && summand.terms().stream().allMatch(term -> degree(term, k) == 1);
  }

  /** Decides by Abramov's universal denominator, where the search used Gosper's normal form. */
  private static boolean isSummable(Term term, String k) {
    Operator difference = new Operator(k, RecurrentSequence.DIFFERENCE);
    return RationalSolutions.particular(
            difference.twist(term.kernel().ratio(k)), term.coefficient())
        .isPresent();
  }

  private static boolean isRationalButForSign(Term term, String k) {
    RationalFunction ratio = term.kernel().ratio(k);
    return Roots.isGeometric(ratio, k)
        && Roots.leading(ratio, k).pow(2).equals(RationalFunction.ONE);
  }

  private static int degree(Term term, String k) {
    return term.kernel().atoms().entrySet().stream()
        .filter(entry -> entry.getKey().argument().mentions(k))
        .mapToInt(Map.Entry::getValue)
        .sum();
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
