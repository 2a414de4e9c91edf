package dev.closedform.runtime.evaluation.arithmetic;

import dev.closedform.Rational;
import dev.closedform.runtime.bignum.Interrupts;
import dev.closedform.runtime.evaluation.steps.Steps;
import dev.closedform.runtime.evaluation.steps.Transition;
import dev.closedform.runtime.evaluation.tree.HarmonicGaps;
import dev.closedform.runtime.evaluation.tree.Monomial;
import dev.closedform.runtime.evaluation.tree.Node;
import dev.closedform.runtime.evaluation.tree.PartialSums;
import dev.closedform.runtime.evaluation.tree.Sizes;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Walks a tree in one kind of arithmetic. It remembers recent terms, so that the next value of a
 * stream or a loop costs one step. It belongs to one thread.
 *
 * @param <T> what stands for a number
 */
public abstract class Evaluator<T> {
  /** A remembered monomial serves if the quotient is this many times shorter than the whole. */
  private static final int SAVING = 16;

  /** Numerators with a common denominator. */
  public record State<T>(List<T> numerators, T denominator) {}

  private record Known<T>(Monomial inverse, T value) {}

  private final Memo<Node.Orbit, State<T>> states = new Memo<>();
  private final Memo<Integer, T> harmonics = new Memo<>();
  private final List<Known<T>> monomials = new ArrayList<>();

  /** Made on first use: most evaluations have no shared part. */
  private @Nullable Map<Node.Shared, T> shared;

  public abstract T of(Rational value);

  abstract T add(T a, T b);

  abstract T multiply(T a, T b);

  abstract T divide(T a, T b);

  /** Takes the steps at {@code from} to {@code from + count - 1}; the count is positive. */
  public abstract State<T> advance(Steps steps, BigInteger from, BigInteger count, List<T> state);

  /** Returns a power whose exponent is not negative. */
  T power(T base, BigInteger exponent) {
    T power = exponent.signum() == 0 ? of(Rational.ONE) : base;
    for (int bit = exponent.bitLength() - 2; bit >= 0; bit--) {
      Interrupts.check();
      power = multiply(power, power);
      if (exponent.testBit(bit)) {
        power = multiply(power, base);
      }
    }
    return power;
  }

  /** Returns {@code first*(first + 1)*...}, with a positive count of factors, none of them 0. */
  T run(Rational first, BigInteger count) {
    Steps steps = Steps.progression(first.numerator(), first.denominator());
    T product = advance(steps, BigInteger.ZERO, count, List.of(one())).numerators.get(0);
    return first.isInteger() ? product : divide(product, power(of(first.denominator()), count));
  }

  T harmonic(BigInteger count, int order) {
    List<T> initial = List.of(of(Rational.ZERO), one());
    State<T> state = advance(Steps.harmonic(order), BigInteger.ONE, count, initial);
    return divide(state.numerators.get(0), state.denominator);
  }

  T monomial(Monomial monomial) {
    Quotient quotient = new Quotient(one());
    for (Map.Entry<BigInteger, BigInteger> power : monomial.powers().entrySet()) {
      quotient.include(of(power.getKey()), power.getValue());
    }
    for (Monomial.Run run : monomial.runs()) {
      quotient.include(run(run.first(), run.count()), run.exponent());
    }
    return quotient.value();
  }

  /** Returns terms with the same sum, in the form that this arithmetic adds fastest. */
  List<Node> arrange(List<Node> terms) {
    return HarmonicGaps.close(terms);
  }

  /** Returns how many terms a loop has, if this arithmetic will take them. */
  long loopLength(BigInteger count) {
    return Sizes.steps(count);
  }

  protected T real(Node.Real real) {
    throw Undecided.real();
  }

  protected T series(Node.Series series) {
    BigInteger length = series.length();
    if (length == null) {
      throw Undecided.real();
    }
    return evaluate(PartialSums.of(series, length));
  }

  public final T of(BigInteger value) {
    return of(Rational.of(value));
  }

  public final T one() {
    return of(Rational.ONE);
  }

  public final T evaluate(Node node) {
    if (node instanceof Node.Constant constant) {
      return of(constant.value());
    }
    if (node instanceof Node.Addition addition) {
      List<Node> terms = arrange(addition.terms());
      T sum = evaluate(terms.get(0));
      for (Node term : terms.subList(1, terms.size())) {
        sum = add(sum, evaluate(term));
      }
      return sum;
    }
    if (node instanceof Node.Product product) {
      return product(product);
    }
    if (node instanceof Node.Harmonic harmonic) {
      return rememberedHarmonic(harmonic.count(), harmonic.order());
    }
    if (node instanceof Node.Term term) {
      return term(term);
    }
    if (node instanceof Node.Loop loop) {
      return loop.multiplies() ? product(loop, 0, loopLength(loop.count())) : sum(loop);
    }
    if (node instanceof Node.Stepped stepped) {
      return new MatrixStepper<>(this).entry(stepped);
    }
    if (node instanceof Node.Fractional fractional) {
      return new MatrixStepper<>(this).last(fractional);
    }
    if (node instanceof Node.Shared part) {
      return remembered(part);
    }
    return node instanceof Node.Real real ? real(real) : series((Node.Series) node);
  }

