package dev.closedform.processor.body;

import dev.closedform.Rational;
import dev.closedform.processor.formula.Condition;
import dev.closedform.processor.formula.Definition;
import dev.closedform.processor.formula.Expr;
import dev.closedform.processor.request.Parameter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A body as statements.
 *
 * @param parameters the variables that hold the numeric arguments, which have the declared names
 * @param isRecursive whether there is a {@link Value.SelfCall} in it
 */
public record Routine(
    List<String> parameters, Set<String> decimals, List<Statement> statements, boolean isRecursive)
    implements Body {
  @Override
  public Optional<Rational> run(Map<String, Rational> arguments) {
    return Interpreter.run(this, arguments);
  }

  @Override
  public Reading read(List<Parameter> declared, Condition where) {
    Facts types = Facts.about(declared);
    // A recursive call may leave the arguments that where allows.
    Facts facts = isRecursive ? types : types.assume(where);
    SymbolicRun run = new SymbolicRun(parameters);
    Expr result = run.result(statements, facts);
    return run.selfReference()
        .filter(reference -> Unrolling.hasTerm(result))
        .map(reference -> Unrolling.read(result, reference, types))
        .orElseGet(() -> Reading.of(new Definition.Formula(result)));
  }
}
