package dev.closedform.processor.math.translation;

import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Range;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.term.Regularity;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * Turns a formula into regular terms on regions, with exactly the formula's meaning.
 *
 * @param indexes of the sums around the formula, the innermost last
 */
public record Translator(Regularity regularity, SumEvaluator sums, List<String> indexes) {

  /** What to do with a sum inside the formula. */
  public interface SumEvaluator {
    /** Returns the sum on all of the region. */
    Piecewise<Outcome> sum(Expr.Sum sum, Region region, Translator translator);
  }

  /** Returns the translator for the summand of a sum. */
  public Translator inside(String index) {
    return new Translator(
        regularity, sums, Stream.concat(indexes.stream(), Stream.of(index)).toList());
  }

  /** Returns the formula on all of the region, or throws a {@link Refusal}. */
  public Piecewise<Outcome> value(Expr node, Region region) {
    return node.accept(new NodeTranslator(this, region));
  }

  /** Returns the points of a region at which the index of a sum lies between its limits. */
  public List<Region> range(Expr.Sum sum, Region region) {
    Linear k = Linear.variable(sum.index());
    return sum.lower().accept(new LimitTranslator(this, k, -1, region)).stream()
        .flatMap(part -> sum.upper().accept(new LimitTranslator(this, k, 1, part)).stream())
        .toList();
  }

  static Piecewise<Outcome> product(Region region, Stream<Piecewise<Outcome>> factors) {
    Piecewise<Outcome> one = Piecewise.of(region, Outcome.of(TermSum.ONE));
    return factors.reduce(one, (left, right) -> left.combine(right, Outcome::multiply));
  }

  /** Continues from the value of a formula wherever it has one, and keeps its possible poles. */
  Piecewise<Outcome> then(
      Expr node, Region region, BiFunction<Region, TermSum, Piecewise<Outcome>> next) {
    return value(node, region)
        .flatMap(
            (part, outcome) ->
                outcome instanceof Outcome.Value value
                    ? next.apply(part, value.sum())
                        .map(result -> result.combine(value, (own, ignored) -> own))
                    : Piecewise.of(part, outcome));
  }

  /** Continues from an argument of a factor that must be linear in the integer variables. */
  Piecewise<Outcome> thenLinear(
      Expr argument,
      Expr factor,
      Region region,
      BiFunction<Region, Linear, Piecewise<Outcome>> next) {
    return then(argument, region, (part, sum) -> next.apply(part, linear(sum, factor)));
  }

  /** Continues from an argument that must also be an integer. */
  Piecewise<Outcome> thenInteger(
      Expr argument,
      Expr factor,
      Region region,
      BiFunction<Region, Linear, Piecewise<Outcome>> next) {
    return thenLinear(
        argument, factor, region, (part, form) -> next.apply(part, integer(form, part, factor)));
  }

  /** Returns the values of a formula that must be linear and defined everywhere. */
  public Piecewise<Linear> linear(Expr node, Region region) {
    return value(node, region)
        .map(
            outcome -> {
              if (outcome instanceof Outcome.Value value && value.possiblePoles().isEmpty()) {
                return linear(value.sum(), node);
              }
              throw new Refusal(
                  Tag.UNSUPPORTED,
                  Printer.print(node) + " must be a linear form, defined at all arguments.",
                  node);
            });
  }

  Linear linear(TermSum sum, Expr factor) {
    return polynomial(sum)
        .filter(polynomial -> !regularity.isGeneric(polynomial))
        .flatMap(Linear::of)
        .orElseThrow(() -> notLinear(sum, factor));
  }

  static Linear integer(Linear form, Region region, Expr factor) {
    if (region.isIntegral(form)) {
      return form;
    }
    Range range = region.range(form);
    if (range.isWithin(0) && range.lowest().orElseThrow().isInteger()) {
      return Linear.of(range.lowest().orElseThrow());
    }
    throw new Refusal(
        Tag.UNSUPPORTED,
        "In "
            + Printer.print(factor)
            + ", "
            + Printer.print(PolynomialWriter.write(form))
            + " is not always an integer. Return double or BigDecimal for a real power, or use floor or ceil.",
        factor);
  }

  static Optional<Polynomial> polynomial(TermSum sum) {
    return sum.asRationalFunction().filter(RationalFunction::isPolynomial).map(Translator::expand);
  }

  /** Returns whether an argument is anything but a constant multiple of each index plus a rest. */
  private boolean bendsWithIndex(TermSum argument) {
    return indexes.stream()
        .filter(index -> argument.variables().contains(index))
        .anyMatch(
            index ->
                !argument.isShiftable(index)
                    || argument
                        .difference(index)
                        .asRationalFunction()
                        .filter(RationalFunction::isConstant)
                        .isEmpty());
  }

  Refusal notLinear(TermSum argument, Expr factor) {
    return bendsWithIndex(argument)
        ? notHypergeometric(factor, "an argument or exponent in it is not linear")
        : new Refusal(
            Tag.UNSUPPORTED,
            "An argument or exponent in "
                + Printer.print(factor)
                + " is not linear in the integer parameters. Pass its value as a parameter.",
            factor);
  }

  Refusal notHypergeometric(Expr factor, String why) {
    Set<String> names = Names.free(factor);
    List<String> named = indexes.stream().filter(names::contains).toList();
    if (named.isEmpty()) {
      return new Refusal(
          Tag.UNSUPPORTED,
          Printer.print(factor) + " cannot be used here: " + why + ". Pass it as a parameter.",
          factor);
    }
    String index = named.get(named.size() - 1);
    return new Refusal(
        Tag.NOT_HYPERGEOMETRIC,
        "The factor "
            + Printer.print(factor)
            + " is not hypergeometric in "
            + index
            + ": "
            + why
            + ", so the ratio of consecutive terms is not a rational function. Summands are made"
            + " of polynomials, and of powers, factorials and binomials that are linear in "
            + index
            + ". With allow = Form.RUNNING_SUM, any finite sum or product is taken term by term.",
        factor);
  }

  private static Polynomial expand(RationalFunction polynomial) {
    polynomial.variables().forEach(name -> Budget.require(Limit.DEGREE, polynomial.degree(name)));
    return polynomial.numerator();
  }
}
