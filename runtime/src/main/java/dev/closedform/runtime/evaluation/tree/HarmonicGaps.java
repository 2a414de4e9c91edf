package dev.closedform.runtime.evaluation.tree;

import dev.closedform.Rational;
import dev.closedform.runtime.evaluation.steps.Steps;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Replaces the difference of two close harmonic numbers by the few terms between them. */
public final class HarmonicGaps {
  /** A gap is worth adding up if it is this many times shorter than the numbers. */
  private static final int SAVING_BITS = 6;

  private record Multiple(Rational coefficient, Node.Harmonic harmonic) {
    static @Nullable Multiple of(Node node) {
      if (node instanceof Node.Harmonic harmonic) {
        return new Multiple(Rational.ONE, harmonic);
      }
      return node instanceof Node.Product product
              && product.monomial().isOne()
              && product.powers().size() == 1
              && product.powers().get(0).exponent().equals(BigInteger.ONE)
              && product.powers().get(0).base() instanceof Node.Harmonic harmonic
          ? new Multiple(product.coefficient(), harmonic)
          : null;
    }

    /** Returns the sum of the two, if it is short. */
    @Nullable Node plus(Multiple other) {
      BigInteger gap = harmonic.count().subtract(other.harmonic.count());
      if (gap.signum() < 0) {
        return other.plus(this);
      }
      if (harmonic.order() != other.harmonic.order()
          || !coefficient.equals(other.coefficient.negate())
          || gap.shiftLeft(SAVING_BITS).compareTo(harmonic.count()) > 0) {
        return null;
      }
      Node.Orbit orbit =
          new Node.Orbit(
              Steps.harmonic(harmonic.order()),
              other.harmonic.count().add(BigInteger.ONE),
              List.of(Nodes.ZERO, Nodes.ONE));
      return Nodes.multiply(new Node.Constant(coefficient), new Node.Term(orbit, gap, 0));
    }
  }

  private HarmonicGaps() {}

  /** Returns terms with the same sum. */
  public static List<Node> close(List<Node> terms) {
    List<Node> closed = new ArrayList<>(terms.size());
    for (Node term : terms) {
      Multiple multiple = Multiple.of(term);
      if (multiple == null || !joins(multiple, closed)) {
        closed.add(term);
      }
    }
    return closed;
  }

  private static boolean joins(Multiple multiple, List<Node> earlier) {
    for (int i = 0; i < earlier.size(); i++) {
      Multiple other = Multiple.of(earlier.get(i));
      Node sum = other == null ? null : multiple.plus(other);
      if (sum != null) {
        earlier.set(i, sum);
        return true;
      }
    }
    return false;
  }
}
