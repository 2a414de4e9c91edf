package dev.closedform.processor.solve.multisum.residues;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Lattice;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.proof.LatticeSum;
import dev.closedform.processor.solve.multisum.lattice.Effort;
import dev.closedform.processor.solve.multisum.lattice.OutOfReach;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Writes the generating function of a binomial sum as the residue of a rational function.
 *
 * <p>Each part of a multinomial, and each other wall of the support, is a slack: a form that runs
 * over the natural numbers. If the slacks were independent, each with a variable x, a multinomial
 * would have the series 1/(1 - x1 - x2 - ...) and a wall 1/(1 - x). Some slacks serve as
 * coordinates for n and the indices; a constant term in the variable of each other one ties it to
 * them.
 */
public final class ConstantTerm {
  private final LatticeSum sum;
  private final String variable;
  private final String series;
  private final Lattice lattice;
  private final Effort effort;
  private final Set<String> taken;
  private final Map<String, Linear> slacks = new LinkedHashMap<>();

  private ConstantTerm(LatticeSum sum, List<String> parameters, String series, Effort effort) {
    this.sum = sum;
    this.variable = parameters.get(0);
    this.series = series;
    this.lattice = sum.support().lattice();
    this.effort = effort;
    this.taken = new HashSet<>(parameters);
    taken.addAll(sum.indices());
    taken.add(series);
  }

  /** The first parameter is n. Where the sum has its normal form, it is the coefficient of z^n. */
  public static Residue of(LatticeSum sum, List<String> parameters, String series, Effort effort) {
    return new ConstantTerm(sum, parameters, series, effort).residue();
  }

  private Residue residue() {
    RationalFunction free = independentSeries();
    Optional<Map<String, Linear>> found = frame();
    // A redundant wall changes no sum, and may be the coordinate that is missing.
    List<Linear> spare = new ArrayList<>(walls());
    spare.add(Linear.variable(variable));
    for (Linear wall : spare) {
      if (found.isEmpty() && !slacks.containsValue(wall)) {
        free = free.multiply(seriesOf(wall));
        found = frame();
      }
    }
    Map<String, Linear> frame =
        found.orElseThrow(() -> new OutOfReach("no slacks are coordinates of the lattice"));
    Set<String> coordinates = new HashSet<>();
    frame.values().forEach(value -> coordinates.addAll(value.variables()));
    List<String> tied = slacks.keySet().stream().filter(x -> !coordinates.contains(x)).toList();

    // Everything else is a product of powers whose exponents are linear in the coordinates.
    Map<RationalFunction, Linear> powers = new LinkedHashMap<>();
    sum.powers().forEach((base, exponent) -> powers.put(base, lattice.localize(exponent)));
    powers.put(symbol(series), lattice.localize(Linear.variable(variable)));
    slacks.forEach(
        (x, slack) -> {
          if (tied.contains(x)) {
            powers.put(symbol(x), slack.negate().add(-1));
          }
        });
    powers.replaceAll((base, exponent) -> exponent.substitute(frame));

    RationalFunction weight =
        sum.weight()
            .substitute(Linear.toPolynomials(lattice.toLocal()))
            .substitute(Linear.toPolynomials(frame));
    RationalFunction integrand = weigh(free, weight, coordinates);
    for (String x : slacks.keySet()) {
      if (coordinates.contains(x)) {
        RationalFunction base = RationalFunction.ONE;
        for (Map.Entry<RationalFunction, Linear> power : powers.entrySet()) {
          base = base.multiply(raise(power.getKey(), power.getValue().coefficient(x)));
        }
        integrand = Substitution.apply(integrand, x, base, effort);
      }
    }
    for (Map.Entry<RationalFunction, Linear> power : powers.entrySet()) {
      integrand = integrand.multiply(raise(power.getKey(), power.getValue().constant()));
    }
    return new Residue(integrand, tied, weights(tied));
  }

  private RationalFunction independentSeries() {
    Map<Linear, Integer> factorials = new LinkedHashMap<>();
    RationalFunction product = RationalFunction.ONE;
    for (Map.Entry<Linear, Integer> factorial : sum.factorials().entrySet()) {
      Linear argument = lattice.localize(factorial.getKey());
      if (!argument.isIntegral()) {
        throw new OutOfReach("a factorial of a fraction");
      }
      if (argument.isConstant()) {
        product = product.multiply(factorial(argument.constant()).pow(factorial.getValue()));
      } else {
        factorials.put(argument, factorial.getValue());
      }
    }
    for (Multinomials.Group group : Multinomials.of(factorials, effort)) {
      product = product.multiply(seriesOf(group));
    }
    for (Linear wall : walls()) {
      if (slacks.values().stream().map(ConstantTerm::primitive).noneMatch(wall::equals)) {
        product = product.multiply(seriesOf(wall));
      }
    }
    return product;
  }

