package dev.closedform.processor.solve.multisum.residues;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.translation.PolynomialWriter;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.solution.Certificate;
import dev.closedform.processor.solve.multisum.Recurrences;
import dev.closedform.processor.solve.multisum.lattice.OutOfReach;
import dev.closedform.processor.solve.multisum.lattice.SumRecurrence;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeneratingFunctionMethodTest {
  @Test
  void derivesTheRecurrenceOfTheDelannoyNumbers() {
    SumRecurrence recurrence = derive(Recurrences.DELANNOY);
    assertEquals(List.of("n + 1", "-6*n - 9", "n + 2"), monic(recurrence));
    assertEquals(1, certificate(recurrence).residues().get(0).variables().size());
  }

  @Test
  void derivesTheRecurrenceOfTheAperyNumbers() {
    assertEquals(
        List.of(
            "n^3 + 3*n^2 + 3*n + 1", "-34*n^3 - 153*n^2 - 231*n - 117", "n^3 + 6*n^2 + 12*n + 8"),
        monic(derive(Recurrences.APERY)));
  }

  @Test
  void derivesARecurrenceThatProvesTheAndrewsPauleIdentity() {
    SumRecurrence recurrence = derive(Recurrences.ANDREWS_PAULE);
    assertEquals(2, certificate(recurrence).residues().get(0).variables().size());
    assertEquals(6, certificate(recurrence).equation().size() - 1);
    assertEquals(4, recurrence.order());

    // The shift quotient of (2n + 1)*binomial(2n, n)^2 is 4(2n + 1)(2n + 3)/(n + 1)^2.
    Polynomial n = Polynomial.variable("n");
    Polynomial odd = n.scale(Rational.of(2)).add(1);
    RationalFunction quotient =
        RationalFunction.of(n.add(1))
            .pow(-2)
            .multiply(odd.multiply(odd.add(2)))
            .scale(Rational.of(4));
    RationalFunction applied = RationalFunction.ZERO;
    for (int i = recurrence.order(); i >= 0; i--) {
      RationalFunction coefficient = RationalFunction.of(recurrence.coefficients().get(i));
      applied = applied.multiply(quotient.shift("n", i)).add(coefficient);
    }
    assertTrue(applied.isZero());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sum(k = 0..n, k*2^k*catalan(k)*catalan(n - k))",
        "sum(k = 0..n, binomial(2*k + 3, k)*binomial(n, k))",
        "sum(i = 0..n, sum(j = 0..n - i, x^i*(i + j)!/(i!*j!)))",
        "sum(i = 0..n, sum(j = 0..i, binomial(j - i, j)))",
        "sum(i = 0..floor(n/2), sum(j = i..n - 5, binomial(n - 2*i - 1, j)))",
        "sum(k = 0..n, binomial(n, k)*binomial(n + k, k)*sum(j = 0..k, binomial(k, j)^3))",
        "sum(i = 1..n, sum(j = n + 1..i, 1))"
      })
  void handlesEachKindOfBinomialSum(String formula) {
    assertEquals(formula, Printer.print(certificate(derive(formula)).sum()));
  }

  @Test
  void declinesALoneFactorial() {
    assertThrows(OutOfReach.class, () -> derive("sum(k = 0..n, binomial(n, k)*k!)"));
  }

  private static SumRecurrence derive(String formula) {
    SumRecurrence recurrence =
        GeneratingFunctionMethod.recurrence(Recurrences.decompose(formula), Recurrences.ample());
    Recurrences.assertSatisfies(formula, recurrence);
    return recurrence;
  }

  private static Certificate.GeneratingFunction certificate(SumRecurrence recurrence) {
    return (Certificate.GeneratingFunction) recurrence.certificates().get(0);
  }

  private static List<String> monic(SumRecurrence recurrence) {
    Rational leading = recurrence.coefficients().get(recurrence.order()).leadingNumber();
    return recurrence.coefficients().stream()
        .map(c -> Printer.print(PolynomialWriter.write(c.scale(Rational.ONE.divide(leading)))))
        .toList();
  }
}
