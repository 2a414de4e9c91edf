package dev.closedform.processor.read.notation;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.ExactFunctions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.read.notation.Token.Kind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads arithmetic by recursive descent, with one method for each level of precedence. */
final class ExpressionParser {
  private final SourceText source;
  private final Tokens tokens;
  private final Set<String> declared;
  private final boolean isLatex;
  private final SumParser sums;

  /** In n(n + 1) the name is a factor, but only if something else shows that it is a variable. */
  private final List<Token> namesBeforeBracket = new ArrayList<>();

  private final Set<String> variables;
  private final IdentityHashMap<Expr, Span> infinitiesOutsideLimits = new IdentityHashMap<>();

  /** Of 1/f(k), which is ambiguous only if f turns out to be a variable. */
  private @Nullable Refusal ambiguity;

  private @Nullable String sequence;
  private int depth;

  /** Between the brackets of Mathematica's calls, 1/2 k has one meaning. */
  private int openSquareCalls;

  ExpressionParser(SourceText source, Set<String> declared) {
    Budget.require(Limit.FORMULA_LENGTH, source.text().length());
    this.tokens = new Tokens(source, Lexer.tokens(source, declared));
    this.source = source;
    this.declared = declared;
    this.isLatex = Lexer.isLatex(source);
    this.variables = new HashSet<>(declared);
    this.sums = new SumParser(tokens, this);
  }

  Tokens tokens() {
    return tokens;
  }

  /** From here on, reads calls of this name as terms of a sequence. */
  void defineSequence(String name) {
    sequence = name;
  }

  /** Notes the index and the limits of a sum. */
  void bind(String index, Expr lower, Expr upper) {
    variables.add(index);
    if (lower.equals(Expr.Infinity.NEGATIVE)) {
      infinitiesOutsideLimits.remove(lower);
    }
    if (upper.equals(Expr.Infinity.POSITIVE)) {
      infinitiesOutsideLimits.remove(upper);
    }
  }

  boolean isDeclared(String name) {
    return declared.contains(name);
  }

  /** Puts in the constants whose names nothing hides. */
  Expr withConstants(Expr formula) {
    Map<String, Expr> constants = new HashMap<>(FunctionNames.constants());
    constants.keySet().removeAll(declared);
    return source.substitute(formula, constants);
  }

  /** Makes the checks that need the whole text. */
  void finish() {
    if (!tokens.atEnd()) {
      throw tokens.peek().closesGroup()
          ? tokens.error(tokens.peek().span(), "This bracket closes nothing. Remove it.")
          : tokens.expected("an operator or the end");
    }
    for (Token name : namesBeforeBracket) {
      if (!variables.contains(name.text()) && !FunctionNames.constants().containsKey(name.text())) {
        throw unknownFunction(name);
      }
    }
    if (ambiguity != null) {
      throw ambiguity;
    }
    Optional<Span> infinity =
        infinitiesOutsideLimits.values().stream().min((a, b) -> a.start() - b.start());
    if (infinity.isPresent()) {
      throw tokens.error(
          infinity.get(), "Only an upper limit can be inf, and only a lower limit -inf.");
    }
  }

  Expr expression() {
    Token first = tokens.peek();
    List<Expr> terms = new ArrayList<>();
    do {
      terms.add(term());
    } while (tokens.peek().is("+") || tokens.peek().is("-"));
    return terms.size() == 1
        ? terms.get(0)
        : tokens.place(new Expr.Addition(List.copyOf(terms)), first);
  }

  /** Reads one term of an addition, with its sign. */
  Expr term() {
    return signed(this::product);
  }

  /** Reads what LaTeX takes as one argument: a group, a name or a number. */
  Expr atom() {
    Token token = tokens.peek();
    boolean isVariable = token.kind() == Kind.NAME && !isInfinity(token);
    return isVariable ? variable(tokens.next()) : nested(this::primary);
  }

  /** Reads the rest of a list whose opening bracket was just read. */
  <T> List<T> list(Token opener, Supplier<T> element) {
    int squareCall = opener.is("[") ? 1 : 0;
    openSquareCalls += squareCall;
    List<T> elements = new ArrayList<>();
    do {
      elements.add(element.get());
    } while (tokens.accept(","));
    tokens.close(opener);
    openSquareCalls -= squareCall;
    return List.copyOf(elements);
  }

