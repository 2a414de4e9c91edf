package dev.closedform.processor.entry.javac.trees;

import static java.util.Map.entry;

import dev.closedform.Rational;
import dev.closedform.processor.entry.javac.members.Owners;
import dev.closedform.processor.entry.javac.members.Signatures;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Relation;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.read.notation.Parser;
import dev.closedform.processor.read.notation.SourceText;
import dev.closedform.processor.read.routine.BodyTest;
import dev.closedform.processor.read.routine.BodyValue;
import dev.closedform.processor.read.routine.Rounding;
import dev.closedform.processor.read.routine.SourcePosition;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * What library methods compute, as formulas in their operands {@code a} and {@code b}. After {@code
 * if} stands where a method does not throw.
 */
final class Library {
  /** A method; without a result type, it has the wider of its operands' types. */
  private record Method(String meaning, @Nullable NumberType result) {}

  private static final String QUOTIENT = "truncated quotient";
  private static final String REMAINDER = "truncated remainder";
  private static final String FLOOR_QUOTIENT = "floor quotient";
  private static final String FLOOR_REMAINDER = "floor remainder";

  private static final String SHIFT = "a*2^b";
  private static final String POWER = "a^b";
  private static final String NATURAL_POWER = "a^b if b >= 0";
  private static final String BINOMIAL = "binomial(a, b) if 0 <= b <= a";
  private static final String FACTORIAL = "a! if a >= 0";

  private static final Map<String, String> MATH =
      Map.ofEntries(
          entry("addExact", "a + b"),
          entry("subtractExact", "a - b"),
          entry("multiplyExact", "a*b"),
          entry("negateExact", "-a"),
          entry("incrementExact", "a + 1"),
          entry("decrementExact", "a - 1"),
          entry("divideExact", QUOTIENT),
          entry("floorDiv", FLOOR_QUOTIENT),
          entry("floorMod", FLOOR_REMAINDER),
          entry("abs", "max(a, -a)"),
          entry("absExact", "max(a, -a)"),
          entry("min", "min(a, b)"),
          entry("max", "max(a, b)"));

  private static final Map<String, String> REAL_FUNCTIONS =
      Map.ofEntries(
          entry("exp", "exp(a)"),
          entry("expm1", "exp(a) - 1"),
          entry("log", "log(a)"),
          entry("log1p", "log(1 + a)"),
          entry("log10", "log(a)/log(10)"),
          entry("sqrt", "sqrt(a)"),
          entry("hypot", "sqrt(a^2 + b^2)"),
          entry("sin", "sin(a)"),
          entry("cos", "cos(a)"),
          entry("tan", "sin(a)/cos(a)"),
          entry("atan", "atan(a)"),
          entry("sinh", "(exp(a) - exp(-a))/2"),
          entry("cosh", "(exp(a) + exp(-a))/2"),
          entry("tanh", "(exp(2*a) - 1)/(exp(2*a) + 1)"));

  private static final Map<String, Method> STATIC_METHODS = staticMethods();

  private static final Map<String, Method> INSTANCE_METHODS =
      Map.ofEntries(
          entry("add", new Method("a + b", null)),
          entry("subtract", new Method("a - b", null)),
          entry("multiply", new Method("a*b", null)),
          entry("divide", new Method("a/b", null)),
          entry("negate", new Method("-a", null)),
          entry("abs", new Method("max(a, -a)", null)),
          entry("min", new Method("min(a, b)", null)),
          entry("max", new Method("max(a, b)", null)),
          entry("pow", new Method(POWER, null)),
          entry("shiftLeft", new Method(SHIFT, null)),
          entry("remainder", new Method(REMAINDER, null)),
          entry("mod", new Method(FLOOR_REMAINDER, null)),
          entry("round", new Method("a", null)),
          entry("plus", new Method("a", null)),
          entry("stripTrailingZeros", new Method("a", null)),
          entry("movePointLeft", new Method("a/10^b", null)),
          entry("movePointRight", new Method("a*10^b", null)),
          entry("scaleByPowerOfTen", new Method("a*10^b", null)),
          entry("intValue", new Method("a", NumberType.INT)),
          entry("longValue", new Method("a", NumberType.LONG)),
          entry("toBigInteger", new Method("a", NumberType.BIG_INTEGER)),
          entry("intValueExact", new Method("a", NumberType.INT)),
          entry("longValueExact", new Method("a", NumberType.LONG)),
          entry("toBigIntegerExact", new Method("a", NumberType.BIG_INTEGER)),
          entry("doubleValue", new Method("a", NumberType.DOUBLE)));

