package dev.closedform.processor.read.body;

import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Stepper;
import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.math.analysis.Polynomials;
import dev.closedform.processor.model.formula.Choices;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Relation;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.read.routine.BodyRefusal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a result that refers to itself into a recurrence. Beyond all the numbers that the index is
 * compared with, the result is one rule; up to there its values are worked out one by one.
 */
final class RecurrenceReader {

  private final Expr result;
  private final SelfReference reference;
  private final Knowledge knowledge;
  private final Expr index;

  private RecurrenceReader(Expr result, SelfReference reference, Knowledge knowledge) {
    this.result = result;
    this.reference = reference;
    this.knowledge = knowledge;
    this.index = Exprs.name(reference.index());
  }

  static MethodMeaning read(Expr result, SelfReference reference, Knowledge knowledge) {
    boolean isInSum = Rewriter.find(result, Expr.Binder.class).stream().anyMatch(Expr::hasSequence);
    if (isInSum || !knowledge.isInteger(Exprs.name(reference.index()))) {
      throw new BodyRefusal(
          reference.position(),
          "A recurrence must step an integer parameter of the method, outside any other loop.");
    }
    List<Branch> outside = new ArrayList<>();
    Expr rest =
        withoutOutside(
            Choices.withFailuresFirst(result),
            Condition.ALWAYS,
            reference.index(),
            knowledge,
            outside);
    if (outside.stream().anyMatch(branch -> branch.value().hasSum())) {
      throw new BodyRefusal(reference.position(), "A base case of this recurrence holds a loop.");
    }
    MethodMeaning meaning = new RecurrenceReader(rest, reference, knowledge).read();
    outside.addAll(meaning.below());
    return new MethodMeaning(meaning.definition(), outside, Optional.empty());
  }

  /**
   * Takes out the cases without terms that hold at large indices: tests of other parameters, and
   * ceilings.
   */
  private static Expr withoutOutside(
      Expr node, Condition reached, String index, Knowledge knowledge, List<Branch> outside) {
    if (!(node instanceof Expr.Choice choice)
        || choice.then().hasSequence() == choice.otherwise().hasSequence()) {
      return node;
    }
    boolean leavesFirst = !choice.then().hasSequence();
    Condition leaves = leavesFirst ? choice.condition() : Conditions.not(choice.condition());
    Expr value = leavesFirst ? choice.then() : choice.otherwise();
    Knowledge far =
        knowledge.assume(Conditions.atLeast(Exprs.name(index), Exprs.constant(Long.MAX_VALUE)));
    List<Condition> early = new ArrayList<>();
    for (Condition part :
        Conditions.conjuncts(Conditions.not(leaves)).stream().map(Conditions::not).toList()) {
      boolean isOutside = !Names.free(part).contains(index) || far.prove(part);
      if (isOutside
          && Rewriter.operands(part).stream()
              .noneMatch(operand -> operand.hasSequence() || operand.hasSum())) {
        outside.add(new Branch(Exprs.all(List.of(reached, part)), value, Branch.Role.OUTSIDE));
      } else {
        early.add(part);
      }
    }
    Condition stays = Exprs.all(List.of(reached, Conditions.not(Exprs.any(early))));
    Expr rest =
        withoutOutside(
            leavesFirst ? choice.otherwise() : choice.then(), stays, index, knowledge, outside);
    return early.isEmpty() ? rest : new Expr.Choice(Exprs.any(early), value, rest);
  }

  /** Returns the floor of the index at which a form in it alone is zero. */
  static Optional<Long> turningPoint(Expr form, Expr index) {
    LinearCombination parts = LinearCombination.of(form);
    return Optional.ofNullable(parts.terms().get(index))
        .filter(slope -> parts.terms().size() == 1)
        .map(slope -> position(Exprs.constant(parts.constant().divide(slope).negate())));
  }

  /** Returns true only if two recurrences have one rule, and the same values from the second's. */
  static boolean agree(Definition.Recurrence own, Definition.Recurrence other) {
    Expr renamed =
        Rewriter.replaceTerms(
            other.rule(), term -> new Expr.SequenceTerm(own.sequence(), term.index(), List.of()));
    if (!own.index().equals(other.index()) || !same(own.rule(), renamed)) {
      return false;
    }
    long end = Math.max(own.first() + own.initial().size(), other.first() + other.initial().size());
    Budget.require(Limit.SHIFT, end - Math.min(own.first(), other.first()) - 1);
    Stepper<Expr> ownTerms = terms(own);
    Stepper<Expr> otherTerms = terms(other);
    return own.first() <= other.first()
        && LongStream.range(other.first(), end)
            .allMatch(
                n ->
                    same(
                        ownTerms.at((int) (n - own.first())),
                        otherTerms.at((int) (n - other.first()))));
  }

  /** Returns how far a term lies behind the index. */
  static long lag(Expr.SequenceTerm term, String index) {
    return position(Exprs.subtract(Exprs.name(index), term.index()));
  }

  static long position(Expr number) {
    BigInteger value = LinearCombination.number(number).orElseThrow().floor();
    Budget.require(Limit.SHIFT, value.abs().min(BigInteger.valueOf(Long.MAX_VALUE)).longValue());
    return value.longValueExact();
  }

