package dev.closedform.runtime;

import dev.closedform.Rational;
import dev.closedform.runtime.evaluation.tree.Node;
import dev.closedform.runtime.evaluation.tree.Nodes;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * A polynomial with integer coefficients. It is read from text such as {@code 3*n^2*x - 1}, which a
 * class file holds far more compactly than code.
 */
public final class Polynomial {
  private final List<Rational> coefficients = new ArrayList<>();
  private final List<Estimate> estimates = new ArrayList<>();
  private final List<int[]> exponents = new ArrayList<>();

  /** In the first variable. */
  private int degree;

  Polynomial(List<String> variables, String text) {
    for (String term : text.replace(" ", "").replace("-", "+-").split("\\+", -1)) {
      if (!term.isEmpty() && !term.equals("0")) {
        addTerm(variables, term);
      }
    }
  }

  /** Reads the expanded form, from pieces that each fit in a class file. */
  public static Polynomial parse(String variables, String... text) {
    return new Polynomial(names(variables), String.join("", text));
  }

  static List<String> names(String variables) {
    return Arrays.asList(variables.replace(" ", "").split(",", -1));
  }

  /** Returns the value, given one for each variable. */
  public Value at(Value... arguments) {
    ArgumentPowers powers = new ArgumentPowers(arguments);
    return powers.hasReal()
        ? new Value(collectReal(arguments, 0).get(0))
        : Value.of(collect(powers, 0)[0]);
  }

  /** Returns the coefficients in the first variable, given the values of the others. */
  Rational[] inFirstVariable(ArgumentPowers others) {
    return collect(others, 1);
  }

  /** Returns the same as estimates, and none for the zero polynomial. */
  Estimate[] inFirstVariable(Estimate[] others) {
    Estimate[] sums = new Estimate[exponents.isEmpty() ? 0 : degree + 1];
    Arrays.fill(sums, Estimate.of(0));
    for (int i = 0; i < estimates.size(); i++) {
      int[] term = exponents.get(i);
      Estimate product = estimates.get(i);
      for (int variable = 1; variable < term.length; variable++) {
        for (int power = 0; power < term[variable]; power++) {
          product = product.times(others[variable - 1]);
        }
      }
      sums[term[0]] = sums[term[0]].plus(product);
    }
    return sums;
  }

  private Rational[] collect(ArgumentPowers powers, int skipped) {
    Rational[] sums = new Rational[skipped * degree + 1];
    Arrays.fill(sums, Rational.ZERO);
    for (int i = 0; i < coefficients.size(); i++) {
      int[] term = exponents.get(i);
      Rational product = coefficients.get(i);
      for (int variable = skipped; variable < term.length; variable++) {
        if (term[variable] > 0) {
          product = product.multiply(powers.get(variable - skipped, term[variable]));
        }
      }
      sums[skipped * term[0]] = sums[skipped * term[0]].add(product);
    }
    return sums;
  }

  /** Does the same for arguments that need not be fractions. */
  List<Node> collectReal(Value[] arguments, int skipped) {
    List<Node> sums = new ArrayList<>(Collections.nCopies(skipped * degree + 1, Nodes.ZERO));
    for (int i = 0; i < coefficients.size(); i++) {
      int[] term = exponents.get(i);
      Value product = Value.of(coefficients.get(i));
      for (int variable = skipped; variable < term.length; variable++) {
        product = product.times(arguments[variable - skipped].pow(term[variable]));
      }
      sums.set(skipped * term[0], Nodes.add(sums.get(skipped * term[0]), product.node));
    }
    return sums;
  }

  /** Returns whether each argument that occurs is a fraction. */
  boolean isRational(ArgumentPowers powers, int skipped) {
    for (int[] term : exponents) {
      for (int variable = skipped; variable < term.length; variable++) {
        if (term[variable] > 0 && powers.known.get(variable - skipped).isEmpty()) {
          return false;
        }
      }
    }
    return true;
  }

  private void addTerm(List<String> variables, String term) {
    boolean negative = term.startsWith("-");
    BigInteger coefficient = BigInteger.ONE;
    int[] powers = new int[variables.size()];
    for (String factor : term.substring(negative ? 1 : 0).split("\\*", -1)) {
      int caret = factor.indexOf('^');
      if (Character.isDigit(factor.charAt(0))) {
        coefficient = new BigInteger(factor);
      } else if (caret < 0) {
        powers[variables.indexOf(factor)] = 1;
      } else {
        powers[variables.indexOf(factor.substring(0, caret))] =
            Integer.parseInt(factor.substring(caret + 1));
      }
    }
    BigInteger signed = negative ? coefficient.negate() : coefficient;
    coefficients.add(Rational.of(signed));
    estimates.add(Estimate.of(signed));
    degree = Math.max(degree, powers[0]);
    exponents.add(powers);
  }

  /** The powers of some arguments, each computed once. A real argument has none. */
  static final class ArgumentPowers {
    private final List<List<Rational>> known = new ArrayList<>();

    ArgumentPowers(Value... arguments) {
      for (Value argument : arguments) {
        Rational value = argument.fraction();
        known.add(value == null ? List.of() : new ArrayList<>(List.of(value)));
      }
    }

    boolean hasReal() {
      return known.contains(List.of());
    }

    Rational get(int argument, int exponent) {
      List<Rational> powers = known.get(argument);
      while (powers.size() < exponent) {
        powers.add(powers.get(0).pow(powers.size() + 1));
      }
      return powers.get(exponent - 1);
    }
  }
}
