package dev.closedform.processor.read.residue;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.ExactFunctions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Relation;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.read.routine.BodyStatement;
import dev.closedform.processor.read.routine.BodyTest;
import dev.closedform.processor.read.routine.BodyValue;
import dev.closedform.processor.read.routine.Routine;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Shows that a body computes a residue: what it reduces only goes into sums and products, and what
 * it returns is in 0..M - 1. It runs the body on bounds. Those are linear in M, so for a parameter
 * the runs at its least and greatest value cover all between.
 */
public final class ReducedValues {
  /** A modulus, and the remainders by it. */
  public record Modular(Expr modulus, Set<BodyValue.Division> dropped) {}

  private static final Rational LARGEST = Rational.of(1L << 62);
  private static final int PASSES_BEFORE_WIDENING = 4;
  private static final String ENTRIES = "[]";

  private final Rational modulus;
  private final IdentityHashMap<BodyValue.Division, Boolean> reduces = new IdentityHashMap<>();
  private final Set<Rational> divisors = new LinkedHashSet<>();
  private boolean isSound = true;
  private boolean isByParameter;

  private ReducedValues(Rational modulus) {
    this.modulus = modulus;
  }

  /** Returns the modulus of a routine, if there is one. */
  public static Optional<Modular> of(
      Routine routine, List<Parameter> parameters, Knowledge knowledge) {
    Map<String, Bounds> start = new HashMap<>();
    routine
        .parameters()
        .forEach(
            name ->
                start.put(
                    name,
                    knowledge.isNatural(Exprs.name(name))
                        ? Bounds.ANY.within(Optional.of(Rational.ZERO), Optional.empty())
                        : Bounds.ANY));
    ReducedValues survey = new ReducedValues(Rational.ZERO);
    survey.run(routine.statements(), new HashMap<>(start));
    List<Optional<Modular>> tried = new ArrayList<>();
    for (Rational constant : survey.divisors) {
      tried.add(
          dropped(routine, start, constant)
              .map(dropped -> new Modular(Exprs.constant(constant), dropped)));
    }
    for (Parameter parameter : parameters) {
      Expr name = Exprs.name(parameter.name());
      Function<Rational, Optional<Set<BodyValue.Division>>> at =
          value -> {
            Map<String, Bounds> own = new HashMap<>(start);
            own.put(
                parameter.name(), new Bounds(Optional.of(value), Optional.of(value), false, true));
            return dropped(routine, own, value);
          };
      if (parameter.type().isIntegral()) {
        Rational least = Rational.of(knowledge.prove(Conditions.less(Exprs.ONE, name)) ? 2 : 1);
        tried.add(
            at.apply(LARGEST)
                .filter(
                    dropped ->
                        at.apply(least).filter(others -> others.containsAll(dropped)).isPresent())
                .map(dropped -> new Modular(name, dropped)));
      }
    }
    return tried.stream().flatMap(Optional::stream).findFirst();
  }

  private static Optional<Set<BodyValue.Division>> dropped(
      Routine routine, Map<String, Bounds> start, Rational modulus) {
    ReducedValues analysis = new ReducedValues(modulus);
    analysis.isByParameter = start.values().stream().anyMatch(Bounds::namesModulus);
    Optional<Bounds> result = analysis.run(routine.statements(), new HashMap<>(start)).returned;
    Set<BodyValue.Division> dropped = Collections.newSetFromMap(new IdentityHashMap<>());
    analysis.reduces.forEach(
        (division, isReduction) -> {
          if (isReduction) {
            dropped.add(division);
          }
        });
    boolean isReduced =
        result
            .filter(
                bounds ->
                    bounds.isNatural()
                        && bounds.high().filter(high -> high.compareTo(modulus) < 0).isPresent())
            .isPresent();
    return Optional.of(dropped).filter(any -> analysis.isSound && isReduced && !dropped.isEmpty());
  }

  /** What some statements may return, and whether they may end without that. */
  private record Exit(Optional<Bounds> returned, boolean goesOn) {}

