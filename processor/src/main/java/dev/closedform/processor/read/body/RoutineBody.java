package dev.closedform.processor.read.body;

import dev.closedform.Rational;
import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.read.residue.ReducedValues;
import dev.closedform.processor.read.routine.BodyRefusal;
import dev.closedform.processor.read.routine.Routine;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * A body that has been translated to a routine. The other parts mean what they do in {@link
 * MethodBody}.
 */
public record RoutineBody(
    Routine routine,
    Set<String> decimals,
    Set<String> fields,
    boolean hasPrecision,
    OptionalInt scale)
    implements MethodBody {
  @Override
  public Optional<Rational> run(Map<String, Rational> arguments) {
    return Interpreter.run(routine, arguments, Interpreter.Mode.EXACT);
  }

  @Override
  public Optional<Rational> runRoundingReals(Map<String, Rational> arguments) {
    return Interpreter.run(routine, arguments, Interpreter.Mode.ROUNDING_REALS);
  }

  @Override
  public Optional<Rational> runUnrounded(Map<String, Rational> arguments) {
    return Interpreter.run(routine, arguments, Interpreter.Mode.UNROUNDED);
  }

  @Override
  public MethodMeaning read(List<Parameter> declared, Condition where) {
    return meaning(routine, declared, where);
  }

  /**
   * Reads a routine with each quotient exact, or else as a residue, or else with truncation after
   * its loops.
   */
  static MethodMeaning meaning(Routine routine, List<Parameter> declared, Condition where) {
    Knowledge types = Knowledge.about(declared);
    // A recursive call may leave the arguments that where allows.
    Knowledge knowledge = routine.isRecursive() ? types : types.assume(where);
    try {
      return read(
          routine, new SymbolicRun(routine.parameters(), Set.of(), false), knowledge, types);
    } catch (BodyRefusal refusal) {
      Optional<ReducedValues.Modular> modular = ReducedValues.of(routine, declared, knowledge);
      if (modular.isPresent()) {
        return read(
                routine,
                new SymbolicRun(routine.parameters(), modular.get().dropped(), false),
                knowledge,
                types)
            .modulo(modular.get().modulus());
      }
      if (routine.isRecursive()) {
        throw refusal;
      }
      return read(routine, new SymbolicRun(routine.parameters(), Set.of(), true), knowledge, types);
    }
  }

  private static MethodMeaning read(
      Routine routine, SymbolicRun run, Knowledge knowledge, Knowledge types) {
    Expr result = Alternations.asPowers(run.result(routine.statements(), knowledge));
    MethodMeaning meaning =
        run.selfReference()
            .filter(reference -> result.hasSequence())
            .map(reference -> RecurrenceReader.read(result, reference, types))
            .orElseGet(() -> MethodMeaning.of(new Definition.Formula(result)));
    run.requireExactQuotients(quotient -> RecursiveHelpers.withoutTerms(quotient, meaning, types));
    return meaning;
  }
}
