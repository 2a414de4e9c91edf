package dev.closedform.processor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;

/** Holds the twin of a static method against the method itself. */
final class Twins {
  private Twins() {}

  /** Compares at each first argument from -4 up to a bound, with a few values for the others. */
  static void assertAgree(Compiled compiled, Method method, int largest, String context) {
    Class<?> original = method.getDeclaringClass();
    Class<?> twin = compiled.load(original.getName() + "Evaluator");
    for (int n = -4; n <= largest; n++) {
      for (int other : new int[] {-3, 0, 1, 2, 5}) {
        Object[] arguments = arguments(method, n, other);
        String where = method.getName() + Arrays.toString(arguments) + " " + context;
        Optional<Object> expected = outcome(original, method, arguments);
        Optional<Object> actual = outcome(twin, method, arguments);
        if (expected.orElse("") instanceof Double want && actual.orElse("") instanceof Double got) {
          assertEquals(want, got, 1e-9 * Math.max(1, Math.abs(want)), where);
        } else {
          assertEquals(expected, actual, where);
        }
      }
    }
  }

  private static Object[] arguments(Method method, int n, int other) {
    Map<Class<?>, Object> others =
        Map.of(
            int.class,
            other,
            long.class,
            (long) other,
            double.class,
            other / 4.0,
            MathContext.class,
            MathContext.DECIMAL128);
    Object[] arguments = Arrays.stream(method.getParameterTypes()).map(others::get).toArray();
    arguments[0] = n;
    return arguments;
  }

  /** Returns the result, or nothing if the call throws or never ends. */
  private static Optional<Object> outcome(Class<?> type, Method method, Object[] arguments) {
    try {
      Object result = Compiled.invoke(type, method.getName(), arguments);
      return Optional.of(
          result instanceof BigDecimal decimal ? decimal.stripTrailingZeros() : result);
    } catch (ArithmeticException
        | IllegalArgumentException
        | ArrayIndexOutOfBoundsException
        | NegativeArraySizeException thrown) {
      return Optional.empty();
    } catch (IllegalStateException e) {
      assertTrue(e.getCause().getCause() instanceof StackOverflowError, e.toString());
      return Optional.empty();
    }
  }
}
