package dev.closedform.processor.read.body;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.analysis.Extremes;
import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.math.analysis.Polynomials;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Choices;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Relation;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.read.routine.BodyRefusal;
import dev.closedform.processor.read.routine.BodyStatement;
import dev.closedform.processor.read.routine.BodyTest;
import dev.closedform.processor.read.routine.BodyValue;
import dev.closedform.processor.read.routine.Rounding;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a routine on formulas in its parameters. */
final class SymbolicRun {
  /** An integer division that was taken to leave no remainder, which is still to be proved. */
  private record Obligation(Expr quotient, Knowledge knowledge, BodyValue.Division division) {}

  private static final BigInteger LONGEST_PERIOD = BigInteger.valueOf(24);
  private static final Expr THROWN = new Expr.Undefined(BodyValue.Thrown.PLAIN.message());

  private final List<String> parameters;
  private final List<Obligation> obligations = new ArrayList<>();
  private @Nullable SelfReference selfReference;
  private int unknowns;
  private int paths;

  private final Set<BodyValue.Division> reductions;
  private final boolean truncatesOutsideLoops;
  private int openLoops;

  /**
   * Prepares a run.
   *
   * @param reductions the remainders by the modulus of the result, which are left out
   * @param truncatesOutsideLoops whether a quotient that is not plainly exact is rounded there
   */
  SymbolicRun(
      List<String> parameters, Set<BodyValue.Division> reductions, boolean truncatesOutsideLoops) {
    this.reductions = reductions;
    this.truncatesOutsideLoops = truncatesOutsideLoops;
    this.parameters = parameters;
  }

  /** Returns what the statements of a method return. */
  Expr result(List<BodyStatement> statements, Knowledge knowledge) {
    SymbolicState state = new SymbolicState(knowledge);
    parameters.forEach(name -> state.set(name, Exprs.name(name)));
    Expr result = returned(statements, state);
    obligations.removeIf(obligation -> isMet(obligation, UnaryOperator.identity()));
    if (!(selfReference instanceof Recursion)) {
      requireExactQuotients(UnaryOperator.identity());
    }
    return LinearCombination.tidy(Choices.withoutRepeats(knowledge.simplify(result)));
  }

  /**
   * By induction over the run: while each quotient is an integer, truncating changes nothing.
   *
   * @param solved writes the earlier results of a recursion as formulas
   */
  void requireExactQuotients(UnaryOperator<Expr> solved) {
    for (Obligation obligation : obligations) {
      if (!isMet(obligation, solved)) {
        throw new BodyRefusal(
            obligation.division().position(),
            obligation.division().isRemainder()
                ? "This remainder cannot be summed: only that of a linear form by a constant can. A % can be read as a modulus only if the result is shown to be reduced and not negative; otherwise leave it out and set modulus."
                : "Integer division truncates, and this one is neither proved exact nor a floor that can be summed. If a fraction is meant, compute in double or Rational.");
      }
    }
  }

  private static boolean isMet(Obligation obligation, UnaryOperator<Expr> solved) {
    Knowledge known = obligation.knowledge();
    return Integrality.ofQuotient(
        LinearCombination.tidy(known.simplify(solved.apply(obligation.quotient()))), known);
  }

  Optional<SelfReference> selfReference() {
    return Optional.ofNullable(selfReference);
  }

  /** Notes why the result has terms of a sequence in it. There can be only one reason. */
  void refer(SelfReference reference) {
    selfReference =
        selfReference == null
            ? reference
            : selfReference
                .and(reference)
                .orElseThrow(
                    () ->
                        new BodyRefusal(
                            reference.position(), "A body can hold only one recurrence."));
  }

  /** Returns a name that no Java variable has. */
  String newUnknown(String variable) {
    return SymbolicState.displayName(variable) + "'" + unknowns++;
  }

