package dev.closedform.processor.solve.multisum.lattice;

import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.translation.PolynomialWriter;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.proof.LatticeSum;
import java.util.ArrayList;
import java.util.List;

/** Writes what was checked as formulas, for the documentation of a generated method. */
public final class LatticeWriter {
  private final List<Expr> above = new ArrayList<>();
  private final List<Expr> below = new ArrayList<>();

  private LatticeWriter() {}

  public static List<Expr> write(List<Polynomial> polynomials) {
    return polynomials.stream().map(PolynomialWriter::write).toList();
  }

  public static Expr write(RationalFunction value) {
    LatticeWriter product = new LatticeWriter();
    product.place(Exprs.constant(value.scalar().abs()), 1);
    product.place(PolynomialWriter.write(value.unfactored()), 1);
    value.factors().forEach((base, count) -> product.place(PolynomialWriter.write(base), count));
    Expr magnitude = Exprs.quotient(product.above, product.below);
    return value.scalar().signum() < 0 ? Exprs.negate(magnitude) : magnitude;
  }

  public static Expr term(LatticeSum sum) {
    LatticeWriter product = new LatticeWriter();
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
