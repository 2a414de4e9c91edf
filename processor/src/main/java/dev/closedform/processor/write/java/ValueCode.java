package dev.closedform.processor.write.java;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.analysis.Polynomials;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Translates any formula or condition to an expression on the runtime's values. What grows too
 * heavy moves into a method of its own, so no size of formula meets a limit of javac.
 */
final class ValueCode {
  private static final int MAX_WEIGHT = 250;

  /** The weight that the arguments of one call, or the cases of one switch, share. */
  private static final int MAX_LIST_WEIGHT = 1_500;

  /** A polynomial with more terms is written as text. */
  private static final int MAX_INLINE_TERMS = 6;

  private final String owner;
  private final Members members;
  private final Map<String, String> sequences;
  private final JavaVariables scope;

  /** Takes the name that new members start with, and the method for each sequence. */
  ValueCode(String owner, Members members, Map<String, String> sequences, JavaVariables scope) {
    this.owner = owner;
    this.members = members;
    this.sequences = sequences;
    this.scope = scope;
  }

  Code value(Expr node) {
    Budget.checkpoint();
    return fit(translate(node), Types.VALUE, MAX_WEIGHT);
  }

  /** Translates formulas that will stand in one method. */
  List<Code> values(List<Expr> nodes) {
    List<Code> codes = new ArrayList<>();
    for (Expr node : nodes) {
      codes.add(fit(value(node), Types.VALUE, MAX_LIST_WEIGHT / nodes.size()));
    }
    return codes;
  }

  private Code translate(Expr node) {
    Rational number = Polynomials.number(node);
    if (number != null) {
      return constant(number);
    }
    if (node instanceof Expr.Name name) {
      return Code.of("$L", scope.variable(name.name()));
    }
    if (node instanceof Expr.Negation negation) {
      return Code.of("$L.negate()", value(negation.operand()));
    }
    if (node instanceof Expr.Addition addition) {
      return addition(addition);
    }
    if (node instanceof Expr.Product product) {
      return quotient(product.factors(), product.divisors());
    }
    if (node instanceof Expr.Power power) {
      return apply(value(power.base()), "pow", power.exponent());
    }
    if (node instanceof Expr.Call call) {
      String function = call.function().spelling();
      return Code.of("$T.$L($L)", Types.VALUE, function, Code.list(values(call.arguments())));
    }
    if (node instanceof Expr.Sum sum) {
      return sum(sum);
    }
    if (node instanceof Expr.Choice choice) {
      return choice(choice.condition(), value(choice.then()), value(choice.otherwise()));
    }
    if (node instanceof Expr.SequenceTerm term) {
      List<Expr> arguments = new ArrayList<>(List.of(term.index()));
      arguments.addAll(term.arguments());
      String method = JavaVariables.lookUp(sequences, term.sequence());
      return Code.of("$L($L)", method, Code.list(values(arguments)));
    }
    if (node instanceof Expr.Undefined undefined) {
      return Code.of("$T.undefined($S)", Types.VALUE, Html.shorten(undefined.reason()));
    }
    throw new IllegalArgumentException("a solution holds an infinite limit");
  }

  private Code constant(Rational value) {
    if (fitsLong(value)) {
      Code numerator = Code.literal(value.numerator());
      return value.isInteger()
          ? Code.of("$T.of($L)", Types.VALUE, numerator)
          : Code.of("$T.of($L, $L)", Types.VALUE, numerator, Code.literal(value.denominator()));
    }
    String text = value.toString();
    List<Code> pieces = new ArrayList<>();
    Code.addStrings(text, pieces);
    return Code.of("$T.parse($L)", Types.VALUE, Code.list(pieces));
  }

  private Code addition(Expr.Addition addition) {
    List<Expr> terms = addition.terms();
    Polynomial polynomial =
        terms.size() > MAX_INLINE_TERMS ? Polynomials.ofExpanded(addition) : null;
    if (polynomial != null) {
      return polynomial(polynomial);
    }
    Code sum = value(terms.isEmpty() ? Exprs.ZERO : terms.get(0));
    for (int i = 1; i < terms.size(); i++) {
      sum =
          terms.get(i) instanceof Expr.Negation negation
              ? apply(sum, "minus", negation.operand())
              : apply(sum, "plus", terms.get(i));
    }
    return sum;
  }

  private Code polynomial(Polynomial polynomial) {
    if (polynomial.isConstant()) {
      return constant(polynomial.constantTerm());
    }
    Rational denominator = Polynomials.denominator(polynomial);
    List<String> names = new ArrayList<>();
    for (String name : polynomial.variables()) {
      names.add(scope.variable(name));
    }
    String variables = String.join(", ", names);
    String text = PolynomialText.of(polynomial.scale(denominator), scope.names());
    List<Code> arguments = new ArrayList<>(List.of(Code.of("$S", variables)));
    Code.addStrings(text, arguments);
    Code parse = Code.of("$T.parse($L)", Types.POLYNOMIAL, Code.list(arguments));
    String field =
        members.constant(Types.POLYNOMIAL, owner + "Polynomial", variables + ":" + text, parse);
    Code value = new Code(CodeBlock.of("$L.at($L)", field, variables), 1 + names.size());
    return denominator.equals(Rational.ONE)
        ? value
        : apply(value, "over", Exprs.constant(denominator));
  }

  private Code quotient(List<Expr> factors, List<Expr> divisors) {
    // A leading number goes second, where it needs no wrapping.
    int first = factors.size() > 1 && Polynomials.number(factors.get(0)) != null ? 1 : 0;
    Code product = value(factors.isEmpty() ? Exprs.ONE : factors.get(first));
    for (int i = 0; i < factors.size(); i++) {
      product = i == first ? product : apply(product, "times", factors.get(i));
    }
    for (Expr divisor : divisors) {
      product = divide(product, divisor);
    }
    return product;
  }