  private Exit run(List<BodyStatement> statements, Map<String, Bounds> state) {
    Optional<Bounds> returned = Optional.empty();
    for (BodyStatement statement : statements) {
      Budget.checkpoint();
      if (statement instanceof BodyStatement.Assign assign) {
        state.put(assign.variable(), value(assign.value(), state));
      } else if (statement instanceof BodyStatement.Store store) {
        state.put(
            store.target().table() + ENTRIES,
            value(store.value(), state).or(value(store.target(), state)));
      } else if (statement instanceof BodyStatement.Loop loop) {
        loop(loop, state);
      } else if (statement instanceof BodyStatement.Return exit) {
        return new Exit(
            exit.value() instanceof BodyValue.Thrown
                ? returned
                : either(returned, Optional.of(value(exit.value(), state))),
            false);
      } else {
        BodyStatement.If branch = (BodyStatement.If) statement;
        Map<String, Bounds> then = assuming(branch.test(), true, state);
        Map<String, Bounds> otherwise = assuming(branch.test(), false, state);
        Exit first = run(branch.then(), then);
        Exit second = run(branch.otherwise(), otherwise);
        returned = either(returned, either(first.returned, second.returned));
        if (!first.goesOn && !second.goesOn) {
          return new Exit(returned, false);
        }
        state.putAll(first.goesOn ? then : otherwise);
        (second.goesOn ? otherwise : then)
            .forEach((name, bounds) -> state.merge(name, bounds, Bounds::or));
      }
    }
    return new Exit(returned, true);
  }

  private static Optional<Bounds> either(Optional<Bounds> one, Optional<Bounds> other) {
    return Stream.concat(one.stream(), other.stream()).reduce(Bounds::or);
  }

  private void loop(BodyStatement.Loop loop, Map<String, Bounds> state) {
    for (int pass = 0; ; pass++) {
      Map<String, Bounds> before = new HashMap<>(state);
      Map<String, Bounds> after = assuming(loop.test(), true, state);
      run(loop.body(), after);
      boolean widens = pass >= PASSES_BEFORE_WIDENING;
      after.forEach(
          (name, bounds) ->
              state.merge(
                  name,
                  bounds,
                  (old, fresh) -> widens ? old.or(fresh).widened(old) : old.or(fresh)));
      if (state.equals(before)) {
        return;
      }
    }
  }

  /**
   * Narrows an integer variable that is compared with a bounded value, where neither involves M.
   */
  private Map<String, Bounds> assuming(BodyTest test, boolean holds, Map<String, Bounds> state) {
    if (test instanceof BodyTest.Opposite opposite) {
      return assuming(opposite.operand(), !holds, state);
    }
    if (test instanceof BodyTest.Both both) {
      Map<String, Bounds> narrowed =
          assuming(both.right(), true, assuming(both.left(), true, state));
      return holds ? narrowed : new HashMap<>(state);
    }
    BodyTest.Compare compare = (BodyTest.Compare) test;
    Bounds left = plain(value(compare.left(), state));
    Bounds right = plain(value(compare.right(), state));
    Relation relation = holds ? compare.relation() : compare.relation().opposite();
    Map<String, Bounds> narrowed = new HashMap<>(state);
    if (!left.with(right).namesModulus()) {
      boolean isLeftAbove = !relation.holds(-1);
      Bounds above = isLeftAbove ? left : right;
      Optional<Rational> floor = (isLeftAbove ? right : left).low();
      if ((isLeftAbove || !relation.holds(1))
          && (isLeftAbove ? compare.left() : compare.right()) instanceof BodyValue.Variable variable
          && floor.isPresent()) {
        narrowed.put(
            variable.name(),
            above.within(
                Stream.concat(above.low().stream(), floor.stream()).max(Comparator.naturalOrder()),
                above.high()));
      }
    }
    return narrowed;
  }

  /** Notes that a value is used where more than its residue counts. */
  private Bounds plain(Bounds value) {
    isSound &= !value.isResidue();
    return value;
  }

  private Bounds value(BodyValue value, Map<String, Bounds> state) {
    return value.accept(new BoundsOfValues(state));
  }

  private Bounds residue(boolean isNatural) {
    Rational most = modulus.subtract(Rational.ONE);
    return new Bounds(
        Optional.of(isNatural ? Rational.ZERO : most.negate()),
        Optional.of(most),
        true,
        isByParameter);
  }

  private final class BoundsOfValues implements BodyValue.Visitor<Bounds> {
    private final Map<String, Bounds> state;

    BoundsOfValues(Map<String, Bounds> state) {
      this.state = state;
    }

    @Override
    public Bounds literal(BodyValue.Literal node) {
      return Bounds.of(node.value());
    }

    @Override
    public Bounds variable(BodyValue.Variable node) {
      return state.getOrDefault(node.name(), Bounds.ANY);
    }

