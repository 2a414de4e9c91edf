package dev.closedform.processor.write.plan.lowering;

import dev.closedform.Form;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.analysis.Polynomials;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.request.MethodRequest;
import dev.closedform.processor.model.request.Problem;
import dev.closedform.processor.model.solution.Solution;
import dev.closedform.processor.write.plan.PlanStatement;
import dev.closedform.processor.write.plan.Step;
import dev.closedform.processor.write.plan.Target;
import dev.closedform.processor.write.plan.Way;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Chooses the ways to a method's value, and their order: the cheapest that may answer is first. */
public final class Ways {
  /** A loop takes no more turns, so that no call runs long between checks for an interrupt. */
  private static final int MAX_TURNS = 1_000_000;

  /** A sum of plain doubles keeps the promise for at most about so many terms. */
  private static final int MAX_PLAIN_TURNS = 800;

  /** Past this, the general path's series and splittings beat a loop on long numbers. */
  private static final int MAX_DIGITS_TURNS = 1_000;

  /** From about here on, a walk from the peak is cheaper than all the terms. */
  private static final int TURNS_BEFORE_WALK = 120;

  /** After more steps of a recurrence that subtracts, plain doubles fail too often to be tried. */
  private static final int MAX_CANCELLING_TURNS = 48;

  /** A shorter loop is not worth its code. */
  private static final int MIN_TURNS = 4;

  /** A step on pairs of doubles takes about so many times as long as a plain one. */
  private static final int PAIR_SLOWDOWN = 4;

  /**
   * Terms may cancel, so pairs add them only if that is so many times cheaper than the recurrence.
   */
  private static final int CANCELLATION_HANDICAP = 3;

  private final Definition definition;
  private final Solution solution;
  private final WayBuilder builder;
  private final List<Way> ways = new ArrayList<>();

  private Ways(Problem problem, Solution solution) {
    this.definition = problem.definition();
    this.solution = solution;
    builder = new WayBuilder(problem, solution);
  }

  /** Returns the ways to try before the general path; there may be none. */
  public static List<Way> of(MethodRequest request, Solution solution) {
    if (request.shape() != MethodRequest.Shape.SINGLE) {
      return List.of();
    }
    Ways chosen = new Ways(request.problem(), solution);
    if (request.modulus().isPresent()) {
      chosen.addCheapest(Target.RESIDUE);
      chosen.addBest(Target.LIFTED);
      return chosen.ways;
    }
    switch (request.result()) {
      case RATIONAL -> chosen.addCheapest(Target.WORD);
      case INT, LONG -> {
        chosen.addCheapest(Target.WORD);
        chosen.addRoundedDoubles();
      }
      case BIG_INTEGER -> {
        chosen.addCheapest(Target.WORD);
        chosen.closed(Target.BIG, false).ifPresent(chosen.ways::add);
      }
      case DOUBLE -> chosen.addDoubles();
      case BIG_DECIMAL -> {
        if (request.mathContext().isPresent()) {
          chosen.addCheapest(Target.COMPENSATED);
          chosen.addBest(Target.DIGITS);
        } else if (request.facade().scale().isPresent()) {
          chosen.addBest(Target.COMPENSATED);
        } else {
          chosen.addBest(Target.DIGITS);
        }
      }
    }
    return chosen.ways;
  }

  /** Adds the closed form after a loop for as long as that is cheaper, or else the best loop. */
  private void addCheapest(Target target) {
    Optional<Way> closed = closed(target, true);
    if (closed.isPresent()) {
      addShortLoop(closed.get(), target, MAX_TURNS);
      ways.add(closed.get());
    } else if (!isClosedAndReal()) {
      bestLoop(target).ifPresent(ways::add);
    }
  }

  /**
   * An integer that is rounded from a fraction with long terms needs only that fraction's first
   * digits.
   */
  private void addRoundedDoubles() {
    if (Rewriter.contains(
        written(),
        node ->
            node.calls(Builtin.FLOOR, Builtin.CEIL)
                && Rewriter.contains(node, part -> !Polynomials.isPiecewise(part)))) {
      addBest(Target.PLAIN);
      addBest(Target.COMPENSATED);
    }
  }

  private void addBest(Target target) {
    closed(target, true).or(() -> bestLoop(target)).ifPresent(ways::add);
  }

  private void addDoubles() {
    Optional<Way> closed = closed(Target.PLAIN, true);
    int plainTurns = subtractsTerms() ? MAX_CANCELLING_TURNS : MAX_PLAIN_TURNS;
    if (closed.isPresent()) {
      addClosedDoubles(closed.get(), plainTurns);
      return;
    }
    Optional<Way> walk = builder.walked();
    Optional<Way> plain =
        builder.written(Target.PLAIN, walk.isPresent() ? TURNS_BEFORE_WALK : plainTurns);
    Optional<Way> compensated =
        (walk.isPresent() && !mayCancelInWalk(walk.get())) || isClosedAndReal()
            ? Optional.empty()
            : bestLoop(Target.COMPENSATED);
    StepCosts costs = new StepCosts(Target.PLAIN);
    plain
        .filter(
            way ->
                compensated.isEmpty()
                    || costs.of(way) <= PAIR_SLOWDOWN * costs.of(compensated.get()))
        .ifPresent(ways::add);
    walk.ifPresent(ways::add);
    compensated.ifPresent(ways::add);
  }

