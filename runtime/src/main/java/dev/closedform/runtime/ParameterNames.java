package dev.closedform.runtime;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Keeps what the class file of an abstract method loses, on its implementation. A subtype that
 * cannot call that one needs the names to read the formula.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface ParameterNames {
  /** The names, in their order. */
  String[] value();
}
