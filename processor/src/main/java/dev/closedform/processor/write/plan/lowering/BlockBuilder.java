package dev.closedform.processor.write.plan.lowering;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.math.analysis.Polynomials;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.write.plan.Loop;
import dev.closedform.processor.write.plan.NoPlan;
import dev.closedform.processor.write.plan.PlanStatement;
import dev.closedform.processor.write.plan.PlanTest;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A block of a plan: its statements so far, the integers in scope, and what is known of them. */
final class BlockBuilder {
  /** Sets the names that a plan makes up apart from the user's. */
  static final char MARK = '#';

  private final List<PlanStatement> statements = new ArrayList<>();
  private final Map<String, Polynomial> integers = new HashMap<>();
  private final Map<String, Polynomial> derived = new HashMap<>();
  private final Set<PlanTest> holding = new HashSet<>();
  private final Set<String> madeUp;
  private Knowledge knowledge = Knowledge.NONE;

  BlockBuilder(Collection<String> integerParameters) {
    madeUp = new HashSet<>();
    for (String name : integerParameters) {
      knowledge = knowledge.declare(name, true);
      integers.put(name, Polynomial.variable(name));
    }
  }

  private BlockBuilder(BlockBuilder outer) {
    madeUp = outer.madeUp;
    integers.putAll(outer.integers);
    derived.putAll(outer.derived);
    holding.addAll(outer.holding);
    knowledge = outer.knowledge;
  }

  /** Returns an inner block that starts here. */
  BlockBuilder inner() {
    return new BlockBuilder(this);
  }

  List<PlanStatement> statements() {
    return statements;
  }

  Knowledge knowledge() {
    return knowledge;
  }

  void add(PlanStatement statement) {
    statements.add(statement);
  }

  /** Returns a new name for an integer, which stands for itself until it is bound. */
  String declare(String wanted) {
    int mark = wanted.indexOf(MARK);
    String name = (mark < 0 ? wanted : wanted.substring(0, mark)) + MARK + madeUp.size();
    madeUp.add(name);
    integers.put(name, Polynomial.variable(name));
    return name;
  }

  void bind(String name, Polynomial value) {
    integers.put(name, value);
  }

  boolean isIntegerForm(Expr formula) {
    return Polynomials.isPiecewise(formula) && integers.keySet().containsAll(Names.free(formula));
  }

  /** Returns an integer form as a polynomial, whose coefficients may be fractions. */
  Polynomial form(Expr formula) {
    Polynomial polynomial = isIntegerForm(formula) ? Polynomials.of(withoutCalls(formula)) : null;
    if (polynomial == null) {
      throw new NoPlan("an integer is not a polynomial in integers");
    }
    return polynomial.substitute(integers);
  }

  /** Returns a formula that must be an integer. */
  Polynomial integer(Expr formula) {
    Polynomial form = form(formula);
    if (!form.isIntegral()) {
      Rational denominator = form.denominator();
      require(new PlanTest.Multiple(form.scale(denominator), word(denominator), true));
    }
    return floor(form);
  }

  Polynomial floor(Polynomial form) {
    if (form.isConstant()) {
      return Polynomial.of(Rational.of(form.constantTerm().floor()));
    }
    if (form.isIntegral()) {
      return form;
    }
    String key = "floor " + form;
    Polynomial floor = derived.get(key);
    if (floor == null) {
      Rational divisor = form.denominator();
      String name = declare("floor");
      add(new PlanStatement.Floor(name, form.scale(divisor), word(divisor)));
      floor = Polynomial.variable(name);
      Polynomial remainder = form.subtract(floor).scale(divisor);
      knowledge =
          knowledge
              .assumeNatural(remainder)
              .assumeNatural(Polynomial.of(divisor).subtract(remainder).add(-1));
      derived.put(key, floor);
    }
    return floor;
  }

  Polynomial ceiling(Polynomial form) {
    Rational below = Rational.ONE.divide(form.denominator());
    return floor(form.add(Polynomial.of(Rational.ONE.subtract(below))));
  }

  /**
   * Returns a formula with a name for each count of steps in it whose operands are integers here.
   */
  Expr withGrowthNamed(Expr formula) {
    return Rewriter.mapAll(
        formula,
        node -> {
          List<Expr> operands = Rewriter.children(node);
          if (!node.calls(Builtin.GROWTHSTEPS)
              || !operands.stream().allMatch(this::isIntegerForm)) {
            return node;
          }
          List<Polynomial> forms = operands.stream().map(this::integer).toList();
          Polynomial steps =
              derived.computeIfAbsent(
                  "steps " + forms,
                  key -> {
                    String name = declare("steps");
                    add(new PlanStatement.Growth(name, forms.get(0), forms.get(1), forms.get(2)));
                    knowledge =
                        knowledge.declare(name, true).assumeNatural(Polynomial.variable(name));
                    return Polynomial.variable(name);
                  });
          return Exprs.name(steps.variables().first());
        });
  }

