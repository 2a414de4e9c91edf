package dev.closedform.processor.write.report;

import dev.closedform.processor.model.solution.SolvedMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** A solution for a terminal. */
public final class TextReport {
  private TextReport() {}

  /** Returns the account, the method to paste and any values. */
  public static String of(SolvedMethod method, List<Evaluation> values) {
    Account account =
        new Account(new PlainText(), UnaryOperator.identity(), UnaryOperator.identity());
    List<Account.Section> sections = new ArrayList<>(account.sections(method));
    sections.add(new Account.Section("Method to paste", AnnotatedMethod.lines(method.request())));
    if (!values.isEmpty()) {
      sections.add(new Account.Section("Values", values.stream().map(Evaluation::line).toList()));
    }
    return sections.stream()
        .map(section -> section.title() + "\n  " + String.join("\n  ", section.lines()) + "\n")
        .collect(Collectors.joining("\n"));
  }
}
