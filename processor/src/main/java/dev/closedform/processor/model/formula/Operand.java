package dev.closedform.processor.model.formula;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * A child of a node, with what the node needs of it.
 *
 * @param index the name that the node binds in this child
 */
public record Operand(Expr formula, Need need, Optional<String> index) {
  /** What a node needs of a child. */
  public enum Need {
    /** Any number. */
    NUMBER,
    /** Any number, though users mostly mean an integer. */
    USUALLY_INTEGER,
    /** Any number. It decides a case, so a derivation needs it linear in the integers. */
    LINEAR,
    /** The same, as the limit of an index. */
    LIMIT,
    /** Any integer. */
    INTEGER,
    /** An integer that counts factors. A negative one counts divisors, which may be zero. */
    LENGTH,
    /** An integer that is not negative. */
    NATURAL;

    public boolean isInteger() {
      return this == INTEGER || this == LENGTH || this == NATURAL;
    }

    public boolean decidesCases() {
      return this != NUMBER && this != USUALLY_INTEGER;
    }
  }

  /** Returns the children of a node in reading order, those in its condition included. */
  public static List<Operand> of(Expr node) {
    return node.accept(new Collector()).operands;
  }

  /** Returns the children of a node that must be integers. */
  public static List<Expr> integersOf(Expr node) {
    List<Expr> integers = new ArrayList<>();
    for (Operand operand : of(node)) {
      if (operand.need.isInteger()) {
        integers.add(operand.formula);
      }
    }
    return integers;
  }

  /** Returns some names and the index. */
  public Set<String> withIndex(Set<String> names) {
    Set<String> inside = new TreeSet<>(names);
    index.ifPresent(inside::add);
    return inside;
  }

  /** Returns those of some names that the index does not hide. */
  public Set<String> withoutIndex(Set<String> names) {
    if (index.isEmpty()) {
      return names;
    }
    Set<String> visible = new LinkedHashSet<>(names);
    visible.remove(index.get());
    return visible;
  }

  private static final class Collector implements Expr.Visitor<Collector> {
    private final List<Operand> operands = new ArrayList<>();

    private Collector add(Need need, Expr formula) {
      operands.add(new Operand(formula, need, Optional.empty()));
      return this;
    }

    private Collector add(Need need, List<Expr> formulas) {
      for (Expr formula : formulas) {
        add(need, formula);
      }
      return this;
    }

    @Override
    public Collector constant(Expr.Constant node) {
      return this;
    }

    @Override
    public Collector name(Expr.Name node) {
      return this;
    }

    @Override
    public Collector negation(Expr.Negation node) {
      return add(Need.NUMBER, node.operand());
    }

    @Override
    public Collector addition(Expr.Addition node) {
      return add(Need.NUMBER, node.terms());
    }

    @Override
    public Collector product(Expr.Product node) {
      return add(Need.NUMBER, node.factors()).add(Need.NUMBER, node.divisors());
    }

    @Override
    public Collector power(Expr.Power node) {
      return add(Need.NUMBER, node.base()).add(Need.INTEGER, node.exponent());
    }

    @Override
    public Collector call(Expr.Call node) {
      for (int i = 0; i < node.arguments().size(); i++) {
        add(node.function().arguments().need(i), node.arguments().get(i));
      }
      return this;
    }

    @Override
    public Collector sum(Expr.Sum node) {
      return binder(node);
    }

    @Override
    public Collector indexedProduct(Expr.IndexedProduct node) {
      return binder(node);
    }

    private Collector binder(Expr.Binder node) {
      add(Need.LIMIT, node.lower()).add(Need.LIMIT, node.upper());
      operands.add(new Operand(node.body(), Need.NUMBER, Optional.of(node.index())));
      return this;
    }

    @Override
    public Collector series(Expr.Series node) {
      return add(Need.NUMBER, node.scale())
          .add(Need.NUMBER, node.weight())
          .add(Need.NUMBER, node.above())
          .add(Need.NUMBER, node.below());
    }

    @Override
    public Collector infinity(Expr.Infinity node) {
      return this;
    }

    @Override
    public Collector choice(Expr.Choice node) {
      return add(Need.LINEAR, Rewriter.operands(node.condition()))
          .add(Need.NUMBER, node.then())
          .add(Need.NUMBER, node.otherwise());
    }

    @Override
    public Collector sequenceTerm(Expr.SequenceTerm node) {
      return add(Need.INTEGER, node.index()).add(Need.NUMBER, node.arguments());
    }

    @Override
    public Collector undefined(Expr.Undefined node) {
      return this;
    }
  }
}
