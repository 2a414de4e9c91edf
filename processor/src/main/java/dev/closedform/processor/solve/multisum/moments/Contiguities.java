package dev.closedform.processor.solve.multisum.moments;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.proof.LatticeSum;
import dev.closedform.processor.proof.MomentSystem.Contiguity;
import dev.closedform.processor.solve.multisum.lattice.Effort;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The two-term identities of a term that is cut off at the walls of its support.
 *
 * <p>The shift quotient gives one inside the support. Where a move crosses a wall, the side that
 * stays inside must vanish; if no factorial sees to that, both sides get the missing factor.
 */
final class Contiguities {
  private final LatticeSum sum;
  private final String variable;
  private final int step;
  private final List<Directions.Move> moves;
  private final List<Contiguity> known = new ArrayList<>();

  Contiguities(LatticeSum sum, String variable, int step, Effort effort) {
    this.sum = sum;
    this.variable = variable;
    this.step = step;
    this.moves = Directions.of(sum, variable, step);
    effort.spend(10_000L * Effort.EXACT * sum.indices().size());
  }

  /** Returns the identities of the moves up to a degree: those at n, at n + step, and between. */
  List<Contiguity> upTo(int degree) {
    while (known.size() < moves.size() && moves.get(known.size()).degree() <= degree) {
      known.add(along(moves.get(known.size())));
    }
    List<Contiguity> all = new ArrayList<>(known);
    known.stream().filter(identity -> identity.to() == 0).map(this::oneStepOn).forEach(all::add);
    return all;
  }

  private Contiguity oneStepOn(Contiguity identity) {
    RationalFunction source = identity.source().shift(variable, step);
    return new Contiguity(1, 1, identity.offset(), source, identity.target().shift(variable, step));
  }

  private Contiguity along(Directions.Move move) {
    Map<String, Long> offset = new TreeMap<>();
    for (int i = 0; i < sum.indices().size(); i++) {
      offset.put(sum.indices().get(i), (long) move.offset().get(i));
    }
    Map<String, Long> shifts = new TreeMap<>(offset);
    shifts.put(variable, (long) move.level() * step);
    RationalFunction ratio = ratio(shifts).factored();
    RationalFunction target = ratio.denominator();
    RationalFunction source = ratio.multiply(target);
    for (Linear wall : sum.support().constraints()) {
      Linear unit =
          wall.scale(Rational.ONE.divide(sum.support().lattice().localize(wall).content()));
      int change = change(unit, shifts);
      for (int depth = Math.min(0, -change); depth < Math.max(0, -change); depth++) {
        Polynomial crossing = unit.add(-depth).toPolynomial().primitive();
        if (!(change > 0 ? target : source).factors().containsKey(crossing)) {
          source = source.multiply(crossing);
          target = target.multiply(crossing);
        }
      }
    }
    return new Contiguity(0, move.level(), offset, source, target);
  }

  private RationalFunction ratio(Map<String, Long> shifts) {
    RationalFunction moved = sum.weight().denominator();
    for (Map.Entry<String, Long> shift : shifts.entrySet()) {
      moved = moved.shift(shift.getKey(), shift.getValue());
    }
    List<RationalFunction> factors = new ArrayList<>();
    sum.powers().forEach((base, exponent) -> factors.add(base.pow(change(exponent, shifts))));
    sum.factorials()
        .forEach(
            (form, count) ->
                factors.add(
                    RationalFunction.rising(form.add(1).toPolynomial(), change(form, shifts))
                        .pow(count)));
    return factors.stream()
        .reduce(sum.weight().denominator().divide(moved), RationalFunction::multiply);
  }

  private static int change(Linear form, Map<String, Long> shifts) {
    Rational change = Rational.ZERO;
    for (Map.Entry<String, Long> shift : shifts.entrySet()) {
      change = change.add(form.coefficient(shift.getKey()).multiply(Rational.of(shift.getValue())));
    }
    return Numbers.bounded(change, Limit.DEGREE);
  }
}