  /** Runs a statement that has no return in it. */
  void execute(BodyStatement statement, SymbolicState state) {
    if (statement instanceof BodyStatement.Assign assign) {
      state.set(assign.variable(), value(assign.value(), state));
    } else if (statement instanceof BodyStatement.If branch) {
      Condition condition = condition(branch.test(), state);
      SymbolicState then = state.assuming(condition);
      SymbolicState otherwise = state.assuming(Conditions.not(condition));
      branch.then().forEach(inner -> execute(inner, then));
      branch.otherwise().forEach(inner -> execute(inner, otherwise));
      state.merge(condition, then, otherwise);
    } else if (statement instanceof BodyStatement.Store store) {
      BodyValue.Element target = store.target();
      state.tables.store(
          target,
          LinearCombination.tidy(value(target.index(), state)),
          value(target.blank(), state),
          value(store.value(), state));
    } else {
      loop((BodyStatement.Loop) statement, state);
    }
  }

  private void loop(BodyStatement.Loop loop, SymbolicState state) {
    List<BodyValue.Element> targets =
        BodyStatement.flatten(loop.body())
            .filter(BodyStatement.Store.class::isInstance)
            .map(store -> ((BodyStatement.Store) store).target())
            .toList();
    openLoops++;
    if (targets.isEmpty()) {
      UnaryOperator<Expr> solved = LoopSolver.advance(this, loop, state);
      obligations.replaceAll(
          each -> new Obligation(solved.apply(each.quotient()), each.knowledge(), each.division()));
    } else {
      TableLoop.advance(this, loop, targets, state);
    }
    openLoops--;
  }

  Condition condition(BodyTest test, SymbolicState state) {
    if (test instanceof BodyTest.Opposite opposite) {
      return Conditions.not(condition(opposite.operand(), state));
    }
    if (test instanceof BodyTest.Both both) {
      Condition left = condition(both.left(), state);
      Condition right = condition(both.right(), state.assuming(left));
      return state.knowledge().simplify(Exprs.all(List.of(left, right)));
    }
    BodyTest.Compare compare = (BodyTest.Compare) test;
    Expr right = value(compare.right(), state);
    return state
        .knowledge()
        .simplify(
            residueTest(compare, right, state)
                .orElseGet(
                    () ->
                        new Condition.Comparison(
                            value(compare.left(), state), compare.relation(), right)));
  }

  Expr value(BodyValue value, SymbolicState state) {
    return value.accept(new Formulas(state));
  }

  private Expr returned(List<BodyStatement> statements, SymbolicState state) {
    Budget.require(Limit.CASES, ++paths);
    for (int i = 0; i < statements.size(); i++) {
      BodyStatement statement = statements.get(i);
      if (statement instanceof BodyStatement.Return exit) {
        return value(exit.value(), state);
      }
      if (statement instanceof BodyStatement.If branch
          && BodyStatement.flatten(List.of(branch))
              .anyMatch(BodyStatement.Return.class::isInstance)) {
        List<BodyStatement> rest = statements.subList(i + 1, statements.size());
        return state
            .knowledge()
            .branch(
                condition(branch.test(), state),
                inner -> returned(concat(branch.then(), rest), state.with(inner)),
                inner -> returned(concat(branch.otherwise(), rest), state.with(inner)));
      }
      execute(statement, state);
    }
    throw new BodyRefusal(null, "The body can end without a result.");
  }

