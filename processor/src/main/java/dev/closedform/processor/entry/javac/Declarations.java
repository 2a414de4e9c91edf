package dev.closedform.processor.entry.javac;

import dev.closedform.Form;
import dev.closedform.Rational;
import dev.closedform.processor.entry.javac.members.Annotations;
import dev.closedform.processor.entry.javac.members.Constants;
import dev.closedform.processor.entry.javac.members.InstanceFields;
import dev.closedform.processor.entry.javac.members.Owners;
import dev.closedform.processor.entry.javac.members.Signatures;
import dev.closedform.processor.entry.javac.trees.JavacTrees;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.pipeline.Attribute;
import dev.closedform.processor.pipeline.Declaration;
import dev.closedform.processor.pipeline.Signature;
import dev.closedform.processor.read.body.MethodBody;
import dev.closedform.processor.read.routine.BodyRefusal;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Reads an annotated method into plain data. */
public final class Declarations {
  /** What javac and ecj give for an attribute that names an unknown constant. */
  private static final String UNRESOLVED = "<error>";

  private final ProcessingEnvironment environment;

  /** Reads methods of one compilation. */
  public Declarations(ProcessingEnvironment environment) {
    this.environment = environment;
  }

  /** Returns whether a supertype, an attribute or a constant in one is not resolved yet. */
  public boolean awaitsOtherProcessors(TypeElement type, List<ExecutableElement> methods) {
    return Stream.<TypeMirror>concat(Stream.of(type.getSuperclass()), type.getInterfaces().stream())
            .anyMatch(supertype -> supertype.getKind() == TypeKind.ERROR)
        || methods.stream().anyMatch(this::namesUnresolvedConstant);
  }

  /** Returns whether a type is known to come from a class file. */
  public boolean isCompiled(TypeElement type) {
    return hasTrees() && JavacTrees.lacksSource(type, environment);
  }

  /** Returns the method as plain data, given the names of its parameters, or refuses it. */
  public Declaration read(ExecutableElement method, List<String> names) {
    List<? extends AnnotationMirror> annotations = Annotations.on(method);
    if (annotations.size() > 1) {
      throw new Refusal(
          Tag.SIGNATURE, "A method is a sum or a recurrence. Remove one of the two annotations.");
    }
    AnnotationMirror annotation = annotations.get(0);
    Signature signature = signature(method, names);
    Map<String, Optional<Rational>> fields = new HashMap<>();
    fieldsOf(method)
        .forEach((name, field) -> fields.put(name, Constants.exact(field.getConstantValue())));
    return new Declaration(
        signature,
        Annotations.isRecurrence(annotation),
        texts(annotation),
        allow(annotation),
        fields,
        signature.isStatic() ? body(method) : Optional.empty());
  }

  private Signature signature(ExecutableElement method, List<String> names) {
    try {
      return Signatures.read(method, names);
    } catch (Refusal refusal) {
      faultOfSource(method)
          .filter(fault -> fault.position().isPresent())
          .ifPresent(refusal::addSuppressed);
      throw refusal;
    }
  }

  /** Returns why a body that stands in place of a formula cannot be read. */
  private Optional<BodyRefusal> faultOfSource(ExecutableElement method) {
    boolean hasFormula =
        Annotations.on(method).stream()
            .flatMap(annotation -> Annotations.value(annotation, "value").stream())
            .anyMatch(value -> !"".equals(value.getValue()));
    return hasFormula || Owners.isAbstract(method)
        ? Optional.empty()
        : body(method).flatMap(MethodBody::fault);
  }

  private Optional<MethodBody> body(ExecutableElement method) {
    if (isKotlinStub(method)) {
      return Optional.of(
          MethodBody.unreadable(
              new BodyRefusal(
                  null,
                  "Under kapt, annotation processors see only a stub of a Kotlin function.")));
    }
    return hasTrees()
        ? JavacTrees.body(method, environment)
        : Optional.of(MethodBody.unavailable());
  }

  /** The classes that read bodies must not be loaded by a compiler that lacks their API. */
  private static boolean hasTrees() {
    return ModuleLayer.boot().findModule("jdk.compiler").isPresent();
  }

  private static boolean isKotlinStub(Element element) {
    Element outer = element.getEnclosingElement();
    return element.getAnnotationMirrors().stream()
            .anyMatch(annotation -> Annotations.name(annotation).equals("kotlin.Metadata"))
        || (outer != null && isKotlinStub(outer));
  }

  private static Map<Attribute, String> texts(AnnotationMirror annotation) {
    Map<Attribute, String> texts = new EnumMap<>(Attribute.class);
    for (Attribute attribute : Attribute.values()) {
      Object value =
          Annotations.value(annotation, attribute.spelling())
              .map(AnnotationValue::getValue)
              .orElse("");
      if (!(value instanceof String text) || text.equals(UNRESOLVED)) {
        throw unresolved(attribute.spelling());
      }
      if (!text.isEmpty()) {
        texts.put(attribute, text);
      }
    }
    return texts;
  }

  private static Form allow(AnnotationMirror annotation) {
    Optional<AnnotationValue> allow = Annotations.value(annotation, "allow");
    if (allow.isEmpty()) {
      return Form.RECURRENCE;
    }
    if (allow.get().getValue() instanceof VariableElement constant) {
      return Form.valueOf(constant.getSimpleName().toString());
    }
    throw unresolved("allow");
  }

  private static Refusal unresolved(String attribute) {
    return new Refusal(
        Tag.SYNTAX,
        "The compiler cannot resolve the attribute %s. Check its names and their imports."
            .formatted(attribute));
  }

  private boolean namesUnresolvedConstant(ExecutableElement method) {
    List<String> texts =
        Annotations.on(method).stream()
            .flatMap(annotation -> annotation.getElementValues().values().stream())
            .map(value -> String.valueOf(value.getValue()))
            .toList();
    return texts.contains(UNRESOLVED)
        || faultOfSource(method).filter(BodyRefusal::awaitsName).isPresent()
        || fieldsOf(method).values().stream()
            .filter(field -> mayBecomeConstant(field) && !InstanceFields.of(method).contains(field))
            .map(field -> "(?<!\\w)" + Pattern.quote(field.getSimpleName().toString()) + "(?!\\w)")
            .map(word -> Pattern.compile(word).asPredicate())
            .anyMatch(isNamedIn -> texts.stream().anyMatch(isNamedIn));
  }

  private static boolean mayBecomeConstant(VariableElement field) {
    return field.getModifiers().contains(Modifier.FINAL)
        && field.asType().getKind().isPrimitive()
        && field.getConstantValue() == null;
  }

  private Map<String, VariableElement> fieldsOf(ExecutableElement method) {
    return Constants.fieldsInScope(Owners.declaringType(method), environment.getElementUtils());
  }
}
