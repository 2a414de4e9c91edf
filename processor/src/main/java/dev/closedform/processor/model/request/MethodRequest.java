package dev.closedform.processor.model.request;

import dev.closedform.processor.model.formula.Expr;
import java.util.List;
import java.util.Optional;

/**
 * One annotated method, free of the compiler's types.
 *
 * @param isStatic a static method gets a static twin; any other is overridden
 * @param parameterNames as declared: those of the problem, and the math context if there is one
 * @param result for a stream, the type of its values
 * @param mathContext the name of the {@code MathContext} parameter; a {@code BigDecimal} result
 *     without one is exact
 * @param modulus a constant, or the name of one of the problem's parameters
 */
public record MethodRequest(
    String name,
    Visibility visibility,
    boolean isStatic,
    List<String> parameterNames,
    Facade facade,
    NumberType result,
    Shape shape,
    Optional<String> mathContext,
    Optional<Expr> modulus,
    Problem problem) {

  /** How many values a call returns. */
  public enum Shape {
    /** One value. */
    SINGLE,
    /** A {@code Stream<T>} of the values at n, n + 1, and so on. */
    STREAM,
    /** The same values as an {@code IntStream}, {@code LongStream} or {@code DoubleStream}. */
    PRIMITIVE_STREAM
  }
}
