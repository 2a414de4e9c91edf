package dev.closedform.runtime.evaluation.tree;

import dev.closedform.Rational;
import dev.closedform.runtime.evaluation.steps.Steps;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A number whose costly parts are not yet worked out. It may prove to be undefined. */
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

  /** A sum or a product that is taken term by term. */
  record Loop(
      BigInteger first, BigInteger count, Function<BigInteger, Node> term, boolean multiplies)
      implements Node {}

  /**
   * One entry of a state after the steps at {@code first, first + 1, ...}, whose numbers may be
   * any.
   *
   * @param step a matrix by rows, and then its denominator
   * @param isFixed whether all steps are the same
   */
  record Stepped(
      BigInteger first,
      BigInteger count,
      Function<BigInteger, List<Node>> step,
      boolean isFixed,
      List<Node> initial,
      int entry)
      implements Node {}

  /**
   * What steps from x to {@code (p*x + q)/(r*x + s)} make of a number.
   *
   * @param step p, q, r and s, and then the same two for each further linear form that must not be
   *     zero
   */
  record Fractional(
      BigInteger first, BigInteger count, Function<BigInteger, List<Node>> step, Node initial)
      implements Node {}

  /** A real function. Arguments that are constants lie in its domain. */
  record Real(RealFunction function, List<Node> arguments) implements Node {}

  /**
   * The sum of {@code weight(k)*u(k)} from the first k on, where u starts at 1 and {@code u(k + 1)
   * = u(k)*above(k)/below(k)}. The polynomials come lowest degree first, and end in no zero. The
   * one below has no zero at those k.
   *
   * @param length a number of terms after which all are zero, if there is one
   */
  record Series(
      BigInteger first,
      List<Node> weight,
      List<Node> above,
      List<Node> below,
      Decay decay,
      @Nullable BigInteger length)
      implements Node {}

  /** Why a series has a sum. */
  enum Decay {
    /** The ratio tends to less than 1 in size. */
    GEOMETRIC,
    /** The ratio tends to 1, and the terms fall faster than 1/k. */
    SLOW,
    /** The ratio tends to -1, and the terms to 0. */
    ALTERNATING,
    /** Only because it has a length. */
    NONE
  }

  /** A part that many others name. It is worked out once, and equals only itself. */
  final class Shared implements Node {
    private final Node node;

    public Shared(Node node) {
      this.node = node;
    }

    public Node node() {
      return node;
    }
  }

  /** A factor of a product. The base must be defined even if the exponent is 0. */
  record Power(Node base, BigInteger exponent) {}

  /** The states that the steps at {@code start, start + 1, ...} make from an initial one. */
  record Orbit(Steps steps, BigInteger start, List<Node> initial) {}
}
