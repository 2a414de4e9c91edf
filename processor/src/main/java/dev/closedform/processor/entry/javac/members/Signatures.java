package dev.closedform.processor.entry.javac.members;

import dev.closedform.Rational;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.request.Facade;
import dev.closedform.processor.model.request.MethodRequest;
import dev.closedform.processor.model.request.MethodRequest.Shape;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.pipeline.Signature;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Reads the header of a method. */
public final class Signatures {
  private static final String NUMBER_TYPES =
      "int, long, BigInteger, Rational, double or BigDecimal";

  private static final Map<String, NumberType> NUMBERS =
      Map.ofEntries(
          Map.entry("int", NumberType.INT),
          Map.entry("long", NumberType.LONG),
          Map.entry("double", NumberType.DOUBLE),
          Map.entry(BigInteger.class.getName(), NumberType.BIG_INTEGER),
          Map.entry(BigDecimal.class.getName(), NumberType.BIG_DECIMAL),
          Map.entry(Rational.class.getName(), NumberType.RATIONAL));

  private static final Map<String, NumberType> BOXES =
      Map.ofEntries(
          Map.entry(Integer.class.getName(), NumberType.INT),
          Map.entry(Long.class.getName(), NumberType.LONG),
          Map.entry(Double.class.getName(), NumberType.DOUBLE));

  private static final Map<String, NumberType> PRIMITIVE_STREAMS =
      Map.ofEntries(
          Map.entry(IntStream.class.getName(), NumberType.INT),
          Map.entry(LongStream.class.getName(), NumberType.LONG),
          Map.entry(DoubleStream.class.getName(), NumberType.DOUBLE));

  private record ReturnType(NumberType type, Shape shape) {}

  private Signatures() {}

  /**
   * Returns the header with all the fields that the method may read, or refuses all its faults at
   * once.
   */
  public static Signature read(ExecutableElement method, List<String> parameterNames) {
    List<String> faults = new ArrayList<>();
    if (!method.getTypeParameters().isEmpty()) {
      faults.add("A formula has no use for type parameters. Remove them.");
    }
    List<VariableElement> fields = InstanceFields.of(method);
    List<VariableElement> variables =
        Stream.concat(fields.stream(), method.getParameters().stream()).toList();
    List<String> names =
        Stream.concat(
                fields.stream().map(field -> field.getSimpleName().toString()),
                parameterNames.stream())
            .toList();
    List<Parameter> parameters = new ArrayList<>();
    Set<String> boxed = new HashSet<>();
    Optional<String> mathContext = Optional.empty();
    for (int i = 0; i < names.size(); i++) {
      VariableElement parameter = variables.get(i);
      String name = names.get(i);
      String type = typeName(parameter.asType());

      box(type).ifPresent(number -> boxed.add(name));
      if (isMathContext(parameter) && mathContext.isEmpty()) {
        mathContext = Optional.of(name);
      } else {
        numberOrBox(type)
            .ifPresentOrElse(
                number -> parameters.add(new Parameter(name, number)),
                () ->
                    faults.add(
                        "The parameter %s has the type %s. Use %s."
                            .formatted(name, type, NUMBER_TYPES)));
      }
    }
    TypeMirror returned = method.getReturnType();
    Optional<ReturnType> result = result(returned);
    if (result.isEmpty()) {
      faults.add(
          "The result has the type %s. Return %s, or a stream of one of them."
              .formatted(
                  returned.getKind() == TypeKind.DECLARED ? returned : typeName(returned),
                  NUMBER_TYPES));
    }
    if (!faults.isEmpty()) {
      throw new Refusal(Tag.SIGNATURE, String.join(" ", faults));
    }
    return new Signature(
        method.getSimpleName().toString(),
        Owners.visibility(method),
        !Owners.isAbstract(method),
        names,
        List.copyOf(parameters),
        Set.copyOf(names.subList(0, fields.size())),
        new Facade(Set.of(), boxed, box(typeName(returned)).isPresent(), OptionalInt.empty()),
        mathContext,
        result.orElseThrow().type(),
        result.orElseThrow().shape());
  }

  /** Returns the names of the types that an evaluator's method declares for its parameters. */
  static List<String> parameterTypes(MethodRequest request) {
    Map<String, String> types = new HashMap<>();
    for (Parameter parameter : request.problem().parameters()) {
      NumberType declared =
          request.facade().decimals().contains(parameter.name())
              ? NumberType.DOUBLE
              : parameter.type();
      (request.facade().boxed().contains(parameter.name()) ? BOXES : NUMBERS)
          .entrySet().stream()
              .filter(entry -> entry.getValue() == declared)
              .forEach(entry -> types.put(parameter.name(), entry.getKey()));
    }
    return request.parameterNames().stream()
        .map(name -> types.getOrDefault(name, MathContext.class.getName()))
        .toList();
  }

  public static boolean isMathContext(VariableElement variable) {
    return typeName(variable.asType()).equals(MathContext.class.getName());
  }

  public static Optional<NumberType> numberOrBox(String typeName) {
    return number(typeName).or(() -> box(typeName));
  }

  /** Returns the name of a type, without annotations and type arguments. */
  public static String typeName(TypeMirror type) {
    if (type.getKind() == TypeKind.ERROR) {
      return type + ", which is not imported";
    }
    if (type.getKind() == TypeKind.DECLARED) {
      return ((TypeElement) ((DeclaredType) type).asElement()).getQualifiedName().toString();
    }
    return type.getKind().isPrimitive()
        ? type.getKind().name().toLowerCase(Locale.ROOT)
        : type.toString();
  }

  public static Optional<NumberType> number(String typeName) {
    return Optional.ofNullable(NUMBERS.get(typeName));
  }

  public static Optional<NumberType> box(String typeName) {
    return Optional.ofNullable(BOXES.get(typeName));
  }

  public static Optional<NumberType> primitiveStream(String typeName) {
    return Optional.ofNullable(PRIMITIVE_STREAMS.get(typeName));
  }

  private static Optional<ReturnType> result(TypeMirror type) {
    String name = typeName(type);
    return numberOrBox(name)
        .map(number -> new ReturnType(number, Shape.SINGLE))
        .or(
            () ->
                primitiveStream(name).map(number -> new ReturnType(number, Shape.PRIMITIVE_STREAM)))
        .or(() -> streamElement(type).map(number -> new ReturnType(number, Shape.STREAM)));
  }

  private static Optional<NumberType> streamElement(TypeMirror type) {
    if (!typeName(type).equals(Stream.class.getName())) {
      return Optional.empty();
    }
    return ((DeclaredType) type)
        .getTypeArguments().stream()
            .findFirst()
            .map(Signatures::typeName)
            .flatMap(Signatures::numberOrBox);
  }
}
