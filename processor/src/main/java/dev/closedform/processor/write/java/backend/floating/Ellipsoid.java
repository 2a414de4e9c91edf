package dev.closedform.processor.write.java.backend.floating;

import dev.closedform.processor.write.java.syntax.Expression;
import dev.closedform.processor.write.java.syntax.JavaBody;
import dev.closedform.processor.write.plan.NoPlan;
import dev.closedform.processor.write.plan.Row;
import dev.closedform.processor.write.plan.Step;
import dev.closedform.runtime.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Steps a state of r entries, at most 5, and carries an ellipsoid that holds its error.
 *
 * <p>Let A be a step's matrix as it is computed, so that the error goes from e to Ae + d. Keep a
 * symmetric P that is at least APA' + diag(d^2) after each step. The last error is a sum of K
 * terms, one for each nonzero entry of each d, and the squares of these terms add up to at most P's
 * diagonal entry. By Cauchy and Schwarz the error is at most sqrt(KP).
 *
 * <p>A row adds up the products ah of its coefficients and the entries, and multiplies by the
 * inverse of the divisor. In doubles that rounds r + 3 times at most, beyond what a and the divisor
 * have lost. Pairs (h, l) are never made tight, which keeps the chain of turns short: their low
 * part is rounded or cut at most 4r + 14 times, and so loses under 34u times the sum of |a|(|l| +
 * 14u|h|). That is less than one unit of |ah| and 2^49 units of |al|.
 *
 * <p>Two small things are left. The true matrix is within 2^-45 B of A, where B bounds A's entries;
 * and P itself is rounded, by less than 2r^3 u times the diagonal matrix of the sums of B^2 P.
 * Adding 2^-44 times that matrix covers the second, and leaves the first under 1% of the bound.
 */
final class Ellipsoid {
  private static final Expression INFLATION = Expression.of(0x1p-44);
  private static final Expression LOW_WEIGHT = Expression.of(0x1p49);

  /** Keeps the squares from underflow, and covers that of a row. */
  private static final Expression FLOOR = Expression.of(0x1p-800);

  private static final Expression ZERO = Expression.of(0.0);
  private static final Expression ONE = Expression.of(1.0);

  /** With no more roundings, a coefficient or a divisor is within 2^-46. */
  private static final double FEW_ROUNDINGS = 100;

  private final FloatingBackend backend;
  private final Floats floats;
  private final JavaBody body;
  private final Step.Stepping step;
  private final int size;
  private final List<Approximation> state = new ArrayList<>();
  private final Expression[][] spread;

  /** One row of a turn: the new entry, its part of A, and what P's diagonal gains. */
  private record Turn(Approximation entry, List<Expression> coefficients, Expression growth) {}

