package dev.closedform.processor.read.notation;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.math.analysis.LinearParts;
import dev.closedform.processor.math.analysis.Polynomials;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.read.notation.Token.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Reads one rule and its initial values, in any order, and solves the rule for its last term. */
final class RecurrenceParser {
  private static final String EXAMPLE = "a(n) = a(n - 1) + a(n - 2); a(0) = 0; a(1) = 1";

  /** Formulas joined by equals signs. */
  private record Equality(List<Expr> sides, Span span) {}

  /** A rule, solved for one term. */
  private record Solved(Expr.SequenceTerm term, Expr value) {}

  private final SourceText source;
  private final ExpressionParser expressions;
  private final Tokens tokens;
  private final String sequence;

  RecurrenceParser(SourceText source, ExpressionParser expressions) {
    this.source = source;
    this.expressions = expressions;
    this.tokens = expressions.tokens();
    tokens.separateLines();
    this.sequence = sequenceName();
    expressions.defineSequence(sequence);
  }

  Definition.Recurrence recurrence() {
    List<Equality> rules = new ArrayList<>();
    List<Equality> starts = new ArrayList<>();
    do {
      Equality equation = equation();
      (position(equation.sides().get(0)).isPresent() ? starts : rules).add(equation);
    } while (!tokens.atEnd() && (tokens.accept(";") || tokens.accept(",")));
    expressions.finish();
    if (rules.size() != 1 || rules.get(0).sides().size() != 2) {
      Span span = rules.isEmpty() ? starts.get(0).span() : rules.get(rules.size() - 1).span();
      throw tokens.error(span, "A recurrence has exactly one rule, as in " + EXAMPLE + ".");
    }
    Equality equation = rules.get(0);
    Solved subject = solve(equation);
    String index = indexOf(subject.term());
    long lead = shift(subject.term(), index);
    List<Long> lags = new ArrayList<>(List.of(0L));
    Expr rule = rebase(subject.value(), index, lead, lags);
    long order = lags.stream().max(Long::compare).orElseThrow();
    SortedMap<Long, Expr> initial = initialValues(starts, index);
    requireEnough(initial, order, equation.span());
    Budget.require(Limit.ORDER, order);
    return new Definition.Recurrence(
        sequence, index, rule, initial.firstKey(), List.copyOf(initial.values()));
  }

  /**
   * The sequence is a name whose bracket stands just before an equals sign: the first that has an
   * initial value, or else the first of all.
   */
  private String sequenceName() {
    List<String> names = new ArrayList<>();
    List<Integer> openers = new ArrayList<>();
    for (int i = 0; tokens.peek(i).kind() != Kind.END; i++) {
      if (tokens.peek(i).opensGroup()) {
        openers.add(i);
      } else if (tokens.peek(i).closesGroup() && !openers.isEmpty()) {
        int opener = openers.remove(openers.size() - 1);
        int at = tokens.peek(opener - 1).is("_") ? opener - 2 : opener - 1;
        Token name = tokens.peek(at);
        if (openers.isEmpty() && tokens.peek(i + 1).is("=") && name.kind() == Kind.NAME) {
          boolean startsEquation =
              at == 0 || tokens.peek(at - 1).is(";") || tokens.peek(at - 1).is(",");
          if (startsEquation
              && IntStream.range(opener, i).noneMatch(j -> tokens.peek(j).kind() == Kind.NAME)) {
            return name.text();
          }
          names.add(name.text());
        }
      }
    }
    return names.stream()
        .findFirst()
        .orElseThrow(
            () -> tokens.error(tokens.peek().span(), "Write a recurrence as in " + EXAMPLE + "."));
  }

  private Equality equation() {
    Token first = tokens.peek();
    List<Expr> sides = new ArrayList<>(List.of(expressions.expression()));
    tokens.expect("=");
    do {
      sides.add(expressions.expression());
    } while (tokens.accept("="));
    return new Equality(
        sides.stream().map(expressions::withConstants).toList(), tokens.since(first));
  }

  private Solved solve(Equality rule) {
    Expr left = rule.sides().get(0);
    Expr right = rule.sides().get(1);
    Expr difference = Exprs.subtract(left, right);
    for (Expr.Binder binder : Rewriter.find(difference, Expr.Binder.class)) {
      if (binder.hasSequence()) {
        throw new Refusal(
            Tag.UNSUPPORTED,
            "A rule may name a fixed number of earlier terms, not a sum of them. Subtract the rule"
                + " for one index from the rule for the next.",
            binder);
      }
    }
    List<Expr.SequenceTerm> terms = Rewriter.find(difference, Expr.SequenceTerm.class);
    Expr.SequenceTerm last =
        terms.stream()
            .filter(term -> !term.isAtFraction())
            .max(Comparator.comparingLong(term -> shift(term, indexOf(term))))
            .orElseThrow(
                () -> tokens.error(rule.span(), "Write a recurrence as in " + EXAMPLE + "."));
    List<Expr> factors =
        new ArrayList<>(left.divisors().isEmpty() ? left.factors() : List.of(left));
    if (factors.remove(last)
        && factors.stream().noneMatch(Expr::hasSequence)
        && !Rewriter.contains(right, last::equals)) {
      return new Solved(last, Exprs.divide(right, Exprs.quotient(factors, List.of())));
    }
    Expr unified =
        Rewriter.replaceTerms(
            difference,
            term ->
                !term.isAtFraction() && shift(term, indexOf(last)) == shift(last, indexOf(last))
                    ? last
                    : term);
    return LinearParts.of(unified, List.of(last))
        .filter(parts -> !parts.coefficient(last).equals(Exprs.ZERO))
        .map(
            parts ->
                new Solved(
                    last,
                    Exprs.divide(
                        LinearCombination.tidy(Exprs.negate(parts.rest())),
                        parts.coefficient(last))))
        .orElseThrow(
            () ->
                new Refusal(
                    Tag.UNSUPPORTED,
                    "The rule cannot be solved for its last term. Put that alone on the left side, as in "
                        + EXAMPLE
                        + ".",
                    last));
  }

