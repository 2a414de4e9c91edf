package dev.closedform.processor.write.java.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A number as another primitive type. */
final class Conversion extends Expression {
  Conversion(Class<?> type, Expression operand) {
    super(type, List.of(operand));
  }

  static boolean isWidening(Expression node) {
    return node instanceof Conversion
        && Operation.wider(node.type(), node.operands.get(0).type()) == node.type();
  }

  @Override
  public @Nullable Number number() {
    return operands.get(0).number();
  }

  @Override
  public boolean isNegated() {
    return number() != null && operands.get(0).isNegated();
  }

  @Override
  public Expression negate() {
    return number() == null ? super.negate() : operands.get(0).negate().to(type());
  }

  @Override
  String label() {
    return type().getName();
  }

  @Override
  int precedence() {
    return UNARY;
  }

  @Override
  void print(Sink sink) {
    Expression operand = operands.get(0).bare();
    if (operand instanceof Literal && operand.type() == int.class) {
      sink.text(operand.label() + (type() == long.class ? "L" : ".0"));
    } else if (operand.type() == type()) {
      operand.print(sink, UNARY);
    } else {
      sink.text("(" + label() + ") ");
      operand.print(sink, UNARY);
    }
  }
}
