package dev.closedform.processor.solve.real;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.math.analysis.RationalReader;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.solve.cases.RegionTests;
import dev.closedform.processor.solve.cases.Scope;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Shows that conditions on real numbers contradict each other. It tries each choice of signs for
 * the irreducible factors in them, and tests it by linear elimination, in which each monomial is
 * one unknown. What it cannot refute it takes to be possible.
 */
public final class SignCells {
  private static final int MOST_CELLS = 20_000;
  private static final int MOST_ROWS = 200;

  private final Set<String> integers;
  private final List<Condition> facts;

  private SignCells(Set<String> integers, List<Condition> facts) {
    this.integers = integers;
    this.facts = facts;
  }

  /** Returns what is known of the parameters. */
  public static SignCells of(Scope scope) {
    return new SignCells(
        scope.integers(), List.of(scope.where(), RegionTests.write(scope.region())));
  }

  public SignCells assuming(Condition condition) {
    return new SignCells(integers, Stream.concat(facts.stream(), Stream.of(condition)).toList());
  }

  public SignCells substitute(Map<String, Expr> values) {
    return new SignCells(
        integers, facts.stream().map(fact -> Names.substitute(fact, values)).toList());
  }

  public Condition known() {
    return Exprs.all(facts);
  }

  /** Returns false only if no arguments satisfy both the facts and a condition. */
  public boolean admits(Condition condition) {
    return Budget.withinSizeLimits(
            () -> new Search().satisfies(Exprs.all(List.of(condition, known()))))
        .orElse(true);
  }

  /** Returns true only if a condition holds wherever it is defined. */
  public boolean proves(Condition condition) {
    return !admits(Conditions.not(condition));
  }

  /** Returns true only if a formula has a value. */
  public boolean provesDefined(Expr formula, Knowledge knowledge) {
    return knowledge
        .failures(formula)
        .filter(tests -> tests.stream().noneMatch(this::admits))
        .isPresent();
  }

  /** Returns a conjunction without the parts that follow from the facts and those before. */
  public Condition simplify(Condition condition) {
    List<Condition> kept = new ArrayList<>();
    for (Condition part : Conditions.conjuncts(condition)) {
      SignCells known = assuming(Exprs.all(kept));
      if (!known.proves(part)) {
        kept.add(
            part instanceof Condition.Any any
                ? Exprs.any(any.parts().stream().filter(known::admits).toList())
                : part);
      }
    }
    return Exprs.all(kept);
  }

  /** A polynomial that is positive, or not negative. */
  private record Inequality(Polynomial value, boolean isStrict) {}

  /** The choices so far. */
  private record Cell(Map<Polynomial, Integer> signs, Set<Condition> truths) {
    Cell with(Polynomial factor, int sign) {
      Map<Polynomial, Integer> more = new TreeMap<>(signs);
      more.put(factor, sign);
      return new Cell(more, truths);
    }

    Cell with(Condition truth) {
      Set<Condition> more = new HashSet<>(truths);
      more.add(truth);
      return new Cell(signs, more);
    }
  }

  private final class Search {
    private final NamedParts parts = new NamedParts();
    private final Map<Condition, Optional<RationalFunction>> differences = new HashMap<>();
    private int cells;

    boolean satisfies(Condition condition) {
      List<Condition> open = new ArrayList<>(List.of(condition));
      Set<Expr> described = new HashSet<>();
      for (int i = 0; i < open.size(); i++) {
        Rewriter.operands(open.get(i))
            .forEach(operand -> parts.reader().read(LinearCombination.tidy(operand)));
        List.copyOf(parts.parts().values()).stream()
            .filter(described::add)
            .forEach(part -> open.add(factsOf(part)));
      }
      return extend(new Cell(Map.of(), Set.of()), open);
    }

    /** A part need not be evaluated, so its facts must not rule out the zeros of its divisors. */
    private Condition factsOf(Expr part) {
      Condition known = FunctionFacts.of(part);
      RationalReader reader = parts.reader();
      Rewriter.operands(known).forEach(operand -> reader.read(LinearCombination.tidy(operand)));
      return Exprs.any(
          Stream.concat(
                  Stream.of(known),
                  reader.divisors().stream()
                      .map(divisor -> Conditions.equal(parts.write(divisor), Exprs.ZERO)))
              .toList());
    }

