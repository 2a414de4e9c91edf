package dev.closedform.processor.solve.multisum;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.proof.LatticeSum;
import dev.closedform.processor.proof.MomentChecker;
import dev.closedform.processor.proof.MomentRecurrenceChecker;
import dev.closedform.processor.proof.MomentSystem;
import dev.closedform.processor.proof.ResidueChecker;
import dev.closedform.processor.proof.ResidueSystem;
import dev.closedform.processor.solve.multisum.lattice.Effort;
import dev.closedform.processor.solve.multisum.lattice.Summands;
import dev.closedform.processor.solve.multisum.moments.MomentMethod;
import dev.closedform.processor.solve.multisum.moments.Uncoupling;
import dev.closedform.processor.solve.multisum.residues.ConstantTerm;
import dev.closedform.processor.solve.multisum.residues.DifferentialEquation;
import dev.closedform.processor.solve.multisum.residues.GeneratingFunctionMethod;
import dev.closedform.processor.solve.multisum.residues.GeometricReduction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** Each true certificate is accepted, and no change to one part of it is. */
class MutatedCertificatesTest {
  private static final Polynomial N = Polynomial.variable("n");

  @Nested
  class Moments {
    private final LatticeSum sum =
        Recurrences.decompose("sum(i = 0..n, sum(j = 0..i, 2^i*binomial(n, j)/(i + 1)))")
            .pieces()
            .get(0);
    private final MomentSystem system = MomentMethod.system(sum, List.of("n"), Recurrences.ample());
    private final List<Polynomial> recurrence =
        Uncoupling.of(List.of(system), List.of("n"), Recurrences.ample());

    @Test
    void aChangedRowIsRejected() {
      assertTrue(accepts(system));
      List<List<MomentSystem.Row>> mutants = mutate(system.rows(), this::mutants);
      assertTrue(mutants.size() > 20);
      for (List<MomentSystem.Row> rows : mutants) {
        assertFalse(
            accepts(new MomentSystem(sum, 1, system.monomials(), system.denominator(), rows)));
      }
    }

    @Test
    void aChangedTermIsRejected() {
      assertFalse(acceptsFor(Summands.weighted(sum, sum.weight().multiply(N))));
      assertFalse(
          acceptsFor(
              Summands.multiply(sum, Summands.factorial(Region.ALL, Linear.variable("j"), 1))));
    }

    /** The shift quotients are the same, so only the check of the boundary can tell. */
    @Test
    void aMovedWallIsRejected() {
      for (Linear wall : sum.support().constraints()) {
        Region smaller = sum.support().nonNegative(wall.add(-1));
        assertFalse(acceptsFor(Summands.on(sum, sum.indices(), smaller)), wall.toString());
      }
    }

    @Test
    void aTermMustBeRegularOnAFiniteSupport() {
      Linear j = Linear.variable("j");
      Region endless = Region.ALL.nonNegative(j).nonNegative(Linear.variable("i"));
      LatticeSum one =
          Summands.on(Summands.of(Region.ALL, RationalFunction.ONE), sum.indices(), endless);
      assertFalse(MomentChecker.applies(one, "n", 0));
      RationalFunction pole = RationalFunction.of(j.add(-3).toPolynomial()).pow(-1);
      assertFalse(MomentChecker.applies(Summands.weighted(sum, pole), "n", 0));
      LatticeSum negative = Summands.multiply(sum, Summands.factorial(Region.ALL, j.add(-1), 1));
      assertFalse(MomentChecker.applies(negative, "n", 0));
    }

    @Test
    void aChangedRecurrenceOrAnEarlyStartIsRejected() {
      assertTrue(MomentRecurrenceChecker.accepts(system, recurrence, "n", 5));
      for (List<Polynomial> mutant : change(recurrence, c -> c.add(1))) {
        assertFalse(MomentRecurrenceChecker.accepts(system, mutant, "n", 5));
      }
      assertFalse(MomentRecurrenceChecker.accepts(system, recurrence, "n", -5));
      assertFalse(MomentRecurrenceChecker.accepts(system, List.of(Polynomial.ZERO), "n", 5));
    }

