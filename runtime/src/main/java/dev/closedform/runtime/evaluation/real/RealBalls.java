package dev.closedform.runtime.evaluation.real;

import dev.closedform.runtime.evaluation.arithmetic.Ball;
import dev.closedform.runtime.evaluation.arithmetic.Balls;
import dev.closedform.runtime.evaluation.arithmetic.Elementary;
import dev.closedform.runtime.evaluation.arithmetic.RealConstants;
import dev.closedform.runtime.evaluation.tree.Node;
import dev.closedform.runtime.evaluation.tree.RealFunction;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Balls that also hold real functions and series. */
public final class RealBalls extends Balls {
  private static final int REMEMBERED = 64;

  /** A factor without the index is the same in each term of a loop. */
  private final Map<Node.Real, Ball> recent = new HashMap<>();

  public RealBalls(int precision) {
    super(precision);
  }

  @Override
  protected Ball real(Node.Real real) {
    Ball value = recent.get(real);
    if (value == null) {
      value = round(apply(real.function(), real.arguments().stream().map(this::evaluate).toList()));
      if (recent.size() == REMEMBERED) {
        recent.clear();
      }
      recent.put(real, value);
    }
    return value;
  }

  @Override
  protected Ball series(Node.Series series) {
    BigInteger length = series.length();
    boolean isCutOff =
        length != null
            && (series.decay() != Node.Decay.GEOMETRIC || length.doubleValue() < precision());
    return isCutOff ? super.series(series) : new SeriesSum(series, this).value();
  }

  private Ball apply(RealFunction function, List<Ball> x) {
    return switch (function) {
      case PI -> RealConstants.pi(this);
      case EXP -> new Elementary(this).exp(x.get(0));
      case LOG -> new Elementary(this).log(x.get(0));
      case SQRT -> new Elementary(this).sqrt(x.get(0));
      case SIN -> new Trigonometry(this).sin(x.get(0));
      case COS -> new Trigonometry(this).cos(x.get(0));
      case ATAN -> new Trigonometry(this).atan(x.get(0));
      case GAMMA -> new SpecialFunctions(this).gamma(x.get(0));
      case DIGAMMA -> new SpecialFunctions(this).digamma(x.get(0));
      case ZETA -> new SpecialFunctions(this).zeta(x.get(0), x.get(1));
    };
  }
}
