package dev.closedform.processor.read.body;

import java.util.OptionalInt;

import dev.closedform.Rational;
import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.request.Parameter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A body as statements.
 *
 * @param parameters the variables that hold the numeric arguments, and then the fields that it reads
 * @param isRecursive whether there is a {@link BodyValue.SelfCall} in it
 */
public record Routine(
    List<String> parameters,
    Set<String> decimals,
    List<BodyStatement> statements,
    boolean isRecursive, OptionalInt scale) implements MethodBody {
  @Override
  public Optional<Rational> run(Map<String, Rational> arguments) {
    return Interpreter.run(this, arguments, false);
  }

  @Override
  public Optional<Rational> runRoundingReals(Map<String, Rational> arguments) {
    return Interpreter.run(this, arguments, true);
  }

  @Override
  public MethodMeaning read(List<Parameter> declared, Condition where) {
    Knowledge types = Knowledge.about(declared);
    // A recursive call may leave the arguments that where allows.
    Knowledge knowledge = isRecursive ? types : types.assume(where);
    try {
return read(new SymbolicRun(parameters, Set.of(), false), knowledge, types);
} catch (BodyRefusal refusal) {
Optional<ReducedValues.Modular> modular = ReducedValues.of(this, declared, knowledge);
if (modular.isPresent()) { return read(new SymbolicRun(parameters, modular.get().dropped(), false), knowledge, types).modulo(modular.get().modulus()); }
if (isRecursive) { throw refusal; }
return read(new SymbolicRun(parameters, Set.of(), true), knowledge, types);
} }

private MethodMeaning read(SymbolicRun run, Knowledge knowledge, Knowledge types) {
Expr result = run.result(statements, knowledge);
return run.selfReference().filter(reference -> result.hasSequence()).map(reference -> RecurrenceReader.read(result, reference, types)).orElseGet(() -> MethodMeaning.of(new Definition.Formula(result))); }
}
