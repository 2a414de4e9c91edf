package dev.closedform.runtime;

import static dev.closedform.runtime.Reals.atan;
import static dev.closedform.runtime.Reals.cos;
import static dev.closedform.runtime.Reals.digamma;
import static dev.closedform.runtime.Reals.exp;
import static dev.closedform.runtime.Reals.gamma;
import static dev.closedform.runtime.Reals.log;
import static dev.closedform.runtime.Reals.pi;
import static dev.closedform.runtime.Reals.pow;
import static dev.closedform.runtime.Reals.sin;
import static dev.closedform.runtime.Reals.sqrt;
import static dev.closedform.runtime.Reals.zeta;
import static dev.closedform.runtime.Value.of;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.closedform.Rational;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class RealsTest {
  @Test
  void aHardValueDoesNotSpoilTheNextOfAStream() {
    Result<Double> result = Result.asDouble();
    Value large = Value.of(3).pow(4_000_000);
    assertEquals(
        0.0, result.of(large.plus(1).pow(2).minus(large.pow(2)).minus(large.times(2)).minus(1)));
    assertEquals(Math.PI, result.of(Reals.pi()), 1e-15);
  }

  private static final Result<BigDecimal> FORTY_DIGITS = Result.asBigDecimal(new MathContext(40));

  private record Known(BigDecimal digits, Supplier<Value> value) {}

  /** The digits are PARI/GP's, rounded from 200. */
  private static final List<Known> KNOWN =
      List.of(
          known("3.141592653589793238462643383279502884197E0", () -> pi()),
          known("2.718281828459045235360287471352662497757E0", () -> exp(of(1))),
          known("9.076766360459927772827343807344633015468E-63", () -> exp(of(-1000, 7))),
          known("1.000000000000000083336420607586485350931E-30", () -> exp(of(1e-30)).minus(1)),
          known("2.302585092994045684017991454684364207601E0", () -> log(of(10))),
          known(
              "6.223015277861141707144064053780124240590E-61",
              () -> log(of(1).plus(of(2).pow(-200)))),
          known("1.414213562373095048801688724209698078570E0", () -> sqrt(of(2))),
          known("1.004074123783648301605419602672107163587E0", () -> pow(of(21, 20), of(1, 12))),
          known("8.824977827076287623856429604208001581704E0", () -> pow(of(2), pi())),
          known("8.414709848078965066525023216302989996226E-1", () -> sin(of(1))),
          known("-8.522008497671888017727058937530293682618E-1", () -> sin(of(10).pow(22))),
          known("-3.014435335948844921433028000865009959026E-5", () -> sin(of(355))),
          known("-6.907581397498762927279716947563487870100E-1", () -> cos(of(-7, 3))),
          known("-1.545801533175976459729604317990079734205E0", () -> atan(of(-40))),
          known("3.217505543966421934014046143586613190208E-1", () -> atan(of(1, 3))),
          known("2.678938534707747633655692940974677644129E0", () -> gamma(of(1, 3))),
          known("2.700882058522691089216255212710316469025E-1", () -> gamma(of(-7, 2))),
          known("4.661072627097377918444637279984648786921E261", () -> gamma(of(301, 2))),
          known("-5.772156649015328606065120900824024310422E-1", () -> digamma(of(1))),
          known("3.714139120213527830373113237182819306830E0", () -> digamma(of(-5, 4))),
          known("1.202056903159594285399738161511449990765E0", () -> zeta(of(3))),
          known("-1.460354508809586812889499152515298012467E0", () -> zeta(of(1, 2))),
          known("8.516928777850330542358567028344486936276E-3", () -> zeta(of(-5, 2))),
          known(
              "1.000000000005000000000091666666666666667E0",
              () -> zeta(of(11, 10), of(10).pow(10))),
          known("1.206387540935871740998731723327568515323E1", () -> zeta(of(2), of(-1, 3))),
          known(
              "8.094843013726189023210976874428860710019E161",
              () -> Value.pochhammer(pi(), of(100))),
          known(
              "-1.172559072863904347862087522874656916810E-2",
              () -> Value.binomial(sqrt(of(2)), of(5))),
          known(
              "1.093312323533473948586538556794732099180E0",
              () -> Value.chebyshev(of(1000), cos(of(1)))),
          known(
              "-5.865205636761166981128566625997460618864E-3",
              () -> Value.product(of(1), of(9), k -> sin(k))),
          known(
              "2.390358006035207844940404462262443768125E2",
              () -> Value.sum(of(1), of(50), k -> sqrt(k))));

  private static Known known(String digits, Supplier<Value> value) {
    return new Known(new BigDecimal(digits), value);
  }

  @Test
  void decimalsAreCorrectlyRounded() {
    for (Known known : KNOWN) {
      assertEquals(
          known.digits().stripTrailingZeros(),
          FORTY_DIGITS.of(known.value().get()).stripTrailingZeros());
    }
  }

  @Test
  void doublesAreWithinAnUlp() {
    for (Known known : KNOWN) {
      double expected = known.digits().doubleValue();
      assertEquals(expected, Result.asDouble().of(known.value().get()), Math.ulp(expected));
    }
  }

  @Test
  void functionsObeyTheirEquationsAtAnyPrecision() {
    Random random = new Random(1);
    for (int i = 0; i < 60; i++) {
      Result<BigDecimal> digits = Result.asBigDecimal(new MathContext(1 + random.nextInt(150)));
      Value x = of(2L * random.nextInt(4000) + 1, 2L + 2 * random.nextInt(100));
      Value y = of(1 + random.nextInt(500), 97);
      Value s = y.plus(of(1, 101));
      assertEquals(digits.of(exp(x.minus(y))), digits.of(exp(x).over(exp(y))));
      assertEquals(digits.of(log(x.times(y))), digits.of(log(x).plus(log(y))));
      assertEquals(
          digits.of(sin(x.plus(y))), digits.of(sin(x).times(cos(y)).plus(cos(x).times(sin(y)))));
      assertEquals(digits.of(pi().over(2)), digits.of(atan(x).plus(atan(of(1).over(x)))));
      assertEquals(
          digits.of(gamma(x.times(2)).times(sqrt(pi()))),
          digits.of(
              gamma(x).times(gamma(x.plus(of(1, 2)))).times(pow(of(2), x.times(2).minus(1)))));
      assertEquals(
          digits.of(digamma(x.times(2)).minus(log(of(2)))),
          digits.of(digamma(x).plus(digamma(x.plus(of(1, 2)))).over(2)));
      assertEquals(
          digits.of(zeta(s, x.times(2)).times(pow(of(2), s))),
          digits.of(zeta(s, x).plus(zeta(s, x.plus(of(1, 2))))));
    }
  }

  @Test
  void plainlyRationalValuesAreExact() {
    Result<Rational> exact = Result.asRational();
    assertEquals(Rational.of(4, 9), exact.of(pow(of(27, 8), of(-2, 3))));
    assertEquals(Rational.of(-8), exact.of(pow(of(-2), of(3))));
    assertEquals(Rational.of(-1, 2), exact.of(sin(pi().times(7).over(6))));
    assertEquals(Rational.of(-1), exact.of(cos(pi())));
    assertEquals(Rational.of(5), exact.of(exp(log(of(5)))));
    assertEquals(Rational.of(24), exact.of(gamma(of(5))));
    assertEquals(Rational.of(-1, 12), exact.of(zeta(of(-1))));
    assertEquals(Rational.of(-1, 2), exact.of(zeta(of(0))));
  }

  @Test
  void argumentsOutsideTheDomainThrow() {
    List<Supplier<Value>> undefined =
        List.of(
            () -> log(of(0)),
            () -> log(of(3).minus(pi())),
            () -> sqrt(of(-1)),
            () -> pow(of(-8), of(1, 3)),
            () -> pow(of(0), of(-1, 2)),
            () -> gamma(of(-3)),
            () -> digamma(of(0)),
            () -> zeta(of(1)),
            () -> log(of(3).minus(pi())).times(0));
    for (Supplier<Value> value : undefined) {
      assertThrows(ArithmeticException.class, () -> FORTY_DIGITS.of(value.get()));
      assertThrows(ArithmeticException.class, () -> Result.asDouble().of(value.get()));
    }
  }

  @Test
  void anIrrationalNumberHasNoExactResult() {
    assertThrows(ArithmeticException.class, () -> Result.asRational().of(sqrt(of(2))));
    assertThrows(ArithmeticException.class, () -> Result.asLong().of(pi()));
  }

  @Test
  void comparisonsAreDecidedOrThrow() {
    Value nearlyWhole = exp(pi().times(sqrt(of(163))));
    assertEquals(262537412640768743L, Result.asLong().of(Value.floor(nearlyWhole)));
    assertEquals(-3L, Result.asLong().of(Value.ceil(pi().negate())));
    assertTrue(pi().compare(of(355, 113)) < 0);
    assertEquals(Math.E, Result.asDouble().of(Value.min(pi(), of(3), exp(of(1)))));
    assertThrows(
        ArithmeticException.class, () -> sin(of(1)).pow(2).plus(cos(of(1)).pow(2)).compare(1));
  }

  @Test
  void integerRootsAreFoundAmongRealCoefficients() {
    assertFalse(Value.hasIntegerRoot(null, null, pi().times(-1000), of(0), of(1)));
    assertTrue(Value.hasIntegerRoot(of(0), null, of(0), pi(), of(1)));
    assertFalse(Value.hasIntegerRoot(of(1), null, of(0), pi(), of(1)));
  }
}
