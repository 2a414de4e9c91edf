package dev.closedform.kotlin;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import org.junit.jupiter.api.Test;

class KaptTest {
  @Test
  void anInterfaceIsImplemented() {
    assertEquals(175.0, Loans.evaluator().presentValue(3, 1, 200), 1e-11);
    assertEquals(new BigInteger("354224848179261915075"), Loans.evaluator().fibonacci(100));
  }

  @Test
  void aFunctionCallsItsTwin() {
    assertEquals(385, LoansKt.pyramid(10));
  }
}