    @Override
    public Bounds operation(BodyValue.Operation node) {
      Map<String, Bounds> operands = node.arguments(operand -> operand.accept(this));
      Names.free(node.domain()).forEach(name -> plain(operands.getOrDefault(name, Bounds.ANY)));
      return ofTemplate(node.template(), operands);
    }

    private Bounds ofTemplate(Expr node, Map<String, Bounds> operands) {
      List<Bounds> parts =
          Rewriter.children(node).stream().map(child -> ofTemplate(child, operands)).toList();
      if (parts.isEmpty()) {
        return node.literal() != null
            ? Bounds.of(Objects.requireNonNull(node.literal()))
            : operands.getOrDefault(Printer.print(node), Bounds.ANY);
      }
      if (node instanceof Expr.Negation) {
        return parts.get(0).negate();
      }
      if (node.terms().size() > 1) {
        return parts.stream().reduce(Bounds::plus).orElseThrow();
      }
      if (node.factors().size() > 1 && node.divisors().isEmpty()) {
        return parts.stream().reduce(Bounds::times).orElseThrow();
      }
      boolean isPolynomial = node.isPower() && parts.get(1).isNatural();
      parts.stream().skip(isPolynomial ? 1 : 0).forEach(ReducedValues.this::plain);
      Bounds any = parts.stream().reduce(Bounds.ANY, Bounds::with);
      if (isPolynomial
          && !any.namesModulus()
          && parts.stream().allMatch(part -> part.exact().isPresent())) {
        return Bounds.of(
            ExactFunctions.power(
                parts.get(0).exact().orElseThrow(), parts.get(1).exact().orElseThrow().floor()));
      }
      boolean isNatural =
          node.calls(Builtin.FACTORIAL)
              || (!node.calls(Builtin.LOG, Builtin.SIN, Builtin.COS)
                  && parts.stream().allMatch(Bounds::isNatural)
                  && !node.calls(Builtin.BINOMIAL));
      return any.within(Optional.of(Rational.ZERO).filter(zero -> isNatural), Optional.empty());
    }

    @Override
    public Bounds division(BodyValue.Division node) {
      Bounds dividend = node.dividend().accept(this);
      Bounds divisor = plain(node.divisor().accept(this));
      divisor
          .exact()
          .filter(
              value -> node.isRemainder() && value.signum() > 0 && value.compareTo(LARGEST) <= 0)
          .ifPresent(divisors::add);
      boolean isReduction =
          node.isRemainder()
              && divisor.exact().equals(Optional.of(modulus))
              && divisor.namesModulus() == isByParameter;
      isSound &= reduces.computeIfAbsent(node, unseen -> isReduction) == isReduction;
      if (isReduction) {
        return residue(dividend.isNatural() || node.floors());
      }
      return plain(dividend)
          .with(divisor)
          .within(
              Optional.of(Rational.ZERO)
                  .filter(zero -> dividend.isNatural() && divisor.isNatural()),
              Optional.empty());
    }

    @Override
    public Bounds conditional(BodyValue.Conditional node) {
      return value(node.then(), assuming(node.test(), true, state))
          .or(value(node.otherwise(), assuming(node.test(), false, state)));
    }

    /** By induction, an earlier result is reduced. */
    @Override
    public Bounds selfCall(BodyValue.SelfCall node) {
      node.arguments().forEach(argument -> plain(argument.accept(this)));
      return residue(true);
    }

    @Override
    public Bounds called(BodyValue.Called node) {
      return node.arguments().stream()
          .map(argument -> plain(argument.accept(this)))
          .reduce(Bounds.ANY, Bounds::with);
    }

    @Override
    public Bounds block(BodyValue.Block node) {
      return run(node.statements(), new HashMap<>(state)).returned.orElse(Bounds.of(Rational.ZERO));
    }

    @Override
    public Bounds thrown(BodyValue.Thrown node) {
      return Bounds.of(Rational.ZERO);
    }

    @Override
    public Bounds rounded(BodyValue.Rounded node) {
      Bounds x = plain(node.operand().accept(this));
      return x.namesModulus()
          ? x.with(x)
          : x.within(
              x.low().map(low -> Rational.of(low.floor())),
              x.high().map(high -> Rational.of(high.ceil())));
    }

    @Override
    public Bounds element(BodyValue.Element node) {
      plain(node.index().accept(this));
      return state.getOrDefault(node.table() + ENTRIES, Bounds.of(Rational.ZERO));
    }
  }
}
