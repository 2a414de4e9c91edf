package dev.closedform;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Asks for a proved evaluator of a sum. For a type {@code Counts}, the generated class {@code
 * CountsEvaluator} implements the annotated abstract methods, and has a static twin of each
 * annotated method with a body.
 *
 * <pre>
 * interface Counts {
 *   &#64;ClosedFormSum("sum(k = 1..n, k^2)")
 *   long pyramid(long n);
 * }
 * </pre>
 *
 * <p>For every argument, the evaluator returns what adding the terms one by one in exact arithmetic
 * gives, and throws {@code ArithmeticException} where that is undefined or does not fit.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface ClosedFormSum {
  /**
   * The formula, whose free names are parameters of the method or constants of the type. Without
   * one, the body of the method is read.
   */
  String value() default "";

  /** The weakest form of evaluator that is accepted. */
  Form allow() default Form.RECURRENCE;

  /**
   * A formula that must be proved equal, or the build fails: wherever {@link #where} holds, or
   * without it for all arguments whose integers are not negative.
   */
  String equalTo() default "";

  /**
   * Comparisons joined by {@code &&}, which the derivation may assume. A call outside them gets an
   * {@code IllegalArgumentException}.
   */
  String where() default "";

  /**
   * A number or the name of a parameter, from 1 to 2^62. The result is the exact value, reduced
   * into {@code 0..modulus - 1}.
   */
  String modulus() default "";
}