  /** Follows the rule that the factorial of a negative integer in a divisor gives 0. */
  private Code divide(Code dividend, Expr divisor) {
    if (!mayBeInfinite(divisor)) {
      return apply(dividend, "over", divisor);
    }
    if (divisor instanceof Expr.Negation negation) {
      return Code.of("$L.negate()", divide(dividend, negation.operand()));
    }
    if (divisor instanceof Expr.Product product) {
      Code quotient = dividend;
      for (Expr factor : product.factors()) {
        quotient = divide(quotient, factor);
      }
      for (Expr inner : product.divisors()) {
        quotient = chain(quotient, "over", Code.of("$L.pow(-1)", value(inner)));
      }
      return quotient;
    }
    if (divisor instanceof Expr.Power power) {
      Code reciprocal = apply(divide(value(Exprs.ONE), power.base()), "pow", power.exponent());
      Rational exponent = Polynomials.number(power.exponent());
      if (exponent == null) {
        Condition positive =
            new Condition.Comparison(power.exponent(), Relation.GREATER, Exprs.ZERO);
        reciprocal = choice(positive, reciprocal, Code.of("$L.pow(-1)", value(power)));
      }
      return chain(dividend, "times", reciprocal);
    }
    return chain(dividend, "overFactorial", value(((Expr.Call) divisor).arguments().get(0)));
  }

  private static boolean mayBeInfinite(Expr divisor) {
    if (divisor instanceof Expr.Negation negation) {
      return mayBeInfinite(negation.operand());
    }
    if (divisor instanceof Expr.Product product) {
      return product.factors().stream().anyMatch(ValueCode::mayBeInfinite);
    }
    if (divisor instanceof Expr.Power power) {
      Rational exponent = Polynomials.number(power.exponent());
      return (exponent == null || exponent.signum() > 0) && mayBeInfinite(power.base());
    }
    return divisor instanceof Expr.Call call && call.function() == Builtin.FACTORIAL;
  }

  private Code sum(Expr.Sum sum) {
    JavaVariables inside = scope.with(sum.index(), members);
    Code summand = new ValueCode(owner, members, sequences, inside).value(sum.summand());
    return Code.of(
        "$T.sum($L,$W$L,$W$L -> $L)",
        Types.VALUE,
        value(sum.lower()),
        value(sum.upper()),
        inside.variable(sum.index()),
        summand);
  }

  private Code choice(Condition condition, Code then, Code otherwise) {
    return Code.of("($L$W? $L$W: $L)", test(condition), then, otherwise);
  }

  private Code apply(Code receiver, String operation, Expr operand) {
    return chain(receiver, operation, operand(operand));
  }

  private Code chain(Code receiver, String operation, Code operand) {
    return fit(Code.of("$L$Z.$L($L)", receiver, operation, operand), Types.VALUE, MAX_WEIGHT);
  }

  /** Each operation also takes a plain long. */
  private Code operand(Expr node) {
    Rational number = Polynomials.number(node);
    return number != null && number.isInteger() && fitsLong(number)
        ? Code.literal(number.numerator())
        : value(node);
  }

  Code test(Condition condition) {
    if (condition instanceof Condition.Comparison comparison) {
      return Code.of(
          "$L.compare($L) $L 0",
          value(comparison.left()),
          operand(comparison.right()),
          comparison.relation().symbol());
    }
    if (condition instanceof Condition.All all) {
      return junction(all.parts(), "true", "&&");
    }
    if (condition instanceof Condition.Any any) {
      return junction(any.parts(), "false", "||");
    }
    if (condition instanceof Condition.Not not) {
      return Code.of("!($L)", test(not.operand()));
    }
    if (condition instanceof Condition.Congruence congruence) {
      return Code.of(
          "$L.mod($L) == $L",
          value(congruence.value()),
          congruence.modulus(),
          congruence.residue());
    }
    Condition.IntegerRoot root = (Condition.IntegerRoot) condition;
    List<Code> arguments = new ArrayList<>(List.of(limit(root.lower()), limit(root.upper())));
    arguments.addAll(values(root.coefficients()));
    Code test = Code.of("$T.hasIntegerRoot($L)", Types.VALUE, Code.list(arguments));
    return fit(test, TypeName.BOOLEAN, MAX_WEIGHT);
  }

  private Code limit(Expr limit) {
    return limit instanceof Expr.Infinity ? Code.of("null") : value(limit);
  }

  private Code junction(List<Condition> parts, String empty, String operator) {
    Code joined = Code.of(empty);
    for (int i = 0; i < parts.size(); i++) {
      Code part = test(parts.get(i));
      if (parts.get(i) instanceof Condition.All || parts.get(i) instanceof Condition.Any) {
        part = Code.of("($L)", part);
      }
      joined = i == 0 ? part : Code.of("$L$W$L $L", joined, operator, part);
      joined = fit(joined, TypeName.BOOLEAN, MAX_WEIGHT);
    }
    return joined;
  }

  private Code fit(Code code, TypeName type, int maxWeight) {
    if (code.weight() <= maxWeight + scope.names().size() + 1) {
      return code;
    }
    CodeBlock body = CodeBlock.builder().addStatement("return $L", code.block()).build();
    return members.helper(type, owner + "Part", scope.names().values(), body);
  }

  private static boolean fitsLong(Rational value) {
    return value.numerator().bitLength() < Long.SIZE && value.denominator().bitLength() < Long.SIZE;
  }
}
