package dev.closedform.processor.math.term;

import dev.closedform.processor.math.algebra.RationalFunction;
import java.util.List;

/** A theorem by which something has no closed form, with what its hypotheses are about. */
public sealed interface Refutation {
  <R> R accept(Visitor<R> visitor);

  /** One method for each theorem. */
  interface Visitor<R> {
    R gosper(Gosper refutation);

    R binet(Binet refutation);

    R polygamma(Polygamma refutation);

    R petkovsek(Petkovsek refutation);

    R quadraticPole(QuadraticPole refutation);

    R reducedOrder(ReducedOrder refutation);

    R ofWhole(OfWhole refutation);
  }

  /** Returns what to tell the user if the hypotheses fail. */
  default String doubt() {
    return "The theorems that exclude one do not cover this formula at these arguments.";
  }

  /**
   * Gosper's theorem: a hypergeometric term that is no rational function times 1 or (-1)^k has a
   * closed antidifference only if that is a rational multiple of it. If the summand has harmonic
   * factors, the term is the cofactor of a highest product of them.
   */
  record Gosper(TermSum summand, String index) implements Refutation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.gosper(this);
    }
  }

  /** The same theorem, for the two conjugate terms into which Binet's formula turns a summand. */
  record Binet(TermSum summand, String index) implements Refutation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.binet(this);
    }
  }

  /** A rational summand has poles that no difference and no harmonic number accounts for. */
  record Polygamma(RationalFunction summand, String index) implements Refutation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.polygamma(this);
    }
  }

  /**
   * Petkovsek's theorem: a closed form needs a hypergeometric solution of the recurrence. The
   * search for one leaves out gamma functions at irrational points, so there must be no room for
   * those.
   */
  record Petkovsek(List<RationalFunction> operator, String variable) implements Refutation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.petkovsek(this);
    }
  }

  /** The partial sums that carry this have no telescoper, and a pole whose primes cannot cancel. */
  record QuadraticPole(String doubt) implements Refutation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.quadraticPole(this);
    }
  }

  /** A sequence is a hypergeometric term times this partial sum, which has no closed form. */
  record ReducedOrder(TermSum partialSum) implements Refutation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.reducedOrder(this);
    }
  }

  /** A refutation that was found for the whole formula, and not for one sequence in it. */
  record OfWhole(Refutation refutation) implements Refutation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.ofWhole(this);
    }
  }
}