  /** Reads a part that lies one level deeper. */
  <T> T nested(Supplier<T> part) {
    int outside = depth;
    deepen();
    T result = part.get();
    depth = outside;
    return result;
  }

  private void deepen() {
    depth++;
    Budget.require(Limit.NESTING, depth);
  }

  private Expr signed(Supplier<Expr> operand) {
    Token sign = tokens.peek();
    if (!tokens.accept("+") && !tokens.accept("-")) {
      return operand.get();
    }
    boolean repeats = tokens.peek().is("+") || tokens.peek().is("-");
    Expr value = repeats ? nested(() -> signed(operand)) : operand.get();
    if (sign.is("+")) {
      return value;
    }
    if (value instanceof Expr.Infinity infinity) {
      infinitiesOutsideLimits.remove(infinity);
      return infinity(!infinity.positive(), sign);
    }
    return tokens.place(new Expr.Negation(value), sign);
  }

  private Expr product() {
    int outside = depth;
    Token first = tokens.peek();
    boolean isNegated = tokens.peek(-1).is("-") && !tokens.peek(-2).endsOperand();
    List<Expr> factors = new ArrayList<>(List.of(power()));
    List<Expr> divisors = new ArrayList<>();
    while (true) {
      if (tokens.accept("*")) {
        factors.add(signed(this::power));
      } else if (tokens.accept("/")) {
        divisors.add(divisor(first));
      } else if (tokens.accept("//")) {
        Expr divisor = divisor(first);
        // PARI/GP and Python differ on negative divisors, and readers on -n//2.
        if (isNegated || !(divisor instanceof Expr.Constant)) {
          throw tokens.error(tokens.since(first), "Write this division with floor(...).");
        }
        divisors.add(divisor);
        deepen();
        Expr floor = Exprs.call(Builtin.FLOOR, chain(factors, divisors, first));
        factors = new ArrayList<>(List.of(tokens.place(floor, first)));
        divisors.clear();
      } else if (startsFactor()) {
        factors.add(power());
      } else {
        depth = outside;
        return chain(factors, divisors, first);
      }
    }
  }

  private Expr chain(List<Expr> factors, List<Expr> divisors, Token first) {
    return factors.size() == 1 && divisors.isEmpty()
        ? factors.get(0)
        : tokens.place(new Expr.Product(List.copyOf(factors), List.copyOf(divisors)), first);
  }

  private Expr divisor(Token dividend) {
    Token operator = tokens.peek(-1);
    Token first = tokens.peek();
    Expr divisor = signed(this::power);
    if (openSquareCalls == 0 && startsFactor()) {
      boolean mayBeFunction = namesBeforeBracket.contains(tokens.peek(-1));
      String above = tokens.text(dividend, operator);
      String below = tokens.text(first, tokens.peek(-1));
      String beside = nextFactorText();
      Refusal ambiguous =
          tokens.ambiguous(
              tokens.since(dividend),
              "(" + above + below + ")*" + beside,
              above + "(" + below + "*" + beside + ")");
      if (!mayBeFunction) {
        throw ambiguous;
      }
      ambiguity = ambiguity == null ? ambiguous : ambiguity;
    }
    return divisor;
  }

  private String nextFactorText() {
    Token first = tokens.peek();
    power();
    return tokens.text(first, tokens.peek(-1));
  }

  /** Returns whether a factor follows with no operator. Two numbers in a row are a mistake. */
  private boolean startsFactor() {
    Token next = tokens.peek();
    return switch (next.kind()) {
      case NUMBER -> tokens.peek(-1).kind() != Kind.NUMBER;
      case NAME -> !ConditionParser.isConjunction(next);
      case SYMBOL ->
          next.opensGroup()
              || next.is("∑")
              || next.is("∏")
              || next.is("\\sqrt")
              || next.is("\\frac")
              || next.is("\\binom");
      case END -> false;
    };
  }