  private Expr divide(BodyValue.Division division, SymbolicState state) {
    Knowledge knowledge = state.knowledge();
    Expr dividend = value(division.dividend(), state);
    if (reductions.contains(division)) {
      return dividend;
    }
    Expr divisor = value(division.divisor(), state);
    Expr exact = LinearCombination.tidy(Exprs.quotient(List.of(dividend), List.of(divisor)));
    Optional<Rounding> truncation =
        Optional.of(division.floors() ? Rounding.FLOOR : Rounding.DOWN)
            .filter(any -> truncatesOutsideLoops && openLoops == 0 && !exact.hasSequence());
    Optional<Expr> binomials = Integrality.asBinomials(exact, knowledge, truncation);
    Expr quotient = binomials.orElse(exact);
    if (binomials.isEmpty() && !Integrality.ofQuotient(exact, knowledge)) {
      if (divisor.literal() != null && knowledge.linear(exact).isPresent()) {
        Expr floor = Exprs.call(Builtin.FLOOR, exact);
        Expr ceil = Exprs.call(Builtin.CEIL, exact);
        quotient =
            division.floors() || knowledge.isNatural(exact)
                ? floor
                : knowledge.choice(Conditions.atMost(exact, Exprs.ZERO), ceil, floor);
      } else {
        Optional<Expr> floor =
            division.floors() || knowledge.isNatural(exact)
                ? floorByResidues(exact, knowledge)
                : Optional.empty();
        floor = floor.or(() -> truncation.map(rounding -> knowledge.simplify(rounding.of(exact))));
        if (floor.isEmpty()) {
          obligations.add(new Obligation(exact, knowledge, division));
        }
        quotient = floor.orElse(exact);
      }
    }
    return LinearCombination.tidy(
        division.isRemainder()
            ? Exprs.subtract(dividend, Exprs.multiply(divisor, quotient))
            : quotient);
  }

  /** The fractional part of a polynomial in one integer repeats with its denominator. */
  private static Optional<Expr> floorByResidues(Expr formula, Knowledge knowledge) {
    Polynomials view = new Polynomials();
    Polynomial polynomial = view.polynomial(formula);
    if (polynomial.variables().size() != 1) {
      return Optional.empty();
    }
    String variable = polynomial.variables().first();
    Expr integer = view.part(variable);
    BigInteger period = polynomial.content().denominator();
    if (knowledge.linear(integer).isEmpty() || period.compareTo(LONGEST_PERIOD) > 0) {
      return Optional.empty();
    }
    Expr fraction = Exprs.ZERO;
    for (int residue = period.intValueExact() - 1; residue >= 0; residue--) {
      Rational value =
          polynomial.substitute(Map.of(variable, Polynomial.of(residue))).constantTerm();
      Expr part = Exprs.constant(value.subtract(Rational.of(value.floor())));
      if (!part.equals(Exprs.ZERO)) {
        fraction =
            new Expr.Choice(
                new Condition.Congruence(integer, period.intValueExact(), residue), part, fraction);
      }
    }
    return Optional.of(Exprs.subtract(formula, fraction));
  }

  /** Reads {@code k % m == r} as a congruence. Java's remainder has the sign of k. */
  private Optional<Condition> residueTest(
      BodyTest.Compare compare, Expr right, SymbolicState state) {
    Relation relation = compare.relation();
    if (!(compare.left() instanceof BodyValue.Division division)
        || !division.isRemainder()
        || relation.holds(-1) != relation.holds(1)) {
      return Optional.empty();
    }
    int modulus = smallNatural(value(division.divisor(), state));
    int residue = smallNatural(right);
    if (residue < 0 || residue >= modulus) {
      return Optional.empty();
    }
    Expr dividend = value(division.dividend(), state);
    Condition equal = new Condition.Congruence(dividend, modulus, residue);
    if (residue > 0 && !division.floors()) {
      equal = Exprs.all(List.of(Conditions.atLeast(dividend, Exprs.ZERO), equal));
    }
    return Optional.of(relation == Relation.EQUAL ? equal : Conditions.not(equal));
  }

  /** Returns the value of a formula if it is an int that is not negative, or else -1. */
  private static int smallNatural(Expr formula) {
    return LinearCombination.number(formula)
        .filter(value -> value.isInteger() && value.numerator().bitLength() < Integer.SIZE)
        .map(value -> Math.max(-1, value.numerator().intValue()))
        .orElse(-1);
  }

