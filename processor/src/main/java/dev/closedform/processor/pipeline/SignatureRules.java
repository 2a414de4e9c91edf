package dev.closedform.processor.pipeline;

import dev.closedform.Rational;
import dev.closedform.processor.model.formula.DirectSum;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.request.MethodRequest;
import dev.closedform.processor.model.request.NumberType;
import java.util.Map;
import java.util.Optional;

/** The rules by which a method's types fit each other and its modulus. */
final class SignatureRules {
  private static final Rational LARGEST_MODULUS = Rational.of(1L << 62);

  private SignatureRules() {}

  /** Checks a header, whose result may be exact if a body without a precision gives it. */
  static void check(Signature signature, boolean mayBeExact) {
    boolean isDecimal = signature.result() == NumberType.BIG_DECIMAL;
    if (isDecimal && signature.mathContext().isEmpty() && !mayBeExact) {
      throw new Refusal(
          Tag.SIGNATURE,
          "A BigDecimal result needs a precision. Add a MathContext parameter, or return Rational.");
    }
    if (!isDecimal && signature.mathContext().isPresent()) {
      throw new Refusal(
          Tag.SIGNATURE,
          "A MathContext parameter only applies to a BigDecimal result. Remove it, or return"
              + " BigDecimal.");
    }
    if (signature.shape() != MethodRequest.Shape.SINGLE && !signature.fields().isEmpty()) {
      throw new Refusal(
          Tag.SIGNATURE,
          "A stream counts up from its first parameter, so it cannot read fields. Pass them as parameters.");
    }
    boolean startsWithInteger =
        !signature.parameters().isEmpty()
            && signature.parameters().get(0).type().isIntegral()
            && signature.parameters().get(0).name().equals(signature.parameterNames().get(0));
    if (signature.shape() != MethodRequest.Shape.SINGLE && !startsWithInteger) {
      throw new Refusal(
          Tag.SIGNATURE,
          "A stream gives the values at n, n + 1, and so on. Make n the first parameter, of type"
              + " int, long or BigInteger.");
    }
  }

  /** Returns the modulus as a constant or as the name of a parameter. */
  private static Expr modulus(Expr written, Signature signature) {
    if (!signature.result().isIntegral()) {
      throw new Refusal(
          Tag.SIGNATURE, "With a modulus, the result must be int, long or BigInteger.", written);
    }
    if (written instanceof Expr.Name name
        && signature.parameters().stream()
            .anyMatch(each -> each.name().equals(name.name()) && each.type().isIntegral())) {
      return written;
    }
    Rational value = Names.free(written).isEmpty() ? valueOrZero(written) : Rational.ZERO;
    if (!value.isInteger() || value.signum() <= 0 || value.compareTo(LARGEST_MODULUS) > 0) {
      throw new Refusal(
          Tag.SIGNATURE,
          "A modulus is an integer from 1 to 2^62, or the name of a parameter of type int, long or"
              + " BigInteger.",
          written);
    }
    return Exprs.constant(value);
  }

  private static Rational valueOrZero(Expr constant) {
    try {
      return DirectSum.evaluate(constant, Map.of());
    } catch (ArithmeticException | IllegalArgumentException undefined) {
      return Rational.ZERO;
    }
  }

  /** Returns the modulus of the attribute or of the body, which must be the same. */
  static Optional<Expr> modulus(
      Optional<Expr> written, Optional<Expr> ofBody, Signature signature) {
    Optional<Expr> given = written.map(value -> modulus(value, signature));
    if (given.isPresent() && ofBody.isPresent() && !given.equals(ofBody)) {
      throw new Refusal(
          Tag.SIGNATURE,
          "The body reduces modulo %s. Remove modulus, or make the two the same."
              .formatted(Printer.print(ofBody.get())),
          written.get());
    }
    return given.or(() -> ofBody.map(value -> modulus(value, signature)));
  }
}
