package dev.closedform;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Asks for a proved evaluator of a recurrence, as {@link ClosedFormSum} does for a sum.
 *
 * <pre>
 * &#64;ClosedFormRecurrence("a(n) = a(n - 1) + a(n - 2); a(0) = 0; a(1) = 1")
 * BigInteger fibonacci(int n);
 * </pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface ClosedFormRecurrence {
  /**
   * The rule and the initial values. The rule applies past the last initial value, and the term is
   * undefined below the first. Without them, the body of the method is read.
   */
  String value() default "";

  /** As {@link ClosedFormSum#allow}. */
  Form allow() default Form.RECURRENCE;

  /** As {@link ClosedFormSum#equalTo}. */
  String equalTo() default "";

  /** As {@link ClosedFormSum#where}. */
  String where() default "";

  /** As {@link ClosedFormSum#modulus}. */
  String modulus() default "";
}
