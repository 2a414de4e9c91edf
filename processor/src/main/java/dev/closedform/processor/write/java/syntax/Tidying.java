package dev.closedform.processor.write.java.syntax;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Drops the locals that nothing reads, inlines those read once, and joins tests in a row. */
final class Tidying {
  /** A line with more nodes would be hard to read. */
  private static final int MAX_SIZE = 26;

  private Tidying() {}

  static List<Line> tidy(List<Line> lines) {
    return inlined(live(lines));
  }

  /** Going backward, every use of a variable is counted before its declaration is met. */
  private static List<Line> live(List<Line> lines) {
    List<Line> kept = new ArrayList<>();
    for (int i = lines.size() - 1; i >= 0; i--) {
      Line line = lines.get(i);
      if (!isValue(line) || line.target().uses > 0) {
        kept.add(new Line(line.kind(), line.variable(), line.expressions(), live(line.block())));
        for (Variable variable : read(line)) {
          variable.uses++;
        }
      }
    }
    Collections.reverse(kept);
    return kept;
  }

  private static List<Line> inlined(List<Line> lines) {
    List<Line> kept = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      Line line = lines.get(i);
      if (isValue(line)
          && line.target().uses == 1
          && canMove(line, lines.subList(i + 1, lines.size()))) {
        line.target().inlined = line.expression();
        continue;
      }
      int earlier = line.kind() == Line.Kind.DECLINE ? lastDecline(kept) : -1;
      if (earlier >= 0) {
        Expression either = kept.remove(earlier).expression().with("||", line.expression());
        kept.add(new Line(Line.Kind.DECLINE, null, either));
      } else {
        kept.add(new Line(line.kind(), line.variable(), line.expressions(), inlined(line.block())));
      }
    }
    return kept;
  }

  /** Returns the place of a test that only a little harmless arithmetic follows, or -1. */
  private static int lastDecline(List<Line> lines) {
    int place = lines.size() - 1;
    while (place >= 0
        && isValue(lines.get(place))
        && lines.get(place).expression().isArithmetic()) {
      place--;
    }
    return place >= 0 && lines.get(place).kind() == Line.Kind.DECLINE ? place : -1;
  }

  /** A value moves to its use in the same block, if nothing that it reads changes on the way. */
  private static boolean canMove(Line declaration, List<Line> later) {
    List<Variable> inputs = read(declaration);
    for (Line line : later) {
      if (read(line).contains(declaration.target())) {
        int size = declaration.expression().size();
        return line.kind() != Line.Kind.FOR
            && (size == 1
                || line.expression().size() == 1
                || size + line.expression().size() <= MAX_SIZE);
      }
      if (line.assignsAny(inputs)) {
        return false;
      }
    }
    return false;
  }

  private static boolean isValue(Line line) {
    return line.kind() == Line.Kind.DECLARE && !line.target().isMutable;
  }

  private static List<Variable> read(Line line) {
    List<Variable> variables = new ArrayList<>();
    for (Expression expression : line.expressions()) {
      expression.collectVariables(variables);
    }
    return variables;
  }
}
