package dev.closedform.runtime;

import dev.closedform.runtime.evaluation.domain.Convergence;
import dev.closedform.runtime.evaluation.domain.RealNodes;

/**
 * The real functions and the series of the formula language. Outside its real domain, each is
 * undefined.
 */
public final class Reals {
  private Reals() {}

  /** Returns pi. */
  public static Value pi() {
    return new Value(RealNodes.PI);
  }

  /** Returns the exponential. */
  public static Value exp(Value x) {
    return new Value(RealNodes.exp(x.node));
  }

  /** Returns the natural logarithm. */
  public static Value log(Value x) {
    return new Value(RealNodes.log(x.node));
  }

  /** Returns the square root. */
  public static Value sqrt(Value x) {
    return new Value(RealNodes.sqrt(x.node));
  }

  /** Returns the sine. */
  public static Value sin(Value x) {
    return new Value(RealNodes.sin(x.node));
  }

  /** Returns the cosine. */
  public static Value cos(Value x) {
    return new Value(RealNodes.cos(x.node));
  }

  /** Returns the arc tangent. */
  public static Value atan(Value x) {
    return new Value(RealNodes.atan(x.node));
  }

  /** Returns the gamma function. */
  public static Value gamma(Value x) {
    return new Value(RealNodes.gamma(x.node));
  }

  /** Returns the logarithmic derivative of the gamma function. */
  public static Value digamma(Value x) {
    return new Value(RealNodes.digamma(x.node));
  }

  /** Returns a power whose exponent need not be an integer. */
  public static Value pow(Value base, Value exponent) {
    return new Value(RealNodes.power(base.node, exponent.node));
  }

  /** Returns Riemann's zeta function. */
  public static Value zeta(Value s) {
    return zeta(s, Value.of(1));
  }

  /**
   * Returns Hurwitz's zeta function, which continues the sum of {@code 1/(a + j)^s} from j = 0 on.
   */
  public static Value zeta(Value s, Value a) {
    return new Value(RealNodes.zeta(s.node, a.node));
  }

  /**
   * Returns the sum of {@code weight(k)*u(k)} from the first k on, where u starts as the scale and
   * {@code u(k + 1) = u(k)*above(k)/below(k)}. The polynomials come lowest degree first. It throws
   * where the series diverges.
   */
  public static Value series(
      Value first, Value scale, Value[] weight, Value[] above, Value[] below) {
    return new Value(
        Convergence.series(
            first.integer(),
            scale.node,
            Value.nodes(weight),
            Value.nodes(above),
            Value.nodes(below)));
  }
}