  private T remembered(Node.Shared part) {
    if (shared == null) {
      shared = new WeakHashMap<>();
    }
    T value = shared.get(part);
    if (value == null) {
      value = evaluate(part.node());
      shared.put(part, value);
    }
    return value;
  }

  private T product(Node.Product product) {
    Quotient quotient = new Quotient(of(product.coefficient()));
    if (!product.monomial().isOne()) {
      quotient.include(rememberedMonomial(product.monomial()), BigInteger.ONE);
    }
    for (Node.Power power : product.powers()) {
      quotient.include(evaluate(power.base()), power.exponent());
    }
    return quotient.value();
  }

  private T rememberedMonomial(Monomial monomial) {
    double worthwhile = monomials.isEmpty() ? 0 : monomial.bits() / SAVING;
    for (int i = monomials.size() - 1; i >= 0; i--) {
      Monomial quotient = monomial.multiply(monomials.get(i).inverse);
      if (quotient.bits() < worthwhile) {
        T value = multiply(monomials.get(i).value, monomial(quotient));
        monomials.remove(i);
        return remember(monomial, value);
      }
    }
    return remember(monomial, monomial(monomial));
  }

  private T remember(Monomial monomial, T value) {
    if (monomials.size() == Memo.CAPACITY / 4) {
      monomials.remove(0);
    }
    monomials.add(new Known<>(monomial.pow(BigInteger.ONE.negate()), value));
    return value;
  }

  private T rememberedHarmonic(BigInteger count, int order) {
    Memo.Place<Integer, T> place = harmonics.before(order, count);
    if (place == null) {
      place = new Memo.Place<>(order, BigInteger.ZERO, of(Rational.ZERO));
    }
    T sum = place.value();
    if (place.isNear(count)) {
      for (BigInteger k = count; k.compareTo(place.count()) > 0; k = k.subtract(BigInteger.ONE)) {
        sum = add(sum, of(Rational.of(k).pow(-order)));
      }
    } else {
      sum = harmonic(count, order);
    }
    harmonics.put(order, count, sum);
    return sum;
  }

  private T term(Node.Term term) {
    Node.Orbit orbit = term.orbit();
    Memo.Place<Node.Orbit, State<T>> place = states.before(orbit, term.count());
    List<T> values = new ArrayList<>();
    if (place == null) {
      for (Node initial : orbit.initial()) {
        values.add(evaluate(initial));
      }
    } else {
      for (T numerator : place.value().numerators) {
        values.add(divide(numerator, place.value().denominator));
      }
    }
    BigInteger done = place == null ? BigInteger.ZERO : place.count();
    BigInteger from = orbit.start().add(done);
    BigInteger left = term.count().subtract(done);
    State<T> state;
    if (left.signum() == 0 || (place != null && place.isNear(term.count()))) {
      for (int i = 0; i < left.intValue(); i++) {
        values = step(orbit.steps().at(from.add(BigInteger.valueOf(i))), values);
      }
      state = new State<>(values, one());
    } else {
      state = advance(orbit.steps(), from, left, values);
    }
    states.put(orbit, term.count(), state);
    return divide(state.numerators.get(term.entry()), state.denominator);
  }

  private List<T> step(Transition step, List<T> state) {
    List<T> next = new ArrayList<>(step.size);
    for (int row = 0; row < step.size; row++) {
      T sum = of(Rational.ZERO);
      for (int k = 0; k < step.size; k++) {
        BigInteger entry = step.matrix[row * step.size + k];
        if (entry.signum() != 0) {
          sum = add(sum, multiply(of(entry), state.get(k)));
        }
      }
      next.add(divide(sum, of(step.denominator)));
    }
    return next;
  }

  private T sum(Node.Loop loop) {
    long length = loopLength(loop.count());
    T sum = of(Rational.ZERO);
    for (long i = 0; i < length; i++) {
      sum = add(sum, termOf(loop, i));
    }
    return sum;
  }

  /** By halves, so that long numbers meet their like. */
  private T product(Node.Loop loop, long offset, long count) {
    long half = count / 2;
    return count == 1
        ? termOf(loop, offset)
        : multiply(product(loop, offset, half), product(loop, offset + half, count - half));
  }

  private T termOf(Node.Loop loop, long offset) {
    Interrupts.check();
    return evaluate(loop.term().apply(loop.first().add(BigInteger.valueOf(offset))));
  }

  /** Gathers factors and divisors apart, for one division at the end. */
  private final class Quotient {
    private T above;
    private final List<T> divisors = new ArrayList<>();

    Quotient(T first) {
      above = first;
    }

    void include(T base, BigInteger exponent) {
      T power = power(base, exponent.abs());
      if (exponent.signum() < 0) {
        divisors.add(power);
      } else {
        above = multiply(above, power);
      }
    }

    T value() {
      T below = one();
      for (T divisor : divisors) {
        below = multiply(below, divisor);
      }
      return divisors.isEmpty() ? above : divide(above, below);
    }
  }
}
