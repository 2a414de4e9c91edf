package dev.closedform.processor.write.java;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.closedform.Rational;
import dev.closedform.processor.limit.LimitExceeded;
import dev.closedform.processor.model.formula.DirectSum;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Operand;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.request.MethodRequest;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.model.solution.Sequence;
import dev.closedform.processor.model.solution.SolutionEvaluator;
import dev.closedform.processor.model.solution.SolvedMethod;
import dev.closedform.processor.write.report.Cost;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The first values of a method with one integer parameter, as long as they are word-size. */
final class ValueTable {
  /** The Fibonacci numbers, which grow slowly for a sequence, leave a long after 93 values. */
  private static final int MAX_LENGTH = 100;

  private static final int MIN_LENGTH = 4;
  private static final int LAST_START = 4;

  /** A constant past this could make even the first values costly, as in {@code (n + 10^6)!}. */
  private static final Rational MODEST = Rational.of(5_000);

  private final SolvedMethod method;
  private final MethodRequest request;
  private final JavaVariables scope;
  private final Members members;
  private final SolutionEvaluator evaluator;
  private boolean isTooLarge;
  private boolean endsWhereWordsDo;

  ValueTable(SolvedMethod method, JavaVariables scope, Members members) {
    this.method = method;
    this.request = method.request();
    this.scope = scope;
    this.members = members;
    evaluator = new SolutionEvaluator(method.solution());
  }

  /** Returns a statement that answers from the table, or nothing if there is no use for one. */
  Code lookUp() {
    List<Parameter> parameters = request.problem().parameters();
    if (request.shape() != MethodRequest.Shape.SINGLE
        || request.modulus().isPresent()
        || method.solution().isReal()
        || request.result() == NumberType.BIG_DECIMAL
        || parameters.size() != 1
        || !(parameters.get(0).type() == NumberType.INT
            || parameters.get(0).type() == NumberType.LONG)
        || new Cost(request, method.solution()).isFixed()
        || mayStartFarAway()) {
      return Code.of("");
    }
    Parameter parameter = parameters.get(0);
    int first = 0;
    List<BigInteger> values = valuesFrom(parameter, first);
    while (values.size() < MIN_LENGTH) {
      first += values.size() + 1;
      if (first > LAST_START) {
        return Code.of("");
      }
      values = valuesFrom(parameter, first);
    }
    endsWhereWordsDo = values.size() < MAX_LENGTH && isTooLarge;
    List<Code> entries = new ArrayList<>();
    for (BigInteger value : values) {
      entries.add(Code.literal(value));
    }
    TypeName type =
        ArrayTypeName.of(request.result() == NumberType.INT ? TypeName.INT : TypeName.LONG);
    Code initializer = Code.of("{$L}", Code.list(entries));
    String table = members.constant(type, request.name() + "Table", values.toString(), initializer);
    String variable = scope.variable(parameter.name());
    String index =
        (parameter.type() == NumberType.INT ? "" : "(int) ")
            + variable
            + (first == 0 ? "" : " - " + first);
    CodeBlock entry = CodeBlock.of("$L[$L]", table, index);
    CodeBlock statement =
        CodeBlock.builder()
            .beginControlFlow(
                "if ($1L >= $2L && $1L < $3L)", variable, first, first + values.size())
            .addStatement("return $L", asResult(entry))
            .endControlFlow()
            .build();
    return Code.holding(statement, 0, List.of(Code.variable(variable)));
  }

  /** Returns whether there is a table, and the value after its last is too large for it. */
  boolean endsWhereWordsDo() {
    return endsWhereWordsDo;
  }

  private CodeBlock asResult(CodeBlock entry) {
    return switch (request.result()) {
      case BIG_INTEGER -> CodeBlock.of("$T.valueOf($L)", BigInteger.class, entry);
      case RATIONAL -> CodeBlock.of("$T.of($L)", Rational.class, entry);
      default -> entry;
    };
  }

  /** Returns whether a sequence or a loop might need many steps even at a small argument. */
  private boolean mayStartFarAway() {
    List<Expr> formulas = new ArrayList<>();
    for (Branch branch : method.solution().branches()) {
      formulas.add(branch.value());
    }
    for (Sequence sequence : method.solution().sequences()) {
      formulas.addAll(sequence.initial());
      if (holdsLargeNumber(sequence.start())) {
        return true;
      }
    }
    for (Expr formula : formulas) {
      if (Rewriter.contains(formula, ValueTable::reachesFar)) {
        return true;
      }
    }
    return false;
  }

  /** A power itself takes few steps, whatever its exponent. */
  private static boolean reachesFar(Expr node) {
    return !node.isPower()
        && Operand.of(node).stream()
            .anyMatch(
                operand ->
                    operand.need() != Operand.Need.NUMBER && holdsLargeNumber(operand.formula()));
  }

  private static boolean holdsLargeNumber(Expr formula) {
    return Rewriter.contains(
        formula,
        node ->
            node.isPower()
                || Objects.requireNonNullElse(node.literal(), Rational.ZERO).abs().compareTo(MODEST)
                    > 0);
  }

  private List<BigInteger> valuesFrom(Parameter parameter, int first) {
    List<BigInteger> values = new ArrayList<>();
    while (values.size() < MAX_LENGTH) {
      BigInteger value = valueAt(parameter, first + values.size());
      if (value == null) {
        break;
      }
      values.add(value);
    }
    return values;
  }

  private @Nullable BigInteger valueAt(Parameter parameter, int argument) {
    isTooLarge = false;
    Map<String, Rational> arguments = Map.of(parameter.name(), Rational.of(argument));
    try {
      if (!DirectSum.holds(request.problem().where(), arguments)) {
        return null;
      }
      Rational value = evaluator.at(arguments);
      int bits = request.result() == NumberType.INT ? Integer.SIZE : Long.SIZE;
      isTooLarge = value.isInteger() && value.numerator().bitLength() >= bits;
      return value.isInteger() && !isTooLarge ? value.numerator() : null;
    } catch (ArithmeticException undefined) {
      return null;
    } catch (LimitExceeded e) {
      e.rethrowIfOutOfTime();
      return null;
    }
  }
}