    private boolean extend(Cell cell, List<Condition> open) {
      Budget.checkpoint();
      if (open.isEmpty() || ++cells > MOST_CELLS) {
        return true;
      }
      Condition next = open.get(0);
      List<Condition> rest = open.subList(1, open.size());
      if (next instanceof Condition.All all) {
        return extend(cell, before(all.parts(), rest));
      }
      if (next instanceof Condition.Any any) {
        return anyPart(cell, any.parts(), rest);
      }
      if (next instanceof Condition.Comparison comparison) {
        return compare(cell, comparison, open);
      }
      if (next instanceof Condition.Not not && !Conditions.not(not.operand()).equals(not)) {
        return extend(cell, before(List.of(Conditions.not(not.operand())), rest));
      }
      List<Condition> implied =
          next instanceof Condition.IntegerRoot root ? FunctionFacts.of(root) : List.of();
      return !cell.truths.contains(Conditions.not(next))
          && extend(cell.with(next), before(implied, rest));
    }

    private boolean anyPart(Cell cell, List<Condition> choices, List<Condition> rest) {
      return choices.stream().anyMatch(choice -> extend(cell, before(List.of(choice), rest)));
    }

    private boolean compare(Cell cell, Condition.Comparison comparison, List<Condition> open) {
      List<Condition> rest = open.subList(1, open.size());
      Optional<RationalFunction> difference =
          differences.computeIfAbsent(
              comparison,
              unused ->
                  parts
                      .reader()
                      .read(LinearCombination.minus(comparison.left(), comparison.right()))
                      .map(value -> value.isZero() ? value : value.factored()));
      if (difference.isEmpty()) {
        return extend(cell, rest);
      }
      int sign = difference.get().scalar().signum();
      for (Map.Entry<Polynomial, Integer> factor : difference.get().factors().entrySet()) {
        Integer chosen = cell.signs.get(factor.getKey());
        if (chosen == null) {
          return IntStream.of(1, -1, 0)
              .mapToObj(choice -> cell.with(factor.getKey(), choice))
              .anyMatch(narrower -> isPossible(narrower) && extend(narrower, open));
        }
        if (chosen == 0 && factor.getValue() < 0) {
          return false;
        }
        sign *= factor.getValue() % 2 == 0 ? Math.abs(chosen) : chosen;
      }
      return comparison.relation().holds(sign) && extend(cell, rest);
    }

    /** Fourier and Motzkin's elimination. */
    private boolean isPossible(Cell cell) {
      Set<Inequality> rows = new LinkedHashSet<>();
      cell.signs.forEach(
          (factor, sign) -> {
            Polynomial form = linearised(factor, rows);
            for (int side : sign == 0 ? List.of(1, -1) : List.of(sign)) {
              Polynomial value = form.scale(Rational.of(side));
              boolean isWhole = integers.containsAll(factor.variables()) && sign != 0;
              rows.add(
                  isWhole
                      ? new Inequality(value.add(-1), false)
                      : new Inequality(value, sign != 0));
            }
          });
      Set<Inequality> left = rows;
      while (left.size() <= MOST_ROWS) {
        Optional<String> unknown =
            left.stream().flatMap(row -> row.value.variables().stream()).findFirst();
        if (unknown.isEmpty()) {
          return left.stream()
              .allMatch(row -> row.value.constantTerm().signum() >= (row.isStrict ? 1 : 0));
        }
        left = eliminate(left, unknown.get());
      }
      return true;
    }
  }

  private static List<Condition> before(List<Condition> first, List<Condition> rest) {
    return Stream.concat(first.stream(), rest.stream()).toList();
  }

  /** Names each monomial, and adds to some rows that an even one is not negative. */
  private static Polynomial linearised(Polynomial factor, Set<Inequality> rows) {
    Polynomial form = Polynomial.ZERO;
    for (Polynomial.Monomial term : factor.monomials()) {
      Polynomial unknown =
          term.exponents().isEmpty()
              ? Polynomial.ONE
              : Polynomial.variable(term.exponents().toString());
      if (term.exponents().values().stream().allMatch(degree -> degree % 2 == 0)) {
        rows.add(new Inequality(unknown, false));
      }
      form = form.add(unknown.scale(term.coefficient()));
    }
    return form;
  }

  private static Set<Inequality> eliminate(Set<Inequality> rows, String unknown) {
    Set<Inequality> rest = new LinkedHashSet<>();
    for (Inequality lower : rows) {
      Rational rise = lower.value.coefficient(unknown, 1).constantTerm();
      if (rise.signum() == 0) {
        rest.add(lower);
      }
      for (Inequality upper : rise.signum() > 0 ? rows : Set.<Inequality>of()) {
        Rational fall = upper.value.coefficient(unknown, 1).constantTerm().negate();
        if (fall.signum() > 0) {
          rest.add(
              new Inequality(
                  lower.value.scale(fall.divide(rise)).add(upper.value),
                  lower.isStrict || upper.isStrict));
        }
      }
    }
    return rest;
  }
}
