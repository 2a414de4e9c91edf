package dev.closedform.processor.solve.multisum.lattice;

import dev.closedform.processor.limit.Budget;

/** Counts work in modular multiplications, so that every machine gives up at the same point. */
public final class Effort {
  /** What an operation on an exact coefficient costs. */
  public static final int EXACT = 100;

  private long left;

  public Effort(long allowed) {
    this.left = allowed;
  }

  public void spend(long amount) {
    require(amount);
    left -= amount;
  }

  /** Gives up now if work that is known to lie ahead is too much. */
  public void require(long amount) {
    Budget.checkpoint();
    if (amount > left) {
      throw new OutOfReach("too much work");
    }
  }
}
