package dev.closedform.processor.write.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.request.Facade;
import dev.closedform.processor.model.request.MethodRequest;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.model.request.Visibility;
import dev.closedform.processor.model.solution.SolvedMethod;
import dev.closedform.processor.write.java.syntax.Listing;
import dev.closedform.processor.write.plan.Target;
import dev.closedform.processor.write.plan.Way;
import dev.closedform.processor.write.plan.lowering.Ways;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import javax.lang.model.element.Modifier;

/** Writes the method that users call: the compiled ways first, and then the general path. */
final class MethodWriter {
  private final SolvedMethod method;
  private final MethodRequest request;
  private final boolean inInterface;
  private final Members members;
  private final StepMatrices systems;

  /** All the parameters, the math context included. */
  private final JavaVariables signature;

  /** The numeric parameters, which the private methods take as values under the same names. */
  private final JavaVariables numbers;

  private final List<Parameter> parameters;

  MethodWriter(SolvedMethod method, boolean inInterface, Members members) {
    this.method = method;
    this.request = method.request();
    this.inInterface = inInterface;
    this.members = members;
    systems = new StepMatrices(request.name(), members);
    parameters = request.problem().parameters();
    signature = JavaVariables.EMPTY.withAll(request.parameterNames(), members);
    Map<String, String> names = new LinkedHashMap<>();
    for (Parameter parameter : parameters) {
      names.put(parameter.name(), signature.variable(parameter.name()));
    }
    numbers = new JavaVariables(names, signature.declared());
  }

  /**
   * Each way hands the calls that it cannot answer to the next, and the last is the general path.
   */
  MethodSpec write() {
    MethodSpec.Builder spec = declaration(request.facade());
    spec.addJavadoc("$L", new Documentation(method).html());
    MethodSpec.Builder current = request.facade().equals(Facade.NONE) ? spec : behindFacade(spec);
    ValueTable table = new ValueTable(method, numbers, members);
    current.addCode(table.lookUp());
    List<Map.Entry<String, Listing>> ways = new ArrayList<>();
    for (Way way : Ways.of(request, method.solution())) {
      boolean isNeedless = way.target() == Target.WORD && table.endsWhereWordsDo();
      Listing listing =
          isNeedless ? null : WayWriter.write(request, way, signature.names()).orElse(null);
      if (listing != null) {
        ways.add(Map.entry(way.name(), listing));
      }
    }
    for (int i = 0; i < ways.size(); i++) {
      Listing listing = ways.get(i).getValue();
      String next =
          members.name(
              request.name() + (i + 1 < ways.size() ? ways.get(i + 1).getKey() : "General"));
      current.addCode(text(listing, next));
      if (!listing.mayDecline()) {
        return spec.build();
      }
      current = members.way(next, returnType(), declaration(Facade.NONE).build().parameters());
    }
    current.addCode(general());
    return spec.build();
  }

  private CodeBlock text(Listing listing, String next) {
    BodyText text = new BodyText();
    List<String> visible = new ArrayList<>(signature.declared());
    listing.print(
        text,
        next + "(" + String.join(", ", signature.declared()) + ")",
        wanted -> members.local(wanted, visible));
    return text.build();
  }

  /** Makes a method convert its arguments and its result, and returns the one that computes. */
  private MethodSpec.Builder behindFacade(MethodSpec.Builder spec) {
    List<CodeBlock> arguments = new ArrayList<>();
    for (String name : request.parameterNames()) {
      String variable = signature.variable(name);
      arguments.add(
          request.facade().decimals().contains(name)
              ? CodeBlock.of("$T.valueOf($L)", Types.of(NumberType.BIG_DECIMAL), variable)
              : CodeBlock.of("$L", variable));
    }
    String inner =
        members.name(
            request.name() + (request.facade().decimals().isEmpty() ? "Value" : "OfDecimals"));
    OptionalInt scale = request.facade().scale();
    spec.addStatement(
        "return $L($L)$L",
        inner,
        CodeBlock.join(arguments, ", "),
        scale.isPresent() ? ".setScale(" + scale.getAsInt() + ")" : "");
    return members.way(inner, returnType(), declaration(Facade.NONE).build().parameters());
  }

