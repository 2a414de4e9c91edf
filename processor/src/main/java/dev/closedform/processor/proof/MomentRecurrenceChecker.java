package dev.closedform.processor.proof;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.runtime.IntegerRoots;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Checks that a recurrence follows from the equations of a {@link MomentSystem}. */
public final class MomentRecurrenceChecker {
  private final MomentSystem system;
  private final String variable;
  private final Map<Integer, List<List<Polynomial>>> matrices = new HashMap<>();

  private MomentRecurrenceChecker(MomentSystem system, String variable) {
    this.system = system;
    this.variable = variable;
  }

  /**
   * Returns whether the sum of {@code coefficients[i](n) * S(n + i)} is 0 for all n from the start
   * on at which the system holds, identically in any further symbols.
   */
  public static boolean accepts(
      MomentSystem system, List<Polynomial> coefficients, String variable, long start) {
    if (coefficients.stream().allMatch(Polynomial::isZero)
        || !isNeverZero(system.denominator(), variable, start)) {
      return false;
    }
    return new MomentRecurrenceChecker(system, variable).cancels(coefficients);
  }

  /** It is enough that the leading coefficient in the other symbols has no root. */
  private static boolean isNeverZero(Polynomial denominator, String variable, long start) {
    Polynomial leading = denominator;
    for (String name : denominator.variables()) {
      leading = name.equals(variable) ? leading : leading.leadingCoefficient(name);
    }
    List<Rational> numbers =
        leading.coefficients(variable).stream().map(Polynomial::constantTerm).toList();
    return !IntegerRoots.exists(numbers, BigInteger.valueOf(start), null);
  }

  /** A polynomial in n is zero if it is zero at more points than its degree. */
  private boolean cancels(List<Polynomial> coefficients) {
    int perStep = system.denominator().degree(variable);
    for (MomentSystem.Row row : system.rows()) {
      perStep = Math.max(perStep, degree(row.coefficients()));
    }
    int order = coefficients.size() - 1;
    int degree = degree(coefficients) + (order / system.step() + 1) * perStep;
    for (int n = -degree / 2; n <= degree - degree / 2; n++) {
      Budget.checkpoint();
      List<Polynomial> values = at(coefficients, n);
      for (int last = order; last >= 0 && last > order - system.step(); last--) {
        if (!cancelsAt(values, n, last)) {
          return false;
        }
      }
      matrices.remove(n);
    }
    return true;
  }

  /**
   * Horner's rule on the terms {@code last}, {@code last - step} and so on, without division. After
   * term i, their sum is {@code vector/scale} times X(n + i).
   */
  private boolean cancelsAt(List<Polynomial> coefficients, int n, int last) {
    int size = system.monomials().size();
    List<Polynomial> vector = Collections.nCopies(size, Polynomial.ZERO);
    Polynomial scale = Polynomial.ONE;
    for (int i = last; i >= 0; i -= system.step()) {
      List<List<Polynomial>> matrix =
          matrices.computeIfAbsent(
              n + i, m -> system.rows().stream().map(row -> at(row.coefficients(), m)).toList());
      List<Polynomial> weights = new ArrayList<>(List.of(scale.multiply(coefficients.get(i))));
      weights.addAll(vector);
      vector = new ArrayList<>();
      for (int column = 0; column < size; column++) {
        Polynomial entry = Polynomial.ZERO;
        for (int row = 0; row <= size; row++) {
          entry = entry.add(weights.get(row).multiply(matrix.get(row).get(column)));
        }
        vector.add(entry);
      }
      scale = scale.multiply(at(List.of(system.denominator()), n + i).get(0));
    }
    return vector.stream().allMatch(Polynomial::isZero);
  }

  private int degree(List<Polynomial> polynomials) {
    return polynomials.stream().mapToInt(p -> p.degree(variable)).reduce(0, Math::max);
  }

  private List<Polynomial> at(List<Polynomial> polynomials, int n) {
    Map<String, Polynomial> point = Map.of(variable, Polynomial.of(n));
    return polynomials.stream().map(polynomial -> polynomial.substitute(point)).toList();
  }
}
