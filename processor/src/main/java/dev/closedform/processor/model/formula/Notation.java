package dev.closedform.processor.model.formula;

import dev.closedform.Rational;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes formulas. This class decides on signs, fraction bars and brackets, so that what is written
 * means what the tree does; a subclass spells the parts.
 */
public abstract class Notation {
  /** How tightly written text holds together, from the loosest to the tightest. */
  private enum Binding {
    ADDITION,
    PRODUCT,
    POWER,
    FACTORIAL,
    ATOM
  }

  /** The text of a formula without its sign. */
  private record Written(boolean isNegative, String magnitude, Binding binding) {
    static Written of(String text, Binding binding) {
      return new Written(false, text, binding);
    }
  }

  /** Returns the text of a formula. */
  public final String write(Expr node) {
    return signed(layOut(node));
  }

  /** Returns the text of a condition. */
  public final String write(Condition condition) {
    if (condition instanceof Condition.Comparison comparison) {
      return comparison(write(comparison.left()), comparison.relation(), write(comparison.right()));
    }
    if (condition instanceof Condition.All all) {
      return junction(true, all.parts().stream().map(this::writePart).toList());
    }
    if (condition instanceof Condition.Any any) {
      return junction(false, any.parts().stream().map(this::writePart).toList());
    }
    if (condition instanceof Condition.Not not) {
      return not(brackets(write(not.operand())));
    }
    if (condition instanceof Condition.Congruence congruence) {
      return congruence(
          operand(congruence.value(), Binding.PRODUCT), congruence.modulus(), congruence.residue());
    }
    Condition.IntegerRoot root = (Condition.IntegerRoot) condition;
    Expr unknown = Exprs.name(Names.fresh("j", Names.free(root)));
    return integerRoot(
        write(polynomial(root.coefficients(), unknown)),
        write(unknown),
        write(root.lower()),
        write(root.upper()));
  }

  /** Returns the polynomial with these coefficients, which come lowest degree first. */
  private static Expr polynomial(List<Expr> coefficients, Expr unknown) {
    List<Expr> terms = new ArrayList<>();
    for (int degree = coefficients.size() - 1; degree >= 0; degree--) {
      Expr power = degree == 0 ? Exprs.ONE : Exprs.power(unknown, Exprs.constant(degree));
      if (!coefficients.get(degree).equals(Exprs.ZERO)) {
        terms.add(Exprs.multiply(coefficients.get(degree), power));
      }
    }
    return Exprs.add(terms);
  }

  /** Spells an integer that is not negative. */
  protected abstract String number(BigInteger value);

  /** Spells a name. */
  protected abstract String name(String name);

  /** Spells positive infinity. */
  protected abstract String infinity();

  /** Spells the lack of a value. */
  protected abstract String undefined();

  /** Puts brackets around a text. */
  protected abstract String brackets(String inside);

  /** Spells a plus or a minus, between two terms or before the first. */
  protected abstract String sign(boolean isMinus, boolean isBetweenTerms);

  /** Spells a product. */
  protected abstract String product(List<String> factors);

  /** Returns whether fraction bars and raised exponents take the place of brackets. */
  protected abstract boolean isTwoDimensional();

  /** Spells a quotient. */
  protected abstract String fraction(String numerator, String denominator);

  /** Spells a power. */
  protected abstract String power(String base, String exponent);

  /** Spells a square root, which only the growth of a sequence has. */
  protected String squareRoot(String radicand) {
    return "sqrt(" + radicand + ")";
  }

  /** Spells a factorial. */
  protected abstract String factorial(String operand);

  /** Spells any other function. */
  protected abstract String call(Builtin function, List<String> arguments);

  /** Spells a term of a sequence, whose index is the first argument. */
  protected abstract String sequenceTerm(String sequence, List<String> arguments);

  /** Spells a sum. */
  protected abstract String sum(String index, String lower, String upper, String summand);

  /** Spells a choice, so that it needs no brackets. */
  protected abstract String choice(String condition, String then, String otherwise);

  /** Spells a comparison. */
  protected abstract String comparison(String left, Relation relation, String right);

  /** Spells a conjunction or a disjunction, which may have no parts. */
  protected abstract String junction(boolean isConjunction, List<String> parts);

  /** Spells the negation of a condition in brackets. */
  protected abstract String not(String operand);

  /** Spells that a value leaves a residue. */
  protected abstract String congruence(String value, int modulus, int residue);

  /** Spells that a polynomial is zero at an integer between two limits. */
  protected abstract String integerRoot(
      String polynomial, String unknown, String lower, String upper);

  private String writePart(Condition part) {
    boolean isCompound =
        part instanceof Condition.Any
            || part instanceof Condition.All
            || part instanceof Condition.IntegerRoot;
    return isCompound ? brackets(write(part)) : write(part);
  }

