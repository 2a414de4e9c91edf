package dev.closedform.processor.solve.multisum.residues;

import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.solution.Certificate;
import dev.closedform.processor.proof.LatticeSum;
import dev.closedform.processor.proof.ResidueChecker;
import dev.closedform.processor.proof.ResidueSystem;
import dev.closedform.processor.solve.multisum.elimination.Closure;
import dev.closedform.processor.solve.multisum.lattice.Decomposition;
import dev.closedform.processor.solve.multisum.lattice.Effort;
import dev.closedform.processor.solve.multisum.lattice.LatticeWriter;
import dev.closedform.processor.solve.multisum.lattice.OutOfReach;
import dev.closedform.processor.solve.multisum.lattice.SumRecurrence;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The method of Bostan, Lairez and Salvy for multiple binomial sums: the generating function is the
 * residue of a rational function, geometric reduction removes most of its variables, the rest of
 * the integral satisfies a differential equation, and that is a recurrence for the coefficients.
 */
public final class GeneratingFunctionMethod {
  private static final int MOST_VARIABLES = 3;
  private static final int HIGHEST_POLE_ORDER = 10;

  private GeneratingFunctionMethod() {}

  public static SumRecurrence recurrence(Decomposition sum, Effort effort) {
    Set<String> taken = new HashSet<>(sum.parameters());
    sum.pieces().forEach(piece -> taken.addAll(piece.indices()));
    String series = Names.fresh("z", taken);
    List<String> scalars = new ArrayList<>(sum.parameters());
    scalars.set(0, series);

    List<Residue> residues = new ArrayList<>();
    for (LatticeSum piece : sum.pieces()) {
      residues.add(ConstantTerm.of(piece, sum.parameters(), series, effort));
    }
    residues.replaceAll(residue -> GeometricReduction.of(residue, effort));
    List<ResidueSystem> systems = residues.stream().map(r -> system(r, scalars, effort)).toList();
    DifferentialEquation equation = DifferentialEquation.of(systems, series, effort);
    List<Polynomial> recurrence = equation.recurrence(sum.variable());

    if (!systems.stream().allMatch(s -> ResidueChecker.accepts(s, equation.coefficients()))
        || !ResidueChecker.translates(
            equation.coefficients(), series, recurrence, sum.variable())) {
      throw new IllegalStateException("the certificate of a generating function does not hold");
    }
    return SumRecurrence.of(
        recurrence,
        sum.variable(),
        sum.threshold().start(),
        certificate(sum, residues, equation, recurrence));
  }

  /** Admits poles of higher and higher order until the relations among their residues close. */
  public static ResidueSystem system(Residue residue, List<String> scalars, Effort effort) {
    if (residue.variables().size() > MOST_VARIABLES) {
      throw new OutOfReach("too many variables remain");
    }
    Integrand integrand = new Integrand(residue.integrand(), residue.variables());
    for (int order = integrand.order() + 1; order <= HIGHEST_POLE_ORDER; order++) {
      effort.spend(10L * Effort.EXACT * integrand.boxSize(order));
      PoleRelations relations = new PoleRelations(integrand, scalars, order);
      Optional<Closure> closure = Closure.find(relations, effort);
      if (closure.isPresent()) {
        return relations.system(closure.get(), closure.get().lift(effort));
      }
    }
    throw new OutOfReach("the residues do not close");
  }

  private static Certificate certificate(
      Decomposition sum,
      List<Residue> residues,
      DifferentialEquation equation,
      List<Polynomial> recurrence) {
    return new Certificate.GeneratingFunction(
        sum.formula(),
        sum.variable(),
        sum.threshold().start(),
        equation.series(),
        residues.stream()
            .map(r -> new Certificate.Residue(LatticeWriter.write(r.integrand()), r.variables()))
            .toList(),
        LatticeWriter.write(equation.coefficients()),
        LatticeWriter.write(recurrence));
  }
}