    private Stream<MomentSystem.Row> mutants(MomentSystem.Row row) {
      UnaryOperator<MomentSystem.TelescopingPart> bump =
          part -> new MomentSystem.TelescopingPart(part.contiguity(), part.multiplier().add(1));
      return Stream.concat(
          change(row.coefficients(), N::add).stream()
              .map(c -> new MomentSystem.Row(c, row.parts())),
          change(row.parts(), bump).stream().map(p -> new MomentSystem.Row(row.coefficients(), p)));
    }

    private boolean acceptsFor(LatticeSum other) {
      return accepts(
          new MomentSystem(other, 1, system.monomials(), system.denominator(), system.rows()));
    }

    private boolean accepts(MomentSystem candidate) {
      return MomentChecker.accepts(candidate, "n", 5);
    }
  }

  @Nested
  class Residues {
    private final Effort effort = Recurrences.ample();
    private final LatticeSum sum = Recurrences.decompose(Recurrences.DELANNOY).pieces().get(0);
    private final ResidueSystem system =
        GeneratingFunctionMethod.system(
            GeometricReduction.of(ConstantTerm.of(sum, List.of("n"), "z", effort), effort),
            List.of("z"),
            effort);
    private final DifferentialEquation equation =
        DifferentialEquation.of(List.of(system), "z", effort);

    @Test
    void aChangedSystemIsRejected() {
      assertTrue(accepts(system.integrand(), system.rows()));
      assertFalse(accepts(system.integrand().multiply(Polynomial.variable("z")), system.rows()));
      List<List<ResidueSystem.Row>> mutants = mutate(system.rows(), this::mutants);
      assertTrue(mutants.size() >= 4);
      mutants.forEach(rows -> assertFalse(accepts(system.integrand(), rows)));
    }

    @Test
    void aChangedEquationOrRecurrenceIsRejected() {
      List<Polynomial> recurrence = equation.recurrence("n");
      assertTrue(ResidueChecker.translates(equation.coefficients(), "z", recurrence, "n"));
      for (List<Polynomial> mutant : change(equation.coefficients(), c -> c.add(1))) {
        assertFalse(ResidueChecker.accepts(system, mutant));
      }
      for (List<Polynomial> mutant : change(recurrence, c -> c.shift("n", 1))) {
        assertFalse(ResidueChecker.translates(equation.coefficients(), "z", mutant, "n"));
      }
      assertFalse(ResidueChecker.accepts(system, List.of(Polynomial.ZERO)));
    }

    private Stream<ResidueSystem.Row> mutants(ResidueSystem.Row row) {
      return Stream.concat(
          change(row.coefficients(), c -> c.add(1)).stream()
              .map(c -> new ResidueSystem.Row(c, row.field())),
          change(row.field(), system.integrand()::add).stream()
              .map(field -> new ResidueSystem.Row(row.coefficients(), field)));
    }

    private boolean accepts(RationalFunction integrand, List<ResidueSystem.Row> rows) {
      return ResidueChecker.accepts(
          new ResidueSystem(
              "z", system.variables(), integrand, system.masters(), system.denominator(), rows),
          equation.coefficients());
    }
  }

  private static <T> List<List<T>> change(List<T> list, UnaryOperator<T> change) {
    return mutate(list, entry -> Stream.of(change.apply(entry)));
  }

  /** Returns the copies of a list in which one entry is replaced by one of its mutants. */
  private static <T> List<List<T>> mutate(List<T> list, Function<T, Stream<T>> mutants) {
    return IntStream.range(0, list.size())
        .boxed()
        .flatMap(i -> mutants.apply(list.get(i)).map(mutant -> replace(list, i, mutant)))
        .toList();
  }

  private static <T> List<T> replace(List<T> list, int index, T entry) {
    List<T> copy = new ArrayList<>(list);
    copy.set(index, entry);
    return copy;
  }
}