  private static final Map<String, Rounding> ROUNDINGS =
      Map.of(
          "floor",
          Rounding.FLOOR,
          "ceil",
          Rounding.CEILING,
          "rint",
          Rounding.HALF_EVEN,
          "round",
          Rounding.HALF_CEILING);

  private static final Map<String, Long> CONSTANTS =
      Map.of("ZERO", 0L, "ONE", 1L, "TWO", 2L, "TEN", 10L);

  private Library() {}

  static BodyValue operation(String meaning, Typed... operands) {
    String[] parts = meaning.split(" if ", -1);
    Set<String> names = Set.copyOf(BodyValue.Operation.NAMES);
    return new BodyValue.Operation(
        Parser.formula(new SourceText(parts[0]), names),
        parts.length > 1 ? Parser.condition(new SourceText(parts[1]), names) : Condition.ALWAYS,
        Arrays.stream(operands).map(Typed::value).toList());
  }

  /** Returns the value of a field such as {@code BigInteger.ONE}. */
  static Optional<Typed> constant(VariableElement field) {
    Long value = CONSTANTS.get(field.getSimpleName().toString());
    return Signatures.number(Signatures.typeName(Owners.declaringType(field).asType()))
        .flatMap(
            type -> Optional.ofNullable(value).map(number -> Typed.of(Rational.of(number), type)));
  }

  static boolean hasStaticMethod(String qualifiedName) {
    return STATIC_METHODS.containsKey(qualifiedName) || rounding(qualifiedName).isPresent();
  }

  private static Optional<Rounding> rounding(String qualifiedName) {
    return Optional.ofNullable(
        ROUNDINGS.get(qualifiedName.replaceFirst("^java\\.lang\\.(Strict)?Math\\.", "")));
  }

  static boolean hasInstanceMethod(String name) {
    return INSTANCE_METHODS.containsKey(name);
  }

  static Optional<Typed> staticMethod(
      String qualifiedName, List<Typed> arguments, SourcePosition position) {
    if (qualifiedName.equals("dev.closedform.Rational.of") && arguments.size() == 2) {
      return apply(new Method("a/b", NumberType.RATIONAL), arguments, position);
    }
    Optional<Rounding> rounding = rounding(qualifiedName);
    if (rounding.isPresent() && arguments.size() == 1) {
      // An integer goes to the overload of Math.round that takes a float.
      NumberType rounded = arguments.get(0).type().isIntegral() ? NumberType.INT : NumberType.LONG;
      return Optional.of(
          new Typed(
              new BodyValue.Rounded(arguments.get(0).value(), rounding.get()),
              rounding.get() == Rounding.HALF_CEILING ? rounded : NumberType.DOUBLE));
    }
    return Optional.ofNullable(STATIC_METHODS.get(qualifiedName))
        .flatMap(method -> apply(method, arguments, position))
        .map(value -> value.declaredAs(qualifiedName.replaceFirst("\\.valueOf$", "")));
  }

  /** Returns a method of a big number or a fraction, which is the first operand. */
  static Optional<Typed> instanceMethod(
      String name, List<Typed> operands, boolean hasContext, SourcePosition position) {
    Method method = INSTANCE_METHODS.get(name);
    NumberType type = operands.get(0).type();
    if (method == null) {
      return Optional.empty();
    }
    boolean isInteger = type.isIntegral();
    NumberType result = method.result();
    if (!isInteger && result != null && result.isIntegral()) {
      Typed whole = operands.get(0).cast(result);
      return Optional.of(
          name.endsWith("Exact")
              ? new Typed(operation("b if a = b", operands.get(0), whole), result)
              : whole);
    }
    if (!isInteger && method.meaning().endsWith("remainder")) {
      return Optional.empty();
    }
    String meaning =
        switch (name) {
          case "divide" -> isInteger ? QUOTIENT : method.meaning();
          case "pow" -> type == NumberType.RATIONAL || hasContext ? POWER : NATURAL_POWER;
          default -> method.meaning();
        };
    return apply(
        new Method(meaning, method.result() == null ? type : method.result()), operands, position);
  }

