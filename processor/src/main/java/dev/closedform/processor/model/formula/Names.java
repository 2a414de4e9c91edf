package dev.closedform.processor.model.formula;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The scope rule: an index hides an outer name in the summand only. */
public final class Names {
  private Names() {}

  /** Returns the names that no sum in the formula binds, in reading order. */
  public static Set<String> free(Expr node) {
    Set<String> names = new LinkedHashSet<>();
    if (node instanceof Expr.Name name) {
      names.add(name.name());
    }
    for (Operand operand : Operand.of(node)) {
      names.addAll(operand.withoutIndex(free(operand.formula())));
    }
    return names;
  }

  /** Returns the free names on which some case depends: in a limit, an exponent or the like. */
  public static Set<String> decidingCases(Expr node) {
    Set<String> names = new TreeSet<>();
    for (Operand operand : Operand.of(node)) {
      Expr child = operand.formula();
      names.addAll(
          operand.withoutIndex(operand.need().decidesCases() ? free(child) : decidingCases(child)));
    }
    return names;
  }

  /** Returns the free names of a condition, in reading order. */
  public static Set<String> free(Condition condition) {
    Set<String> names = new LinkedHashSet<>();
    Rewriter.operands(condition).forEach(operand -> names.addAll(free(operand)));
    return names;
  }

  /** Replaces free names, all at once. An index that would capture a name is renamed. */
  public static Expr substitute(Expr node, Map<String, Expr> values) {
    if (node instanceof Expr.Name name) {
      return values.getOrDefault(name.name(), node);
    }
    if (!(node instanceof Expr.Binder sum)) {
      return Rewriter.mapChildren(node, child -> substitute(child, values));
    }
    if (free(sum).stream().noneMatch(values::containsKey)) {
      return sum;
    }
    Set<String> taken = new LinkedHashSet<>();
    for (String name : free(sum.body())) {
      if (!name.equals(sum.index())) {
        taken.addAll(free(values.getOrDefault(name, Exprs.name(name))));
      }
    }
    String index = fresh(sum.index(), taken);
    Map<String, Expr> inside = new HashMap<>(values);
    inside.remove(sum.index());
    if (!index.equals(sum.index())) {
      inside.put(sum.index(), Exprs.name(index));
    }
    return sum.with(
        index,
        substitute(sum.lower(), values),
        substitute(sum.upper(), values),
        substitute(sum.body(), inside));
  }

  /** Replaces free names in a condition, all at once. */
  public static Condition substitute(Condition condition, Map<String, Expr> values) {
    return Rewriter.mapOperands(condition, operand -> substitute(operand, values));
  }

  /** Returns the wanted name, with a number after it if it is taken. */
  public static String fresh(String wanted, Set<String> taken) {
    String name = wanted;
    for (int suffix = 1; taken.contains(name); suffix++) {
      name = wanted + suffix;
    }
    return name;
  }
}