  private MethodSpec.Builder declaration(Facade facade) {
    MethodSpec.Builder spec =
        MethodSpec.methodBuilder(request.name())
            .returns(facade.boxesResult() ? returnType().box() : returnType());
    Visibility visibility = request.visibility();
    if (visibility == Visibility.PUBLIC || (inInterface && !request.isStatic())) {
      spec.addModifiers(Modifier.PUBLIC);
    } else if (visibility == Visibility.PROTECTED) {
      spec.addModifiers(Modifier.PROTECTED);
    }
    if (request.isStatic()) {
      spec.addModifiers(Modifier.STATIC);
    } else {
      spec.addAnnotation(ClassName.get("java.lang", "Override"));
    }
    for (String name : request.parameterNames()) {
      TypeName type = ClassName.get("java.math", "MathContext");
      for (Parameter parameter : parameters) {
        type = parameter.name().equals(name) ? Types.of(parameter.type()) : type;
      }
      type = facade.decimals().contains(name) ? TypeName.DOUBLE : type;
      spec.addParameter(
          facade.boxed().contains(name) ? type.box() : type, signature.variable(name));
    }
    return spec;
  }

  private TypeName returnType() {
    TypeName type = Types.of(request.result());
    return switch (request.shape()) {
      case SINGLE -> type;
      case STREAM ->
          ParameterizedTypeName.get(ClassName.get("java.util.stream", "Stream"), type.box());
      case PRIMITIVE_STREAM -> ClassName.get("java.util.stream", typeWord() + "Stream");
    };
  }

  private String typeWord() {
    return switch (request.result()) {
      case INT -> "Int";
      case LONG -> "Long";
      case DOUBLE -> "Double";
      case BIG_INTEGER -> "BigInteger";
      case RATIONAL -> "Rational";
      case BIG_DECIMAL -> "BigDecimal";
    };
  }

  /** Java evaluates the result first, so a bad modulus is rejected before anything is undefined. */
  private CodeBlock general() {
    FormulaWriter writer = new FormulaWriter(request.name(), members, systems, numbers);
    Condition where = request.problem().where();
    String check = where.equals(Condition.ALWAYS) ? "" : writer.domainCheck(where);
    CodeBlock opening =
        check.isEmpty()
            ? CodeBlock.of("")
            : CodeBlock.of("$L($L);\n", check, String.join(", ", numbers.names().values()));
    String formula = writer.formula(method.solution(), opening);
    List<Code> arguments = new ArrayList<>();
    for (String variable : numbers.names().values()) {
      arguments.add(Code.of("$T.of($L)", Types.VALUE, variable));
    }
    if (request.shape() != MethodRequest.Shape.SINGLE) {
      return stream(check, formula, arguments);
    }
    return CodeBlock.builder()
        .addStatement("return $L$Z.of($L($L))", result(), formula, Code.list(arguments).block())
        .build();
  }

  /** The arguments are converted and checked at the call, and {@code where} again at each value. */
  private CodeBlock stream(String check, String formula, List<Code> arguments) {
    if (parameters.isEmpty()
        || request.modulus().equals(Optional.of(Exprs.name(parameters.get(0).name())))) {
      throw new Refusal(
          Tag.SIGNATURE,
          "A stream counts up from its first parameter, so it needs one that is not the modulus.");
    }
    CodeBlock.Builder body = CodeBlock.builder();
    List<String> visible = new ArrayList<>(signature.declared());
    List<String> values = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      values.add(members.variable(parameters.get(i).name() + "Exact", visible));
      visible.add(values.get(i));
      body.addStatement("$T $L = $L", Types.VALUE, values.get(i), arguments.get(i).block());
    }
    if (!check.isEmpty()) {
      body.addStatement("$L($L)", check, String.join(", ", values));
    }
    String next = members.variable("next", visible);
    String first = values.set(0, next);
    CodeBlock stream =
        CodeBlock.of(
            "$L$Z.stream($L, $L -> $L($L))",
            result(),
            first,
            next,
            formula,
            String.join(", ", values));
    return request.shape() == MethodRequest.Shape.STREAM
        ? body.addStatement("return $L", stream).build()
        : body.addStatement("return $1L$Z.mapTo$2L($3L -> $3L)", stream, typeWord(), next).build();
  }

  private CodeBlock result() {
    CodeBlock context =
        request
            .mathContext()
            .map(name -> CodeBlock.of("$L", signature.variable(name)))
            .orElse(
                request.result() == NumberType.BIG_DECIMAL
                    ? CodeBlock.of("$T.UNLIMITED", MathContext.class)
                    : CodeBlock.of(""));
    CodeBlock result = CodeBlock.of("$T.as$L($L)", Types.RESULT, typeWord(), context);
    if (request.modulus().isEmpty()) {
      return result;
    }
    Expr modulus = request.modulus().get();
    Code value =
        modulus instanceof Expr.Name name
            ? Code.of("$T.of($L)", Types.VALUE, numbers.variable(name.name()))
            : new ValueCode(request.name(), members, Map.of(), JavaVariables.EMPTY).value(modulus);
    return CodeBlock.of("$L.modulo($L)", result, value.block());
  }
}