  private static Optional<Typed> apply(
      Method method, List<Typed> operands, SourcePosition position) {
    String meaning = method.meaning();
    boolean isDivision =
        Set.of(QUOTIENT, REMAINDER, FLOOR_QUOTIENT, FLOOR_REMAINDER).contains(meaning);
    int arity = isDivision || Pattern.compile("\\bb\\b").matcher(meaning).find() ? 2 : 1;
    if (operands.size() != arity) {
      return Optional.empty();
    }
    Typed first = operands.get(0);
    Typed last = operands.get(arity - 1);
    boolean isWholeLiteral =
        last.value() instanceof BodyValue.Literal number && number.value().isInteger();
    if (meaning.equals(POWER) && !last.type().isIntegral() && !isWholeLiteral) {
      Expr real = Exprs.call(Builtin.POW, Exprs.name("a"), Exprs.name("b"));
      return Optional.of(
          new Typed(
              new BodyValue.Operation(real, Condition.ALWAYS, List.of(first.value(), last.value())),
              NumberType.DOUBLE));
    }
    BodyValue value =
        isDivision
            ? new BodyValue.Division(
                first.value(),
                last.value(),
                meaning.startsWith("floor"),
                meaning.endsWith("remainder"),
                position)
            : meaning.equals(SHIFT)
                ? shift(first, last)
                : operation(meaning, operands.toArray(Typed[]::new));
    // Math.floorMod has the type of its divisor.
    NumberType own =
        meaning.equals(FLOOR_REMAINDER) ? last.type() : Typed.wider(first.type(), last.type());
    NumberType type = method.result() == null ? own : method.result();
    return Optional.of(new Typed(value, type));
  }

  /** A big integer shifts the other way by a negative distance, and so rounds down. */
  private static BodyValue shift(Typed number, Typed distance) {
    BodyValue zero = new BodyValue.Literal(Rational.ZERO);
    boolean isOne = number.value().equals(new BodyValue.Literal(Rational.ONE));
    return new BodyValue.Conditional(
        new BodyTest.Compare(distance.value(), Relation.AT_LEAST, zero),
        operation(SHIFT, number, distance),
        isOne ? zero : operation("floor(" + SHIFT + ")", number, distance));
  }

  private static Map<String, Method> staticMethods() {
    Map<String, Method> methods = new HashMap<>();
    for (String math : List.of("java.lang.Math.", "java.lang.StrictMath.")) {
      MATH.forEach((name, meaning) -> methods.put(math + name, new Method(meaning, null)));
      REAL_FUNCTIONS.forEach(
          (name, meaning) -> methods.put(math + name, new Method(meaning, NumberType.DOUBLE)));
      methods.put(math + "pow", new Method(POWER, NumberType.DOUBLE));
      methods.put(math + "toIntExact", new Method("a", NumberType.INT));
    }
    Map.of("Integer", NumberType.INT, "Long", NumberType.LONG, "Double", NumberType.DOUBLE)
        .forEach(
            (box, type) ->
                Map.of("sum", "a + b", "min", "min(a, b)", "max", "max(a, b)", "valueOf", "a")
                    .forEach(
                        (name, meaning) ->
                            methods.put(
                                "java.lang." + box + "." + name, new Method(meaning, type))));
    methods.put("java.math.BigInteger.valueOf", new Method("a", NumberType.BIG_INTEGER));
    methods.put("java.math.BigDecimal.valueOf", new Method("a", NumberType.BIG_DECIMAL));
    methods.put("dev.closedform.Rational.of", new Method("a", NumberType.RATIONAL));

    String own = "dev.closedform.Combinatorics.";
    methods.put(own + "binomial", new Method("binomial(a, b)", NumberType.BIG_INTEGER));
    methods.put(own + "binomialExact", new Method("binomial(a, b)", NumberType.LONG));
    methods.put(own + "factorial", new Method(FACTORIAL, NumberType.BIG_INTEGER));
    methods.put(own + "factorialExact", new Method(FACTORIAL, NumberType.LONG));

    String guava = "com.google.common.math.";
    Map.of("Int", NumberType.INT, "Long", NumberType.LONG, "BigInteger", NumberType.BIG_INTEGER)
        .forEach(
            (prefix, type) -> {
              methods.put(guava + prefix + "Math.binomial", new Method(BINOMIAL, type));
              methods.put(guava + prefix + "Math.factorial", new Method(FACTORIAL, type));
              methods.put(guava + prefix + "Math.pow", new Method(NATURAL_POWER, type));
              methods.put(guava + prefix + "Math.checkedPow", new Method(NATURAL_POWER, type));
            });
    methods.put(guava + "DoubleMath.factorial", new Method(FACTORIAL, NumberType.DOUBLE));

    String commons = "org.apache.commons.numbers.combinatorics.";
    methods.put(commons + "BinomialCoefficient.value", new Method(BINOMIAL, NumberType.LONG));
    methods.put(
        commons + "BinomialCoefficientDouble.value", new Method(BINOMIAL, NumberType.DOUBLE));
    methods.put(commons + "Factorial.value", new Method(FACTORIAL, NumberType.LONG));
    methods.put(commons + "Factorial.doubleValue", new Method(FACTORIAL, NumberType.DOUBLE));
    return Map.copyOf(methods);
  }
}
