package dev.closedform.processor.solve.recurrence;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.algebra.ShiftClass;
import dev.closedform.processor.math.operator.Indicial;
import dev.closedform.processor.math.operator.Operator;
import dev.closedform.processor.math.operator.RationalSolutions;
import dev.closedform.processor.math.operator.Roots;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.term.Kernel;
import dev.closedform.processor.math.term.Regularity;
import dev.closedform.processor.math.term.Term;
import dev.closedform.processor.math.term.TermBuilder;
import dev.closedform.processor.math.term.TermSum;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * Petkovsek's algorithm, searching by shift classes as van Hoeij does: each class of linear factors
 * of the end coefficients gives a gamma function with a bounded exponent, the Newton polygon gives
 * the base, and Abramov's algorithm the rational factor.
 *
 * <p>Classes of nonlinear factors get exponent 0, since no term here has a gamma function at an
 * irrational number; a refutation must show that none is needed. An irrational base is kept, as a
 * constant-coefficient sequence.
 */
final class HypergeometricSolutions {
  private static final int CHOICES_PER_CASE = 100;

  private final Operator operator;
  private final Window window;
  private final Regularity regularity;
  private final String n;
  private final List<LocalType> types = new ArrayList<>();
  private final List<TermSum> basis = new ArrayList<>();
  private final List<Linear> unresolved = new ArrayList<>();
  private boolean complete = true;

  /**
   * One shift class.
   *
   * @param members the multiplicity of n + shift in the trailing coefficient, or minus that in the
   *     leading one
   * @param sample stands for the shifts modulo 1
   */
  private record LocalType(List<Member> members, Rational sample) {

    int bound(int sign) {
      return members.stream().mapToInt(Member::count).filter(count -> count * sign > 0).sum();
    }
  }

  private record Member(RationalFunction shift, int count) {}

  /** Takes an operator with polynomial coefficients. */
  HypergeometricSolutions(Operator operator, Window window, Regularity regularity) {
    this.operator = operator;
    this.window = window;
    this.regularity = regularity;
    this.n = operator.variable();
    findLocalTypes();
    for (NewtonPolygon.Edge edge : NewtonPolygon.edges(operator)) {
      if (edge.slope().isInteger()) {
        int slope = edge.slope().numerator().intValue();
        Operator twisted = NewtonPolygon.twisted(operator, slope);
        for (Polynomial minimal : edge.irreducibleFactors()) {
          searchRoot(minimal, slope, twisted);
        }
      }
    }
  }

  /** Returns solutions that span all that were found. */
  List<TermSum> basis() {
    return basis;
  }

  /** Returns whether every solution without such a gamma function was found. */
  boolean isComplete() {
    return complete;
  }

  /** Returns forms in the parameters whose residues would let more solutions be written. */
  List<Linear> unresolved() {
    return unresolved;
  }

  private void findLocalTypes() {
    Map<Polynomial, List<Member>> byClass = new TreeMap<>();
    for (int side : new int[] {1, -1}) {
      RationalFunction end =
          side > 0 ? operator.trailing() : operator.leading().shift(n, 1L - operator.order());
      for (ShiftClass family : ShiftClass.of(end, n)) {
        if (family.representative().degree(n) == 1) {
          List<Member> members =
              byClass.computeIfAbsent(family.representative(), key -> new ArrayList<>());
          family
              .exponents()
              .forEach(
                  (h, count) ->
                      members.add(
                          new Member(Roots.of(family.member(h), n).negate(), side * count)));
        }
      }
    }
    byClass
        .values()
        .forEach(members -> types.add(new LocalType(members, sample(members.get(0).shift))));
  }

