package dev.closedform.processor.math.term;

import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Linear;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A sum of nonzero terms, in which similar ones are merged unless they lie far apart. */
public record TermSum(List<Term> terms) {
  public static final TermSum ZERO = new TermSum(List.of());
  public static final TermSum ONE = of(Term.ONE);

  /** The shift up to which merging similar terms gives a coefficient of modest size. */
  public static final int REACH = 40;

  public static TermSum of(Term term) {
    return term.isZero() ? ZERO : new TermSum(List.of(term));
  }

  public static TermSum of(RationalFunction value) {
    return of(Term.of(value));
  }

  public static TermSum of(Linear form) {
    return of(RationalFunction.of(form.toPolynomial()));
  }

  public static TermSum of(Atom atom) {
    return of(new TermBuilder().atom(atom, 1).build());
  }

  public static TermSum sum(List<TermSum> parts) {
    return merge(parts.stream().flatMap(part -> part.terms.stream()).toList(), REACH);
  }

  /** Returns whether no term is left; {@link AtomReduction#vanishes} looks deeper. */
  public boolean isZero() {
    return terms.isEmpty();
  }

  /** Returns the same sum with all similar terms merged, however far apart. */
  public TermSum merged() {
    return merge(terms, Long.MAX_VALUE);
  }

  /** Returns the value, if it is a rational function. */
  public Optional<RationalFunction> asRationalFunction() {
    RationalFunction total = RationalFunction.ZERO;
    for (Term term : terms) {
      if (!term.kernel().signature().equals(Kernel.ONE)) {
        return Optional.empty();
      }
      total = total.add(term.coefficient().multiply(term.kernel().over(Kernel.ONE)));
    }
    return Optional.of(total);
  }

  public NavigableSet<String> variables() {
    NavigableSet<String> names = new TreeSet<>();
    terms.forEach(term -> names.addAll(term.variables()));
    return names;
  }

  public Set<Atom> atoms() {
    Set<Atom> atoms = new LinkedHashSet<>();
    terms.forEach(term -> atoms.addAll(term.kernel().atoms().keySet()));
    return atoms;
  }

  /** Returns whether every atom counts as a closed form. */
  public boolean isClosed() {
    return atoms().stream().allMatch(atom -> atom.sequence().classification().isClosed());
  }

  public boolean isShiftable(String variable) {
    return terms.stream().allMatch(term -> term.kernel().isShiftable(variable));
  }

  public TermSum add(TermSum other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    return sum(List.of(this, other));
  }

  public TermSum subtract(TermSum other) {
    return add(other.negate());
  }

  public TermSum negate() {
    return multiply(RationalFunction.of(-1));
  }

  public TermSum multiply(RationalFunction factor) {
    return factor.isZero()
        ? ZERO
        : new TermSum(terms.stream().map(term -> term.multiply(factor)).toList());
  }

  public TermSum multiply(Term factor) {
    return map(term -> term.multiply(factor));
  }

  public TermSum multiply(TermSum other) {
    Budget.require(Limit.CASES, (long) terms.size() * other.terms.size());
    return sum(other.terms.stream().map(this::multiply).toList());
  }

  public TermSum pow(int exponent) {
    if (terms.size() == 1) {
      return of(terms.get(0).pow(exponent));
    }
    TermSum power = ONE;
    for (int i = 0; i < exponent; i++) {
      power = power.multiply(this);
    }
    return power;
  }

  public TermSum map(UnaryOperator<Term> change) {
    return merge(terms.stream().map(change).toList(), REACH);
  }

  public TermSum shift(String variable, long amount) {
    return amount == 0 ? this : map(term -> term.shift(variable, amount));
  }

  /** Returns the forward difference. */
  public TermSum difference(String variable) {
    return shift(variable, 1).subtract(this);
  }

  public TermSum substitute(String variable, Linear value) {
    return substitute(Map.of(variable, value));
  }

  /** Replaces integer variables, all at once, at points where the sum is regular. */
  public TermSum substitute(Map<String, Linear> values) {
    return values.isEmpty() ? this : map(term -> term.substitute(values)).stepping(REACH);
  }

  /** Replaces each atom that stands a fixed few steps from its start by its value. */
  public TermSum stepping(long reach) {
    return replaceAtoms(atom -> atom.value(reach));
  }

  /** Replaces those atoms for which the function has a value. */
  public TermSum replaceAtoms(Function<Atom, Optional<TermSum>> values) {
    Map<Atom, TermSum> replaced = new LinkedHashMap<>();
    atoms().forEach(atom -> values.apply(atom).ifPresent(value -> replaced.put(atom, value)));
    if (replaced.isEmpty()) {
      return this;
    }
    List<TermSum> parts = new ArrayList<>();
    for (Term term : terms) {
      TermSum product = of(new Term(term.coefficient(), term.kernel().withoutAtoms()));
      for (Map.Entry<Atom, Integer> atom : term.kernel().atoms().entrySet()) {
        TermSum value = replaced.getOrDefault(atom.getKey(), of(atom.getKey()));
        product = product.multiply(value.pow(atom.getValue()));
      }
      parts.add(product);
    }
    return sum(parts);
  }

  private static TermSum merge(List<Term> terms, long reach) {
    if (terms.size() == 1) {
      return of(terms.get(0));
    }
    Map<Kernel, List<Term>> similar = new LinkedHashMap<>();
    for (Term term : terms) {
      Budget.checkpoint();
      if (!term.isZero()) {
        insert(
            similar.computeIfAbsent(term.kernel().signature(), key -> new ArrayList<>()),
            term,
            reach);
      }
    }
    return new TermSum(similar.values().stream().flatMap(List::stream).toList());
  }

  private static void insert(List<Term> similar, Term term, long reach) {
    for (int i = 0; i < similar.size(); i++) {
      Optional<Term> both = combine(similar.get(i), term, reach);
      if (both.isPresent()) {
        similar.set(i, both.get());
        similar.removeIf(Term::isZero);
        return;
      }
    }
    similar.add(term);
  }

  private static Optional<Term> combine(Term left, Term right, long reach) {
    if (left.kernel().equals(right.kernel())) {
      return Optional.of(new Term(left.coefficient().add(right.coefficient()), left.kernel()));
    }
    Kernel common = left.kernel().common(right.kernel());
    Optional<RationalFunction> first = left.kernel().over(common, reach);
    Optional<RationalFunction> second = right.kernel().over(common, reach);
    if (first.isEmpty() || second.isEmpty()) {
      return Optional.empty();
    }
    RationalFunction sum =
        left.coefficient().multiply(first.get()).add(right.coefficient().multiply(second.get()));
    return Optional.of(new TermBuilder().times(new Term(sum, common), 1).build());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TermSum that
        && terms.size() == that.terms.size()
        && terms.containsAll(that.terms);
  }

  @Override
  public int hashCode() {
    return terms.stream().mapToInt(Term::hashCode).sum();
  }
}
