package dev.closedform.processor.write.java;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import dev.closedform.processor.model.request.Facade;
import dev.closedform.processor.model.request.MethodRequest;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.model.request.Owner;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.model.request.Visibility;
import dev.closedform.processor.model.solution.SolvedMethod;
import dev.closedform.processor.write.java.javadoc.Documentation;
import dev.closedform.processor.write.java.syntax.Listing;
import dev.closedform.processor.write.plan.Target;
import dev.closedform.processor.write.plan.Way;
import dev.closedform.processor.write.plan.lowering.Ways;
import dev.closedform.runtime.Doubles;
import dev.closedform.runtime.ParameterNames;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import javax.lang.model.element.Modifier;

/** Writes the method that users call: the compiled ways first, and then the general path. */
final class MethodWriter {
  private final SolvedMethod method;
  private final MethodRequest request;
  private final Owner owner;
  private final Members members;

  private final JavaVariables signature;
  private final JavaVariables numbers;

  private final List<Parameter> parameters;

  MethodWriter(SolvedMethod method, Owner owner, Members members) {
    this.method = method;
    this.request = method.request();
    this.owner = owner;
    this.members = members;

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
    MethodSpec.Builder spec = declaration();
    spec.addJavadoc("$L", new Documentation(method).html(signature.names()));
    ValueTable table = new ValueTable(method, numbers, members);
    Code lookUp = table.lookUp();
    List<Map.Entry<String, Listing>> ways = ways(table);
    boolean hasFacade = !request.facade().equals(Facade.NONE);

    List<Stage> stages = new ArrayList<>();
    stages.add(
        hasFacade
            ? stage(request.facade().decimals().isEmpty() ? "Value" : "OfDecimals")
            : new Stage(request.name(), spec));
    for (int i = 0; i < ways.size() && ways.get(i).getValue().mayDecline(); i++) {
      stages.add(stage(i + 1 < ways.size() ? ways.get(i + 1).getKey() : "General"));
    }
    // A stage takes only what it or a later one reads, so the last is written first.
    Helper next = new Helper("", List.of());
    for (int i = stages.size() - 1; i >= 0; i--) {
      Code body =
          i < ways.size()
              ? text(ways.get(i).getValue(), next.call())
              : new GeneralPath(method, members, signature, numbers).write();
      next = fill(stages.get(i), i == 0 ? Code.of("$L$L", lookUp, body) : body, i > 0 || hasFacade);
    }
    if (hasFacade) {
      callThroughFacade(next, spec);
    }
    return spec.build();
  }

  /** A method in the chain of ways. */
  private record Stage(String name, MethodSpec.Builder spec) {}

  private Stage stage(String role) {
    String name = members.name(request.name() + role);
    return new Stage(name, members.declare(name, returnType()));
  }

  private Helper fill(Stage stage, Code body, boolean isPrivate) {
    stage.spec().addCode(body.block());
    for (String name : request.parameterNames()) {
      if (isPrivate && body.variables().contains(signature.variable(name))) {
        stage.spec().addParameter(parameter(name, Facade.NONE));
      }
    }
    return new Helper(stage.name(), body.readAmong(signature.declared()));
  }

  private List<Map.Entry<String, Listing>> ways(ValueTable table) {
    List<Map.Entry<String, Listing>> ways = new ArrayList<>();
    for (Way way : Ways.of(request, method.solution())) {
      if (way.target() != Target.WORD || !table.endsWhereWordsDo()) {
        WayWriter.write(request, way, signature.names())
            .ifPresent(listing -> ways.add(Map.entry(way.name(), listing)));
      }
    }
    return ways;
  }

  private Code text(Listing listing, Code next) {
    BodyText text = new BodyText();
    List<String> visible = new ArrayList<>(signature.declared());
    listing.print(text, next.block().toString(), wanted -> members.local(wanted, visible));
    return Code.holding(text.build(), 0, List.of(next, Code.arguments(listing.parameters())));
  }

  /** Adds a call that converts its arguments and its result. */
  private void callThroughFacade(Helper inner, MethodSpec.Builder spec) {
    List<String> decimals =
        request.facade().decimals().stream().map(signature::variable).sorted().toList();
    decimals.stream()
        .filter(variable -> !inner.parameters().contains(variable))
        .forEach(unread -> spec.addStatement("$T.requireFinite($L)", Doubles.class, unread));
    Code call =
        inner.call(
            variable ->
                decimals.contains(variable)
                    ? Code.of("$T.valueOf($L)", Types.of(NumberType.BIG_DECIMAL), variable)
                    : Code.variable(variable));
    OptionalInt scale = request.facade().scale();
    spec.addStatement(
        "return $L$L",
        call.block(),
        scale.isPresent() ? ".setScale(" + scale.getAsInt() + ")" : "");
  }

  private MethodSpec.Builder declaration() {
    MethodSpec.Builder spec =
        MethodSpec.methodBuilder(request.name())
            .returns(request.facade().boxesResult() ? returnType().box() : returnType());
    // The evaluator of a subtype, in any package, calls the implementation of a protected method.
    boolean isInherited =
        !request.isStatic()
            && (owner.isInterface() || request.visibility() == Visibility.PROTECTED);
    Visibility visibility = isInherited ? Visibility.PUBLIC : request.visibility();
    if (visibility == Visibility.PUBLIC) {
      spec.addModifiers(Modifier.PUBLIC);
    } else if (visibility == Visibility.PROTECTED) {
      spec.addModifiers(Modifier.PROTECTED);
    }
    if (request.isStatic()) {
      spec.addModifiers(Modifier.STATIC);
    } else {
      spec.addAnnotation(Override.class);
      if (visibility == Visibility.PUBLIC
          && owner.visibility() != Visibility.PUBLIC
          && !request.parameterNames().isEmpty()) {
        spec.addAnnotation(parameterNames());
      }
    }
    request.parameterNames().forEach(name -> spec.addParameter(parameter(name, request.facade())));
    return spec;
  }

  private AnnotationSpec parameterNames() {
    return AnnotationSpec.builder(ParameterNames.class)
        .addMember("value", Code.strings(request.parameterNames()).block())
        .build();
  }

  private ParameterSpec parameter(String name, Facade facade) {
    TypeName type = ClassName.get(MathContext.class);
    for (Parameter parameter : parameters) {
      type = parameter.name().equals(name) ? Types.of(parameter.type()) : type;
    }
    type = facade.decimals().contains(name) ? TypeName.DOUBLE : type;
    return ParameterSpec.builder(
            facade.boxed().contains(name) ? type.box() : type, signature.variable(name))
        .build();
  }

  private TypeName returnType() {
    TypeName type = Types.of(request.result());
    return switch (request.shape()) {
      case SINGLE -> type;
      case STREAM ->
          ParameterizedTypeName.get(ClassName.get("java.util.stream", "Stream"), type.box());
      case PRIMITIVE_STREAM ->
          ClassName.get("java.util.stream", Types.word(request.result()) + "Stream");
    };
  }
}