  private Expr earlierResult(BodyValue.SelfCall call, SymbolicState state) {
    Map<String, Expr> changed = new LinkedHashMap<>();
    for (int i = 0; i < call.arguments().size(); i++) {
      Expr argument = value(call.arguments().get(i), state);
      if (!argument.equals(Exprs.name(parameters.get(i)))) {
        changed.put(parameters.get(i), argument);
      }
    }
    for (Map.Entry<String, Expr> argument : changed.entrySet()) {
      Expr lag = Exprs.subtract(Exprs.name(argument.getKey()), argument.getValue());
      if (changed.size() == 1 && smallNatural(lag) > 0) {
        refer(new Recursion(argument.getKey(), call.position()));
        return new Expr.SequenceTerm(SelfReference.SEQUENCE, argument.getValue(), List.of());
      }
    }
    throw new BodyRefusal(
        call.position(),
        "A recursive call must lower one argument by a constant, and pass the others unchanged.");
  }

  private static List<BodyStatement> concat(List<BodyStatement> first, List<BodyStatement> rest) {
    return Stream.concat(first.stream(), rest.stream()).toList();
  }

  /** Gives the formula of a value in one state. */
  private final class Formulas implements BodyValue.Visitor<Expr> {
    private final SymbolicState state;

    Formulas(SymbolicState state) {
      this.state = state;
    }

    @Override
    public Expr literal(BodyValue.Literal node) {
      return Exprs.constant(node.value());
    }

    @Override
    public Expr variable(BodyValue.Variable node) {
      return state.knowledge().simplify(state.get(node.name()));
    }

    @Override
    public Expr operation(BodyValue.Operation node) {
      Map<String, Expr> arguments = node.arguments(operand -> operand.accept(this));
      Expr whole = Names.substitute(node.template(), arguments);
      // Math.pow takes a double, which may be known to hold an integer.
      boolean isWholePower =
          whole.calls(Builtin.POW) && state.knowledge().isInteger(Rewriter.children(whole).get(1));
      Expr exact =
          isWholePower
              ? new Expr.Power(Rewriter.children(whole).get(0), Rewriter.children(whole).get(1))
              : whole;
      Expr applied =
          LinearCombination.tidy(
              exact.calls(Builtin.MIN, Builtin.MAX)
                  ? Extremes.decided(exact, state.knowledge())
                  : exact);
      return state.knowledge().choice(Names.substitute(node.domain(), arguments), applied, THROWN);
    }

    @Override
    public Expr division(BodyValue.Division node) {
      return divide(node, state);
    }

    @Override
    public Expr conditional(BodyValue.Conditional node) {
      return state
          .knowledge()
          .branch(
              condition(node.test(), state),
              inner -> value(node.then(), state.with(inner)),
              inner -> value(node.otherwise(), state.with(inner)));
    }

    @Override
    public Expr selfCall(BodyValue.SelfCall node) {
      return earlierResult(node, state);
    }

    @Override
    public Expr block(BodyValue.Block node) {
      return returned(node.statements(), state.with(state.knowledge()));
    }

    @Override
    public Expr thrown(BodyValue.Thrown node) {
      return new Expr.Undefined(node.message());
    }

    @Override
    public Expr rounded(BodyValue.Rounded node) {
      Expr x = node.operand().accept(this);
      return Integrality.of(x, state.knowledge())
          ? x
          : LinearCombination.tidy(state.knowledge().simplify(node.rounding().of(x)));
    }

    @Override
    public Expr element(BodyValue.Element node) {
      return state.tables.read(
          node,
          LinearCombination.tidy(node.index().accept(this)),
          node.blank().accept(this),
          state,
          SymbolicRun.this);
    }

    @Override
    public Expr called(BodyValue.Called node) {
      Map<String, Expr> arguments = new HashMap<>();
      for (int i = 0; i < node.arguments().size(); i++) {
        arguments.put(node.helper().parameters().get(i), node.arguments().get(i).accept(this));
      }
      return LinearCombination.tidy(
          state.knowledge().simplify(Names.substitute(RecursiveHelpers.formula(node), arguments)));
    }
  }
}
