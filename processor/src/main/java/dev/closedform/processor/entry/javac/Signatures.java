package dev.closedform.processor.entry.javac;

import dev.closedform.Rational;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.request.MethodRequest.Shape;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.pipeline.Signature;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Reads the header of a method. */
final class Signatures {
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

  static Signature read(ExecutableElement method) {
    boolean isStatic = method.getModifiers().contains(Modifier.STATIC);
    if (!isStatic && !method.getModifiers().contains(Modifier.ABSTRACT)) {
      throw refuse("An evaluator cannot replace this method. Make it abstract or static.");
    }
    if (!method.getTypeParameters().isEmpty()) {
      throw refuse("A formula has no use for type parameters. Remove them.");
    }
    List<String> names = new ArrayList<>();
    List<Parameter> parameters = new ArrayList<>();
    Optional<String> mathContext = Optional.empty();
    for (VariableElement parameter : method.getParameters()) {
      String name = parameter.getSimpleName().toString();
      String type = typeName(parameter.asType());
      names.add(name);
      if (type.equals(MathContext.class.getName()) && mathContext.isEmpty()) {
        mathContext = Optional.of(name);
      } else {
        String reason =
            "The parameter %s has the type %s. Use %s.".formatted(name, type, NUMBER_TYPES);
        parameters.add(new Parameter(name, number(type).orElseThrow(() -> refuse(reason))));
      }
    }
    ReturnType result = result(method.getReturnType());
    return new Signature(
        method.getSimpleName().toString(),
        Owners.visibility(method),
        isStatic,
        List.copyOf(names),
        List.copyOf(parameters),
        mathContext,
        result.type(),
        result.shape());
  }

  /** Returns the name of a type, without annotations and type arguments. */
  static String typeName(TypeMirror type) {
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

  static Optional<NumberType> number(String typeName) {
    return Optional.ofNullable(NUMBERS.get(typeName));
  }

  static Optional<NumberType> box(String typeName) {
    return Optional.ofNullable(BOXES.get(typeName));
  }

  static Optional<NumberType> primitiveStream(String typeName) {
    return Optional.ofNullable(PRIMITIVE_STREAMS.get(typeName));
  }

  private static ReturnType result(TypeMirror type) {
    String name = typeName(type);
    return number(name)
        .map(number -> new ReturnType(number, Shape.SINGLE))
        .or(
            () ->
                primitiveStream(name).map(number -> new ReturnType(number, Shape.PRIMITIVE_STREAM)))
        .or(() -> streamElement(type).map(number -> new ReturnType(number, Shape.STREAM)))
        .orElseThrow(
            () ->
                refuse(
                    "The result has the type %s. Return %s, or a stream of one of them."
                        .formatted(
                            type.getKind() == TypeKind.DECLARED ? type : name, NUMBER_TYPES)));
  }

  private static Optional<NumberType> streamElement(TypeMirror type) {
    if (!typeName(type).equals(Stream.class.getName())) {
      return Optional.empty();
    }
    return ((DeclaredType) type)
        .getTypeArguments().stream()
            .findFirst()
            .map(Signatures::typeName)
            .flatMap(element -> number(element).or(() -> box(element)));
  }

  private static Refusal refuse(String reason) {
    return new Refusal(Tag.SIGNATURE, reason);
  }
}
