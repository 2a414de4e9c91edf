package dev.closedform.runtime.evaluation.domain;

import dev.closedform.runtime.evaluation.result.Decisions;
import dev.closedform.runtime.evaluation.tree.Node;
import dev.closedform.runtime.evaluation.tree.Nodes;
import java.math.BigInteger;
import java.util.List;

/** Decides from its polynomials whether a hypergeometric series has a sum. */
public final class Convergence {
  private Convergence() {}

  /**
   * Returns a factor times the series that {@link Node.Series} describes, or throws if that
   * diverges.
   */
  public static Node series(
      BigInteger first, Node factor, List<Node> weight, List<Node> above, List<Node> below) {
    List<Node> w = RootSearch.trimmed(weight);
    List<Node> a = RootSearch.trimmed(above);
    List<Node> b = RootSearch.trimmed(below);
    if (RootSearch.least(b, first, null) != null) {
      throw new ArithmeticException("a term of the series divides by zero");
    }
    if (w.isEmpty() || factor.equals(Nodes.ZERO)) {
      return Nodes.multiply(Nodes.ZERO, factor);
    }
    BigInteger last = RootSearch.least(a, first, null);
    BigInteger length = last == null ? null : last.subtract(first).add(BigInteger.ONE);
    Node.Decay decay = decay(w.size() - 1, a, b);
    if (length == null && decay == Node.Decay.NONE) {
      if (Decisions.sign(factor) == 0) {
        return Nodes.ZERO;
      }
      throw new ArithmeticException("the series diverges");
    }
    return Nodes.multiply(factor, new Node.Series(first, w, a, b, decay, length));
  }

  /**
   * With the ratio {@code z*(1 + s/k + ...)}, the terms are like {@code z^k*k^(s + degree)}
   * (Gauss's test).
   */
  private static Node.Decay decay(int degree, List<Node> above, List<Node> below) {
    int top = below.size() - 1;
    if (above.size() != below.size()) {
      return above.size() < below.size() ? Node.Decay.GEOMETRIC : Node.Decay.NONE;
    }
    Node z = Nodes.divide(above.get(top), below.get(top));
    boolean alternates = Decisions.sign(z) < 0;
    int size =
        Decisions.compare(
                alternates ? Nodes.negate(above.get(top)) : above.get(top), below.get(top))
            * Decisions.sign(below.get(top));
    if (size != 0 || top == 0) {
      return size < 0 ? Node.Decay.GEOMETRIC : Node.Decay.NONE;
    }
    Node s =
        Nodes.subtract(
            Nodes.divide(above.get(top - 1), above.get(top)),
            Nodes.divide(below.get(top - 1), below.get(top)));
    if (Decisions.compare(s, Nodes.of(BigInteger.valueOf((alternates ? 0L : -1L) - degree))) >= 0) {
      return Node.Decay.NONE;
    }
    return alternates ? Node.Decay.ALTERNATING : Node.Decay.SLOW;
  }
}
