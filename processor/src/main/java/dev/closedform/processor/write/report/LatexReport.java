package dev.closedform.processor.write.report;

import dev.closedform.processor.model.solution.SolvedMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A solution as paragraphs for a LaTeX document that loads amsmath. */
public final class LatexReport {
  private LatexReport() {}

  /** Returns the account and any values. */
  public static String of(SolvedMethod method, List<Evaluation> values) {
    Account account =
        new Account(new Latex(), Latex::escape, math -> "$\\displaystyle " + math + "$");
    List<Account.Section> sections = new ArrayList<>(account.sections(method));
    if (!values.isEmpty()) {
      sections.add(
          new Account.Section(
              "Values", values.stream().map(value -> Latex.escape(value.line())).toList()));
    }
    return sections.stream()
        .map(
            section ->
                "\\paragraph{"
                    + section.title()
                    + "}\n"
                    + String.join("\n\n", section.lines())
                    + "\n")
        .collect(Collectors.joining("\n"));
  }
}
