package dev.closedform.processor.model.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Walks formulas. A node whose children are unchanged keeps its identity, and so its position. */
public final class Rewriter {
  private Rewriter() {}

  /** Returns the node with a change applied to each child, those in conditions included. */
  public static Expr mapChildren(Expr node, UnaryOperator<Expr> change) {
    Rebuilder rebuilder = new Rebuilder(change);
    Expr rebuilt = node.accept(rebuilder);
    return rebuilder.changed ? rebuilt : node;
  }

  /** Returns the condition with a change applied to each formula in it. */
  public static Condition mapOperands(Condition condition, UnaryOperator<Expr> change) {
    return condition.accept(new Rebuilder(change));
  }

  /** Returns the formula with a change applied to each node, after those below it. */
  public static Expr mapAll(Expr node, UnaryOperator<Expr> change) {
    return change.apply(mapChildren(node, child -> mapAll(child, change)));
  }

  /** Returns the formula with each function that stands for others replaced by them. */
  public static Expr expanded(Expr node) {
    return node instanceof Expr.Call call && call.function().family() == Builtin.Family.EXPANDED
        ? expanded(call.expansion())
        : mapChildren(node, Rewriter::expanded);
  }

  /** Returns the formula with each term of a sequence replaced. */
  public static Expr replaceTerms(Expr node, Function<Expr.SequenceTerm, Expr> replacement) {
    return node instanceof Expr.SequenceTerm term
        ? replacement.apply(term)
        : mapChildren(node, child -> replaceTerms(child, replacement));
  }

  /** Returns the children of a node, in reading order. */
  public static List<Expr> children(Expr node) {
    List<Expr> children = new ArrayList<>();
    for (Operand operand : Operand.of(node)) {
      children.add(operand.formula());
    }
    return children;
  }

  /** Returns the formulas in a condition, in reading order. */
  public static List<Expr> operands(Condition condition) {
    List<Expr> operands = new ArrayList<>();
    mapOperands(
        condition,
        operand -> {
          operands.add(operand);
          return operand;
        });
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

  /** Returns the nodes of one kind in a formula, each before those inside it. */
  public static <T extends Expr> List<T> find(Expr node, Class<T> kind) {
    List<T> found = new ArrayList<>();
    if (kind.isInstance(node)) {
      found.add(kind.cast(node));
    }
    for (Expr child : children(node)) {
      found.addAll(find(child, kind));
    }
    return found;
  }

  private static final class Rebuilder implements Expr.Visitor<Expr>, Condition.Visitor<Condition> {
    private final UnaryOperator<Expr> change;
    private boolean changed;

    Rebuilder(UnaryOperator<Expr> change) {
      this.change = change;
    }

    @SuppressWarnings("ReferenceEquality") // Identity is what positions are keyed by.
    private Expr map(Expr child) {
      Expr result = change.apply(child);
      changed |= result != child;
      return result;
    }

    private List<Expr> map(List<Expr> children) {
      List<Expr> mapped = new ArrayList<>(children.size());
      for (Expr child : children) {
        mapped.add(map(child));
      }
      return List.copyOf(mapped);
    }

    private List<Condition> mapParts(List<Condition> parts) {
      return parts.stream().map(part -> part.accept(this)).toList();
    }

    @Override
    public Expr constant(Expr.Constant node) {
      return node;
    }

    @Override
    public Expr name(Expr.Name node) {
      return node;
    }

    @Override
    public Expr negation(Expr.Negation node) {
      return new Expr.Negation(map(node.operand()));
    }

    @Override
    public Expr addition(Expr.Addition node) {
      return new Expr.Addition(map(node.terms()));
    }

    @Override
    public Expr product(Expr.Product node) {
      return new Expr.Product(map(node.factors()), map(node.divisors()));
    }

    @Override
    public Expr power(Expr.Power node) {
      return new Expr.Power(map(node.base()), map(node.exponent()));
    }

    @Override
    public Expr call(Expr.Call node) {
      return new Expr.Call(node.function(), map(node.arguments()));
    }

    @Override
    public Expr sum(Expr.Sum node) {
      return new Expr.Sum(node.index(), map(node.lower()), map(node.upper()), map(node.summand()));
    }

    @Override
    public Expr indexedProduct(Expr.IndexedProduct node) {
      return node.with(node.index(), map(node.lower()), map(node.upper()), map(node.body()));
    }

    @Override
    public Expr series(Expr.Series node) {
      return new Expr.Series(
          map(node.scale()), map(node.weight()), map(node.above()), map(node.below()));
    }

    @Override
    public Expr infinity(Expr.Infinity node) {
      return node;
    }

    @Override
    public Expr choice(Expr.Choice node) {
      return new Expr.Choice(
          node.condition().accept(this), map(node.then()), map(node.otherwise()));
    }

    @Override
    public Expr sequenceTerm(Expr.SequenceTerm node) {
      return new Expr.SequenceTerm(node.sequence(), map(node.index()), map(node.arguments()));
    }

    @Override
    public Expr undefined(Expr.Undefined node) {
      return node;
    }

    @Override
    public Condition comparison(Condition.Comparison node) {
      return new Condition.Comparison(map(node.left()), node.relation(), map(node.right()));
    }

    @Override
    public Condition all(Condition.All node) {
      return new Condition.All(mapParts(node.parts()));
    }

    @Override
    public Condition any(Condition.Any node) {
      return new Condition.Any(mapParts(node.parts()));
    }

    @Override
    public Condition not(Condition.Not node) {
      return new Condition.Not(node.operand().accept(this));
    }

    @Override
    public Condition congruence(Condition.Congruence node) {
      return new Condition.Congruence(map(node.value()), node.modulus(), node.residue());
    }

    @Override
    public Condition integerRoot(Condition.IntegerRoot node) {
      return new Condition.IntegerRoot(
          map(node.coefficients()), map(node.lower()), map(node.upper()));
    }
  }
}
