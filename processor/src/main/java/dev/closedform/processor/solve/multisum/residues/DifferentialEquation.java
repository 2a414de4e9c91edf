package dev.closedform.processor.solve.multisum.residues;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Nullspace;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.PolynomialMatrix;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.proof.ResidueSystem;
import dev.closedform.processor.solve.multisum.lattice.Effort;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The sum of {@code coefficients[i]} times derivative i in the series variable is zero. */
public record DifferentialEquation(String series, List<Polynomial> coefficients) {

  /** Returns the first linear dependence among the derivatives, common to all the systems. */
  public static DifferentialEquation of(List<ResidueSystem> systems, String series, Effort effort) {
    // For each system, its derivatives so far in terms of the masters, over one denominator.
    List<List<List<Polynomial>>> tables = new ArrayList<>();
    systems.forEach(s -> tables.add(new ArrayList<>(List.of(s.rows().get(0).coefficients()))));
    for (int order = 0; ; order++) {
      List<List<Polynomial>> rows = new ArrayList<>();
      for (int i = 0; i < systems.size(); i++) {
        List<List<Polynomial>> table = tables.get(i);
        if (order > 0) {
          differentiate(systems.get(i), table, effort);
        }
        IntStream.range(0, systems.get(i).masters().size())
            .forEach(master -> rows.add(table.stream().map(row -> row.get(master)).toList()));
      }
      List<List<Polynomial>> dependences = Nullspace.of(new PolynomialMatrix(rows, order + 1));
      if (!dependences.isEmpty()) {
        return new DifferentialEquation(series, dependences.get(0));
      }
    }
  }

  /** Appends a derivative. The denominator was d to the number of rows, and gains a factor d. */
  private static void differentiate(
      ResidueSystem system, List<List<Polynomial>> table, Effort effort) {
    Polynomial d = system.denominator();
    Polynomial fall = d.derivative(system.series()).scale(Rational.of(-table.size()));
    List<Polynomial> last = table.get(table.size() - 1);
    long terms = last.stream().mapToLong(Polynomial::size).sum();
    effort.spend(10L * Effort.EXACT * terms * d.size() * (last.size() + table.size()));
    List<Polynomial> next = new ArrayList<>();
    for (Polynomial entry : last) {
      next.add(entry.derivative(system.series()).multiply(d).add(entry.multiply(fall)));
    }
    for (int master = 0; master < last.size(); master++) {
      List<Polynomial> rule = system.rows().get(master + 1).coefficients();
      for (int j = 0; j < rule.size(); j++) {
        next.set(j, next.get(j).add(last.get(master).multiply(rule.get(j))));
      }
    }
    table.replaceAll(row -> row.stream().map(d::multiply).toList());
    table.add(next);
  }

  /** Returns the recurrence of a solution's coefficients, which holds at every integer. */
  public List<Polynomial> recurrence(String variable) {
    int lowest = Integer.MAX_VALUE;
    for (int i = 0; i < coefficients.size(); i++) {
      if (!coefficients.get(i).isZero()) {
        lowest = Math.min(lowest, i - coefficients.get(i).degree(series));
      }
    }
    List<Polynomial> recurrence = new ArrayList<>();
    for (int j = 0; lowest + j < coefficients.size(); j++) {
      Polynomial total = Polynomial.ZERO;
      for (int i = Math.max(0, lowest + j); i < coefficients.size(); i++) {
        Polynomial first = Polynomial.variable(variable).add(j - i + 1L);
        Polynomial factor = coefficients.get(i).coefficient(series, i - lowest - j);
        total = total.add(RationalFunction.rising(first, i).numerator().multiply(factor));
      }
      recurrence.add(total);
    }
    while (recurrence.get(recurrence.size() - 1).isZero()) {
      recurrence.remove(recurrence.size() - 1);
    }
    return recurrence;
  }
}
