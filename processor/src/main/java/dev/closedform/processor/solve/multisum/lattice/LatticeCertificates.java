package dev.closedform.processor.solve.multisum.lattice;

import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.translation.PolynomialWriter;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.solution.Certificate;
import dev.closedform.processor.proof.LatticeSum;
import dev.closedform.processor.proof.MomentSystem;
import dev.closedform.processor.solve.multisum.residues.DifferentialEquation;
import dev.closedform.processor.solve.multisum.residues.Residue;
import java.util.ArrayList;
import java.util.List;

/** Writes what was checked as formulas, for the documentation of a generated method. */
public final class LatticeCertificates {
  private final List<Expr> above = new ArrayList<>();
  private final List<Expr> below = new ArrayList<>();

  private LatticeCertificates() {}

  public static Certificate ofGeneratingFunction(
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
            .map(r -> new Certificate.Residue(write(r.integrand()), r.variables()))
            .toList(),
        write(equation.coefficients()),
        write(recurrence));
  }

  public static Certificate ofMoments(
      Decomposition sum, List<MomentSystem> systems, List<Polynomial> recurrence) {
    List<Certificate.Moments> moments = new ArrayList<>();
    for (MomentSystem system : systems) {
      List<Expr> walls =
          system.sum().support().constraints().stream().map(PolynomialWriter::write).toList();
      moments.add(new Certificate.Moments(term(system.sum()), walls, write(system.monomials())));
    }
    return new Certificate.MomentSystems(sum.formula(), sum.variable(), moments, write(recurrence));
  }

  private static List<Expr> write(List<Polynomial> polynomials) {
    return polynomials.stream().map(PolynomialWriter::write).toList();
  }

  private static Expr write(RationalFunction value) {
    LatticeCertificates product = new LatticeCertificates();
    product.place(Exprs.constant(value.scalar().abs()), 1);
    product.place(PolynomialWriter.write(value.unfactored()), 1);
    value.factors().forEach((base, count) -> product.place(PolynomialWriter.write(base), count));
    Expr magnitude = Exprs.quotient(product.above, product.below);
    return value.scalar().signum() < 0 ? Exprs.negate(magnitude) : magnitude;
  }

  private static Expr term(LatticeSum sum) {
    LatticeCertificates product = new LatticeCertificates();
    sum.powers()
        .forEach(
            (base, e) -> product.place(Exprs.power(write(base), PolynomialWriter.write(e)), 1));
    sum.weight()
        .poles()
        .forEach((pole, count) -> product.place(PolynomialWriter.write(pole), -count));
    sum.factorials()
        .forEach(
            (x, count) ->
                product.place(Exprs.call(Builtin.FACTORIAL, PolynomialWriter.write(x)), count));
    return Exprs.quotient(product.above, product.below);
  }

  private void place(Expr factor, int exponent) {
    (exponent > 0 ? above : below).add(Exprs.power(factor, Exprs.constant(Math.abs(exponent))));
  }
}
