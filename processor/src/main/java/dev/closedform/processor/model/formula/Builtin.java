package dev.closedform.processor.model.formula;

import static dev.closedform.processor.model.formula.Operand.Need.INTEGER;
import static dev.closedform.processor.model.formula.Operand.Need.LENGTH;
import static dev.closedform.processor.model.formula.Operand.Need.LINEAR;
import static dev.closedform.processor.model.formula.Operand.Need.NATURAL;
import static dev.closedform.processor.model.formula.Operand.Need.NUMBER;
import static dev.closedform.processor.model.formula.Operand.Need.USUALLY_INTEGER;

import dev.closedform.Rational;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/**
 * The functions of the formula language, each defined here, but for the values and the domains of
 * the real ones ({@link RealValue}, {@code Definedness}): its family, its arguments and so its
 * domain, its results, its other spellings, and its exact value.
 */
@SuppressWarnings("ImmutableEnumChecker") // The lists are unmodifiable.
public enum Builtin {
  FACTORIAL(Family.FACTORIAL, CallArguments.of("%s(k)", NATURAL), Results.INTEGERS) {
    @Override
    Rational valueAt(List<Rational> x) {
      return ExactFunctions.falling(x.get(0), x.get(0).numerator());
    }
  },
  BINOMIAL(
      Family.CONSECUTIVE,
      CallArguments.of("%s(n, k)", USUALLY_INTEGER, INTEGER),
      Results.AS_ARGUMENTS,
      "c",
      "binom",
      "choose",
      "comb") {
    @Override
    Rational valueAt(List<Rational> x) {
      return ExactFunctions.binomial(x.get(0), x.get(1).numerator());
    }
  },
  POCHHAMMER(
      Family.CONSECUTIVE,
      CallArguments.of("%s(n, k)", NUMBER, LENGTH),
      Results.AS_ARGUMENTS,
      "rf",
      "risingfactorial") {
    @Override
    Rational valueAt(List<Rational> x) {
      return ExactFunctions.rising(x.get(0), x.get(1).numerator());
    }
  },
  FALLING(
      Family.CONSECUTIVE,
      CallArguments.of("%s(n, k)", NUMBER, LENGTH),
      Results.AS_ARGUMENTS,
      "ff",
      "fallingfactorial",
      "factorialpower") {
    @Override
    Rational valueAt(List<Rational> x) {
      return ExactFunctions.falling(x.get(0), x.get(1).numerator());
    }
  },
  CATALAN(Family.CATALAN, CallArguments.of("%s(k)", NATURAL), Results.INTEGERS, "catalannumber") {
    @Override
    Rational valueAt(List<Rational> x) {
      return ExactFunctions.catalan(x.get(0));
    }
  },
  FIBONACCI(Family.FIBONACCI, CallArguments.of("%s(k)", INTEGER), Results.INTEGERS, "fib") {
    @Override
    Rational valueAt(List<Rational> x) {
      return ExactFunctions.fibonacci(x.get(0).numerator());
    }
  },
  HARMONIC(
      Family.HARMONIC,
      CallArguments.of("%1$s(k) or %1$s(k, 2)", NATURAL, INTEGER).lastOptional(),
      Results.ANY,
      "harmonicnumber") {
    @Override
    Rational valueAt(List<Rational> x) {
      return ExactFunctions.harmonic(
          x.get(0).numerator(), x.size() > 1 ? x.get(1).numerator() : BigInteger.ONE);
    }
  },
  FLOOR(Family.ROUNDING, CallArguments.of("%s(n/2)", LINEAR), Results.INTEGERS) {
    @Override
    Rational valueAt(List<Rational> x) {
      return Rational.of(x.get(0).floor());
    }

    @Override
    public String fences() {
      return "⌊⌋";
    }
  },
  CEIL(Family.ROUNDING, CallArguments.of("%s(n/2)", LINEAR), Results.INTEGERS, "ceiling") {
    @Override
    Rational valueAt(List<Rational> x) {
      return Rational.of(x.get(0).ceil());
    }

    @Override
    public String fences() {
      return "⌈⌉";
    }
  },
  MIN(Family.EXTREME, CallArguments.of("%s(m, n)", LINEAR, LINEAR).orMore(), Results.AS_ARGUMENTS) {
    @Override
    Rational valueAt(List<Rational> x) {
      return Collections.min(x);
    }
  },
  MAX(Family.EXTREME, CallArguments.of("%s(m, n)", LINEAR, LINEAR).orMore(), Results.AS_ARGUMENTS) {
    @Override
    Rational valueAt(List<Rational> x) {
      return Collections.max(x);
    }
  },
  ABS(Family.EXPANDED, CallArguments.of("%s(x)", LINEAR), Results.AS_ARGUMENTS) {
    @Override
    Rational valueAt(List<Rational> x) {
      return x.get(0).abs();
    }

    @Override
    Expr expand(List<Expr> x) {
      return Exprs.call(MAX, x.get(0), Exprs.negate(x.get(0)));
    }

    @Override
    public String fences() {
      return "||";
    }
  },
  LUCAS(Family.EXPANDED, CallArguments.of("%s(k)", INTEGER), Results.INTEGERS, "lucasl") {
    @Override
    Rational valueAt(List<Rational> x) {
      return ExactFunctions.lucas(x.get(0).numerator());
    }

    @Override
    Expr expand(List<Expr> x) {
      Expr next = Exprs.call(FIBONACCI, Exprs.add(x.get(0), Exprs.ONE));
      return Exprs.subtract(
          Exprs.multiply(Exprs.constant(2), next), Exprs.call(FIBONACCI, x.get(0)));
    }
  },
  /** The polynomial of the second kind, by which sines and cosines are summed. */
  CHEBYSHEV(
      Family.CHEBYSHEV,
      CallArguments.of("%s(k, x)", NATURAL, NUMBER),
      Results.AS_ARGUMENTS,
      "chebyshevu") {
    @Override
    Rational valueAt(List<Rational> x) {
      return ExactFunctions.chebyshev(x.get(0).numerator(), x.get(1));
    }
  },
  /**
   * The least k from 0 on with {@code start*ratio^k >= limit}; 0 unless the start is positive and
   * the ratio above 1.
   */
  GROWTHSTEPS(
      Family.GROWTH,
      CallArguments.of("%s(start, ratio, limit)", NUMBER, NUMBER, NUMBER),
      Results.INTEGERS) {
    @Override
    Rational valueAt(List<Rational> x) {
      return ExactFunctions.growthSteps(x.get(0), x.get(1), x.get(2));
    }
  },

