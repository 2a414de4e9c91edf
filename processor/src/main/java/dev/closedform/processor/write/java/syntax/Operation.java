package dev.closedform.processor.write.java.syntax;

import java.util.List;

/** A binary operator with its operands. */
final class Operation extends Expression {
  private static final int OR = 3;
  private static final int AND = 4;
  private static final int EQUALITY = 8;
  private static final int ORDER = 9;

  private final String operator;

  private Operation(Class<?> type, Expression left, String operator, Expression right) {
    super(type, List.of(left, right));
    this.operator = operator;
  }

  static Expression of(Expression left, String operator, Expression right) {
    int precedence = precedenceOf(operator);
    if (precedence <= AND || !left.type().isPrimitive()) {
      return new Operation(boolean.class, left, operator, right);
    }
    if (operator.equals(">>")) {
      return new Operation(left.type(), left, operator, right);
    }
    Class<?> common = wider(left.type(), right.type());
    Class<?> type = precedence == EQUALITY || precedence == ORDER ? boolean.class : common;
    return new Operation(type, left.to(common), operator, right.to(common));
  }

  static Class<?> wider(Class<?> first, Class<?> second) {
    return first == double.class || second == int.class ? first : second;
  }

  /** An order of doubles has no opposite but its negation, since NaN fails both ways. */
  @Override
  public Expression negate() {
    Expression left = operands.get(0);
    Expression right = operands.get(1);
    if (type() != boolean.class || (precedence() == ORDER && left.type() == double.class)) {
      return super.negate();
    }
    return switch (operator) {
      case "&&" -> of(left.negate(), "||", right.negate());
      case "||" -> of(left.negate(), "&&", right.negate());
      case "==" -> of(left, "!=", right);
      case "!=" -> of(left, "==", right);
      case "<" -> of(left, ">=", right);
      case "<=" -> of(left, ">", right);
      case ">" -> of(left, "<=", right);
      default -> of(left, "<", right);
    };
  }

  @Override
  String label() {
    return operator;
  }

  @Override
  int precedence() {
    return precedenceOf(operator);
  }

  @Override
  void print(Sink sink) {
    Expression left = operands.get(0).shown();
    Expression right = operands.get(1).shown();
    // One operand of the full type is enough, and a comparison of integers needs none.
    boolean needsOne =
        Conversion.isWidening(left)
            && Conversion.isWidening(right)
            && (type() != boolean.class || left.type() == double.class);
    boolean keepsRight = needsOne && right.number() != null;
    boolean isLogical = precedence() <= AND;
    boolean keepsLeft = (needsOne && !keepsRight) || operator.equals(">>");
    printOperand(sink, keepsLeft ? left : left.bare(), precedence());
    sink.space();
    sink.text(operator + " ");
    printOperand(sink, keepsRight ? right : right.bare(), precedence() + (isLogical ? 0 : 1));
  }

  /** Few readers know how the bitwise operators bind, or that && binds tighter than ||. */
  private void printOperand(Sink sink, Expression operand, int needed) {
    boolean isBitwise = operator.equals("&") || operator.equals(">>");
    boolean isMixed = precedence() == OR && operand.precedence() == AND;
    operand.print(sink, isBitwise || isMixed ? UNARY : needed);
  }

  private static int precedenceOf(String operator) {
    return switch (operator) {
      case "||" -> OR;
      case "&&" -> AND;
      case "&" -> 7;
      case "==", "!=" -> EQUALITY;
      case "<", "<=", ">", ">=" -> ORDER;
      case ">>" -> 10;
      case "+", "-" -> 11;
      case "*", "/", "%" -> 12;
      default -> throw new IllegalArgumentException("no operator " + operator);
    };
  }
}
