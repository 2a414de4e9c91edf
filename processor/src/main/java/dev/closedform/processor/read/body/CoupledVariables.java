package dev.closedform.processor.read.body;

import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Stepper;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.math.analysis.LinearParts;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.read.routine.BodyRefusal;
import dev.closedform.processor.read.routine.SourcePosition;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Variables that update each other linearly in a loop, such as two Fibonacci numbers. */
final class CoupledVariables implements SelfReference {
  private final Counting counting;
  private final List<Expr> unknowns;
  private final List<LinearParts> updates;
  private final SourcePosition position;
  private final String index;

  /** The variables after 0, 1, 2, ... passes. */
  private final Stepper<List<Expr>> states;

  CoupledVariables(
      Counting counting,
      List<Expr> unknowns,
      List<Expr> initial,
      List<LinearParts> updates,
      SourcePosition position) {
    Budget.require(Limit.ORDER, unknowns.size());
    this.counting = counting;
    this.unknowns = unknowns;
    this.updates = updates;
    this.position = position;
    this.states = new Stepper<>(List.of(initial), this::next);
    this.index = Names.free(counting.last()).stream().findFirst().orElse("");
    boolean namesIndex =
        Stream.concat(
                initial.stream(),
                updates.stream()
                    .flatMap(
                        update ->
                            Stream.concat(
                                Stream.of(update.rest()), update.coefficients().values().stream())))
            .anyMatch(part -> Names.free(part).contains(index));
    if (namesIndex
        || LinearCombination.number(counting.first()).isEmpty()
        || LinearCombination.number(Exprs.subtract(counting.last(), Exprs.name(index))).isEmpty()) {
      throw new BodyRefusal(
          position,
          "Variables that update each other need a loop of n passes, give or take a constant, for"
              + " a parameter n on which neither the updates nor the first values depend.");
    }
  }

  /** Returns a variable after the loop, as a term whose index is the number of passes. */
  Expr result(int variable) {
    return new Expr.SequenceTerm(Integer.toString(variable), passes(), List.of());
  }

  @Override
  public SourcePosition position() {
    return position;
  }

  @Override
  public String index() {
    return index;
  }

  @Override
  public List<Expr> thresholds() {
    return List.of(passes());
  }

  @Override
  public int margin() {
    return 2 * unknowns.size();
  }

  @Override
  public Expr valueBelow(Expr result) {
    return LinearCombination.tidy(
        Rewriter.replaceTerms(result, term -> states.at(0).get(Integer.parseInt(term.sequence()))));
  }

  @Override
  public Expr valueAt(Expr.SequenceTerm term, Map<Long, Expr> earlier) {
    long passes = Math.max(0, RecurrenceReader.position(term.index()));
    return states.at((int) passes).get(Integer.parseInt(term.sequence()));
  }

  private List<Expr> next(List<List<Expr>> before) {
    List<Expr> present = before.get(before.size() - 1);
    Expr pass = LinearCombination.plus(counting.first(), before.size() - 1L);
    return updates.stream()
        .map(update -> RecurrenceReader.fold(apply(update, present, pass)))
        .toList();
  }

  @Override
  public Expr rule(Expr result) {
    List<Expr> results = IntStream.range(0, unknowns.size()).mapToObj(this::result).toList();
    ConstantSystem system = new ConstantSystem(updates, counting.index());
    Optional<Expr> rule =
        system.hasFixedMatrix()
            ? system.rule(result, results, counting.last(), this)
            : byDelays(results.indexOf(result));
    return rule.orElseThrow(
        () ->
            new BodyRefusal(
                position,
                "No single recurrence was found for the result of these variables. Return a fixed"
                    + " linear combination of them, or let all but one be copies of earlier"
                    + " values and return one."));
  }

  /** If all variables but one are copies, each holds that one's value from some passes ago. */
  private Optional<Expr> byDelays(int returned) {
    List<Integer> heads =
        IntStream.range(0, unknowns.size()).filter(i -> original(i).isEmpty()).boxed().toList();
    if (returned < 0 || heads.size() != 1) {
      return Optional.empty();
    }
    List<Expr> present = new ArrayList<>();
    int returnedDelay = 0;
    for (int variable = 0; variable < unknowns.size(); variable++) {
      int delay = 0;
      for (int at = variable; at != heads.get(0); at = original(at).orElseThrow()) {
        if (++delay > unknowns.size()) {
          return Optional.empty();
        }
      }
      present.add(earlier(delay + 1L));
      returnedDelay = variable == returned ? delay : returnedDelay;
    }
    Expr pass = LinearCombination.plus(counting.last(), -returnedDelay);
    return Optional.of(apply(updates.get(heads.get(0)), present, pass));
  }

  /** Returns the variable that this one is a copy of. */
  private Optional<Integer> original(int variable) {
    int original =
        unknowns.indexOf(apply(updates.get(variable), unknowns, Exprs.name(counting.index())));
    return original < 0 ? Optional.empty() : Optional.of(original);
  }

  private Expr apply(LinearParts update, List<Expr> present, Expr pass) {
    List<Expr> terms = new ArrayList<>();
    for (int i = 0; i < unknowns.size(); i++) {
      terms.add(Exprs.multiply(at(update.coefficient(unknowns.get(i)), pass), present.get(i)));
    }
    terms.add(at(update.rest(), pass));
    return LinearCombination.tidy(Exprs.add(terms));
  }

  private Expr at(Expr formula, Expr pass) {
    return Names.substitute(formula, Map.of(counting.index(), pass));
  }

  private Expr passes() {
    return LinearCombination.minus(counting.end(), counting.first());
  }
}
