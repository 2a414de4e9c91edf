package dev.closedform.processor.solve.recurrence;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Echelon;
import dev.closedform.processor.math.algebra.LinearSystem;
import dev.closedform.processor.math.algebra.ModularImage;
import dev.closedform.processor.math.algebra.Nullspace;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.PrimeField;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.algebra.Stepper;
import dev.closedform.processor.math.algebra.UnluckyImage;
import dev.closedform.processor.math.operator.Operator;
import dev.closedform.processor.math.region.Lattice;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.RecurrentSequence;
import dev.closedform.processor.math.term.Regularity;
import dev.closedform.processor.math.term.TermSum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Finds a shorter recurrence for a numeric sequence. Its values modulo primes suggest an operator
 * M; the proof is that M divides the known operator on the right, and that the values of M on the
 * sequence, which then meet the quotient, start with enough zeros.
 */
final class OrderLowering {
  private static final String X = RecurrentSequence.INDEX;
  private static final int MOST_UNKNOWNS = 420;
  private static final int SPARE_EQUATIONS = 8;

  /** The sequence may meet the shorter recurrence only after some first values. */
  private static final int DELAY = 24;

  private final RecurrentSequence sequence;
  private final Operator operator;
  private final Rational start;

  private OrderLowering(RecurrentSequence sequence) {
    this.sequence = sequence;
    this.operator = new Operator(X, sequence.coefficients());
    this.start = sequence.start().constant();
  }

  /** Returns the same sequence, perhaps from a later start, by the shortest recurrence found. */
  static RecurrentSequence of(RecurrentSequence sequence) {
    boolean numeric =
        sequence.parameters().isEmpty()
            && sequence.forcing().isZero()
            && sequence.domain().size() == 1
            && sequence.initial().stream().allMatch(value -> value.atoms().isEmpty());
    return numeric && sequence.order() > 2 ? new OrderLowering(sequence).lower() : sequence;
  }

  private RecurrentSequence lower() {
    try {
      Optional<Guess> best = Optional.empty();
      for (int order = sequence.order() - 1; order >= 1; order--) {
        Optional<Guess> guess = leastDegree(order);
        if (guess.isEmpty()) {
          break;
        }
        best = guess;
      }
      return best.flatMap(guess -> Nullspace.of(guess).stream().findFirst().map(guess::operator))
          .flatMap(this::prove)
          .orElse(sequence);
    } catch (UnluckyImage e) {
      return sequence;
    }
  }

  private Optional<Guess> leastDegree(int order) {
    int degree = Math.min(2 * operator.degree() + 4, MOST_UNKNOWNS / (order + 1) - 1);
    Guess widest = new Guess(order, degree);
    long[][] rows = widest.image(PrimeField.FIRST).apply(new long[0]);
    return new Echelon(PrimeField.FIRST, rows, widest.columns())
        .freeColumns().stream().findFirst().map(column -> new Guess(order, column / (order + 1)));
  }

  private Optional<RecurrentSequence> prove(Operator guessed) {
    Operator shorter = guessed.normalized();
    Optional<Operator> quotient = operator.divideOnRight(shorter);
    if (quotient.isEmpty() || shorter.trailing().isZero()) {
      return Optional.empty();
    }
    Linear x = Linear.variable(X);
    Regularity numbers = new Regularity(Set.of());
    RationalFunction poles = RationalFunction.commonDenominator(quotient.get().coefficients());
    Region reached = Region.of(Lattice.ALL, sequence.domain());
    return new Window(X, reached, sequence.start())
        .clearOf(poles.multiply(shorter.leading()), numbers)
        .filter(
            window ->
                IntStream.range(0, quotient.get().order())
                    .allMatch(i -> window.valueAt(shorter.apply(sequence.at(x)), i).isZero()))
        .map(
            window ->
                new RecurrentSequence(
                    new RecurrentSequence.Rule(
                        shorter.coefficients(), TermSum.ZERO, List.of(x.subtract(window.start()))),
                    window.start(),
                    IntStream.range(0, shorter.order())
                        .mapToObj(i -> window.valueAt(sequence.at(x), i))
                        .toList(),
                    sequence.classification()));
  }

  /** Exact terms would be far longer than the guess needs. */
  private Stepper<Long> terms(PrimeField field) {
    List<ModularImage> coefficients =
        operator.expanded().stream().map(c -> new ModularImage(c, List.of(X), field)).toList();
    int order = operator.order();
    return new Stepper<>(
        IntStream.range(0, order).mapToObj(i -> field.reduce(sequence.numberAfter(i))).toList(),
        known -> {
          int first = known.size() - order;
          long[] point = {field.add(field.reduce(start), first)};
          long sum = 0;
          for (int j = 0; j < order; j++) {
            sum = field.multiplyAdd(coefficients.get(j).at(point), known.get(first + j), sum);
          }
          return field.multiply(
              field.subtract(0, sum), field.inverse(coefficients.get(order).at(point)));
        });
  }

  /** The unknowns are the coefficients of an operator, by degree and then by shift. */
  private final class Guess implements LinearSystem {
    private final int order;
    private final int degree;

    Guess(int order, int degree) {
      this.order = order;
      this.degree = degree;
    }

    @Override
    public List<String> variables() {
      return List.of();
    }

    @Override
    public int columns() {
      return (order + 1) * (degree + 1);
    }

    @Override
    public Function<long[], long[][]> image(PrimeField field) {
      long[][] rows = new long[columns() + SPARE_EQUATIONS][columns()];
      Stepper<Long> terms = terms(field);
      for (int row = 0; row < rows.length; row++) {
        long x = field.add(field.reduce(start), DELAY + row);
        for (int column = 0; column < columns(); column++) {
          rows[row][column] =
              column <= order
                  ? terms.at(DELAY + row + column)
                  : field.multiply(x, rows[row][column - order - 1]);
        }
      }
      return point -> Arrays.stream(rows).map(long[]::clone).toArray(long[][]::new);
    }

    /** A guess only has to be plausible here: a prime far from those used agrees with it. */
    @Override
    public boolean isSolution(List<Polynomial> vector) {
      PrimeField field = new PrimeField(1_000_000_007);
      long[] row = image(field).apply(new long[0])[columns()];
      long sum = 0;
      for (int i = 0; i < row.length; i++) {
        sum = field.multiplyAdd(row[i], field.reduce(vector.get(i).constantTerm()), sum);
      }
      return sum == 0;
    }

    Operator operator(List<Polynomial> vector) {
      List<Polynomial> coefficients = new ArrayList<>();
      for (int shift = 0; shift <= order; shift++) {
        int own = shift;
        coefficients.add(
            Polynomial.of(
                X,
                IntStream.rangeClosed(0, degree)
                    .mapToObj(power -> vector.get(power * (order + 1) + own))
                    .toList()));
      }
      return Operator.of(X, coefficients);
    }
  }
}