  /** Returns the greatest or the least of some integers, without those that cannot be it. */
  Polynomial extreme(String wanted, boolean isMaximum, List<Polynomial> candidates) {
    Rational side = Rational.of(isMaximum ? 1 : -1);
    List<Polynomial> operands = new ArrayList<>();
    for (Polynomial next : candidates) {
      if (operands.stream()
          .noneMatch(kept -> knowledge.isNatural(kept.subtract(next).scale(side)))) {
        operands.removeIf(kept -> knowledge.isNatural(next.subtract(kept).scale(side)));
        operands.add(next);
      }
    }
    String key = isMaximum + " " + operands;
    Polynomial extreme = operands.size() == 1 ? operands.get(0) : derived.get(key);
    if (extreme == null) {
      String name = declare(wanted);
      add(new PlanStatement.Extreme(name, isMaximum, operands));
      extreme = Polynomial.variable(name);
      for (Polynomial operand : operands) {
        knowledge = knowledge.assumeNatural(extreme.subtract(operand).scale(side));
      }
      derived.put(key, extreme);
    }
    return extreme;
  }

  /** Adds the part of a test that is not yet settled. */
  void require(PlanTest test) {
    PlanTest open = settle(test);
    if (open.isAlways(false)) {
      throw new NoPlan("a requirement never holds");
    }
    if (!open.isAlways(true)) {
      add(new PlanStatement.Require(open));
      assume(open);
    }
  }

  void requireNatural(Polynomial value) {
    require(new PlanTest.Natural(value));
  }

  /** Takes a test, which has been {@linkplain #settle settled} here, as a fact. */
  void assume(PlanTest test) {
    holding.add(test);
    if (test instanceof PlanTest.Natural natural) {
      knowledge = knowledge.assumeNatural(natural.value());
    } else if (test instanceof PlanTest.Multiple multiple && multiple.modulus() == 0) {
      assumeZero(multiple.value(), multiple.holds());
      assumeZero(multiple.value().negate(), multiple.holds());
    } else if (test instanceof PlanTest.Junction junction && junction.isAll()) {
      junction.parts().forEach(this::assume);
    }
  }

  /** Returns a test without the parts that the facts decide. */
  PlanTest settle(PlanTest test) {
    if (holding.contains(test) || holding.contains(test.negate())) {
      return PlanTest.of(holding.contains(test));
    }
    if (test instanceof PlanTest.Natural natural) {
      if (knowledge.isNatural(natural.value())) {
        return PlanTest.of(true);
      }
      return knowledge.isNatural(natural.value().negate().add(-1)) ? PlanTest.of(false) : test;
    }
    if (test instanceof PlanTest.Multiple multiple) {
      return settle(multiple);
    }
    if (!(test instanceof PlanTest.Junction junction)) {
      return test;
    }
    BlockBuilder rest = inner();
    List<PlanTest> parts = new ArrayList<>();
    for (PlanTest part : junction.parts()) {
      PlanTest open = rest.settle(part);
      parts.add(open);
      rest.assume(junction.isAll() ? open : open.negate());
    }
    return PlanTest.join(junction.isAll(), parts);
  }

  /** Returns the loop over a range, having made sure of its length, and a block for its turns. */
  Turns loop(String index, Polynomial first, Polynomial last, boolean isDescending, int maxTurns) {
    requireNatural(first.subtract(last).add(maxTurns - 1L));
    BlockBuilder turn = inner();
    Polynomial k = Polynomial.variable(index);
    turn.bind(index, k);
    turn.knowledge = knowledge.assumeNatural(k.subtract(first)).assumeNatural(last.subtract(k));
    return new Turns(new Loop(index, first, last, isDescending, maxTurns, turn.statements), turn);
  }

  /** A loop, and the block that adds to its opening. */
  record Turns(Loop loop, BlockBuilder block) {}

  private PlanTest settle(PlanTest.Multiple test) {
    Polynomial value = test.value();
    if (test.modulus() == 0 && knowledge.sign(value).isNeverZero()) {
      return PlanTest.of(!test.holds());
    }
    if (!value.isConstant()) {
      return test;
    }
    BigInteger number = value.constantTerm().numerator();
    boolean isMultiple =
        test.modulus() == 0 || number.mod(BigInteger.valueOf(test.modulus())).signum() == 0;
    return PlanTest.of(isMultiple == test.holds());
  }

  private void assumeZero(Polynomial value, boolean isZero) {
    if (isZero || knowledge.isNatural(value)) {
      knowledge = knowledge.assumeNatural(value.add(isZero ? 0 : -1));
    }
  }

  private Expr withoutCalls(Expr formula) {
    if (!(formula instanceof Expr.Call call)) {
      return Rewriter.mapChildren(formula, this::withoutCalls);
    }
    if (call.function().family() == Builtin.Family.EXPANDED) {
      return withoutCalls(call.expansion());
    }
    List<Polynomial> forms = new ArrayList<>();
    Rational denominator = Rational.ONE;
    for (Expr argument : call.arguments()) {
      Polynomial form = form(argument);
      forms.add(form);
      denominator = denominator.multiply(form.scale(denominator).denominator());
    }
    Polynomial value;
    if (call.function().family() == Builtin.Family.ROUNDING) {
      value = call.function() == Builtin.FLOOR ? floor(forms.get(0)) : ceiling(forms.get(0));
    } else {
      for (int i = 0; i < forms.size(); i++) {
        forms.set(i, forms.get(i).scale(denominator));
      }
      boolean isMaximum = call.function() == Builtin.MAX;
      value = extreme(isMaximum ? "most" : "least", isMaximum, forms);
      value = value.scale(Rational.ONE.divide(denominator));
    }
    String name = declare("value");
    bind(name, value);
    return Exprs.name(name);
  }

  private static long word(Rational number) {
    if (number.numerator().bitLength() >= Integer.SIZE) {
      throw new NoPlan("a divisor is too large");
    }
    return number.numerator().longValue();
  }
}