  Ellipsoid(FloatingBackend backend, Step.Stepping step, List<Approximation> initial) {
    this.backend = backend;
    this.step = step;
    floats = backend.floats;
    body = backend.body;
    size = initial.size();
    spread = new Expression[size][size];
    initial.forEach(value -> state.add(backend.holdParts("term", backend.stored(value))));
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        Expression own = square(backend.stored(initial.get(i)).errorWith(0)).plus(FLOOR);
        spread[i][j] = body.mutable("spread", j == i ? own : ZERO);
        spread[j][i] = spread[i][j];
      }
    }
  }

  Approximation run() {
    backend.loop(step.loop(), isLast -> turn());
    long computed = step.rows().stream().filter(row -> !row.isCopy()).count();
    Expression terms =
        backend.turns(step.loop()).times(Expression.of(computed)).plus(Expression.of((long) size));
    Expression square = terms.times(spread[step.entry()][step.entry()]);
    Expression error = Expression.call(double.class, Math.class, "sqrt", square);
    return floats.summed(state.get(step.entry())).withError(body.let("error", error), Extent.ANY);
  }

  private void turn() {
    List<Turn> turns = new ArrayList<>();
    for (Row row : step.rows()) {
      turns.add(row.isCopy() ? copy(row.copied()) : compute(row));
    }
    List<Expression> targets = new ArrayList<>();
    List<Expression> values = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      Expression[] mixed = new Expression[size];
      for (int j = 0; j < size; j++) {
        mixed[j] = body.let("mixed", dot(turns.get(i).coefficients, spread[j]));
      }
      for (int j = 0; j <= i; j++) {
        targets.add(spread[i][j]);
        values.add(dot(turns.get(j).coefficients, mixed).plus(j == i ? turns.get(i).growth : ZERO));
      }
    }
    body.assign(targets, values);
    backend.assign(state, turns.stream().map(Turn::entry).toList());
  }

  private Turn copy(int entry) {
    Expression[] coefficients = new Expression[size];
    Arrays.fill(coefficients, ZERO);
    coefficients[entry] = ONE;
    return new Turn(state.get(entry), List.of(coefficients), INFLATION.times(spread[entry][entry]));
  }

  private Turn compute(Row row) {
    Approximation divisor =
        floats.finite(floats.relative(backend.stored(backend.value(step.divisor()))));
    if (!hasFewRoundings(divisor)) {
      body.require(divisor.roundings().code().with("<=", Expression.of(FEW_ROUNDINGS)));
    }
    if (divisor.extent().least() < -Doubles.WIDE_EXPONENT) {
      throw new NoPlan("a divisor may be tiny");
    }
    Expression inverse = divisor.is(1) ? ONE : body.let("inverse", ONE.with("/", divisor.high()));
    double shared = hasFewRoundings(divisor) ? divisor.roundings().fixed() : FEW_ROUNDINGS;
    shared += floats.isCompensated() ? 1 : size + (divisor.is(1) ? 0 : 2);
    Approximation sum = backend.stored(backend.value(row.forcing()));
    Expression noise = sum.is(0) ? ZERO : sum.errorWith(shared);
    shared += sum.is(0) || floats.isCompensated() ? 0 : 1;
    Expression carried = ZERO;
    Expression lowNoise = ZERO;
    Expression inflated = ZERO;
    Expression[] coefficients = new Expression[size];
    for (int j = 0; j < size; j++) {
      Approximation a = backend.stored(backend.value(row.coefficients().get(j)));
      Approximation entry = state.get(j);
      coefficients[j] = a.is(0) ? ZERO : body.let("factor", a.high().times(inverse));
      if (a.is(0)) {
        continue;
      }
      Expression product = body.let("product", a.high().times(entry.high()));
      Expression low = entry.low() == null ? ZERO : body.let("low", a.high().times(entry.low()));
      sum = plus(sum, a, entry.high(), product);
      carried = carried.plus(low);
      Expression bound = coefficients[j];
      if (hasFewRoundings(a)) {
        noise = noise.plus(Expression.of(a.roundings().fixed() + shared).times(product.abs()));
        lowNoise = lowNoise.plus(low.abs());
      } else {
        Expression wide = body.let("bound", a.errorWith(shared));
        noise = noise.plus(wide.times(entry.high().abs()));
        lowNoise = entry.low() == null ? ZERO : lowNoise.plus(wide.times(entry.low().abs()));
        bound = body.let("bound", wide.times(inverse));
      }
      inflated = inflated.plus(bound.times(body.let("mixed", bound.times(spread[j][j]))));
    }
    noise = lowNoise.is(0) ? noise : noise.plus(LOW_WEIGHT.times(lowNoise));
    Expression growth = square(noise.times(inverse)).plus(FLOOR).plus(INFLATION.times(inflated));
    return new Turn(divided(sum, carried, divisor, inverse), List.of(coefficients), growth);
  }

  /** Adds a product to a sum, whose low part gathers all but the state's own low parts. */
  private Approximation plus(
      Approximation sum, Approximation a, Expression entry, Expression product) {
    Expression high = body.let("sum", sum.high().plus(product));
    Expression lost = sum.lowOrZero();
    lost =
        a.is(1) || a.is(-1)
            ? lost
            : lost.plus(Floats.doubles("productError", a.high(), entry, product));
    lost = a.low() == null ? lost : lost.plus(a.low().times(entry));
    lost =
        sum.high().is(0) ? lost : lost.plus(Floats.doubles("sumError", sum.high(), product, high));
    return sum.withParts(high, floats.isCompensated() ? lost : null, 0);
  }

  private Approximation divided(
      Approximation sum, Expression carried, Approximation divisor, Expression inverse) {
    Expression high = body.let("quotient", sum.high().times(inverse));
    Approximation entry = Approximation.exact(high, Extent.ANY);
    if (!floats.isCompensated()) {
      return entry;
    }
    Expression lost = sum.lowOrZero();
    lost =
        divisor.is(1)
            ? lost
            : lost.plus(Floats.doubles("remainder", sum.high(), divisor.high(), high));
    lost = divisor.low() == null ? lost : lost.minus(high.times(divisor.low()));
    return entry.withParts(
        high, body.let("low", body.let("lost", lost).plus(carried).times(inverse)), 0);
  }

  private static boolean hasFewRoundings(Approximation value) {
    return value.isRelative()
        && value.roundings().more() == null
        && value.roundings().fixed() <= FEW_ROUNDINGS;
  }

  private static Expression dot(List<Expression> coefficients, Expression[] vector) {
    Expression sum = ZERO;
    for (int j = 0; j < vector.length; j++) {
      sum = coefficients.get(j).is(0) ? sum : sum.plus(coefficients.get(j).times(vector[j]));
    }
    return sum;
  }

  private Expression square(Expression value) {
    Expression known = body.let("noise", value);
    return known.is(0) ? ZERO : known.times(known);
  }
}
