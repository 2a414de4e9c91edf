package dev.closedform.processor.read.notation;

import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.read.notation.Token.Kind;
import java.util.Set;

/**
 * Reads formulas in all notations. A mistake is a {@link Refusal} whose message has a caret under
 * it, or whose culprit is in the source text.
 *
 * <p>The declared names are those known to be variables. They decide whether {@code x(k + 1)} is a
 * product; whether each free name is declared is for the caller to check.
 */
public final class Parser {
  private Parser() {}

  /** Reads a formula that declares no names. */
  public static Expr parse(String text) {
    return formula(new SourceText(text), Set.of());
  }

  /** Reads a formula, perhaps after a heading such as {@code a(n) =} or {@code a[n_] :=}. */
  public static Expr formula(SourceText source, Set<String> declared) {
    ExpressionParser expressions = new ExpressionParser(source, declared);
    skipHeading(expressions.tokens());
    Expr root = expressions.expression();
    expressions.finish();
    return expressions.withConstants(root);
  }

  /** Reads comparisons joined by {@code &&}. */
  public static Condition condition(SourceText source, Set<String> declared) {
    ExpressionParser expressions = new ExpressionParser(source, declared);
    Condition condition = new ConditionParser(expressions).conjunction();
    expressions.finish();
    return Rewriter.mapOperands(condition, expressions::withConstants);
  }

  /** Reads a rule and its initial values. */
  public static Definition.Recurrence recurrence(SourceText source, Set<String> declared) {
    return new RecurrenceParser(source, new ExpressionParser(source, declared)).recurrence();
  }

  /** Returns whether the text, past any heading, has an equation or a term of its own sequence. */
  public static boolean looksLikeRecurrence(SourceText source) {
    Tokens tokens = new ExpressionParser(source, Set.of()).tokens();
    String first = tokens.peek().text();
    String defined = skipHeading(tokens) ? first : "";
    int open = 0;
    for (; tokens.peek().kind() != Kind.END; tokens.next()) {
      Token token = tokens.peek();
      if ((open == 0 && token.is("=") && tokens.peek(-1).closesGroup())
          || (token.text().equals(defined) && tokens.peek(1).opensGroup())) {
        return true;
      }
      open += token.depthChange();
    }
    return false;
  }

  private static boolean skipHeading(Tokens tokens) {
    int length = 1;
    while ((length == 1 ? tokens.peek(1).opensGroup() : tokens.peek(length).is(","))
        && tokens.peek(length + 1).kind() == Kind.NAME) {
      length += 2;
    }
    boolean present =
        tokens.peek().kind() == Kind.NAME
            && length > 1
            && tokens.peek(length).closesGroup()
            && tokens.peek(length + 1).is("=");
    for (int i = 0; present && i < length + 2; i++) {
      tokens.next();
    }
    return present;
  }
}
