package dev.closedform.processor.model.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Walks formulas. A node whose children are unchanged keeps its identity, and so its position. */
public final class Rewriter {
  private Rewriter() {}

  /** Returns the node with a change applied to each child, those in conditions included. */
  public static Expr mapChildren(Expr node, UnaryOperator<Expr> change) {
    Tracker tracker = new Tracker(change);
    Expr rebuilt = rebuild(node, tracker);
    return tracker.changed ? rebuilt : node;
  }

  /** Returns the condition with a change applied to each formula in it. */
  public static Condition mapOperands(Condition condition, UnaryOperator<Expr> change) {
    if (condition instanceof Condition.Comparison comparison) {
      return new Condition.Comparison(
          change.apply(comparison.left()), comparison.relation(), change.apply(comparison.right()));
    }
    if (condition instanceof Condition.All all) {
      return new Condition.All(mapParts(all.parts(), change));
    }
    if (condition instanceof Condition.Any any) {
      return new Condition.Any(mapParts(any.parts(), change));
    }
    if (condition instanceof Condition.Not not) {
      return new Condition.Not(mapOperands(not.operand(), change));
    }
    if (condition instanceof Condition.Congruence congruence) {
      return new Condition.Congruence(
          change.apply(congruence.value()), congruence.modulus(), congruence.residue());
    }
    Condition.IntegerRoot root = (Condition.IntegerRoot) condition;
    return new Condition.IntegerRoot(
        map(root.coefficients(), change), change.apply(root.lower()), change.apply(root.upper()));
  }

  /** Returns the children of a node, in reading order. */
  public static List<Expr> children(Expr node) {
    List<Expr> children = new ArrayList<>();
    rebuild(node, collectInto(children));
    return children;
  }

  /** Returns the formulas in a condition, in reading order. */
  public static List<Expr> operands(Condition condition) {
    List<Expr> operands = new ArrayList<>();
    mapOperands(condition, collectInto(operands));
    return operands;
  }

  /** Returns whether the node or one below it passes the test. */
  public static boolean contains(Expr node, Predicate<Expr> test) {
    if (test.test(node)) {
      return true;
    }
    for (Expr child : children(node)) {
      if (contains(child, test)) {
        return true;
      }
    }
    return false;
  }

  private static UnaryOperator<Expr> collectInto(List<Expr> found) {
    return child -> {
      found.add(child);
      return child;
    };
  }

  private static Expr rebuild(Expr node, UnaryOperator<Expr> change) {
    if (node instanceof Expr.Negation negation) {
      return new Expr.Negation(change.apply(negation.operand()));
    }
    if (node instanceof Expr.Addition addition) {
      return new Expr.Addition(map(addition.terms(), change));
    }
    if (node instanceof Expr.Product product) {
      return new Expr.Product(map(product.factors(), change), map(product.divisors(), change));
    }
    if (node instanceof Expr.Power power) {
      return new Expr.Power(change.apply(power.base()), change.apply(power.exponent()));
    }
    if (node instanceof Expr.Call call) {
      return new Expr.Call(call.function(), map(call.arguments(), change));
    }
    if (node instanceof Expr.Sum sum) {
      return new Expr.Sum(
          sum.index(),
          change.apply(sum.lower()),
          change.apply(sum.upper()),
          change.apply(sum.summand()));
    }
    if (node instanceof Expr.Choice choice) {
      return new Expr.Choice(
          mapOperands(choice.condition(), change),
          change.apply(choice.then()),
          change.apply(choice.otherwise()));
    }
    if (node instanceof Expr.SequenceTerm term) {
      return new Expr.SequenceTerm(
          term.sequence(), change.apply(term.index()), map(term.arguments(), change));
    }
    return node;
  }

  private static List<Expr> map(List<Expr> nodes, UnaryOperator<Expr> change) {
    List<Expr> mapped = new ArrayList<>(nodes.size());
    for (Expr node : nodes) {
      mapped.add(change.apply(node));
    }
    return List.copyOf(mapped);
  }

  private static List<Condition> mapParts(List<Condition> parts, UnaryOperator<Expr> change) {
    return parts.stream().map(part -> mapOperands(part, change)).toList();
  }

  private static final class Tracker implements UnaryOperator<Expr> {
    private final UnaryOperator<Expr> change;
    private boolean changed;

    Tracker(UnaryOperator<Expr> change) {
      this.change = change;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Identity is what positions are keyed by.
    public Expr apply(Expr child) {
      Expr result = change.apply(child);
      changed |= result != child;
      return result;
    }
  }
}
