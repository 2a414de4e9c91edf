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
    return condition.accept(new ConditionLayout());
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

  /** Spells the number pi. */
  protected abstract String pi();

  /** Spells a square root. */
  protected String squareRoot(String radicand) {
    return "sqrt(" + radicand + ")";
  }

  /** Spells a factorial. */
  protected abstract String factorial(String operand);

  /** Spells any other function. */
  protected abstract String call(Builtin function, List<String> arguments);

  /** Spells a term of a sequence, whose index is the first argument. */
  protected abstract String sequenceTerm(String sequence, List<String> arguments);

  /** Spells a sum, or a product over an index. */
  protected abstract String binder(
      boolean isSum, String index, String lower, String upper, String body);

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
    return node.accept(new FormulaLayout());
  }

  private List<String> writeEach(List<Expr> nodes) {
    return nodes.stream().map(this::write).toList();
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
      below.addAll(divisor.divisors().isEmpty() ? divisor.factors() : List.of(divisor));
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
      boolean isLastSum = i == factors.size() - 1 && factors.get(i).bindsIndex();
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

  private final class FormulaLayout implements Expr.Visitor<Written> {
    @Override
    public Written constant(Expr.Constant node) {
      BigInteger value = node.value().numerator();
      return node.value().isInteger()
          ? new Written(value.signum() < 0, number(value.abs()), Binding.ATOM)
          : quotient(node);
    }

    @Override
    public Written name(Expr.Name node) {
      return atom(Notation.this.name(node.name()));
    }

    @Override
    public Written negation(Expr.Negation node) {
      return quotient(node);
    }

    @Override
    public Written addition(Expr.Addition node) {
      List<Expr> terms = node.terms();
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

    @Override
    public Written product(Expr.Product node) {
      return quotient(node);
    }

    @Override
    public Written power(Expr.Power node) {
      if (node.exponent().equals(Exprs.constant(Rational.of(1, 2)))) {
        return Written.of(squareRoot(write(node.base())), Binding.POWER);
      }
      String exponent =
          isTwoDimensional() ? write(node.exponent()) : operand(node.exponent(), Binding.ATOM);
      return Written.of(
          Notation.this.power(operand(node.base(), Binding.FACTORIAL), exponent), Binding.POWER);
    }

    @Override
    public Written call(Expr.Call node) {
      return switch (node.function()) {
        case FACTORIAL ->
            Written.of(factorial(operand(node.first(), Binding.ATOM)), Binding.FACTORIAL);
        case POW -> power(new Expr.Power(node.first(), node.last()));
        case SQRT -> Written.of(squareRoot(write(node.first())), Binding.FACTORIAL);
        case PI -> atom(pi());
        default -> atom(Notation.this.call(node.function(), writeEach(node.arguments())));
      };
    }

    @Override
    public Written sum(Expr.Sum node) {
      return binder(true, node);
    }

    @Override
    public Written indexedProduct(Expr.IndexedProduct node) {
      return binder(false, node);
    }

    private Written binder(boolean isSum, Expr.Binder node) {
      String index = Notation.this.name(node.index());
      String body = isTwoDimensional() ? operand(node.body(), Binding.PRODUCT) : write(node.body());
      return Written.of(
          Notation.this.binder(isSum, index, write(node.lower()), write(node.upper()), body),
          isTwoDimensional() ? Binding.PRODUCT : Binding.ATOM);
    }

    @Override
    public Written series(Expr.Series node) {
      return layOut(node.asSum());
    }

    @Override
    public Written infinity(Expr.Infinity node) {
      return new Written(!node.positive(), Notation.this.infinity(), Binding.ATOM);
    }

    @Override
    public Written choice(Expr.Choice node) {
      return atom(
          Notation.this.choice(
              write(node.condition()), write(node.then()), write(node.otherwise())));
    }

    @Override
    public Written sequenceTerm(Expr.SequenceTerm node) {
      return atom(Notation.this.sequenceTerm(node.sequence(), writeEach(Rewriter.children(node))));
    }

    @Override
    public Written undefined(Expr.Undefined node) {
      return atom(Notation.this.undefined());
    }

    private static Written atom(String text) {
      return Written.of(text, Binding.ATOM);
    }
  }

  private final class ConditionLayout implements Condition.Visitor<String> {
    @Override
    public String comparison(Condition.Comparison node) {
      return Notation.this.comparison(write(node.left()), node.relation(), write(node.right()));
    }

    @Override
    public String all(Condition.All node) {
      return junction(true, node.parts().stream().map(Notation.this::writePart).toList());
    }

    @Override
    public String any(Condition.Any node) {
      return junction(false, node.parts().stream().map(Notation.this::writePart).toList());
    }

    @Override
    public String not(Condition.Not node) {
      return Notation.this.not(brackets(write(node.operand())));
    }

    @Override
    public String congruence(Condition.Congruence node) {
      return Notation.this.congruence(
          operand(node.value(), Binding.PRODUCT), node.modulus(), node.residue());
    }

    @Override
    public String integerRoot(Condition.IntegerRoot node) {
      Expr unknown = Exprs.name(Names.fresh("j", Names.free(node)));
      return Notation.this.integerRoot(
          write(Exprs.polynomial(node.coefficients(), unknown)),
          write(unknown),
          write(node.lower()),
          write(node.upper()));
    }
  }
}
