package dev.closedform.processor.write.java.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** A finished body. */
public final class Listing {
  private final List<Line> lines;

  Listing(List<Line> lines) {
    this.lines = lines;
  }

  /** Returns whether some calls are handed to the next way. */
  public boolean mayDecline() {
    return mayDecline(lines);
  }

  /** Returns the names of the parameters that it reads. */
  public Set<String> parameters() {
    List<Variable> read = new ArrayList<>();
    collectVariables(lines, read);
    return read.stream()
        .filter(variable -> variable.isParameter)
        .map(variable -> variable.name)
        .collect(Collectors.toSet());
  }

  /** Returns the number of nodes, each of which is a few bytes in a class file. */
  public int size() {
    return size(lines);
  }

  /**
   * Prints the body, once.
   *
   * @param next the call of the next way
   * @param naming gives an unused name for a wanted one
   */
  public void print(Sink sink, String next, UnaryOperator<String> naming) {
    new Printing(sink, next, naming).block(lines);
  }

  private static void collectVariables(List<Line> block, List<Variable> into) {
    for (Line line : block) {
      line.expressions().forEach(expression -> expression.collectVariables(into));
      collectVariables(line.block(), into);
    }
  }

  private static boolean mayDecline(List<Line> block) {
    for (Line line : block) {
      if (line.kind() == Line.Kind.DECLINE || mayDecline(line.block())) {
        return true;
      }
    }
    return false;
  }

  private static int size(List<Line> block) {
    int size = 0;
    for (Line line : block) {
      size += 2 + line.expression().size() + size(line.block());
    }
    return size;
  }

  private record Printing(Sink sink, String next, UnaryOperator<String> naming) {
    void block(List<Line> block) {
      for (Line line : block) {
        sink.beginLine();
        switch (line.kind()) {
          case DECLARE -> declare(line);
          case ASSIGN -> assign(line.target(), line.expression());
          case RETURN -> expression("return ", line.expression());
          case FOR -> loopHeader(line);
          case DECLINE, BREAK_IF, IF -> expression("if (", line.expression());
        }
        switch (line.kind()) {
          case DECLARE, ASSIGN, RETURN -> end(";", 0);
          case DECLINE -> jump("return " + next);
          case BREAK_IF -> jump("break");
          case IF, FOR -> {
            end(") {", 1);
            block(line.block());
            sink.closeBlock();
          }
        }
      }
    }

    private void loopHeader(Line line) {
      sink.text("for (");
      declare(line);
      expression("; ", line.expressions().get(1));
      sink.text("; ");
      assign(line.target(), line.expressions().get(2));
    }

    private void declare(Line line) {
      Variable variable = line.target();
      variable.name = naming.apply(variable.name);
      sink.type(variable.type());
      expression(" " + variable.name + " = ", line.expression());
    }

    @SuppressWarnings("ReferenceEquality") // A variable is one object.
    private void assign(Variable variable, Expression value) {
      Expression shown = value.shown();
      if (!(shown instanceof Operation) || shown.operands.get(0).shown() != variable) {
        expression(variable.name + " = ", value);
      } else if (shown.operands.get(1).is(1) && "+-".contains(shown.label())) {
        sink.text(variable.name + shown.label().repeat(2));
      } else {
        expression(variable.name + " " + shown.label() + "= ", shown.operands.get(1));
      }
    }

    private void jump(String statement) {
      end(") {", 1);
      sink.beginLine();
      end(statement + ";", 0);
      sink.closeBlock();
    }

    private void expression(String before, Expression value) {
      sink.text(before);
      value.bare().print(sink, 0);
    }

    private void end(String text, int indentation) {
      sink.text(text);
      sink.endLine(indentation);
    }
  }
}