  private Written layOut(Expr node) {
    if (node instanceof Expr.Constant constant && constant.value().isInteger()) {
      BigInteger value = constant.value().numerator();
      return new Written(value.signum() < 0, number(value.abs()), Binding.ATOM);
    }
    if (node instanceof Expr.Constant
        || node instanceof Expr.Negation
        || node instanceof Expr.Product) {
      return quotient(node);
    }
    if (node instanceof Expr.Addition addition) {
      return addition(addition.terms());
    }
    if (node instanceof Expr.Power power
        && power.exponent().equals(Exprs.constant(Rational.of(1, 2)))) {
      return Written.of(squareRoot(write(power.base())), Binding.POWER);
    }
    if (node instanceof Expr.Power power) {
      String exponent =
          isTwoDimensional() ? write(power.exponent()) : operand(power.exponent(), Binding.ATOM);
      return Written.of(power(operand(power.base(), Binding.FACTORIAL), exponent), Binding.POWER);
    }
    if (node instanceof Expr.Call call && call.function() == Builtin.FACTORIAL) {
      return Written.of(
          factorial(operand(call.arguments().get(0), Binding.ATOM)), Binding.FACTORIAL);
    }
    if (node instanceof Expr.Sum sum) {
      String summand =
          isTwoDimensional() ? operand(sum.summand(), Binding.PRODUCT) : write(sum.summand());
      return Written.of(
          sum(name(sum.index()), write(sum.lower()), write(sum.upper()), summand),
          isTwoDimensional() ? Binding.PRODUCT : Binding.ATOM);
    }
    if (node instanceof Expr.Infinity infinity) {
      return new Written(!infinity.positive(), infinity(), Binding.ATOM);
    }
    return Written.of(atom(node), Binding.ATOM);
  }

  private String atom(Expr node) {
    if (node instanceof Expr.Name name) {
      return name(name.name());
    }
    if (node instanceof Expr.Call call) {
      return call(call.function(), writeEach(call.arguments()));
    }
    if (node instanceof Expr.Choice choice) {
      return choice(write(choice.condition()), write(choice.then()), write(choice.otherwise()));
    }
    if (node instanceof Expr.SequenceTerm term) {
      return sequenceTerm(term.sequence(), writeEach(Rewriter.children(term)));
    }
    return undefined();
  }

  private List<String> writeEach(List<Expr> nodes) {
    return nodes.stream().map(this::write).toList();
  }

  private Written addition(List<Expr> terms) {
    if (terms.size() <= 1) {
      return layOut(terms.isEmpty() ? Exprs.ZERO : terms.get(0));
    }
    StringBuilder text = new StringBuilder(write(terms.get(0)));
    for (Expr term : terms.subList(1, terms.size())) {
      Written next = layOut(term);
      text.append(sign(next.isNegative(), true)).append(magnitude(next, Binding.PRODUCT));
    }
    return Written.of(text.toString(), Binding.ADDITION);
  }

  /** Writes nested products and their signs as one signed quotient. */
  private Written quotient(Expr node) {
    List<Expr> above = new ArrayList<>();
    List<Expr> below = new ArrayList<>();
    boolean isNegative = collect(node, above, below);
    if (below.isEmpty()) {
      Written whole = side(above);
      // The sign is written outside, so an addition under it needs its brackets.
      return isNegative
          ? new Written(true, operand(whole, Binding.PRODUCT), Binding.PRODUCT)
          : whole;
    }
    String text =
        isTwoDimensional()
            ? fraction(signed(side(above)), signed(side(below)))
            : fraction(operand(side(above), Binding.PRODUCT), operand(side(below), Binding.POWER));
    return new Written(isNegative, text, Binding.PRODUCT);
  }

  /** Sorts the factors above and below the bar, and returns whether the sign changes. */
  private static boolean collect(Expr node, List<Expr> above, List<Expr> below) {
    if (node instanceof Expr.Negation negation) {
      return !collect(negation.operand(), above, below);
    }
    if (node instanceof Expr.Constant constant) {
      Rational size = constant.value().abs();
      above.add(Exprs.constant(Rational.of(size.numerator())));
      below.add(Exprs.constant(Rational.of(size.denominator())));
      above.remove(Exprs.ONE);
      below.remove(Exprs.ONE);
      return constant.value().signum() < 0;
    }
    if (!(node instanceof Expr.Product product)) {
      above.add(node);
      return false;
    }
    boolean isNegative = false;
    for (Expr factor : product.factors()) {
      isNegative ^= collect(factor, above, below);
    }
    for (Expr divisor : product.divisors()) {
      below.addAll(
          divisor instanceof Expr.Product inner && inner.divisors().isEmpty()
              ? inner.factors()
              : List.of(divisor));
    }
    return isNegative;
  }

  private Written side(List<Expr> factors) {
    if (factors.size() <= 1) {
      return layOut(factors.isEmpty() ? Exprs.ONE : factors.get(0));
    }
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < factors.size(); i++) {
      // A summation sign reaches to the end of its product.
      boolean isLastSum = i == factors.size() - 1 && factors.get(i) instanceof Expr.Sum;
      texts.add(operand(factors.get(i), isLastSum ? Binding.PRODUCT : Binding.POWER));
    }
    return Written.of(product(texts), Binding.PRODUCT);
  }

  private String operand(Expr node, Binding least) {
    return operand(layOut(node), least);
  }

  private String operand(Written written, Binding least) {
    return written.isNegative() ? brackets(signed(written)) : magnitude(written, least);
  }

  private String magnitude(Written written, Binding least) {
    return written.binding().compareTo(least) < 0
        ? brackets(written.magnitude())
        : written.magnitude();
  }

  private String signed(Written written) {
    return written.isNegative() ? sign(true, false) + written.magnitude() : written.magnitude();
  }
}
