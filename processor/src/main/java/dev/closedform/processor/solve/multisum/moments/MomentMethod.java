package dev.closedform.processor.solve.multisum.moments;

import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.translation.PolynomialWriter;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.solution.Certificate;
import dev.closedform.processor.proof.LatticeSum;
import dev.closedform.processor.proof.MomentChecker;
import dev.closedform.processor.proof.MomentRecurrenceChecker;
import dev.closedform.processor.proof.MomentSystem;
import dev.closedform.processor.solve.multisum.elimination.Closure;
import dev.closedform.processor.solve.multisum.lattice.Decomposition;
import dev.closedform.processor.solve.multisum.lattice.Effort;
import dev.closedform.processor.solve.multisum.lattice.LatticeWriter;
import dev.closedform.processor.solve.multisum.lattice.OutOfReach;
import dev.closedform.processor.solve.multisum.lattice.SumRecurrence;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Telescoping in all indices at once.
 *
 * <p>The moments of a term t are the sums of {@code monomial(k) * t(n, k)}. Modulo what telescopes,
 * finitely many of them span the rest, so they satisfy a first-order system in n, and that yields a
 * recurrence. The system has far smaller certificates than the recurrence itself would have.
 */
public final class MomentMethod {
  /**
   * A corner of the support that is a lattice point only for some residues of n can rule out a
   * system that steps by 1. So small systems with longer steps come before large ones.
   */
  private static final List<Search> SEARCHES =
      List.of(
          new Search(1, 14, 500),
          new Search(2, 14, 500),
          new Search(3, 14, 500),
          new Search(4, 14, 500),
          new Search(6, 14, 500),
          new Search(1, 30, 4_000),
          new Search(2, 30, 4_000));

  /** A multiple of the shortest step, with bounds on the moments beyond those of the weight. */
  private record Search(int stride, int degree, int moments) {}

  private MomentMethod() {}

  public static SumRecurrence recurrence(Decomposition sum, Effort effort) {
    String variable = sum.variable();
    List<MomentSystem> systems = new ArrayList<>();
    long start = sum.threshold().start();
    for (LatticeSum piece : sum.pieces()) {
      if (!MomentChecker.applies(piece, variable, sum.threshold().start())) {
        throw new OutOfReach("the term is not shown to be regular on its support");
      }
      MomentSystem system = system(piece, sum.parameters(), effort);
      start = Math.max(start, sum.threshold().pastRoots(system.denominator()));
      systems.add(system);
    }
    List<Polynomial> coefficients = Uncoupling.of(systems, sum.parameters(), effort);
    systems.forEach(system -> effort.spend(costOfChecking(system, coefficients, variable)));
    for (MomentSystem system : systems) {
      if (!MomentChecker.accepts(system, variable, sum.threshold().start())
          || !MomentRecurrenceChecker.accepts(system, coefficients, variable, start)) {
        throw new IllegalStateException("the certificate of a multiple sum does not hold");
      }
    }
    return SumRecurrence.of(coefficients, variable, start, certificate(sum, systems, coefficients));
  }

  public static MomentSystem system(LatticeSum sum, List<String> parameters, Effort effort) {
    for (Search search : SEARCHES) {
      Optional<MomentSystem> system = search(sum, parameters, search, effort);
      if (system.isPresent()) {
        return system.get();
      }
    }
    throw new OutOfReach("the moments do not close");
  }

  /** Admits moments of higher and higher degree until the relations among them close. */
  private static Optional<MomentSystem> search(
      LatticeSum sum, List<String> parameters, Search search, Effort effort) {
    String variable = parameters.get(0);
    int step = search.stride() * sum.support().lattice().residue(variable).modulus();
    Contiguities contiguities = new Contiguities(sum, variable, step, effort);
    int least = MomentRelations.degree(sum.weight(), sum);
    for (int degree = least;
        degree <= least + search.degree()
            && Monomials.count(sum.indices().size(), degree) <= search.moments();
        degree++) {
      MomentRelations relations =
          new MomentRelations(sum, parameters, contiguities.upTo(degree), degree);
      Optional<Closure> closure = Closure.find(relations, effort);
      if (closure.isPresent()) {
        return Optional.of(relations.system(step, closure.get(), closure.get().lift(effort)));
      }
    }
    return Optional.empty();
  }

  private static long costOfChecking(
      MomentSystem system, List<Polynomial> coefficients, String variable) {
    long matrix = 0;
    long multipliers = 0;
    for (MomentSystem.Row row : system.rows()) {
      matrix += row.coefficients().stream().mapToLong(Polynomial::size).sum();
      multipliers += row.parts().stream().mapToLong(part -> part.multiplier().size()).sum();
    }
    long longest = coefficients.stream().mapToLong(Polynomial::size).max().orElse(0);
    long growth = (long) coefficients.size() * system.denominator().size() / system.step();
    long products = coefficients.size() * matrix / (system.denominator().degree(variable) + 1);
    return Effort.EXACT * (20 * multipliers + (matrix + products) * (longest + growth));
  }

  private static Certificate certificate(
      Decomposition sum, List<MomentSystem> systems, List<Polynomial> recurrence) {
    List<Certificate.Moments> moments = new ArrayList<>();
    for (MomentSystem system : systems) {
      List<Expr> walls =
          system.sum().support().constraints().stream().map(PolynomialWriter::write).toList();
      moments.add(
          new Certificate.Moments(
              LatticeWriter.term(system.sum()), walls, LatticeWriter.write(system.monomials())));
    }
    return new Certificate.MomentSystems(
        sum.formula(), sum.variable(), moments, LatticeWriter.write(recurrence));
  }
}
