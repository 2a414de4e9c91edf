package dev.closedform.processor.solve.multisum;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.closedform.Rational;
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
import java.util.Map;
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

    /**
     * The check evaluates at points, so it must take more of them than a wrong recurrence has
     * roots.
     */
    @Test
    void aRecurrenceThatIsRightAtManyPointsIsRejected() {
      for (int roots = 1; roots <= 24; roots++) {
        Polynomial vanishing = RationalFunction.rising(N.add(-roots / 2), roots).numerator();
        for (List<Polynomial> mutant : change(recurrence, vanishing::add)) {
          assertFalse(MomentRecurrenceChecker.accepts(system, mutant, "n", 5));
        }
      }
    }

    @Test
    void aSystemOfTheWrongShapeIsRejected() {
      List<Polynomial> monomials = system.monomials();
      List<MomentSystem.Row> rows = system.rows();
      Polynomial j = Polynomial.variable("j");
      assertFalse(accepts(new MomentSystem(sum, 0, monomials, system.denominator(), rows)));
      assertFalse(
          accepts(new MomentSystem(sum, 1, monomials, system.denominator(), rows.subList(0, 1))));
      assertFalse(
          accepts(
              new MomentSystem(
                  sum,
                  1,
                  monomials,
                  system.denominator(),
                  replace(rows, 0, new MomentSystem.Row(List.of(), List.of())))));
      // These hold term by term, but an index cannot leave its sum.
      Polynomial weight = sum.weight().numerator();
      assertFalse(
          accepts(
              new MomentSystem(
                  Summands.weighted(sum, sum.weight().multiply(j)),
                  1,
                  List.of(weight),
                  j,
                  List.of(
                      new MomentSystem.Row(List.of(j.multiply(j)), List.of()),
                      new MomentSystem.Row(List.of(j), List.of())))));
      MomentSystem.Contiguity sideways =
          new MomentSystem.Contiguity(
              0, 0, Map.of("n", 1L), RationalFunction.ZERO, RationalFunction.ZERO);
      List<MomentSystem.TelescopingPart> parts = new ArrayList<>(rows.get(0).parts());
      parts.add(new MomentSystem.TelescopingPart(sideways, Polynomial.ONE));
      assertFalse(
          accepts(
              new MomentSystem(
                  sum,
                  1,
                  monomials,
                  system.denominator(),
                  replace(rows, 0, new MomentSystem.Row(rows.get(0).coefficients(), parts)))));
    }

    @Test
    void aPowerNeedsAFixedBaseAndAWholeExponent() {
      Linear j = Linear.variable("j");
      assertTrue(appliesWith(RationalFunction.of(3), j));
      assertFalse(appliesWith(RationalFunction.of(N), j));
      assertFalse(appliesWith(RationalFunction.of(3), j.scale(Rational.of(1, 2))));
    }

    private boolean appliesWith(RationalFunction base, Linear exponent) {
      return MomentChecker.applies(
          Summands.multiply(sum, Summands.power(Region.ALL, base, exponent)), "n", 0);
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

    @Test
    void aSystemOfTheWrongShapeIsRejected() {
      List<ResidueSystem.Row> rows = system.rows();
      assertFalse(accepts(system.integrand(), rows.subList(0, 1)));
      assertFalse(
          accepts(
              system.integrand(), replace(rows, 0, new ResidueSystem.Row(List.of(), List.of()))));
      assertFalse(ResidueChecker.translates(equation.coefficients(), "z", List.of(N), "n"));
    }

    /**
     * Both rows hold, but a variable of integration is no constant: the residue of x/x^2 is not 0.
     */
    @Test
    void aCoefficientMustBeFreeOfTheVariables() {
      Polynomial x = Polynomial.variable("x");
      RationalFunction master = RationalFunction.of(x).pow(-2);
      List<RationalFunction> none = List.of(RationalFunction.ZERO);
      ResidueSystem bad =
          new ResidueSystem(
              "z",
              List.of("x"),
              master.multiply(x),
              List.of(master),
              Polynomial.ONE,
              List.of(
                  new ResidueSystem.Row(List.of(x), none),
                  new ResidueSystem.Row(List.of(Polynomial.ZERO), none)));
      assertFalse(ResidueChecker.accepts(bad, List.of(Polynomial.ZERO, Polynomial.ONE)));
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
