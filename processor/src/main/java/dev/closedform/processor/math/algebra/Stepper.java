package dev.closedform.processor.math.algebra;

import dev.closedform.processor.limit.Budget;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/**
 * The terms of a sequence, each found from those before it and then kept. Whatever the arithmetic,
 * a derivation steps through this; only the two evaluators that check its results have loops of
 * their own.
 */
public final class Stepper<T> {
  private final List<T> terms;
  private final Function<List<T>, T> rule;

  /** The rule takes all the terms so far, and gives the next. */
  public Stepper(List<T> initial, Function<List<T>, T> rule) {
    this.terms = new ArrayList<>(initial);
    this.rule = rule;
  }

  /** Returns a term; the first is at position 0. */
  public synchronized T at(int position) {
    while (terms.size() <= position) {
      Budget.checkpoint();
      terms.add(rule.apply(Collections.unmodifiableList(terms)));
    }
    return terms.get(position);
  }
}
