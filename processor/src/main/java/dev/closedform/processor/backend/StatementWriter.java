package dev.closedform.processor.backend;

import dev.closedform.processor.analysis.Interval;
import dev.closedform.processor.plan.Statement;
import dev.closedform.processor.plan.Terms;
import dev.closedform.processor.plan.Test;
import dev.closedform.processor.syntax.Expression;
import java.util.List;

/** Writes the statements of a plan. Each visit returns whether the statement gave the answer. */
record StatementWriter<V>(Backend<V> backend) implements Statement.Visitor<Boolean> {
  void write(List<Statement> statements) {
    for (Statement statement : statements) {
      if (statement.accept(this)) {
        return;
      }
    }
  }

  @Override
  public Boolean extreme(Statement.Extreme statement) {
    backend.integers.extreme(statement);
    return false;
  }

  @Override
  public Boolean floor(Statement.Floor statement) {
    backend.integers.floor(statement);
    return false;
  }

  @Override
  public Boolean peak(Statement.Peak statement) {
    Terms terms = statement.terms();
    Integers integers = backend.integers;
    Interval range =
        new Interval(
            integers.of(terms.first()).range().low(), integers.of(terms.last()).range().high());
    Word peak = new Word(backend.peak(terms), range).let(backend.body, "peak");
    integers.define(statement.name(), peak, List.of(terms.first(), terms.last()));
    return false;
  }

  @Override
  public Boolean require(Statement.Require statement) {
    Test test = statement.test();
    if (test instanceof Test.Junction junction && junction.isAll()) {
      junction.parts().forEach(part -> require(new Statement.Require(part)));
    } else if (!isSettled(test)) {
      backend.body.require(test(test));
      backend.integers.assume(test);
    }
    return false;
  }

  @Override
  public Boolean defined(Statement.Defined statement) {
    backend.requireDefined(backend.value(statement.value()), statement.isNonZero());
    return false;
  }

  @Override
  public Boolean when(Statement.When statement) {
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
  public Boolean answer(Statement.Return statement) {
    backend.answer(backend.value(statement.value()), statement.isInteger());
    return true;
  }

  /** Returns whether the bounds of the variables make a test hold. */
  private boolean isSettled(Test test) {
    Word word =
        test instanceof Test.Natural natural
            ? backend.integers.within(natural.value(), Long.SIZE - 1)
            : null;
    return word != null && word.range().low() >= 0;
  }

  private Expression test(Test test) {
    if (test instanceof Test.Natural natural) {
      return backend.integers.compare(natural.value(), ">=");
    }
    if (test instanceof Test.Multiple multiple) {
      return backend.integers.multiple(multiple);
    }
    if (test instanceof Test.Real real) {
      return backend.compare(
          backend.value(real.left()), real.relation(), backend.value(real.right()));
    }
    Test.Junction junction = (Test.Junction) test;
    Expression joined = test(junction.parts().get(0));
    for (Test part : junction.parts().subList(1, junction.parts().size())) {
      joined = joined.with(junction.isAll() ? "&&" : "||", test(part));
    }
    return joined;
  }
}