  /** The shifts add up to the exponent at infinity, up to an integer: most choices fail that. */
  private void searchRoot(Polynomial minimal, int slope, Operator twisted) {
    Set<Rational> exponents = new TreeSet<>();
    for (RationalFunction root :
        Indicial.of(NewtonPolygon.atRoot(twisted.expanded(), minimal), n).roots()) {
      if (!root.mentions(NewtonPolygon.ROOT)) {
        exponents.add(Numbers.fraction(sample(root)));
      }
    }
    long choices = 1;
    for (LocalType type : types) {
      choices = Math.min(Integer.MAX_VALUE, choices * (type.bound(1) - type.bound(-1) + 1));
    }
    if (operator.order() == 1) {
      tryChoice(
          types.stream().mapToInt(type -> type.bound(1) + type.bound(-1)).toArray(),
          minimal,
          exponents);
    } else if (!exponents.isEmpty() && choices / CHOICES_PER_CASE > Budget.limit(Limit.CASES)) {
      complete = false;
    } else if (!exponents.isEmpty()) {
      choose(new int[types.size()], 0, slope, chosen -> tryChoice(chosen, minimal, exponents));
    }
  }

  private void choose(int[] chosen, int position, int degreeLeft, Consumer<int[]> action) {
    if (position == chosen.length) {
      if (degreeLeft == 0) {
        action.accept(chosen);
      }
      return;
    }
    for (int g = types.get(position).bound(-1); g <= types.get(position).bound(1); g++) {
      chosen[position] = g;
      choose(chosen, position + 1, degreeLeft - g, action);
    }
  }

  private void tryChoice(int[] chosen, Polynomial minimal, Set<Rational> exponents) {
    Budget.checkpoint();
    Rational exponent = Rational.ZERO;
    for (int i = 0; i < chosen.length; i++) {
      exponent = exponent.add(types.get(i).sample.multiply(Rational.of(chosen[i])));
    }
    if (exponents.contains(Numbers.fraction(exponent))) {
      Optional<Kernel> gammas = gammas(chosen);
      complete &= gammas.isPresent();
      gammas.ifPresent(kernel -> solveFor(kernel, minimal));
    }
  }

  private Optional<Kernel> gammas(int[] chosen) {
    Map<Polynomial, Integer> exponents = new TreeMap<>();
    for (int i = 0; i < chosen.length; i++) {
      for (Member member : members(types.get(i), chosen[i])) {
        RationalFunction shift = member.shift;
        if (shift.isPolynomial() && regularity.isGammaArgument(shift.numerator())) {
          exponents.merge(
              shift.numerator().add(Polynomial.variable(n)), member.count, Integer::sum);
        } else if (chosen[i] != 0) {
          return Optional.empty();
        }
      }
    }
    GammaProduct product = new GammaProduct(exponents, window.region(), regularity);
    unresolved.addAll(product.unresolved());
    return product.kernel();
  }

  /**
   * Any members with the right total will do, since they differ by a rational function. At order 1
   * the true ones are known; otherwise the nearest are likely to leave a small one.
   */
  private List<Member> members(LocalType type, int total) {
    if (operator.order() == 1) {
      return type.members;
    }
    return type.members.stream()
        .filter(member -> member.count * total > 0)
        .min(Comparator.comparing(member -> sample(member.shift).abs()))
        .map(member -> new Member(member.shift, total))
        .stream()
        .toList();
  }

  private void solveFor(Kernel gammas, Polynomial minimal) {
    boolean rational = minimal.degree(NewtonPolygon.ROOT) == 1;
    RationalFunction root = rational ? Roots.of(minimal, NewtonPolygon.ROOT) : RationalFunction.ONE;
    RationalFunction base = root.divide(Roots.leading(gammas.ratio(n), n));
    Term term = new TermBuilder().times(Term.of(gammas), 1).power(base, Linear.variable(n)).build();
    Operator twisted = operator.twist(term.kernel().ratio(n));
    if (rational) {
      RationalSolutions.of(twisted, List.of())
          .forEach(solution -> basis.add(TermSum.of(term.multiply(solution.value()))));
    } else {
      IrrationalBase.solutions(twisted, minimal, window.start())
          .forEach(solution -> basis.add(solution.multiply(term)));
    }
  }

  /** Evaluates at fixed fractions: values that differ by an integer there may differ by one. */
  private static Rational sample(RationalFunction value) {
    Map<String, Polynomial> point = new TreeMap<>();
    for (String name : value.variables()) {
      long spread = Math.floorMod(name.hashCode() * 7919L, 1_000_003L);
      point.put(name, Polynomial.of(Rational.of(spread + 12_345, 1_000_033)));
    }
    return value.substitute(point).scalar();
  }
}
