package dev.closedform.runtime.evaluation.tree;

import dev.closedform.Rational;
import dev.closedform.runtime.evaluation.steps.Steps;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;

/** A rational number whose costly parts are not yet worked out. It may prove to be undefined. */
public sealed interface Node {
  /** A known number. */
  record Constant(Rational value) implements Node {}

  /** A sum of at least two terms. */
  record Addition(List<Node> terms) implements Node {}

  /** A product, with powers of numbers and factorials gathered so that they cancel. */
  record Product(Rational coefficient, Monomial monomial, List<Power> powers) implements Node {}

  /** The sum of {@code 1/k^order} for k from 1 to the count; both are positive. */
  record Harmonic(BigInteger count, int order) implements Node {}

  /** One entry of an orbit's state after some steps. */
  record Term(Orbit orbit, BigInteger count, int entry) implements Node {}

  /** A sum that is added term by term. */
  record Loop(BigInteger first, BigInteger count, Function<BigInteger, Node> summand)
      implements Node {}

  /** A factor of a product. The base must be defined even if the exponent is 0. */
  record Power(Node base, BigInteger exponent) {}

  /** The states that the steps at {@code start, start + 1, ...} make from an initial one. */
  record Orbit(Steps steps, BigInteger start, List<Node> initial) {}
}
