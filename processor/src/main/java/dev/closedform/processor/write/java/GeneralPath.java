package dev.closedform.processor.write.java;

import com.palantir.javapoet.CodeBlock;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.request.MethodRequest;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.model.solution.SolvedMethod;
import dev.closedform.runtime.Doubles;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Writes the statements that hand a call to the runtime's values, which always answer. */
final class GeneralPath {
  private final SolvedMethod method;
  private final MethodRequest request;
  private final Members members;

  /** All the parameters, the math context included. */
  private final JavaVariables signature;

  /** The numeric parameters, which the private methods take as values under the same names. */
  private final JavaVariables numbers;

  GeneralPath(
      SolvedMethod method, Members members, JavaVariables signature, JavaVariables numbers) {
    this.method = method;
    this.request = method.request();
    this.members = members;
    this.signature = signature;
    this.numbers = numbers;
  }

  /** Java evaluates the result first, so a bad modulus is rejected before anything is undefined. */
  Code write() {
    FormulaWriter writer = new FormulaWriter(request.name(), members, method.solution(), numbers);
    Optional<Helper> check =
        Optional.of(request.problem().where())
            .filter(where -> !where.equals(Condition.ALWAYS))
            .map(writer::domainCheck);
    Helper formula = writer.formula(check);
    List<Code> statements = new ArrayList<>();
    for (Parameter parameter : request.problem().parameters()) {
      String variable = numbers.variable(parameter.name());
      if (parameter.type() == NumberType.DOUBLE && !formula.parameters().contains(variable)) {
        statements.add(Code.of("$T.requireFinite($L)", Doubles.class, Code.variable(variable)));
      }
    }
    statements.addAll(
        request.shape() == MethodRequest.Shape.SINGLE
            ? List.of(Code.of("return $L$Z.of($L)", result(), formula.call(GeneralPath::asValue)))
            : stream(check, formula));
    CodeBlock.Builder body = CodeBlock.builder();
    statements.forEach(statement -> body.addStatement("$L", statement.block()));
    return Code.holding(body.build(), 0, statements);
  }

  /** The arguments are converted and checked at the call, and {@code where} again at each value. */
  private List<Code> stream(Optional<Helper> check, Helper formula) {
    List<Parameter> parameters = request.problem().parameters();
    if (parameters.isEmpty()
        || request.modulus().equals(Optional.of(Exprs.name(parameters.get(0).name())))) {
      throw new Refusal(
          Tag.SIGNATURE,
          "A stream counts up from its first parameter, so it needs one that is not the modulus.");
    }
    String counted = numbers.variable(parameters.get(0).name());
    List<Code> statements = new ArrayList<>();
    List<String> visible = new ArrayList<>(signature.declared());
    Map<String, String> values = new HashMap<>();
    for (String variable : numbers.names().values()) {
      if (variable.equals(counted) || formula.parameters().contains(variable)) {
        values.put(variable, members.local(variable + "Exact", visible));
        statements.add(Code.of("$T $L = $L", Types.VALUE, values.get(variable), asValue(variable)));
      }
    }
    Function<String, Code> converted =
        variable -> Code.variable(JavaVariables.lookUp(values, variable));
    check.ifPresent(first -> statements.add(first.call(converted)));
    String next = members.local("next", visible);
    Code term =
        formula.call(
            variable -> variable.equals(counted) ? Code.variable(next) : converted.apply(variable));
    Code stream =
        Code.of("$L$Z.stream($L, $L -> $L)", result(), converted.apply(counted), next, term);
    statements.add(
        request.shape() == MethodRequest.Shape.STREAM
            ? Code.of("return $L", stream)
            : Code.of(
                "return $1L$Z.mapTo$2L($3L -> $3L)", stream, Types.word(request.result()), next));
    return statements;
  }

  private Code result() {
    Code context =
        request
            .mathContext()
            .map(name -> Code.variable(signature.variable(name)))
            .orElse(
                request.result() == NumberType.BIG_DECIMAL
                    ? Code.of("$T.UNLIMITED", MathContext.class)
                    : Code.of(""));
    Code result = Code.of("$T.as$L($L)", Types.RESULT, Types.word(request.result()), context);
    return request
        .modulus()
        .map(modulus -> Code.of("$L.modulo($L)", result, modulus(modulus)))
        .orElse(result);
  }

  private Code modulus(Expr modulus) {
    return modulus instanceof Expr.Name name
        ? asValue(numbers.variable(name.name()))
        : new ValueCode(request.name(), members, UnaryOperator.identity(), JavaVariables.EMPTY)
            .value(modulus);
  }

  private static Code asValue(String variable) {
    return Code.of("$T.of($L)", Types.VALUE, Code.variable(variable));
  }
}
