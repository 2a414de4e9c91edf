package dev.closedform.processor.math.analysis;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.model.formula.ArithmeticVisitor;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The polynomial view of formulas. An instance gives each part that is no polynomial a variable.
 *
 * <p>This only multiplies out. It needs no region and factors nothing, so it can answer the many
 * small questions of the other stages; what needs a function's meaning goes through the translator.
 */
public final class Polynomials {
  private static final int MAX_EXPONENT = 1_000;

  private final List<Expr> parts = new ArrayList<>();
  private final RationalReader reader =
      new RationalReader(
          part -> Optional.of(RationalFunction.of(Polynomial.variable(variable(part)))));

  /**
   * Returns the polynomial in the names, or null unless the formula is plainly one, and so always
   * defined.
   */
  public static @Nullable Polynomial of(Expr formula) {
    return formula.accept(new Expander(null)).orElse(null);
  }

  /**
   * Returns whether a formula is plainly a polynomial in names, floors, minima and the like. It is
   * then always defined.
   */
  public static boolean isPiecewise(Expr formula) {
    return formula.accept(new PiecewiseTest());
  }

  /** Returns the value of a literal integer of modest size. */
  public static @Nullable Integer smallInteger(Expr node) {
    Rational value = node.literal();
    return value != null
            && value.isInteger()
            && value.abs().compareTo(Rational.of(MAX_EXPONENT)) <= 0
        ? value.numerator().intValue()
        : null;
  }

  /**
   * Returns the exponent of a power if it is a natural number within the limit on degrees, or else
   * -1.
   */
  static int degree(Expr.Power power) {
    Integer exponent = smallInteger(power.exponent());
    return exponent != null && exponent >= 0 && exponent <= Budget.limit(Limit.DEGREE)
        ? exponent
        : -1;
  }

  /** Returns the irreducible factors of all that {@link #fraction} has divided by. */
  public Set<Polynomial> divisors() {
    return reader.divisors();
  }

  /** Returns the part that a variable stands for. */
  public Expr part(String variable) {
    return parts.get(Integer.parseInt(variable.substring(1)));
  }

  /** Returns the variable that stands for a part. */
  public String variable(Expr part) {
    if (!parts.contains(part)) {
      parts.add(part);
    }
    return "u" + parts.indexOf(part);
  }

  /** Multiplies a formula out; a quotient by more than a number is one part. */
  public Polynomial polynomial(Expr formula) {
    return LinearCombination.tidy(formula).accept(new Expander(this)).orElseThrow();
  }

  /** Multiplies a formula out, quotients included. */
  public RationalFunction fraction(Expr formula) {
    return reader
        .read(LinearCombination.tidy(formula))
        .orElseThrow(() -> new ArithmeticException("division by zero"));
  }

  /** Undoes {@link #polynomial}. */
  public Expr formula(Polynomial polynomial) {
    List<Expr> terms = new ArrayList<>();
    for (Polynomial.Monomial monomial : polynomial.monomials()) {
      List<Expr> factors = new ArrayList<>(List.of(Exprs.constant(monomial.coefficient())));
      monomial
          .exponents()
          .forEach((name, degree) -> factors.add(Exprs.power(part(name), Exprs.constant(degree))));
      terms.add(Exprs.quotient(factors, List.of()));
    }
    return LinearCombination.tidy(Exprs.add(terms));
  }

  /** Without a view to name it in, a part leaves no result. */
  private record Expander(@Nullable Polynomials view)
      implements ArithmeticVisitor<Optional<Polynomial>> {
    @Override
    public Optional<Polynomial> constant(Expr.Constant node) {
      return Optional.of(Polynomial.of(node.value()));
    }

    @Override
    public Optional<Polynomial> name(Expr.Name node) {
      return view == null ? Optional.of(Polynomial.variable(node.name())) : opaque(node);
    }

    @Override
    public Optional<Polynomial> negation(Expr.Negation node) {
      return node.operand().accept(this).map(Polynomial::negate);
    }

    @Override
    public Optional<Polynomial> addition(Expr.Addition node) {
      return combine(node.terms(), true);
    }

    @Override
    public Optional<Polynomial> product(Expr.Product node) {
      Polynomial below = new Expander(null).combine(node.divisors(), false).orElse(Polynomial.ZERO);
      if (!below.isConstant() || below.isZero()) {
        return view == null ? Optional.empty() : Optional.of(quotient(node, view));
      }
      return combine(node.factors(), false)
          .map(above -> above.scale(Rational.ONE.divide(below.constantTerm())));
    }

    @Override
    public Optional<Polynomial> power(Expr.Power node) {
      int exponent =
          view == null
              ? Objects.requireNonNullElse(smallInteger(node.exponent()), -1)
              : degree(node);
      return exponent < 0 ? opaque(node) : node.base().accept(this).map(base -> base.pow(exponent));
    }

    @Override
    public Optional<Polynomial> opaque(Expr node) {
      return view == null
          ? Optional.empty()
          : Optional.of(Polynomial.variable(view.variable(node)));
    }

    /** The number stays outside the part. */
    private static Polynomial quotient(Expr.Product tidy, Polynomials view) {
      LinearCombination multiple = LinearCombination.of(tidy);
      Polynomial total = Polynomial.of(multiple.constant());
      for (Map.Entry<Expr, Rational> term : multiple.terms().entrySet()) {
        total = total.add(Polynomial.variable(view.variable(term.getKey())).scale(term.getValue()));
      }
      return total;
    }

    private Optional<Polynomial> combine(List<Expr> operands, boolean adding) {
      Polynomial result = adding ? Polynomial.ZERO : Polynomial.ONE;
      for (Expr operand : operands) {
        Optional<Polynomial> next = operand.accept(this);
        if (next.isEmpty()) {
          return next;
        }
        result = adding ? result.add(next.get()) : result.multiply(next.get());
      }
      return Optional.of(result);
    }
  }

  private record PiecewiseTest() implements ArithmeticVisitor<Boolean> {
    @Override
    public Boolean constant(Expr.Constant node) {
      return true;
    }

    @Override
    public Boolean name(Expr.Name node) {
      return true;
    }

    @Override
    public Boolean negation(Expr.Negation node) {
      return node.operand().accept(this);
    }

    @Override
    public Boolean addition(Expr.Addition node) {
      return all(node.terms());
    }

    @Override
    public Boolean product(Expr.Product node) {
      for (Expr divisor : node.divisors()) {
        Rational number = divisor.literal();
        if (number == null || number.signum() == 0) {
          return false;
        }
      }
      return all(node.factors());
    }

    @Override
    public Boolean power(Expr.Power node) {
      Integer exponent = smallInteger(node.exponent());
      return exponent != null && exponent >= 0 && node.base().accept(this);
    }

    @Override
    public Boolean call(Expr.Call node) {
      return switch (node.function().family()) {
        case ROUNDING, EXTREME -> all(node.arguments());
        case EXPANDED -> node.expansion().accept(this);
        case FACTORIAL, CONSECUTIVE, CATALAN, FIBONACCI, HARMONIC, CHEBYSHEV, GROWTH, REAL -> false;
      };
    }

    @Override
    public Boolean opaque(Expr node) {
      return false;
    }

    private boolean all(List<Expr> operands) {
      for (Expr operand : operands) {
        if (!operand.accept(this)) {
          return false;
        }
      }
      return true;
    }
  }
}