  private Expr power() {
    Token first = tokens.peek();
    Expr base = postfix();
    Token caret = tokens.peek();
    if (!tokens.accept("^")) {
      return base;
    }
    Token start = tokens.peek();
    Expr exponent = nested(() -> signed(this::power));
    Token last = tokens.peek(-1);
    boolean touchesName =
        tokens.peek().kind() == Kind.NAME && tokens.peek().span().start() == last.span().end();
    if (last.kind() == Kind.NUMBER && touchesName && !isLatex) {
      String raised = tokens.text(first, caret);
      String number = tokens.text(start, last);
      String beside = nextFactorText();
      throw tokens.ambiguous(
          tokens.since(first),
          raised + number + "*" + beside,
          raised + "(" + number + "*" + beside + ")");
    }
    return tokens.place(new Expr.Power(base, exponent), first);
  }

  /** Factorials, and exponents in braces, which like raised text end where they are seen to. */
  private Expr postfix() {
    int outside = depth;
    Token first = tokens.peek();
    Expr operand = primary();
    while (true) {
      if (tokens.accept("!")) {
        if (tokens.peek().is("!")) {
          throw tokens.error(
              tokens.peek().span(),
              "The double factorial is not part of the formula language. Write (2*k)!! as"
                  + " 2^k*k!, and (2*k - 1)!! as (2*k)!/(2^k*k!).");
        }
        operand = tokens.place(Exprs.call(Builtin.FACTORIAL, operand), first);
      } else if (tokens.peek().is("^") && tokens.peek(1).is("{")) {
        tokens.next();
        operand = tokens.place(new Expr.Power(operand, primary()), first);
        if (tokens.peek().is("^")) {
          throw tokens.ambiguous(tokens.peek().span(), "(a^b)^c", "a^(b^c)");
        }
      } else {
        depth = outside;
        return operand;
      }
      deepen();
    }
  }

  private Expr primary() {
    Token token = tokens.peek();
    if (token.kind() == Kind.NUMBER) {
      return tokens.place(Exprs.constant(number(tokens.next())), token);
    }
    if (token.is("∞") || isInfinity(token)) {
      return infinity(true, tokens.next());
    }
    if (sums.startsSum(0)) {
      return nested(sums::sum);
    }
    if (token.kind() == Kind.NAME) {
      return nameOrCall(tokens.next());
    }
    if (token.opensGroup()) {
      return nested(() -> group(tokens.next()));
    }
    if (tokens.accept("\\sqrt")) {
      return root(token);
    }
    if (tokens.accept("\\frac") || tokens.accept("\\binom")) {
      Expr above = latexArgument();
      return stacked(token.is("\\frac"), above, latexArgument(), token);
    }
    throw tokens.expected("a number, a name or a bracket");
  }

  private Expr root(Token command) {
    if (!tokens.peek().is("[")) {
      return tokens.place(Exprs.call(Builtin.SQRT, latexArgument()), command);
    }
    Expr degree = atom();
    return tokens.place(
        new Expr.Power(latexArgument(), FunctionNames.fraction(Exprs.ONE, degree)), command);
  }

  private Expr latexArgument() {
    Token token = tokens.peek();
    if (token.kind() == Kind.NUMBER && token.text().length() > 1) {
      throw tokens.error(token.span(), "Put each argument in braces, as in \\frac{1}{2}.");
    }
    return atom();
  }

  private Expr stacked(boolean isFraction, Expr above, Expr below, Token first) {
    return tokens.place(
        isFraction
            ? FunctionNames.fraction(above, below)
            : Exprs.call(Builtin.BINOMIAL, above, below),
        first);
  }

  private Expr group(Token opener) {
    Expr inside = expression();
    Token middle = tokens.peek();
    if (tokens.accept("\\over") || tokens.accept("\\choose")) {
      inside = stacked(middle.is("\\over"), inside, expression(), opener);
    }
    tokens.close(opener);
    if (opener.is("⌊") || opener.is("⌈")) {
      return tokens.place(
          Exprs.call(opener.is("⌊") ? Builtin.FLOOR : Builtin.CEIL, inside), opener);
    }
    // Older texts write the floor of a half as [n/2].
    if (opener.is("[") && !inside.divisors().isEmpty()) {
      String text = Printer.print(inside);
      throw tokens.ambiguous(tokens.since(opener), "floor(" + text + ")", "(" + text + ")");
    }
    return inside;
  }

