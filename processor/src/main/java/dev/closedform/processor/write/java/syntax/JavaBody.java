package dev.closedform.processor.write.java.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The body of a method, as it is built. A value or a test that is asked for twice is computed once,
 * and one that no turn of a loop can change goes before the loop. So it must be harmless to compute
 * any value, and to fail any requirement, early.
 */
public final class JavaBody {
  private final List<NestedBlock> open = new ArrayList<>(List.of(new NestedBlock(false)));
  private int variables;

  private static final class NestedBlock {
    final boolean isLoop;
    final List<Line> lines = new ArrayList<>();
    final Map<String, Expression> known = new HashMap<>();

    NestedBlock(boolean isLoop) {
      this.isLoop = isLoop;
    }
  }

  /** Returns a parameter of the method. */
  public Variable parameter(Class<?> type, String name) {
    Variable parameter = new Variable(type, name, variables++, 0, false);
    parameter.isParameter = true;
    return parameter;
  }

  /** Returns a value as it is now, in a form that costs nothing to use again. */
  public Expression let(String name, Expression value) {
    if (isSettled(value)) {
      return value;
    }
    String key = value.key();
    Expression known = lookUp(key);
    if (known != null) {
      return known;
    }
    int depth = earliestDepth(value);
    Variable variable = new Variable(value.type(), name, variables++, depth, false);
    open.get(depth).lines.add(new Line(Line.Kind.DECLARE, variable, value));
    if (!readsMutable(value)) {
      open.get(depth).known.put(key, variable);
    }
    return variable;
  }

  /** Declares a variable that will be assigned. */
  public Variable mutable(String name, Expression initial) {
    Variable variable = new Variable(initial.type(), name, variables++, depth(), true);
    add(new Line(Line.Kind.DECLARE, variable, initial));
    return variable;
  }

  /** Assigns to variables all at once. */
  public void assign(List<Expression> targets, List<Expression> values) {
    List<Line> assignments = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      if (!values.get(i).isSameAs(targets.get(i))) {
        assignments.add(
            new Line(
                Line.Kind.ASSIGN,
                (Variable) targets.get(i),
                let("next", values.get(i).to(targets.get(i).type()))));
      }
    }
    assignments.forEach(this::add);
  }

  /** Hands the call to the next way unless a test holds. */
  public void require(Expression test) {
    String key = test.key();
    if (lookUp(key) == null) {
      NestedBlock block = open.get(earliestDepth(test));
      block.lines.add(new Line(Line.Kind.DECLINE, null, test.negate()));
      if (!readsMutable(test)) {
        block.known.put(key, test);
      }
    }
  }

  public void breakIf(Expression test) {
    add(new Line(Line.Kind.BREAK_IF, null, test));
  }

  public void answer(Expression value) {
    add(new Line(Line.Kind.RETURN, null, value));
  }

  /** Adds a block that runs where a test holds. */
  public void when(Expression test, Runnable block) {
    open.add(new NestedBlock(false));
    block.run();
    List<Line> lines = open.remove(depth()).lines;
    add(new Line(Line.Kind.IF, null, List.of(test), lines));
  }

  /**
   * Adds a loop, given its counter's first value, and the test and the next value for a counter.
   */
  public void loop(
      String name,
      Expression first,
      UnaryOperator<Expression> test,
      UnaryOperator<Expression> next,
      Consumer<Expression> block) {
    open.add(new NestedBlock(true));
    Variable counter = new Variable(first.type(), name, variables++, depth(), false);
    List<Expression> header = List.of(first, test.apply(counter), next.apply(counter));
    block.accept(counter);
    List<Line> lines = open.remove(depth()).lines;
    add(new Line(Line.Kind.FOR, counter, header, lines));
  }

  /** Builds something just before the innermost block that is open. */
  public <T> T before(Supplier<T> part) {
    NestedBlock inner = open.remove(depth());
    T built = part.get();
    open.add(inner);
    return built;
  }

  /** Returns the finished body. */
  public Listing finish() {
    return new Listing(Tidying.tidy(open.get(0).lines));
  }

  private int depth() {
    return open.size() - 1;
  }

  private void add(Line line) {
    open.get(depth()).lines.add(line);
  }

  private @Nullable Expression lookUp(String key) {
    for (NestedBlock block : open) {
      Expression known = block.known.get(key);
      if (known != null) {
        return known;
      }
    }
    return null;
  }

  private int earliestDepth(Expression value) {
    int needed = 0;
    for (Variable variable : variablesOf(value)) {
      needed = Math.max(needed, variable.isMutable ? depth() : variable.depth);
    }
    int depth = depth();
    while (depth > needed && open.get(depth).isLoop) {
      depth--;
    }
    return depth;
  }

  private static boolean isSettled(Expression value) {
    if (value instanceof Prefix) {
      return isSettled(value.operands.get(0));
    }
    return value.number() != null || (value instanceof Variable variable && !variable.isMutable);
  }

  private static boolean readsMutable(Expression value) {
    for (Variable variable : variablesOf(value)) {
      if (variable.isMutable) {
        return true;
      }
    }
    return false;
  }

  private static List<Variable> variablesOf(Expression value) {
    List<Variable> found = new ArrayList<>();
    value.collectVariables(found);
    return found;
  }
}
