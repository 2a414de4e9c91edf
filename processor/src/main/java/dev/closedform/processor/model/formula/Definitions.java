package dev.closedform.processor.model.formula;

import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Treats a formula and a recurrence alike, as the formulas that they are made of. */
public final class Definitions {
  private Definitions() {}

  public static List<Expr> formulas(Definition definition) {
    if (definition instanceof Definition.Recurrence recurrence) {
      Expr term =
          new Expr.SequenceTerm(recurrence.sequence(), Exprs.name(recurrence.index()), List.of());
      return Stream.concat(Stream.of(term, recurrence.rule()), recurrence.initial().stream())
          .toList();
    }
    return List.of(((Definition.Formula) definition).value());
  }

  public static Definition map(Definition definition, UnaryOperator<Expr> change) {
    if (definition instanceof Definition.Recurrence recurrence) {
      return new Definition.Recurrence(
          recurrence.sequence(),
          recurrence.index(),
          change.apply(recurrence.rule()),
          recurrence.first(),
          recurrence.initial().stream().map(change).toList());
    }
    return new Definition.Formula(change.apply(((Definition.Formula) definition).value()));
  }

  /** Replaces parameters; with the index of a recurrence among them, use its terms instead. */
  public static Definition substitute(Definition definition, Map<String, Expr> values) {
    return map(definition, formula -> Names.substitute(formula, values));
  }

  public static boolean isReal(Definition definition) {
    return formulas(definition).stream().anyMatch(Expr::isReal);
  }

  public static boolean isEndless(Definition definition) {
    return formulas(definition).stream().anyMatch(Expr::isEndless);
  }

  public static NavigableSet<String> names(Definition definition) {
    NavigableSet<String> names = new TreeSet<>();
    formulas(definition).forEach(formula -> names.addAll(Names.free(formula)));
    return names;
  }
}