  /** Expands a value, so that those built from it do not grow exponentially. */
  static Expr fold(Expr value) {
    Polynomials view = new Polynomials();
    return view.formula(view.polynomial(Knowledge.NONE.simplify(value)));
  }

  private MethodMeaning read() {
    SortedSet<Long> thresholds = thresholds();
    long high = thresholds.last();
    Expr rule = reference.rule(beyond(Conditions.atLeast(index, Exprs.constant(high + 1))));
    long order = order(rule);
    long last = high + reference.margin();
    long low = Math.min(thresholds.first(), 0) - order;
    SortedMap<Long, Expr> values = new TreeMap<>();
    for (long n = low; n <= last; n++) {
      values.put(n, valueAt(result, reference.index(), n, term -> reference.valueAt(term, values)));
    }
    long first = last + 1;
    while (first > Math.min(0, last - order + 1) && isDefined(values.get(first - 1))) {
      first--;
    }
    if (last - first + 1 < order) {
      throw new BodyRefusal(
          reference.position(),
          "The recursion does not reach a base case from every large argument.");
    }
    while (last - first + 1 > order && follows(rule, last, values)) {
      last--;
    }
    List<Expr> initial = List.copyOf(values.subMap(first, last + 1).values());
    return new MethodMeaning(
        new Definition.Recurrence(SelfReference.SEQUENCE, reference.index(), rule, first, initial),
        below(values.headMap(first), first),
        Optional.empty());
  }

  /** Returns the integers next to each number that the index is compared with. */
  private SortedSet<Long> thresholds() {
    List<Expr> forms = new ArrayList<>(reference.thresholds());
    for (Expr.Choice choice : Rewriter.find(result, Expr.Choice.class)) {
      Conditions.comparisons(choice.condition())
          .forEach(each -> forms.add(Exprs.subtract(each.left(), each.right())));
    }
    NavigableSet<Long> thresholds = new TreeSet<>();
    forms.forEach(form -> turningPoint(form, index).ifPresent(thresholds::add));
    if (thresholds.isEmpty()) {
      throw new BodyRefusal(
          reference.position(),
          "The recursion needs a base case that compares " + reference.index() + " with a number.");
    }
    return thresholds;
  }

  private Expr beyond(Condition bound) {
    return LinearCombination.tidy(knowledge.assume(bound).simplify(result));
  }

  private long order(Expr rule) {
    SortedSet<Long> lags = new TreeSet<>(Set.of(1L));
    Rewriter.find(rule, Expr.SequenceTerm.class)
        .forEach(term -> lags.add(lag(term, reference.index())));
    Budget.require(Limit.ORDER, lags.last());
    return lags.last();
  }

  private boolean follows(Expr rule, long n, Map<Long, Expr> values) {
    Expr missing = new Expr.Undefined("an earlier term is undefined");
    Expr stepped =
        valueAt(
            rule,
            reference.index(),
            n,
            term -> values.getOrDefault(position(term.index()), missing));
    return isDefined(stepped) && same(stepped, Objects.requireNonNull(values.get(n)));
  }

  /** Returns the branches below the first initial value, one for each that is not like the rest. */
  private List<Branch> below(SortedMap<Long, Expr> values, long first) {
    long lowest = values.isEmpty() ? first : values.firstKey();
    Expr farBelow =
        reference.valueBelow(beyond(Conditions.atMost(index, Exprs.constant(lowest - 1))));
    List<Branch> branches = new ArrayList<>();
    values.forEach(
        (n, value) -> {
          if (!value.equals(valueAt(farBelow, reference.index(), n, term -> term))) {
            branches.add(special(Relation.EQUAL, n, value));
          }
        });
    branches.add(special(Relation.LESS, first, farBelow));
    if (branches.stream().anyMatch(branch -> branch.value().hasSum())) {
      throw new BodyRefusal(reference.position(), "A base case of this recurrence holds a loop.");
    }
    return branches.stream().allMatch(branch -> branch.value().equals(Recursion.ENDLESS))
        ? List.of()
        : branches;
  }

  private Branch special(Relation relation, long n, Expr value) {
    return new Branch(
        new Condition.Comparison(index, relation, Exprs.constant(n)), value, Branch.Role.SPECIAL);
  }

  private static Stepper<Expr> terms(Definition.Recurrence recurrence) {
    long first = recurrence.first();
    return new Stepper<>(
        recurrence.initial(),
        known ->
            valueAt(
                recurrence.rule(),
                recurrence.index(),
                first + known.size(),
                term -> known.get((int) (position(term.index()) - first))));
  }

  static Expr valueAt(Expr formula, String index, long n, Function<Expr.SequenceTerm, Expr> terms) {
    Expr fixed =
        Knowledge.NONE.simplify(Names.substitute(formula, Map.of(index, Exprs.constant(n))));
    return fold(Rewriter.replaceTerms(fixed, terms));
  }

  private static boolean isDefined(@Nullable Expr value) {
    return value != null && !Rewriter.contains(value, Expr.Undefined.class::isInstance);
  }

  static boolean same(Expr left, Expr right) {
    return new Polynomials().fraction(Exprs.subtract(left, right)).isZero();
  }
}
