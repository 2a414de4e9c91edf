package dev.closedform.processor.entry.javac.members;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/** The fields that the twin of an instance method may take as its first parameters. */
public final class InstanceFields {
  private InstanceFields() {}

  /** Returns them in the order of their declaration, those of superclasses first. */
  public static List<VariableElement> of(ExecutableElement method) {
    if (Owners.isStatic(method) || Owners.isAbstract(method)) {
      return List.of();
    }
    List<VariableElement> fields = new ArrayList<>();
    Set<String> hiding =
        method.getParameters().stream()
            .map(each -> each.getSimpleName().toString())
            .collect(Collectors.toCollection(HashSet::new));
    for (TypeMirror at = Owners.declaringType(method).asType();
        at instanceof DeclaredType declared;
        at = ((TypeElement) declared.asElement()).getSuperclass()) {
      fields.addAll(
          0,
          ElementFilter.fieldsIn(declared.asElement().getEnclosedElements()).stream()
              .filter(field -> hiding.add(field.getSimpleName().toString()) && isFixed(field))
              .toList());
    }
    List<VariableElement> contexts = fields.stream().filter(Signatures::isMathContext).toList();
    boolean needsContext =
        contexts.size() == 1
            && Signatures.typeName(method.getReturnType()).equals(BigDecimal.class.getName())
            && method.getParameters().stream().noneMatch(Signatures::isMathContext);
    return fields.stream()
        .filter(
            field ->
                contexts.contains(field)
                    ? needsContext
                    : Signatures.numberOrBox(Signatures.typeName(field.asType())).isPresent())
        .toList();
  }

  private static boolean isFixed(VariableElement field) {
    return field.getModifiers().contains(Modifier.FINAL)
        && !Owners.isStatic(field)
        && field.getConstantValue() == null;
  }
}
