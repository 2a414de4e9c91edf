package dev.closedform.processor.write.java.backend;

import dev.closedform.processor.math.analysis.Interval;
import dev.closedform.processor.write.java.syntax.Expression;
import dev.closedform.processor.write.plan.PlanStatement;
import dev.closedform.processor.write.plan.PlanTest;
import dev.closedform.processor.write.plan.WalkedTerms;
import dev.closedform.runtime.Words;
import java.util.List;

/** Writes the statements of a plan. Each visit returns whether the statement gave the answer. */
public record StatementWriter<V>(Backend<V> backend) implements PlanStatement.Visitor<Boolean> {
  public void write(List<PlanStatement> statements) {
    for (PlanStatement statement : statements) {
      if (statement.accept(this)) {
        return;
      }
    }
  }

  @Override
  public Boolean extreme(PlanStatement.Extreme statement) {
    backend.integers.extreme(statement);
    return false;
  }

  @Override
  public Boolean floor(PlanStatement.Floor statement) {
    backend.integers.floor(statement);
    return false;
  }

  @Override
  public Boolean growth(PlanStatement.Growth statement) {
    Integers integers = backend.integers;
    Expression steps =
        Expression.call(
            long.class,
            Words.class,
            "growthSteps",
            integers.of(statement.start()).code(),
            integers.of(statement.ratio()).code(),
            integers.of(statement.limit()).code());
    integers.define(
        statement.name(),
        new Word(steps, new Interval(0, Long.SIZE)).let(backend.body, "steps"),
        List.of());
    return false;
  }

  @Override
  public Boolean peak(PlanStatement.Peak statement) {
    WalkedTerms terms = statement.terms();
    Integers integers = backend.integers;
    Interval range =
        new Interval(
            integers.of(terms.first()).range().low(), integers.of(terms.last()).range().high());
    Word peak = new Word(backend.peak(terms), range).let(backend.body, "peak");
    integers.define(statement.name(), peak, List.of(terms.first(), terms.last()));
    return false;
  }

  @Override
  public Boolean require(PlanStatement.Require statement) {
    PlanTest test = statement.test();
    if (test instanceof PlanTest.Junction junction && junction.isAll()) {
      junction.parts().forEach(part -> require(new PlanStatement.Require(part)));
    } else if (!isSettled(test)) {
      backend.body.require(test(test));
      backend.integers.assume(test);
    }
    return false;
  }

  @Override
  public Boolean defined(PlanStatement.Defined statement) {
    backend.requireDefined(backend.value(statement.value()), statement.isNonZero());
    return false;
  }

  @Override
  public Boolean when(PlanStatement.When statement) {
    Integers integers = backend.integers;
    backend.body.when(
        test(statement.test()),
        () ->
            integers.scoped(
                () -> {
                  integers.assume(statement.test());
                  write(statement.then());
                }));
    integers.assume(statement.test().negate());
    return false;
  }

  @Override
  public Boolean answer(PlanStatement.Return statement) {
    backend.answer(backend.value(statement.value()), statement.isInteger());
    return true;
  }

  /** Returns whether the bounds of the variables make a test hold. */
  private boolean isSettled(PlanTest test) {
    Word word =
        test instanceof PlanTest.Natural natural
            ? backend.integers.within(natural.value(), Long.SIZE - 1)
            : null;
    return word != null && word.range().low() >= 0;
  }

  private Expression test(PlanTest test) {
    if (test instanceof PlanTest.Natural natural) {
      return backend.integers.compare(natural.value(), ">=");
    }
    if (test instanceof PlanTest.Multiple multiple) {
      return backend.integers.multiple(multiple);
    }
    if (test instanceof PlanTest.Real real) {
      return backend.compare(
          backend.value(real.left()), real.relation(), backend.value(real.right()));
    }
    PlanTest.Junction junction = (PlanTest.Junction) test;
    Expression joined = test(junction.parts().get(0));
    for (PlanTest part : junction.parts().subList(1, junction.parts().size())) {
      joined = joined.with(junction.isAll() ? "&&" : "||", test(part));
    }
    return joined;
  }
}
