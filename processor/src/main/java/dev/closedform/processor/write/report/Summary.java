package dev.closedform.processor.write.report;

import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Notation;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.model.solution.Sequence;
import dev.closedform.processor.model.solution.Solution;
import java.util.List;

/** A solution in one line. */
public final class Summary {
  private static final int LONGEST = 2_000;

  private Summary() {}

  /** Returns the form, the result for ordinary arguments, and the recurrences that it names. */
  public static String line(Solution solution) {
    Notation text = new PlainText();
    StringBuilder line = new StringBuilder(solution.formName());
    line.append(": ").append(text.write(solution.principal().value()));
    if (hasSeveralResults(solution)) {
      line.append(" in one of several cases");
    }
    for (Sequence sequence : named(solution, solution.principal().value())) {
      line.append(", where ").append(text.write(Equations.recurrence(sequence)));
    }
    solution
        .rule()
        .ifPresent(
            rule ->
                line.append(", where ").append(text.write(Equations.of(rule.recurrence()).get(0))));
    return line.length() <= LONGEST ? line.toString() : line.substring(0, LONGEST) + " ...";
  }

  /** Returns whether ordinary arguments fall into several cases, as by their parity. */
  static boolean hasSeveralResults(Solution solution) {
    return solution.branches().stream().filter(each -> each.role() == Branch.Role.GENERAL).count()
        > 1;
  }

  private static List<Sequence> named(Solution solution, Expr value) {
    List<String> names =
        Rewriter.find(value, Expr.SequenceTerm.class).stream()
            .map(Expr.SequenceTerm::sequence)
            .toList();
    return solution.sequences().stream()
        .filter(sequence -> names.contains(sequence.name()))
        .toList();
  }
}
