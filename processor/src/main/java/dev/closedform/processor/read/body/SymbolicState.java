package dev.closedform.processor.read.body;

import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.read.routine.BodyRefusal;
import java.util.LinkedHashMap;
import java.util.Map;

/** The variables at one point of a symbolic run, each as a formula, and what is known there. */
final class SymbolicState {
  private final Map<String, Expr> variables;
  private final Knowledge knowledge;

  /** The entries of arrays that are set. */
  final SymbolicTables tables;

  SymbolicState(Knowledge knowledge) {
    this(Map.of(), new SymbolicTables(), knowledge);
  }

  private SymbolicState(Map<String, Expr> variables, SymbolicTables tables, Knowledge knowledge) {
    this.tables = tables;
    this.variables = new LinkedHashMap<>(variables);
    this.knowledge = knowledge;
  }

  static <T> T lookUp(Map<String, T> variables, String variable) {
    T value = variables.get(variable);
    if (value == null) {
      throw new BodyRefusal(null, "The variable " + displayName(variable) + " may have no value.");
    }
    return value;
  }

  /** Returns the name in the source; a number after {@code #} tells variables of one name apart. */
  static String displayName(String variable) {
    return variable.replaceFirst("#.*", "");
  }

  Knowledge knowledge() {
    return knowledge;
  }

  boolean has(String variable) {
    return variables.containsKey(variable);
  }

  Expr get(String variable) {
    return lookUp(variables, variable);
  }

  void set(String variable, Expr value) {
    variables.put(variable, value);
  }

  /** Returns a copy, in which other facts hold. */
  SymbolicState with(Knowledge other) {
    return new SymbolicState(variables, tables.copy(), other);
  }

  SymbolicState assuming(Condition condition) {
    return with(knowledge.assume(condition));
  }

  /** Takes over the variables that both branches of a condition have. */
  void merge(Condition condition, SymbolicState then, SymbolicState otherwise) {
    tables.merge(condition, then.tables, otherwise.tables, knowledge);
    then.variables.forEach(
        (variable, value) -> {
          if (otherwise.has(variable)) {
            set(variable, knowledge.choice(condition, value, otherwise.get(variable)));
          }
        });
  }
}