  EXP(CallArguments.of("%s(x)", NUMBER)),
  LOG(CallArguments.of("%s(x)", NUMBER), "ln"),
  SQRT(CallArguments.of("%s(x)", NUMBER)),
  SIN(CallArguments.of("%s(x)", NUMBER)),
  COS(CallArguments.of("%s(x)", NUMBER)),
  ATAN(CallArguments.of("%s(x)", NUMBER), "arctan"),
  GAMMA(CallArguments.of("%s(x)", NUMBER)),
  DIGAMMA(CallArguments.of("%s(x)", NUMBER)),
  ZETA(CallArguments.of("%1$s(s) or %1$s(s, a)", NUMBER, NUMBER).lastOptional(), "hurwitzzeta"),
  /** A power whose exponent need not be an integer. It is written as any other power. */
  POW(CallArguments.of("x^y", NUMBER, NUMBER)),
  /** It is written as a name. */
  PI(CallArguments.of("%s"));

  /**
   * How a call becomes terms, steps and a cost. The stages switch over this, and so a function of a
   * known family changes none of them. The runtime has a method of the same name for each function
   * that is not expanded, in {@code Reals} or {@code Value}.
   */
  public enum Family {
    FACTORIAL,
    /** A product of consecutive numbers, perhaps over the factorial of their count. */
    CONSECUTIVE,
    CATALAN,
    FIBONACCI,
    HARMONIC,
    CHEBYSHEV,
    GROWTH,
    ROUNDING,
    EXTREME,
    /** Its values need not be fractions. */
    REAL,
    /** It stands for a formula in other functions, with the same values and the same domain. */
    EXPANDED
  }

  /** Which numbers a function gives. */
  public enum Results {
    INTEGERS,
    /** Integers, if all arguments are and no length is negative. */
    AS_ARGUMENTS,
    ANY
  }

  private final Family family;
  private final CallArguments arguments;
  private final Results results;
  private final List<String> aliases;

  Builtin(Family family, CallArguments arguments, Results results, String... aliases) {
    this.family = family;
    this.arguments = arguments;
    this.results = results;
    this.aliases = List.of(aliases);
  }

  /** Makes a real function. */
  Builtin(CallArguments arguments, String... aliases) {
    this(Family.REAL, arguments, Results.ANY, aliases);
  }

  public Family family() {
    return family;
  }

  public CallArguments arguments() {
    return arguments;
  }

  public Results results() {
    return results;
  }

  /** Returns the name in a formula. */
  public String spelling() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns whether some notation has this name for it, in lower case. */
  public boolean isSpelled(String name) {
    return spelling().equals(name) || aliases.contains(name);
  }

  /** Returns the two characters between which print sets the argument, or none. */
  public String fences() {
    return "";
  }

  /** Returns the value by definition, for arguments that meet their needs. */
  Rational valueAt(List<Rational> x) {
    throw new IllegalArgumentException(spelling() + " has no exact value");
  }

  /** Returns what a call stands for, in the family {@code EXPANDED}. */
  Expr expand(List<Expr> x) {
    throw new IllegalStateException(spelling() + " is primitive");
  }
}