  private String indexOf(Expr.SequenceTerm term) {
    Set<String> names = Names.free(term.index());
    if (names.size() != 1) {
      throw notAShift(term);
    }
    return names.iterator().next();
  }

  /** Shifts the index so that the rule gives the term at the index itself. */
  private Expr rebase(Expr rule, String index, long lead, List<Long> lags) {
    UnaryOperator<Expr> inChildren = child -> rebase(child, index, lead, lags);
    if (rule instanceof Expr.SequenceTerm term && !term.isAtFraction()) {
      long lag = lead - shift(term, index);
      if (lag <= 0) {
        throw new Refusal(
            Tag.SYNTAX, "The right side may only name terms before the one on the left.", term);
      }
      lags.add(lag);
      Expr earlier = Exprs.subtract(Exprs.name(index), Exprs.constant(lag));
      return term.index().equals(earlier)
          ? term
          : new Expr.SequenceTerm(sequence, earlier, List.of());
    }
    if (rule.hasSequence()) {
      return Rewriter.mapChildren(rule, inChildren);
    }
    Expr lowered =
        lead < 0
            ? Exprs.add(Exprs.name(index), Exprs.constant(-lead))
            : Exprs.subtract(Exprs.name(index), Exprs.constant(lead));
    return lead == 0 ? rule : source.substitute(rule, Map.of(index, lowered));
  }

  private long shift(Expr.SequenceTerm term, String index) {
    List<Expr> parts = new ArrayList<>(term.index().terms());
    if (!parts.remove(Exprs.name(index))) {
      throw notAShift(term);
    }
    return smallInteger(Exprs.add(parts)).orElseThrow(() -> notAShift(term));
  }

  private Refusal notAShift(Expr.SequenceTerm term) {
    return new Refusal(
        Tag.UNSUPPORTED,
        "A rule may name terms a fixed distance apart, such as %s(n - 1), or at a rounded fraction of the index, such as %s(floor(n/2))."
            .formatted(sequence, sequence),
        term);
  }

  private SortedMap<Long, Expr> initialValues(List<Equality> starts, String index) {
    SortedMap<Long, Expr> initial = new TreeMap<>();
    for (Equality start : starts) {
      List<Expr> terms = start.sides().subList(0, start.sides().size() - 1);
      Expr value = start.sides().get(terms.size());
      if (value.hasSequence() || Names.free(value).contains(index)) {
        throw new Refusal(
            Tag.SYNTAX,
            "An initial value can name neither " + index + " nor a term of " + sequence + ".",
            value);
      }
      for (Expr term : terms) {
        long position =
            position(term)
                .orElseThrow(
                    () -> new Refusal(Tag.SYNTAX, "Expected a term such as a(0) here.", term));
        Expr earlier = initial.putIfAbsent(position, value);
        if (earlier != null && !earlier.equals(value)) {
          throw tokens.error(
              start.span(),
              "The initial value %s(%d) is given as %s and as %s. Remove one."
                  .formatted(sequence, position, Printer.print(earlier), Printer.print(value)));
        }
      }
    }
    return initial;
  }

  private void requireEnough(SortedMap<Long, Expr> initial, long order, Span rule) {
    long first = initial.isEmpty() ? 0 : initial.firstKey();
    long missing = first;
    while (initial.containsKey(missing)) {
      missing++;
    }
    long needed = Math.max(1, order);
    if (missing - first < Math.max(needed, initial.size())) {
      throw tokens.error(
          rule,
          "The initial value %s(%d) is missing. Give at least %d, with no gap between them."
              .formatted(sequence, missing, needed));
    }
  }

  private static Optional<Long> position(Expr side) {
    return side instanceof Expr.SequenceTerm term ? smallInteger(term.index()) : Optional.empty();
  }

  private static Optional<Long> smallInteger(Expr node) {
    Polynomial number = Names.free(node).isEmpty() ? Polynomials.of(node) : null;
    if (number == null) {
      return Optional.empty();
    }
    Rational value = number.constantTerm();
    return value.isInteger() && value.numerator().bitLength() < Integer.SIZE
        ? Optional.of(value.numerator().longValue())
        : Optional.empty();
  }
}
