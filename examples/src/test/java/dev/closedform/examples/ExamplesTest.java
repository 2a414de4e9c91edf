package dev.closedform.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import org.junit.jupiter.api.Test;

class ExamplesTest {
  private final Loans loans = LoansEvaluator.INSTANCE;
  private final OperationCounts counts = OperationCountsEvaluator.INSTANCE;

  @Test
  void thePaymentClearsTheLoan() {
    BigDecimal payment =
        loans.payment(360, new BigDecimal("0.005"), new BigDecimal(300_000), MathContext.DECIMAL64);
    assertEquals(new BigDecimal("1798.65"), payment.setScale(2, RoundingMode.HALF_EVEN));
    assertEquals(0, LoansEvaluator.balance(360, 0.005, 300_000, payment.doubleValue()), 1e-6);
    assertEquals(300_000, loans.presentValue(360, 0.005, payment.doubleValue()), 1e-6);
  }

  @Test
  void ratesAtAndNearZeroAreRight() {
    assertEquals(360_000, loans.presentValue(360, 0, 1_000));
    assertEquals(360_000 - 64_980_000e-12, loans.presentValue(360, 1e-12, 1_000), 1e-8);
    assertEquals(700, LoansEvaluator.balance(3, 0, 1_000, 100));
  }

  @Test
  void aLoanOfNoPeriodsIsRejected() {
    assertThrows(
        IllegalArgumentException.class,
        () -> loans.payment(0, BigDecimal.ONE, BigDecimal.TEN, MathContext.DECIMAL64));
  }

  @Test
  void twinsAgreeWithTheirLoops() {
    for (int n = -2; n < 40; n++) {
      assertEquals(OperationCounts.elimination(n), OperationCountsEvaluator.elimination(n));
      assertEquals(Loans.balance(n, 0.01, 900, 7), LoansEvaluator.balance(n, 0.01, 900, 7), 1e-9);
    }
  }

  @Test
  void aTwinNeverWraps() {
    assertEquals(9_000_004_500_000_500_000L, OperationCountsEvaluator.squaresOnABoard(3_000_000));
    assertThrows(
        ArithmeticException.class, () -> OperationCountsEvaluator.squaresOnABoard(4_000_000));
  }

  @Test
  void solvesTheCostsOfSorting() {
    assertEquals(17, counts.mergeSort(3));
    assertEquals(8.0 / 3, counts.quicksort(3), 1e-13);
  }

  @Test
  void countsLatticePaths() {
    LatticePaths paths = LatticePathsEvaluator.INSTANCE;
    assertEquals(BigInteger.valueOf(137_846_528_820L), paths.rookPaths(20));
    assertEquals(BigInteger.valueOf(321), paths.kingPaths(4));
    assertEquals("[3, 13, 63]", paths.kingPathsFrom(1).limit(3).toList().toString());
  }

  @Test
  void aperyNumbersAgreeWithTheirResidues() {
    Apery apery = AperyEvaluator.INSTANCE;
    assertEquals(BigInteger.valueOf(33_001), apery.number(4));
    assertEquals(
        apery.number(500).mod(BigInteger.valueOf(360)).longValue(), apery.residue(500, 360));
  }

  @Test
  void modelsQueuesAndFailures() {
    Queues queues = QueuesEvaluator.INSTANCE;
    assertEquals(3, queues.meanLength(0.75), 1e-13);
    assertThrows(IllegalArgumentException.class, () -> queues.meanLength(1));
    assertEquals(4.0 / 19, queues.blocking(3, 2), 1e-14);
    assertEquals(-Math.expm1(-1e-9), queues.overflow(0, 1e-9), 1e-22);
    double works = Math.exp(-0.5);
    assertEquals(works * works * (3 - 2 * works), queues.availability(2, 3, 0.25, 2), 1e-13);
  }
}
