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
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.write.java.javadoc.Html;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Translates any formula to an expression on the runtime's values. What grows too heavy moves into
 * a method of its own, so no size of formula meets a limit of javac.
 */
final class ValueCode implements Expr.Visitor<Code> {
  static final int MAX_WEIGHT = 250;

  /** The weight that the arguments of one call, or the cases of one switch, share. */
  private static final int MAX_LIST_WEIGHT = 1_500;

  /** A polynomial with more terms is written as text. */
  private static final int MAX_INLINE_TERMS = 6;

  private final String owner;
  private final Members members;
  private final UnaryOperator<String> sequences;
  private final JavaVariables scope;

  /** Takes the name that new members start with, and the method for each sequence. */
  ValueCode(String owner, Members members, UnaryOperator<String> sequences, JavaVariables scope) {
    this.owner = owner;
    this.members = members;
    this.sequences = sequences;
    this.scope = scope;
  }

  Code value(Expr node) {
    Budget.checkpoint();
    return fit(node.accept(this), Types.VALUE, MAX_WEIGHT);
  }

  /** Translates formulas that will stand in one method. */
  List<Code> values(List<Expr> nodes) {
    List<Code> codes = new ArrayList<>();
    for (Expr node : nodes) {
      codes.add(fit(value(node), Types.VALUE, MAX_LIST_WEIGHT / nodes.size()));
    }
    return codes;
  }

  @Override
  public Code constant(Expr.Constant node) {
    return number(node.value());
  }

  @Override
  public Code name(Expr.Name node) {
    return Code.variable(scope.variable(node.name()));
  }

  @Override
  public Code negation(Expr.Negation node) {
    Rational number = node.literal();
    return number != null ? number(number) : Code.of("$L.negate()", value(node.operand()));
  }

  @Override
  public Code power(Expr.Power node) {
    return apply(value(node.base()), "pow", node.exponent());
  }

  @Override
  public Code call(Expr.Call node) {
    return node.function().family() == Builtin.Family.EXPANDED
        ? value(node.expansion())
        : Code.of(
            "$T.$L($L)",
            node.function().family() == Builtin.Family.REAL ? Types.REALS : Types.VALUE,
            node.function().spelling(),
            Code.list(values(node.arguments())));
  }

  @Override
  public Code infinity(Expr.Infinity node) {
    throw new IllegalArgumentException("a solution holds an infinite limit");
  }

  @Override
  public Code choice(Expr.Choice node) {
    return either(node.condition(), value(node.then()), value(node.otherwise()));
  }

  @Override
  public Code sequenceTerm(Expr.SequenceTerm node) {
    return Code.of(
        "$L($L)", sequences.apply(node.sequence()), Code.list(values(Rewriter.children(node))));
  }

  @Override
  public Code undefined(Expr.Undefined node) {
    return Code.of("$T.undefined($S)", Types.VALUE, Html.shorten(node.reason()));
  }

  private Code number(Rational value) {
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

  @Override
  public Code addition(Expr.Addition addition) {
    List<Expr> terms = addition.terms();
    boolean isLongAndFlat =
        terms.size() > MAX_INLINE_TERMS && Rewriter.find(addition, Expr.Addition.class).size() == 1;
    Polynomial polynomial = isLongAndFlat ? Polynomials.of(addition) : null;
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
      return number(polynomial.constantTerm());
    }
    Rational denominator = polynomial.denominator();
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
    Code value = Code.of("$L.at($L)", field, Code.arguments(names));
    return denominator.equals(Rational.ONE)
        ? value
        : apply(value, "over", Exprs.constant(denominator));
  }

  @Override
  public Code product(Expr.Product node) {
    List<Expr> factors = node.factors();

    // A leading number goes second, where it needs no wrapping.
    int first = factors.size() > 1 && factors.get(0).literal() != null ? 1 : 0;
    Code product = value(factors.isEmpty() ? Exprs.ONE : factors.get(first));
    for (int i = 0; i < factors.size(); i++) {
      product = i == first ? product : apply(product, "times", factors.get(i));
    }
    for (Expr divisor : node.divisors()) {
      product = DivisionCode.of(product, divisor, this);
    }
    return product;
  }

  @Override
  public Code sum(Expr.Sum node) {
    return loop("sum", node);
  }

  @Override
  public Code indexedProduct(Expr.IndexedProduct node) {
    return loop("product", node);
  }

  private Code loop(String method, Expr.Binder node) {
    JavaVariables inside = scope.with(node.index(), members);
    Code body = new ValueCode(owner, members, sequences, inside).value(node.body());
    return Code.of(
        "$T.$L($L,$W$L,$W$L -> $L)",
        Types.VALUE,
        method,
        value(node.lower()),
        value(node.upper()),
        inside.variable(node.index()),
        body);
  }

  @Override
  public Code series(Expr.Series node) {
    return Code.of(
        "$T.series($L,$W$L,$W$L,$W$L,$W$L)",
        Types.REALS,
        value(Exprs.ZERO),
        value(node.scale()),
        array(node.weight()),
        array(node.above()),
        array(node.below()));
  }

  Code array(List<Expr> nodes) {
    return Code.of("new $T[] {$L}", Types.VALUE, Code.list(values(nodes)));
  }

  Code either(Condition condition, Code then, Code otherwise) {
    return Code.of("($L$W? $L$W: $L)", test(condition), then, otherwise);
  }

  Code apply(Code receiver, String operation, Expr operand) {
    return chain(receiver, operation, operand(operand));
  }

  Code chain(Code receiver, String operation, Code operand) {
    return fit(Code.of("$L$Z.$L($L)", receiver, operation, operand), Types.VALUE, MAX_WEIGHT);
  }

  /** Each operation also takes a plain long. */
  Code operand(Expr node) {
    Rational number = node.literal();
    return number != null && number.isInteger() && fitsLong(number)
        ? Code.literal(number.numerator())
        : value(node);
  }

  Code test(Condition condition) {
    return condition.accept(new ConditionCode(this));
  }

  Code fit(Code code, TypeName type, int maxWeight) {
    if (code.weight() <= maxWeight + scope.names().size() + 1) {
      return code;
    }
    CodeBlock body = CodeBlock.builder().addStatement("return $L", code.block()).build();
    return members
        .helper(type, owner + "Part", scope.names().values(), Code.holding(body, 0, List.of(code)))
        .call();
  }

  private static boolean fitsLong(Rational value) {
    return value.numerator().bitLength() < Long.SIZE && value.denominator().bitLength() < Long.SIZE;
  }
}