  private Expr nameOrCall(Token name) {
    if (name.text().equals(sequence)) {
      return nested(() -> sequenceTerm(name));
    }
    Token opener = tokens.peek();
    boolean isCommand =
        tokens.text(name, name).startsWith("\\")
            && FunctionNames.isLatexFunction(name.text())
            && !isDeclared(name.text());
    if (isCommand && !opener.is("(") && !opener.is("[")) {
      return withoutBrackets(name);
    }
    if (!opener.is("(") && !opener.is("[")) {
      return variable(name);
    }
    Optional<FunctionNames.CallShape> shape = FunctionNames.find(name.text());
    boolean hasList = hasComma();
    // A parameter may be called c or max; with one argument it is a factor.
    if (shape.isPresent() && (hasList || !mayBeVariable(name))) {
      List<Expr> arguments = nested(() -> list(tokens.next(), this::expression));
      if (arguments.size() < shape.get().fewest() || arguments.size() > shape.get().most()) {
        throw tokens.error(
            tokens.since(name),
            "This call has the wrong number of arguments. Write " + shape.get().example() + ".");
      }
      return tokens.place(shape.get().build().apply(arguments), name);
    }
    if (hasList) {
      throw unknownFunction(name);
    }
    namesBeforeBracket.add(name);
    return tokens.place(Exprs.name(name.text()), name);
  }

  /** In LaTeX a function may go without brackets, which is clear only before one plain operand. */
  private Expr withoutBrackets(Token name) {
    boolean isGroup = tokens.peek().is("{");
    Expr argument =
        tokens.peek().is("^") || tokens.peek().is("_")
            ? null
            : nested(isGroup ? this::atom : this::power);
    if (argument == null || (!isGroup && (startsFactor() || tokens.peek().is("/")))) {
      throw tokens.error(
          tokens.since(name),
          "Put the argument in brackets, and any power after them, as in \\sin(k x)^2.");
    }
    return tokens.place(
        FunctionNames.find(name.text()).orElseThrow().build().apply(List.of(argument)), name);
  }

  private boolean mayBeVariable(Token name) {
    return variables.contains(name.text()) && !FunctionNames.isReserved(name.text());
  }

  /** Returns whether the bracket that comes next holds a list. */
  private boolean hasComma() {
    int open = 1;
    for (int i = 1; open > 0 && tokens.peek(i).kind() != Kind.END; i++) {
      Token token = tokens.peek(i);
      if (open == 1 && token.is(",")) {
        return true;
      }
      open += token.depthChange();
    }
    return false;
  }

  private Expr sequenceTerm(Token name) {
    tokens.accept("_");
    if (!tokens.peek().opensGroup()) {
      throw tokens.expected("the index of " + name.text() + " in brackets");
    }
    Token opener = tokens.next();
    Expr index = expression();
    tokens.close(opener);
    return tokens.place(new Expr.SequenceTerm(name.text(), index, List.of()), name);
  }

  private Expr variable(Token name) {
    variables.add(name.text());
    return tokens.place(Exprs.name(name.text()), name);
  }

  private boolean isInfinity(Token token) {
    return token.kind() == Kind.NAME
        && FunctionNames.isInfinity(token.text())
        && !isDeclared(token.text());
  }

  private Expr infinity(boolean positive, Token first) {
    Expr node = tokens.place(new Expr.Infinity(positive), first);
    infinitiesOutsideLimits.put(node, tokens.since(first));
    return node;
  }

  private static Rational number(Token token) {
    String[] parts = token.text().split("[eE]", -1);
    BigDecimal digits = new BigDecimal(parts[0]);
    BigInteger exponent = parts.length == 1 ? BigInteger.ZERO : new BigInteger(parts[1]);
    Rational scale =
        ExactFunctions.power(
            Rational.of(10), exponent.subtract(BigInteger.valueOf(digits.scale())));
    return Rational.of(digits.unscaledValue()).multiply(scale);
  }

  private Refusal unknownFunction(Token name) {
    return tokens.error(
        name.span(),
        "There is no function called %s.%s The functions are %s."
            .formatted(
                name.text(),
                NearestName.hint(name.text(), FunctionNames.names()),
                String.join(", ", FunctionNames.names())));
  }
}
