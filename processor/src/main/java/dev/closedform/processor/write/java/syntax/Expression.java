package dev.closedform.processor.write.java.syntax;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Java expression without effects. A widening is a node, and prints as a cast only if it must.
 */
public abstract class Expression {
  static final int PRIMARY = 15;
  static final int UNARY = 13;

  private final Class<?> type;
  final List<Expression> operands;

  Expression(Class<?> type, List<Expression> operands) {
    this.type = type;
    this.operands = operands;
  }

  /** Returns an {@code int} if the number is one, and else a {@code long}. */
  public static Expression of(long number) {
    return new Literal(number == (int) number ? int.class : long.class, number);
  }

  /** Returns a {@code double}. */
  public static Expression of(double number) {
    return number == (int) number
        ? of((long) number).to(double.class)
        : new Literal(double.class, number);
  }

  /** Returns the 0.0 whose addition turns -0.0 into 0.0, and changes no other number. */
  public static Expression unsignedZero() {
    return new Literal(double.class, 0.0);
  }

  /** Returns a static field, or with no owner, a word such as {@code null}. */
  public static Expression field(Class<?> type, @Nullable Class<?> owner, String name) {
    return new Invocation(type, owner, name, Invocation.Kind.FIELD, List.of());
  }

  /** Returns a call of a static method, which has no overload that would take a narrower type. */
  public static Expression call(
      Class<?> type, Class<?> owner, String name, Expression... arguments) {
    return new Invocation(type, owner, name, Invocation.Kind.STATIC, List.of(arguments));
  }

  /** Returns a call of one of {@code Math}'s overloaded methods, in the widest of the types. */
  public static Expression math(String name, Expression... arguments) {
    Class<?> type = int.class;
    for (Expression argument : arguments) {
      type = Operation.wider(type, argument.type);
    }
    List<Expression> widened = new ArrayList<>();
    for (Expression argument : arguments) {
      widened.add(argument.to(type));
    }
    return new Invocation(type, Math.class, name, Invocation.Kind.OVERLOADED, widened);
  }

  public final Class<?> type() {
    return type;
  }

  /** Returns a call of a method of this object. */
  public final Expression invoke(Class<?> result, String name, Expression... arguments) {
    List<Expression> all = new ArrayList<>(List.of(this));
    all.addAll(List.of(arguments));
    return new Invocation(result, null, name, Invocation.Kind.INSTANCE, all);
  }

  /** Returns an element of this array. */
  public final Expression element(int index) {
    return new Invocation(
        type.getComponentType(), null, "[" + index + "]", Invocation.Kind.ELEMENT, List.of(this));
  }

  /** Returns this number as another primitive type. */
  public final Expression to(Class<?> other) {
    if (other == type) {
      return this;
    }
    return Conversion.isWidening(this) ? operands.get(0).to(other) : new Conversion(other, this);
  }

  /** Returns this with a binary operator of Java. Numbers are widened as Java would. */
  public final Expression with(String operator, Expression right) {
    return Operation.of(this, operator, right);
  }

  public final Expression plus(Expression right) {
    if (is(0) || right.is(0)) {
      return (is(0) ? right : this).to(Operation.wider(type, right.type));
    }
    return right.isNegated() ? with("-", right.negate()) : with("+", right);
  }

  public final Expression minus(Expression right) {
    return right.is(0) || right.isNegated() ? plus(right.negate()) : with("-", right);
  }

  public final Expression times(Expression right) {
    if (type == double.class && right.type == double.class && (is(-1) || right.is(-1))) {
      return (is(-1) ? right : this).negate();
    }
    return is(1) || right.is(1)
        ? (is(1) ? right : this).to(Operation.wider(type, right.type))
        : with("*", right);
  }

  public final Expression abs() {
    return isNegated() ? negate().abs() : number() == null ? math("abs", this) : this;
  }

  /** Returns the negative of a number, or the opposite of a test. */
  public Expression negate() {
    return new Prefix(this);
  }

  /** Returns whether this starts with a minus sign that {@link #negate} would take off. */
  public boolean isNegated() {
    return false;
  }

  /** Returns the value of a literal, or null. */
  public @Nullable Number number() {
    return null;
  }

  public final boolean is(long literal) {
    Number number = number();
    return number != null && number.doubleValue() == (double) literal;
  }

  /** Returns whether two expressions are written alike, in the same variables. */
  public final boolean isSameAs(Expression other) {
    return key().equals(other.key());
  }

  /** Returns what is printed in this one's place: the value, for a variable that was inlined. */
  Expression shown() {
    return this;
  }

  /** Returns a text that tells this node from others with the same operands. */
  abstract String label();

  abstract int precedence();

  abstract void print(Sink sink);

  final String key() {
    StringBuilder key = new StringBuilder(label());
    for (Expression operand : operands) {
      key.append('(').append(operand.key()).append(')');
    }
    return key.toString();
  }

  /** Adds the variables that would be printed, once for each time. */
  final void collectVariables(List<Variable> into) {
    Expression shown = shown();
    if (shown instanceof Variable variable) {
      into.add(variable);
    }
    for (Expression operand : shown.operands) {
      operand.collectVariables(into);
    }
  }

  /** Returns whether this calls nothing but what {@link #math} gives. */
  final boolean isArithmetic() {
    for (Expression operand : shown().operands) {
      if (!operand.isArithmetic()) {
        return false;
      }
    }
    return !(shown() instanceof Invocation call) || call.isMath();
  }

  /** Returns the number of nodes that would be printed. */
  final int size() {
    int size = shown() instanceof Conversion ? 0 : 1;
    for (Expression operand : shown().operands) {
      size += operand.size();
    }
    return size;
  }

  /** Returns what is printed at a place where Java widens by itself. */
  final Expression bare() {
    return Conversion.isWidening(shown()) ? shown().operands.get(0).bare() : shown();
  }

  /** Prints this, in brackets if it binds less tightly than the place needs. */
  final void print(Sink sink, int needed) {
    boolean isBracketed = shown().precedence() < needed;
    sink.text(isBracketed ? "(" : "");
    shown().print(sink);
    sink.text(isBracketed ? ")" : "");
  }
}
