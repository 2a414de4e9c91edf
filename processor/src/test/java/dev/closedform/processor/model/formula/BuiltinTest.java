package dev.closedform.processor.model.formula;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.closedform.Rational;
import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.proof.PartialValues;
import dev.closedform.processor.proof.RealNumber;
import dev.closedform.processor.read.notation.Parser;
import dev.closedform.runtime.Result;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each function agrees with the rest of its own definition. */
class BuiltinTest {
  private static final List<Rational> NUMBERS =
      Stream.of("-4", "-3/2", "-1", "0", "1/3", "1", "2", "7").map(Rational::parse).toList();

  @ParameterizedTest
  @EnumSource(Builtin.class)
  void itsExpansionAndItsResultsHold(Builtin function) {
    for (Rational first : NUMBERS) {
      for (Rational last : NUMBERS) {
        List<Expr> arguments =
            List.of(Exprs.constant(first), Exprs.constant(last), Exprs.constant(9));
        Expr call =
            new Expr.Call(function, arguments.subList(0, Math.min(3, function.arguments().most())));
        if (call.isReal()) {
          boolean hasValue =
              RealNumber.of(() -> RealValue.evaluate(call, Map.of()))
                  .orElseThrow()
                  .value()
                  .isPresent();
          assertFalse(Knowledge.NONE.isDefined(call) && !hasValue, Printer.print(call));
          continue;
        }
        Optional<Rational> value = valueOf(call);
        assertEquals(
            value,
            PartialValues.of(() -> Result.asRational().of(RealValue.evaluate(call, Map.of()))));
        assertEquals(value, valueOf(Rewriter.expanded(call)), Printer.print(call));
        assertFalse(
            Knowledge.NONE.isInteger(call) && value.filter(x -> !x.isInteger()).isPresent(),
            Printer.print(call));
        assertFalse(Knowledge.NONE.isDefined(call) && value.isEmpty(), Printer.print(call));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "POW")
  void itsExampleIsReadAsACallOfIt(Builtin function) {
    String example = function.arguments().example().formatted(function.spelling());
    assertTrue(Parser.parse(example.replaceFirst(" or .*", "")).calls(function));
  }

  private static Optional<Rational> valueOf(Expr formula) {
    return PartialValues.of(() -> DirectSum.evaluate(formula, Map.of()));
  }
}