  private List<Linear> walls() {
    return sum.support().constraints().stream().map(w -> primitive(lattice.localize(w))).toList();
  }

  /** Returns n and the indices as integer combinations of as many slacks. */
  private Optional<Map<String, Linear>> frame() {
    List<String> unknowns = new ArrayList<>(sum.indices());
    unknowns.add(variable);
    return Frames.find(
        unknowns, slacks, frame -> frame.values().stream().allMatch(Linear::isIntegral), effort);
  }

  private RationalFunction seriesOf(Linear wall) {
    return seriesOf(new Multinomials.Group(List.of(wall), 0, List.of()));
  }

  /** Returns the form with coprime coefficients that is negative at the same integer points. */
  private static Linear primitive(Linear form) {
    Linear scaled = form.scale(Rational.ONE.divide(form.content()));
    return scaled.withConstant(Rational.of(scaled.constant().floor()));
  }

  /**
   * An excess of -1 has the series -log(1 - x1 - ...), which the unit's derivative makes rational.
   */
  private RationalFunction seriesOf(Multinomials.Group group) {
    Polynomial rest = Polynomial.ONE;
    Polynomial unit = Polynomial.ZERO;
    for (int i = 0; i < group.parts().size(); i++) {
      String name = Names.fresh("x" + (slacks.size() + 1), taken);
      taken.add(name);
      slacks.put(name, group.parts().get(i));
      rest = rest.subtract(Polynomial.variable(name));
      if (group.excess() < 0) {
        unit = unit.add(Polynomial.variable(name).scale(group.unit().get(i)));
      }
    }
    return group.excess() < 0
        ? RationalFunction.of(rest).pow(-1).multiply(unit)
        : RationalFunction.of(rest)
            .pow(-1 - group.excess())
            .multiply(factorial(Rational.of(group.excess())));
  }

  /** A factor m on the coefficient of x^m is the operator x d/dx on the series. */
  private RationalFunction weigh(
      RationalFunction free, RationalFunction weight, Set<String> coordinates) {
    RationalFunction denominator = weight.denominator();
    if (coordinates.stream().anyMatch(denominator::mentions)) {
      throw new OutOfReach("a rational factor");
    }
    List<String> names = slacks.keySet().stream().filter(coordinates::contains).toList();
    return applyOperator(weight.numerator(), names, free).divide(denominator);
  }

  private RationalFunction applyOperator(
      Polynomial operator, List<String> names, RationalFunction operand) {
    if (names.isEmpty()) {
      return operand.multiply(operator);
    }
    String x = names.get(0);
    RationalFunction total = RationalFunction.ZERO;
    for (int power = operator.degree(x); power >= 0; power--) {
      total =
          total
              .derivative(x)
              .multiply(symbol(x))
              .add(
                  applyOperator(
                      operator.coefficient(x, power), names.subList(1, names.size()), operand));
      effort.spend(100L * Effort.EXACT * total.unfactored().size());
    }
    return total;
  }

  /**
   * Returns weights under which every slack's monomial is small, so that the series above are the
   * expansions meant. They are the coefficients of a positive combination of the slacks that is
   * free of the indices, which exists because the support is bounded.
   */
  private SortedMap<String, Rational> weights(List<String> tied) {
    Linear total = slacks.values().stream().reduce(Linear.ZERO, Linear::add);
    Linear balanced =
        Frames.find(sum.indices(), slacks, f -> isNowherePositive(total.substitute(f)), effort)
            .map(total::substitute)
            .orElseThrow(() -> new OutOfReach("the slacks are not bounded"));
    SortedMap<String, Rational> weights = new TreeMap<>();
    tied.forEach(x -> weights.put(x, Rational.ONE.subtract(balanced.coefficient(x))));
    Rational period = Rational.of(lattice.residue(variable).modulus());
    weights.put(series, balanced.coefficient(variable).divide(period));
    if (balanced.coefficient(variable).signum() <= 0) {
      throw new OutOfReach("the support does not grow");
    }
    return weights;
  }

  private boolean isNowherePositive(Linear form) {
    return slacks.keySet().stream().allMatch(x -> form.coefficient(x).signum() <= 0);
  }

  private static RationalFunction symbol(String name) {
    return RationalFunction.of(Polynomial.variable(name));
  }

  private static RationalFunction raise(RationalFunction base, Rational exponent) {
    return base.pow(Numbers.bounded(exponent, Limit.DEGREE));
  }

  private static RationalFunction factorial(Rational natural) {
    return RationalFunction.of(Rational.of(Numbers.factorial(natural.numerator())));
  }
}
