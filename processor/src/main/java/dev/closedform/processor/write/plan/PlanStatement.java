package dev.closedform.processor.write.plan;

import dev.closedform.processor.math.algebra.Polynomial;
import java.util.List;

/** A line of a plan. A list of them that ends without a {@link Return} gives no answer. */
public sealed interface PlanStatement {
  <R> R accept(Visitor<R> visitor);

  /** One method for each kind of statement. */
  interface Visitor<R> {
    R extreme(Extreme statement);

    R floor(Floor statement);

    R growth(Growth statement);

    R peak(Peak statement);

    R require(Require statement);

    R defined(Defined statement);

    R when(When statement);

    R answer(Return statement);
  }

  /** Names the greatest or the least of some integers. */
  record Extreme(String name, boolean isMaximum, List<Polynomial> operands)
      implements PlanStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.extreme(this);
    }
  }

  /** Names the floor of a quotient by a positive number. */
  record Floor(String name, Polynomial dividend, long divisor) implements PlanStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.floor(this);
    }
  }

  /** Names the number of steps by which an integer grows to a limit. */
  record Growth(String name, Polynomial start, Polynomial ratio, Polynomial limit)
      implements PlanStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.growth(this);
    }
  }

  /** Names the index of a largest term. */
  record Peak(String name, WalkedTerms terms) implements PlanStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.peak(this);
    }
  }

  /** Gives no answer unless a test holds. */
  record Require(PlanTest test) implements PlanStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.require(this);
    }
  }

  /** Gives no answer unless a value is surely defined, and if asked, surely not zero. */
  record Defined(Step value, boolean isNonZero) implements PlanStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.defined(this);
    }
  }

  /** A case: where the test holds, its statements decide. */
  record When(PlanTest test, List<PlanStatement> then) implements PlanStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.when(this);
    }
  }

  /** Gives the answer, with whether that is known to be an integer. */
  record Return(Step value, boolean isInteger) implements PlanStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.answer(this);
    }
  }
}
