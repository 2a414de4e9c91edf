package dev.closedform.processor.model.formula;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** The scope rule: an index hides an outer name in the summand only. */
public final class Names {
  private Names() {}

  /** Returns the names that no sum in the formula binds, in reading order. */
  public static Set<String> free(Expr node) {
    Set<String> names = new LinkedHashSet<>();
    if (node instanceof Expr.Name name) {
      names.add(name.name());
    } else if (node instanceof Expr.Sum sum) {
      Set<String> inside = free(sum.summand());
      inside.remove(sum.index());
      names.addAll(free(sum.lower()));
      names.addAll(free(sum.upper()));
      names.addAll(inside);
    } else {
      Rewriter.children(node).forEach(child -> names.addAll(free(child)));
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
    if (!(node instanceof Expr.Sum sum)) {
      return Rewriter.mapChildren(node, child -> substitute(child, values));
    }
    if (free(sum).stream().noneMatch(values::containsKey)) {
      return sum;
    }
    Set<String> taken = new LinkedHashSet<>();
    for (String name : free(sum.summand())) {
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
    return new Expr.Sum(
        index,
        substitute(sum.lower(), values),
        substitute(sum.upper(), values),
        substitute(sum.summand(), inside));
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
