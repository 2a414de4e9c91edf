package dev.closedform.processor.read.notation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.closedform.Rational;
import dev.closedform.processor.limit.LimitExceeded;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.DirectSum;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;

class ParserPropertiesTest {
  private static final List<BiFunction<SourceText, Set<String>, Object>> ENTRY_POINTS =
      List.of(Parser::formula, Parser::condition, Parser::recurrence);

  @Property(tries = 8_000, seed = "1")
  void anyTextGivesAResultOrATaggedError(@ForAll("texts") String text) {
    for (BiFunction<SourceText, Set<String>, Object> parser : ENTRY_POINTS) {
      SourceText source = new SourceText(text);
      try {
        parser.apply(source, Set.of("n"));
      } catch (Refusal refusal) {
        assertTrue(Set.of(Tag.SYNTAX, Tag.UNSUPPORTED).contains(refusal.tag()));
        assertTrue(refusal.getMessage().endsWith("^") || refusal.culprit().isPresent());
      } catch (LimitExceeded exceeded) {
        assertTrue(exceeded.getMessage().contains(exceeded.limit().option()));
      }
    }
  }

  @Property(tries = 2_000, seed = "2")
  void printedFormulasKeepTheirMeaning(@ForAll("formulas") Expr formula) {
    Expr reread = Parser.parse(Printer.print(formula));
    for (long k = -2; k <= 2; k++) {
      Map<String, Rational> values = Map.of("k", Rational.of(k));
      try {
        assertEquals(outcome(formula, values), outcome(reread, values), Printer.print(formula));
      } catch (LimitExceeded tooLarge) {
        return;
      }
    }
  }

  private static String outcome(Expr formula, Map<String, Rational> values) {
    try {
      return DirectSum.evaluate(formula, values).toString();
    } catch (ArithmeticException e) {
      return "undefined";
    }
  }

  @Provide
  Arbitrary<String> texts() {
    String words =
        "sum( Sum_{ \\sum_{k=0}^ k= 0 .. n , ) ( [ ] { } + - * / ^ ! 2 1.5 e inf a(n)= a(n-1) a(0)="
            + " ; < <= && = C( \\frac \\ ² ₖ ⌊ ⌋ _ $ . k 𝑛 \\over";
    Arbitrary<String> word =
        Arbitraries.frequencyOf(
            Tuple.of(30, Arbitraries.of(words.split(" "))),
            Tuple.of(1, Arbitraries.strings().all().ofMaxLength(2)));
    return word.list().ofMaxSize(12).map(list -> String.join("", list));
  }

  @Provide
  Arbitrary<Expr> formulas() {
    Arbitrary<Expr> leaves =
        Arbitraries.of(
            Exprs.name("k"),
            Exprs.ZERO,
            Exprs.ONE,
            Exprs.constant(-2),
            Exprs.constant(Rational.of(-1, 2)),
            Exprs.call(Builtin.FACTORIAL, Exprs.name("k")));
    return Arbitraries.recursive(
        () -> leaves,
        parts ->
            Combinators.combine(Arbitraries.integers().between(0, 7), parts, parts, leaves)
                .as(ParserPropertiesTest::combine),
        0,
        3);
  }

  private static Expr combine(int kind, Expr left, Expr right, Expr leaf) {
    return switch (kind) {
      case 0 -> new Expr.Negation(left);
      case 1 -> new Expr.Addition(List.of(left, right));
      case 2 -> new Expr.Product(List.of(left, right), List.of());
      case 3 -> new Expr.Product(List.of(left), List.of(right, leaf));
      case 4 -> new Expr.Product(List.of(leaf), List.of(right));
      case 5 -> new Expr.Power(left, new Expr.Negation(leaf));
      case 6 -> new Expr.Sum("k", leaf, Exprs.ONE, left);
      default -> Exprs.call(Builtin.BINOMIAL, left, leaf);
    };
  }
}
