package dev.closedform.processor.read.notation;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Polynomial;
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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** Reads one rule and its initial values, in any order, and solves the rule for its last term. */
final class RecurrenceParser {
  private static final String EXAMPLE = "a(n) = a(n - 1) + a(n - 2); a(0) = 0; a(1) = 1";

  /** Formulas joined by equals signs. */
  private record Equality(List<Expr> sides, Span span) {}

  /** The side of a rule that is {@code coefficient * a(index + shift)}. */
  private record Subject(Expr.SequenceTerm term, Expr coefficient) {}

  private final SourceText source;
  private final ExpressionParser expressions;
  private final Tokens tokens;
  private final String sequence;

  RecurrenceParser(SourceText source, ExpressionParser expressions) {
    this.source = source;
    this.expressions = expressions;
    this.tokens = expressions.tokens();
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
    Subject subject = subject(equation);
    Set<String> indices = Names.free(subject.term().index());
    if (indices.size() != 1) {
      throw notAShift(subject.term());
    }
    String index = indices.iterator().next();
    long lead = shift(subject.term(), index);
    List<Long> lags = new ArrayList<>(List.of(0L));
    Expr solved = Exprs.quotient(List.of(equation.sides().get(1)), List.of(subject.coefficient()));
    Expr rule = rebase(solved, index, lead, lags);
    long order = lags.stream().max(Long::compare).orElseThrow();
    SortedMap<Long, Expr> initial = initialValues(starts, index);
    requireEnough(initial, order, equation.span());
    Budget.require(Limit.ORDER, order);
    return new Definition.Recurrence(
        sequence, index, rule, initial.firstKey(), List.copyOf(initial.values()));
  }

  /** The sequence is the first name whose bracket stands just before an equals sign. */
  private String sequenceName() {
    List<Integer> openers = new ArrayList<>();
    for (int i = 0; tokens.peek(i).kind() != Kind.END; i++) {
      if (tokens.peek(i).opensGroup()) {
        openers.add(i);
      } else if (tokens.peek(i).closesGroup() && !openers.isEmpty()) {
        int opener = openers.remove(openers.size() - 1);
        Token name = tokens.peek(tokens.peek(opener - 1).is("_") ? opener - 2 : opener - 1);
        if (openers.isEmpty() && tokens.peek(i + 1).is("=") && name.kind() == Kind.NAME) {
          return name.text();
        }
      }
    }
    throw tokens.error(tokens.peek().span(), "Write a recurrence as in " + EXAMPLE + ".");
  }

  private Equality equation() {
    Token first = tokens.peek();
    List<Expr> sides = new ArrayList<>(List.of(expressions.expression()));
    tokens.expect("=");
    do {
      sides.add(expressions.expression());
    } while (tokens.accept("="));
    return new Equality(sides, tokens.since(first));
  }

  private Subject subject(Equality rule) {
    Expr left = rule.sides().get(0);
    List<Expr> factors =
        new ArrayList<>(left.divisors().isEmpty() ? left.factors() : List.of(left));
    if (factors.remove(factors.size() - 1) instanceof Expr.SequenceTerm term
        && factors.stream().noneMatch(Expr::hasSequence)) {
      return new Subject(term, Exprs.quotient(factors, List.of()));
    }
    throw tokens.error(
        rule.span(), "Put the last term alone on the left side, as in " + EXAMPLE + ".");
  }

  /** Shifts the index so that the rule gives the term at the index itself. */
  private Expr rebase(Expr rule, String index, long lead, List<Long> lags) {
    UnaryOperator<Expr> inChildren = child -> rebase(child, index, lead, lags);
    if (rule instanceof Expr.SequenceTerm term) {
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
    if (rule instanceof Expr.Sum && rule.hasSequence()) {
      throw new Refusal(
          Tag.UNSUPPORTED,
          "A rule may name a fixed number of earlier terms, not a sum of them. Subtract the rule"
              + " for one index from the rule for the next.",
          rule);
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
        "A rule may only name terms a fixed distance apart, such as %s(n - 1). For %s(n/2), write the recurrence in m, where n = 2^m."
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
