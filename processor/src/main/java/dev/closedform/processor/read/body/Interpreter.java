package dev.closedform.processor.read.body;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.DirectSum;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.read.routine.BodyRefusal;
import dev.closedform.processor.read.routine.BodyStatement;
import dev.closedform.processor.read.routine.BodyTest;
import dev.closedform.processor.read.routine.BodyValue;
import dev.closedform.processor.read.routine.Routine;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs a routine on numbers, with Java's integer division and no overflow. */
final class Interpreter {
  private static final int STEPS = 20_000;
  private static final int CALL_DEPTH = 200;

  private static final class GivenUp extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** How a run treats what is not exact. */
  enum Mode {
    /** It gives up at a real function. */
    EXACT,
    /** It takes the value of a real function to some digits. */
    ROUNDING_REALS,
    /** It is exact, and leaves out the casts and the calls that round. */
    UNROUNDED
  }

  private Routine routine;
  private final Mode mode;
  private int steps;
  private int depth;

  private Interpreter(Routine routine, Mode mode) {
    this.mode = mode;
    this.routine = routine;
  }

  static Optional<Rational> run(Routine routine, Map<String, Rational> arguments, Mode mode) {
    try {
      return Optional.of(new Interpreter(routine, mode).result(routine.statements(), arguments));
    } catch (GivenUp e) {
      return Optional.empty();
    }
  }

  private Rational result(List<BodyStatement> statements, Map<String, Rational> outside) {
    return execute(statements, new HashMap<>(outside))
        .orElseThrow(() -> new BodyRefusal(null, "The body can end without a result."));
  }

  private Optional<Rational> execute(
      List<BodyStatement> statements, Map<String, Rational> variables) {
    step();
    for (BodyStatement statement : statements) {
      if (statement instanceof BodyStatement.Assign assign) {
        variables.put(assign.variable(), value(assign.value(), variables));
      } else if (statement instanceof BodyStatement.Store store) {
        variables.put(entry(store.target(), variables), value(store.value(), variables));
      } else if (statement instanceof BodyStatement.If branch) {
        Optional<Rational> returned =
            execute(
                holds(branch.test(), variables) ? branch.then() : branch.otherwise(), variables);
        if (returned.isPresent()) {
          return returned;
        }
      } else if (statement instanceof BodyStatement.Loop loop) {
        while (holds(loop.test(), variables)) {
          execute(loop.body(), variables);
        }
      } else {
        return Optional.of(value(((BodyStatement.Return) statement).value(), variables));
      }
    }
    return Optional.empty();
  }

  private String entry(BodyValue.Element element, Map<String, Rational> variables) {
    Rational index = value(element.index(), variables);
    if (index.signum() < 0
        || index.compareTo(SymbolicState.lookUp(variables, element.table())) >= 0) {
      throw new ArithmeticException("an index is out of bounds");
    }
    return element.table() + "[" + index + "]";
  }

  private void step() {
    Budget.checkpoint();
    if (++steps > STEPS || depth > CALL_DEPTH) {
      throw new GivenUp();
    }
  }

  private boolean holds(BodyTest test, Map<String, Rational> variables) {
    if (test instanceof BodyTest.Compare compare) {
      Rational left = value(compare.left(), variables);
      return compare.relation().holds(left.compareTo(value(compare.right(), variables)));
    }
    if (test instanceof BodyTest.Both both) {
      return holds(both.left(), variables) && holds(both.right(), variables);
    }
    return !holds(((BodyTest.Opposite) test).operand(), variables);
  }

  private Rational value(BodyValue value, Map<String, Rational> variables) {
    return value.accept(new Values(variables));
  }

  /** The parameters after the arguments are fields, which keep their values. */
  private Rational call(Routine called, List<BodyValue> given, Map<String, Rational> variables) {
    Map<String, Rational> arguments = new HashMap<>();
    for (int i = 0; i < called.parameters().size(); i++) {
      String name = called.parameters().get(i);
      arguments.put(
          name,
          i < given.size()
              ? value(given.get(i), variables)
              : SymbolicState.lookUp(variables, name));
    }
    Routine caller = routine;
    routine = called;
    depth++;
    Rational result = result(called.statements(), arguments);
    depth--;
    routine = caller;
    return result;
  }

  /** Gives a value for some values of the variables. */
  private final class Values implements BodyValue.Visitor<Rational> {
    private final Map<String, Rational> variables;

    Values(Map<String, Rational> variables) {
      this.variables = variables;
    }

    @Override
    public Rational literal(BodyValue.Literal node) {
      return node.value();
    }

    @Override
    public Rational variable(BodyValue.Variable node) {
      return SymbolicState.lookUp(variables, node.name());
    }

    @Override
    public Rational operation(BodyValue.Operation node) {
      Map<String, Rational> arguments = node.arguments(operand -> operand.accept(this));
      if (!DirectSum.holds(node.domain(), arguments)) {
        throw new ArithmeticException("an argument is out of range");
      }
      if (mode != Mode.ROUNDING_REALS && node.template().isReal()) {
        throw new GivenUp();
      }
      return DirectSum.roundingReals(new Definition.Formula(node.template()), arguments);
    }

    @Override
    public Rational division(BodyValue.Division node) {
      Rational dividend = node.dividend().accept(this);
      Rational divisor = node.divisor().accept(this);
      Rational exact = dividend.divide(divisor);
      Rational quotient =
          Rational.of(node.floors() || exact.signum() > 0 ? exact.floor() : exact.ceil());
      return node.isRemainder() ? dividend.subtract(quotient.multiply(divisor)) : quotient;
    }

    @Override
    public Rational conditional(BodyValue.Conditional node) {
      return (holds(node.test(), variables) ? node.then() : node.otherwise()).accept(this);
    }

    @Override
    public Rational selfCall(BodyValue.SelfCall node) {
      return call(routine, node.arguments(), variables);
    }

    @Override
    public Rational called(BodyValue.Called node) {
      return call(node.helper(), node.arguments(), variables);
    }

    @Override
    public Rational rounded(BodyValue.Rounded node) {
      Rational exact = node.operand().accept(this);
      return mode == Mode.UNROUNDED
          ? exact
          : DirectSum.evaluate(node.rounding().of(Exprs.constant(exact)), Map.of());
    }

    @Override
    public Rational element(BodyValue.Element node) {
      Rational value = variables.get(entry(node, variables));
      return value == null ? node.blank().accept(this) : value;
    }

    @Override
    public Rational block(BodyValue.Block node) {
      return result(node.statements(), variables);
    }

    @Override
    public Rational thrown(BodyValue.Thrown node) {
      throw new ArithmeticException("the body throws");
    }
  }
}
