package dev.closedform.runtime.evaluation.tree;

import dev.closedform.Rational;
import dev.closedform.runtime.evaluation.steps.Steps;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A series as a linear system, whose state is the running product and the sum so far. */
public final class PartialSums {
  private PartialSums() {}

  /** Returns the sum of so many terms. */
  public static Node of(Node.Series series, BigInteger count) {
    List<Node> initial = List.of(Nodes.ONE, Nodes.ZERO);
    Steps steps = steps(series);
    return steps == null
        ? new Node.Stepped(series.first(), count, k -> stepAt(series, k), false, initial, 1)
        : new Node.Term(new Node.Orbit(steps, series.first(), initial), count, 1);
  }

  /** Returns the system in integers, if all coefficients are known fractions. */
  public static @Nullable Steps steps(Node.Series series) {
    Rational[] weight = fractions(series.weight());
    Rational[] above = fractions(series.above());
    Rational[] below = fractions(series.below());
    if (weight == null || above == null || below == null) {
      return null;
    }
    Rational[] product = new Rational[weight.length + below.length];
    Arrays.fill(product, Rational.ZERO);
    for (int i = 0; i < weight.length; i++) {
      for (int j = 0; j < below.length; j++) {
        product[i + j] = product[i + j].add(weight[i].multiply(below[j]));
      }
    }
    return Steps.of(2, List.of(above, new Rational[0], product, below, below));
  }

  private static List<Node> stepAt(Node.Series series, BigInteger k) {
    Node below = Nodes.polynomial(series.below(), k);
    Node added = Nodes.multiply(Nodes.polynomial(series.weight(), k), below);
    return List.of(Nodes.polynomial(series.above(), k), Nodes.ZERO, added, below, below);
  }

  private static Rational @Nullable [] fractions(List<Node> nodes) {
    Rational[] values = new Rational[nodes.size()];
    for (int i = 0; i < values.length; i++) {
      if (!(nodes.get(i) instanceof Node.Constant constant)) {
        return null;
      }
      values[i] = constant.value();
    }
    return values;
  }
}
