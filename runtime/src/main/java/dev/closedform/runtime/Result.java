package dev.closedform.runtime;

import dev.closedform.Rational;
import dev.closedform.runtime.evaluation.arithmetic.Exact;
import dev.closedform.runtime.evaluation.result.DecimalRounding;
import dev.closedform.runtime.evaluation.result.DoubleRounding;
import dev.closedform.runtime.evaluation.result.Reduction;
import dev.closedform.runtime.evaluation.result.WordResult;
import dev.closedform.runtime.evaluation.tree.Node;
import dev.closedform.runtime.evaluation.tree.PastLimit;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * Turns a {@link Value} into one result type. An instance serves one call or one stream.
 *
 * @param <T> the result type
 */
public final class Result<T> {
  private final Function<Node, T> conversion;

  private Result(Function<Node, T> conversion) {
    this.conversion = conversion;
  }

  /** Gives the exact value, or throws if it is a fraction or does not fit. */
  public static Result<Integer> asInt() {
    return new Result<>(new WordResult().andThen(Math::toIntExact));
  }

  /** Gives the exact value, or throws if it is a fraction or does not fit. */
  public static Result<Long> asLong() {
    return new Result<>(new WordResult());
  }

  /** Gives the exact value, or throws if it is a fraction. */
  public static Result<BigInteger> asBigInteger() {
    Exact exact = new Exact();
    return new Result<>(node -> WordResult.integer(exact.value(node)));
  }

  /** Gives the exact value. */
  public static Result<Rational> asRational() {
    return new Result<>(new Exact()::value);
  }

  /** Gives the value within a few units in the last place. */
  public static Result<Double> asDouble() {
    return new Result<>(new DoubleRounding());
  }

  /** Gives the correctly rounded value. */
  public static Result<BigDecimal> asBigDecimal(MathContext context) {
    return new Result<>(DecimalRounding.to(context));
  }

  /** Returns whether a call gave up at a limit, which says nothing of its value. */
  public static boolean isPastLimit(ArithmeticException failure) {
    return failure.getCause() instanceof PastLimit;
  }

  /** Reduces first; throws {@code IllegalArgumentException} unless the modulus is in 1..2^62. */
  public Result<T> modulo(Value modulus) {
    Rational m = modulus.exact();
    if (!m.isInteger() || m.signum() <= 0 || modulus.compare(Reduction.MAX_MODULUS) > 0) {
      throw new IllegalArgumentException("the modulus must be an integer from 1 to 2^62");
    }
    Reduction reduction = new Reduction(m.numerator().longValue());
    return new Result<>(node -> conversion.apply(Value.of(reduction.apply(node)).node));
  }

  /** Returns the result for one value. */
  public T of(Value value) {
    return conversion.apply(value.node);
  }

  /** Returns the results at {@code first, first + 1, ...}, each computed when it is asked for. */
  public Stream<T> stream(Value first, UnaryOperator<Value> formula) {
    int characteristics = Spliterator.ORDERED | Spliterator.NONNULL | Spliterator.IMMUTABLE;
    return StreamSupport.stream(
        new Spliterators.AbstractSpliterator<T>(Long.MAX_VALUE, characteristics) {
          private Value next = first;

          @Override
          public boolean tryAdvance(Consumer<? super T> action) {
            Value current = next;
            next = Value.of(current.exact().add(Rational.ONE));
            action.accept(of(formula.apply(current)));
            return true;
          }

          /** A batch taken ahead could throw for values that nobody asked for. */
          @Override
          public @Nullable Spliterator<T> trySplit() {
            return null;
          }
        },
        false);
  }
}
