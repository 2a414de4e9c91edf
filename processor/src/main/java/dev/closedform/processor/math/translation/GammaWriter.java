package dev.closedform.processor.math.translation;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.term.Gamma;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Printer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;

/** Writes the gamma functions of a term as binomials, factorials and rising factorials. */
final class GammaWriter {
  /** How far a factorial is moved to complete a binomial. */
  private static final int SLACK = 2;

  private final TermLayout layout;
  private final List<Gamma> above = new ArrayList<>();
  private final List<Gamma> below = new ArrayList<>();
  private final Map<Expr, Integer> written = new LinkedHashMap<>();

  private GammaWriter(TermLayout layout) {
    this.layout = layout;
  }

  static void write(Map<Gamma, Integer> gammas, TermLayout layout) {
    GammaWriter writer = new GammaWriter(layout);
    Map<Gamma, Integer> balanced = new TreeMap<>(gammas);
    gammas.forEach(
        (gamma, exponent) -> {
          if (!gamma.isFactorial()) {
            balanced.merge(new Gamma(gamma.offset(), Linear.ZERO), -exponent, Integer::sum);
          }
        });
    balanced.forEach(
        (gamma, exponent) -> {
          for (int i = 0; i < Math.abs(exponent); i++) {
            writer.side(exponent).add(writer.absorb(gamma, Integer.signum(exponent)));
          }
        });
    writer.pairRisingFactorials();
    writer.groupBinomials(1);
    writer.groupBinomials(-1);
    for (int sign : new int[] {1, -1}) {
      writer.side(sign).forEach(gamma -> writer.add(sign, Builtin.FACTORIAL, argument(gamma)));
    }
    writer.written.forEach(layout::place);
  }

  /** Moves a gamma function for as long as each step takes a factor out of the coefficient. */
  private Gamma absorb(Gamma start, int sign) {
    Gamma gamma = start;
    while (sign * layout.exponentOf(gamma.step()) > 0) {
      gamma = move(gamma, sign, 1);
    }
    while (sign * layout.exponentOf(gamma.step().add(-1)) < 0 && canMove(gamma, sign, -1)) {
      gamma = move(gamma, sign, -1);
    }
    return gamma;
  }

  /** Lowering a factorial is safe if it stays defined above the line, or positive below it. */
  private boolean canMove(Gamma gamma, int sign, int steps) {
    boolean harmless = steps >= 0 || !gamma.isFactorial();
    boolean cancels = steps == -1 && sign < 0 && layout.exponentOf(gamma.step().add(-1)) > 0;
    return harmless || cancels || layout.region.implies(gamma.argument().add(steps - 1L));
  }

  private Gamma move(Gamma gamma, int sign, int steps) {
    layout.coefficient = layout.coefficient.multiply(compensation(gamma, sign, steps));
    return gamma.plus(steps);
  }

  private static RationalFunction compensation(Gamma gamma, int sign, int steps) {
    return RationalFunction.rising(gamma.step(), steps).pow(-sign);
  }

  private void pairRisingFactorials() {
    for (int pass = 0; pass < 3; pass++) {
      for (Gamma top : List.copyOf(above)) {
        int strictness = pass;
        Optional<Gamma> partner =
            below.stream()
                .filter(bottom -> !top.isFactorial() && bottom.offset().equals(top.offset()))
                .filter(
                    bottom -> strictness > 1 || isOrdered(top, bottom, strictness == 0 ? 1 : -1))
                .findFirst();
        if (partner.isPresent()) {
          above.remove(top);
          below.remove(partner.get());
          boolean flipped = pass == 1;
          Gamma low = flipped ? top : partner.get();
          Linear length = (flipped ? partner.get() : top).argument().subtract(low.argument());
          writeRising(new Rising(low.offset(), low.argument(), length), flipped ? -1 : 1);
        }
      }
    }
  }

  private boolean isOrdered(Gamma top, Gamma bottom, int sign) {
    return layout.region.implies(top.argument().subtract(bottom.argument()).scale(sign));
  }

  private void writeRising(Rising given, int sign) {
    Linear length = given.length();
    if (length.equals(Linear.ZERO)) {
      return;
    }
    Rising rising = layout.takeSign(length) ? given.mirrored() : given;
    Polynomial first = rising.offset().add(rising.start().toPolynomial());
    boolean binomial = side(-sign).remove(Gamma.factorial(length));
    if (sign < 0) {
      layout.possiblePoles.addAll(rising.zeros(layout.region));
    }
    if (binomial) {
      Polynomial last = first.add(length.add(-1).toPolynomial());
      add(sign, Builtin.BINOMIAL, PolynomialWriter.write(last), PolynomialWriter.write(length));
    } else {
      layout.possiblePoles.addAll(rising.poles(layout.region));
      add(sign, Builtin.POCHHAMMER, PolynomialWriter.write(first), PolynomialWriter.write(length));
    }
  }

  private void groupBinomials(int sign) {
    for (int slack = 0; slack <= SLACK; slack++) {
      for (Gamma top : List.copyOf(side(sign))) {
        groupBinomial(top, sign, slack);
      }
    }
  }

  /** Finds b! and c! across the line from a! such that b + c is a, give or take the slack. */
  private void groupBinomial(Gamma top, int sign, int slack) {
    List<Gamma> others = side(-sign);
    for (Gamma left : new TreeSet<>(others)) {
      List<Gamma> rest = new ArrayList<>(others);
      rest.remove(left);
      for (Gamma right : new TreeSet<>(rest)) {
        Linear excess = left.argument().add(right.argument()).subtract(top.argument()).add(-1);
        if (!excess.isConstant() || !excess.constant().abs().equals(Rational.of(slack))) {
          continue;
        }
        int steps = -excess.constant().numerator().intValue();
        if (left.compareTo(right) * steps >= 0 && canMove(right, -sign, steps)) {
          side(sign).remove(top);
          others.remove(left);
          others.remove(right);
          Gamma lower =
              Collections.min(
                  List.of(left, move(right, -sign, steps)),
                  Comparator.comparing(GammaWriter::length));
          add(sign, Builtin.BINOMIAL, argument(top), argument(lower));
          return;
        }
      }
    }
  }

  private void add(int sign, Builtin function, Expr... arguments) {
    written.merge(Exprs.call(function, arguments), sign, Integer::sum);
  }

  private List<Gamma> side(int sign) {
    return sign > 0 ? above : below;
  }

  private static int length(Gamma factorial) {
    return Printer.print(argument(factorial)).length();
  }

  private static Expr argument(Gamma factorial) {
    return PolynomialWriter.write(factorial.argument().add(-1));
  }
}
