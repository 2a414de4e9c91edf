package dev.closedform.processor.math.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.closedform.Rational;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class AlgebraTest {
  private final Random random = new Random(3);

  @Test
  void rationalFunctionsComputeAsTheirValuesDo() {
    Map<String, Polynomial> point =
        Map.of(
            "k",
            Polynomial.of(Rational.of(101, 7)),
            "n",
            Polynomial.of(Rational.of(-53, 11)),
            "x",
            Polynomial.of(997));
    Function<RationalFunction, Rational> value = function -> function.substitute(point).scalar();
    for (int round = 0; round < 60; round++) {
      RationalFunction left = fraction();
      RationalFunction right = fraction();
      assertEquals(value.apply(left).add(value.apply(right)), value.apply(left.add(right)));
      assertEquals(value.apply(left).divide(value.apply(right)), value.apply(left.divide(right)));
      assertEquals(left, left.add(right).subtract(right));
    }
  }

  @Test
  void factoringFindsEachFactorOfAProduct() {
    for (int round = 0; round < 20; round++) {
      Polynomial left = polynomial();
      Polynomial right = polynomial();
      RationalFunction product =
          RationalFunction.of(left.multiply(right).multiply(right)).factored();
      assertEquals(
          RationalFunction.of(left)
              .factored()
              .multiply(RationalFunction.of(right).pow(2))
              .factors(),
          product.factors());
    }
  }

  @Test
  void theNullspaceIsTheVectorOfMinors() {
    for (int round = 0; round < 10; round++) {
      List<Polynomial> a =
          List.of(polynomial(), polynomial(), polynomial().scale(Rational.of(3).pow(90)));
      List<Polynomial> b = List.of(polynomial(), polynomial(), polynomial());
      List<List<Polynomial>> basis = Nullspace.of(new PolynomialMatrix(List.of(a, b), 3));
      assertEquals(1, basis.size());
      Polynomial first = a.get(1).multiply(b.get(2)).subtract(a.get(2).multiply(b.get(1)));
      Polynomial last = a.get(0).multiply(b.get(1)).subtract(a.get(1).multiply(b.get(0)));
      assertEquals(first.multiply(basis.get(0).get(2)), last.multiply(basis.get(0).get(0)));
      assertFalse(basis.get(0).get(2).isZero());
    }
  }

  @Test
  void aCoefficientThatTheFirstPrimeDividesDoesNoHarm() {
    Polynomial prime = Polynomial.of(PrimeField.FIRST.prime());
    assertEquals(List.of(), Nullspace.of(new PolynomialMatrix(List.of(List.of(prime)), 1)));
  }

  private RationalFunction fraction() {
    return RationalFunction.of(polynomial()).divide(RationalFunction.of(polynomial()));
  }

  private Polynomial polynomial() {
    Polynomial sum = Polynomial.of(1 + random.nextInt(5));
    for (int term = 0; term < 3; term++) {
      Polynomial x = Polynomial.variable(List.of("k", "n", "x").get(random.nextInt(3)));
      Polynomial y = random.nextBoolean() ? Polynomial.variable("n") : Polynomial.ONE;
      sum = sum.add(x.multiply(y).scale(Rational.of(random.nextInt(9) - 4)));
    }
    return sum;
  }
}
