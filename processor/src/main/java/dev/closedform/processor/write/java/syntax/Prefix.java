package dev.closedform.processor.write.java.syntax;

import java.util.List;

/** A minus sign before a number, or an exclamation mark before a test. */
final class Prefix extends Expression {
  Prefix(Expression operand) {
    super(operand.type(), List.of(operand));
  }

  @Override
  public boolean isNegated() {
    return true;
  }

  @Override
  public Expression negate() {
    return operands.get(0);
  }

  @Override
  String label() {
    return type() == boolean.class ? "!" : "-";
  }

  @Override
  int precedence() {
    return UNARY;
  }

  @Override
  void print(Sink sink) {
    sink.text(label());
    Expression operand = operands.get(0).shown();
    operand.print(sink, operand.isNegated() ? PRIMARY : UNARY);
  }
}
