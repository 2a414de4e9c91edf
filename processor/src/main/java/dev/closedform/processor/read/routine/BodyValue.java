package dev.closedform.processor.read.routine;

import dev.closedform.Rational;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.request.Parameter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A Java expression without side effects. Nothing in it overflows or rounds. */
public sealed interface BodyValue {
  <R> R accept(Visitor<R> visitor);

  /** One method for each kind of value. */
  interface Visitor<R> {
    R literal(Literal node);

    R variable(Variable node);

    R operation(Operation node);

    R division(Division node);

    R conditional(Conditional node);

    R selfCall(SelfCall node);

    R block(Block node);

    R thrown(Thrown node);

    R rounded(Rounded node);

    R element(Element node);

    R called(Called node);
  }

  /** A number. */
  record Literal(Rational value) implements BodyValue {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.literal(this);
    }
  }

  /** A parameter or a local variable. No two in a routine have the same name. */
  record Variable(String name) implements BodyValue {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.variable(this);
    }
  }

  /** A formula in {@code a} and {@code b}, the operands. Java throws outside the domain. */
  record Operation(Expr template, Condition domain, List<BodyValue> operands) implements BodyValue {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.operation(this);
    }

    /** The names of the operands in the template. */
    public static final List<String> NAMES = List.of("a", "b");

    /** Returns the values of the operands, by their names. */
    public <T> Map<String, T> arguments(Function<BodyValue, T> evaluate) {
      Map<String, T> arguments = new HashMap<>();
      for (int i = 0; i < operands.size(); i++) {
        arguments.put(NAMES.get(i), evaluate.apply(operands.get(i)));
      }
      return arguments;
    }
  }

  /** The quotient of two integers, rounded down or else towards zero, or its remainder. */
  record Division(
      BodyValue dividend,
      BodyValue divisor,
      boolean floors,
      boolean isRemainder,
      SourcePosition position)
      implements BodyValue {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.division(this);
    }
  }

  /** One of two values. */
  record Conditional(BodyTest test, BodyValue then, BodyValue otherwise) implements BodyValue {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.conditional(this);
    }
  }

  /** The routine, called again with these numeric arguments. */
  record SelfCall(List<BodyValue> arguments, SourcePosition position) implements BodyValue {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.selfCall(this);
    }
  }

  /**
   * What a helper, a lambda or a stream returns. The statements assign only their own variables.
   */
  record Block(List<BodyStatement> statements) implements BodyValue {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.block(this);
    }
  }

  /** A number, made an integer. */
  record Rounded(BodyValue operand, Rounding rounding) implements BodyValue {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.rounded(this);
    }
  }

  /**
   * An entry of a local array, whose variable holds its length.
   *
   * @param blank what an entry is before it is set
   */
  record Element(String table, BodyValue index, BodyValue blank, SourcePosition position)
      implements BodyValue {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.element(this);
    }
  }

  /** What a helper that calls itself returns. */
  record Called(
      Routine helper,
      List<Parameter> parameters,
      List<BodyValue> arguments,
      SourcePosition position)
      implements BodyValue {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.called(this);
    }
  }

  /** An exception. */
  record Thrown(String message) implements BodyValue {
    public static final Thrown PLAIN = new Thrown("the method throws for these arguments");

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.thrown(this);
    }
  }
}