  private void addClosedDoubles(Way closed, int plainTurns) {
    Expr formula =
        Rewriter.expanded(isClosedAsWritten() ? written() : solution.principal().value());
    boolean doubles = formula.hasSequence() || closed.name().equals(WayBuilder.DOUBLING);
    boolean startsWithLoop = addShortLoop(closed, Target.PLAIN, plainTurns);
    if (!doubles) {
      ways.add(closed);
    }
    if (doubles || mayCancel(formula)) {
      if (!startsWithLoop && !isClosedAsWritten() && !Polynomials.isPiecewise(formula)) {
        builder.written(Target.PLAIN, plainTurns).ifPresent(ways::add);
      }
      closed(Target.COMPENSATED, doubles).ifPresent(ways::add);
    }
  }

  private boolean addShortLoop(Way closed, Target target, int maxTurns) {
    if (isClosedAsWritten() || !builder.isWorthLoop()) {
      return false;
    }
    int turns =
        builder
            .written(target, maxTurns)
            .map(loop -> new StepCosts(target).turnsWorth(loop, closed))
            .orElse(0);
    if (turns >= MIN_TURNS) {
      builder.written(target, Math.min(turns, maxTurns)).ifPresent(ways::add);
    }
    return turns >= MIN_TURNS;
  }

  private Optional<Way> closed(Target target, boolean withSpecialCases) {
    boolean hasSeries = !Rewriter.find(solution.principal().value(), Expr.Series.class).isEmpty();
    if ((solution.form() != Form.CLOSED && !hasSeries)
        || RealLowering.hasSpecialFunction(solution.principal().value())) {
      return Optional.empty();
    }
    int maxTurns = maxTurns(target);
    Optional<Way> direct = Optional.empty();
    if (isClosedAsWritten()) {
      direct = builder.written(target, maxTurns);
    } else if (solution.principal().value().hasSequence()) {
      direct = builder.doubled(target, maxTurns);
    }
    return direct.or(() -> builder.derived(target, maxTurns, withSpecialCases));
  }

  /** A sum's recurrence often avoids the cancellation of its terms, so pairs prefer it. */
  private Optional<Way> bestLoop(Target target) {
    Optional<Way> written = builder.written(target, maxTurns(target));
    boolean hasRival =
        definition instanceof Definition.Formula && solution.form() == Form.RECURRENCE;
    if (written.isPresent() && !hasRival) {
      return written;
    }
    Optional<Way> derived = builder.derived(target, maxTurns(target), written.isEmpty());
    if (written.isEmpty() || derived.isEmpty()) {
      return written.or(() -> derived);
    }
    StepCosts costs = new StepCosts(target);
    int handicap = target == Target.COMPENSATED ? CANCELLATION_HANDICAP : 1;
    return handicap * costs.of(written.get()) < costs.of(derived.get()) ? written : derived;
  }

  private static int maxTurns(Target target) {
    return target == Target.PLAIN
        ? MAX_PLAIN_TURNS
        : target == Target.DIGITS ? MAX_DIGITS_TURNS : MAX_TURNS;
  }

  /**
   * The general path has such a value sooner than a long loop, which might not even be accurate.
   */
  private boolean isClosedAndReal() {
    return solution.form() == Form.CLOSED && solution.isReal();
  }

  private boolean isClosedAsWritten() {
    return definition instanceof Definition.Formula && !written().hasSum();
  }

  private Expr written() {
    return definition instanceof Definition.Formula formula
        ? formula.value()
        : ((Definition.Recurrence) definition).rule();
  }

  private boolean subtractsTerms() {
    return definition instanceof Definition.Recurrence
        && Rewriter.find(written(), Expr.Negation.class).stream().anyMatch(Expr::hasSequence);
  }

  /** A linear form is exact, or as good as exact, in plain doubles. */
  private static boolean mayCancel(Expr formula) {
    return Rewriter.contains(
        formula,
        node -> {
          Polynomial sum = node.terms().size() > 1 ? Polynomials.of(node) : Polynomial.ONE;
          return node.calls(Builtin.FIBONACCI) || sum == null || sum.degree() > 1;
        });
  }

  /** A walk serves a product of sums whose bases are numbers, or odds such as p/(1 - p). */
  private boolean mayCancelInWalk(Way walk) {
    for (PlanStatement statement : walk.statements()) {
      if (statement instanceof PlanStatement.Peak peak && !isNumberOrOdds(peak.terms().base())) {
        return true;
      }
    }
    return Rewriter.find(written(), Expr.Addition.class).stream().anyMatch(Expr::hasSum);
  }

  private static boolean isNumberOrOdds(Step base) {
    return base instanceof Step.Constant
        || (base instanceof Step.Quotient quotient
            && !quotient.factors().isEmpty()
            && quotient.divisors().stream().anyMatch(Step.Addition.class::isInstance));
  }
}
