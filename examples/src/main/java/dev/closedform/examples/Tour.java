package dev.closedform.examples;

import java.math.BigDecimal;
import java.math.MathContext;

/** Prints a few values of each example. */
public final class Tour {
  private Tour() {}

  /** Takes no arguments. */
  public static void main(String[] arguments) {
    show("Sum of the squares up to 10", CountsEvaluator.INSTANCE.pyramid(10));

    Loans loans = LoansEvaluator.INSTANCE;
    BigDecimal payment =
        loans.payment(360, new BigDecimal("0.005"), new BigDecimal(300_000), new MathContext(6));
    show("Monthly payment on 300,000 over 30 years at 6%", payment);
    show("Owed after 10 years", LoansEvaluator.balance(120, 0.005, 300_000, payment.doubleValue()));
    show("360 payments of 1,000 at a rate of 1e-12", loans.presentValue(360, 1e-12, 1_000));

    Queues queues = QueuesEvaluator.INSTANCE;
    show("Calls lost on 50 lines at a load of 42.5", queues.blocking(50, 42.5));
    show("Chance of over 60 arrivals, where 3 are usual", queues.overflow(60, 3));

    OperationCounts counts = OperationCountsEvaluator.INSTANCE;
    show(
        "Multiplications to solve 10^6 equations", OperationCountsEvaluator.elimination(1_000_000));
    show("Comparisons of merge sort, 2^30 items", counts.mergeSort(30));
    show("Comparisons of quicksort, 2^30 items", counts.quicksort(1 << 30));

    LatticePaths paths = LatticePathsEvaluator.INSTANCE;
    show("Paths across a 20 by 20 grid", paths.rookPaths(20));
    show("Delannoy numbers", paths.kingPathsFrom(0).limit(8).toList());

    Apery apery = AperyEvaluator.INSTANCE;
    show("Bits in Apery number 100,000", apery.number(100_000).bitLength());
    show("Apery number 10^6 modulo 1,000,000,007", apery.residue(1_000_000, 1_000_000_007));
  }

  private static void show(String label, Object value) {
    System.out.printf("%-48s %s%n", label, value);
  }
}
