package dev.closedform.processor.read.notation;

import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.CallArguments;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The names of functions in all notations, in any letter case. */
final class FunctionNames {
  /** How many arguments a function takes, and the node that it makes of them. */
  record CallShape(int fewest, int most, String example, Function<List<Expr>, Expr> build) {}

  /**
   * A call of one of these is a call even beside a variable of its name. Any other function yields
   * to a user's names, so that adding one never changes what a formula means.
   */
  private static final Set<String> RESERVED =
      Set.of(
          "factorial",
          "catalan",
          "catalannumber",
          "fibonacci",
          "fib",
          "harmonic",
          "harmonicnumber",
          "floor",
          "ceil",
          "ceiling");

  private static final Set<String> SUMS = Set.of("sum", "add", "summation");
  private static final Set<String> PRODUCTS = Set.of("product", "prod", "mul");
  private static final Set<String> INFINITIES = Set.of("inf", "infinity", "oo");

  private static final CallShape POWER =
      new CallShape(2, 2, "pow(x, k)", list -> new Expr.Power(list.get(0), list.get(1)));

  private static final CallShape FRACTION =
      new CallShape(2, 2, "Rational(1, 2)", list -> fraction(list.get(0), list.get(1)));

  private static final Map<String, CallShape> OPERATORS =
      Map.of("pow", POWER, "power", POWER, "rational", FRACTION);

  private FunctionNames() {}

  static Optional<CallShape> find(String name) {
    String key = name.toLowerCase(Locale.ROOT);
    return called()
        .filter(function -> function.isSpelled(key))
        .findFirst()
        .map(FunctionNames::shape)
        .or(() -> Optional.ofNullable(OPERATORS.get(key)));
  }

  static boolean isSum(String name) {
    return SUMS.contains(name.toLowerCase(Locale.ROOT));
  }

  static boolean isProduct(String name) {
    return PRODUCTS.contains(name.toLowerCase(Locale.ROOT));
  }

  /** Returns what some names stand for unless a user has declared them. */
  static Map<String, Expr> constants() {
    Expr pi = Exprs.call(Builtin.PI);
    return Map.of(
        "pi", pi, "Pi", pi, "PI", pi, "π", pi, "%pi", pi, "%e", Exprs.call(Builtin.EXP, Exprs.ONE));
  }

  /** A real power is read as any other, and pi as a name. */
  private static Stream<Builtin> called() {
    return Arrays.stream(Builtin.values())
        .filter(function -> function != Builtin.POW && function != Builtin.PI);
  }

  static boolean isInfinity(String name) {
    return INFINITIES.contains(name.toLowerCase(Locale.ROOT));
  }

  static boolean isLatexFunction(String name) {
    return Set.of("exp", "log", "ln", "sin", "cos", "arctan").contains(name);
  }

  static boolean isReserved(String name) {
    return RESERVED.contains(name.toLowerCase(Locale.ROOT));
  }

  /** Returns whether a word of LaTeX is one name, and not a product of its letters. */
  static boolean isOneWord(String word, Set<String> declared) {
    boolean isProduct =
        word.chars().allMatch(letter -> declared.contains(Character.toString(letter)));
    return isSum(word)
        || isInfinity(word)
        || find(word)
            .filter(shape -> shape.fewest() > 1 || isReserved(word) || !isProduct)
            .isPresent();
  }

  /** Returns the names that the manual lists. */
  static List<String> names() {
    return Stream.concat(Stream.of("sum", "product"), called().map(Builtin::spelling)).toList();
  }

  static Expr fraction(Expr numerator, Expr denominator) {
    return new Expr.Product(List.of(numerator), List.of(denominator));
  }

  private static CallShape shape(Builtin function) {
    CallArguments takes = function.arguments();
    return new CallShape(
        takes.fewest(),
        takes.most(),
        takes.example().formatted(function.spelling()),
        arguments -> new Expr.Call(function, arguments));
  }
}
