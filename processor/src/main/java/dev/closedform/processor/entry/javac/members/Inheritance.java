package dev.closedform.processor.entry.javac.members;

import dev.closedform.processor.model.request.Owner;
import dev.closedform.processor.model.request.Visibility;
import dev.closedform.runtime.ParameterNames;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;

/**
 * What the evaluator of a supertype has to offer for an inherited method.
 *
 * @param processed the qualified names of the types that get or keep an evaluator in this
 *     compilation
 */
public record Inheritance(Elements elements, Set<String> processed) {
  /** Returns the evaluator of a type, if it exists already. */
  public Optional<TypeElement> evaluatorOf(TypeElement type) {
    Owner owner = Owners.describe(type, elements);
    return Optional.ofNullable(elements.getTypeElement(owner.qualified(owner.evaluatorName())));
  }

  /**
   * Returns the supertype whose evaluator answers for a method, if this type may call that. A copy
   * could go stale: Gradle leaves a subtype alone when only a constant of its supertype changes.
   */
  public Optional<Owner> answering(TypeElement type, ExecutableElement method) {
    TypeElement base = Owners.declaringType(method);
    Owner owner = Owners.describe(base, elements);
    boolean isInSamePackage = elements.getPackageOf(base).equals(elements.getPackageOf(type));
    boolean isImplemented =
        processed.contains(base.getQualifiedName().toString())
            || implementation(method)
                .filter(own -> isInSamePackage || Owners.visibility(own) == Visibility.PUBLIC)
                .isPresent();
    boolean isVisible = isInSamePackage || owner.visibility() == Visibility.PUBLIC;
    return !base.equals(type) && isImplemented && isVisible ? Optional.of(owner) : Optional.empty();
  }

  /**
   * Returns the names of the parameters, which for an abstract method are not in its class file.
   */
  public List<String> parameterNames(TypeElement type, ExecutableElement method) {
    List<String> names =
        method.getParameters().stream().map(each -> each.getSimpleName().toString()).toList();
    TypeElement base = Owners.declaringType(method);
    if (base.equals(type)
        || names.isEmpty()
        || !IntStream.range(0, names.size()).allMatch(i -> names.get(i).equals("arg" + i))) {
      return names;
    }
    Optional<ParameterNames> kept =
        implementation(method).map(own -> own.getAnnotation(ParameterNames.class));
    Owners.require(
        kept.isPresent(),
        type,
        "The class file of %s has no names for the parameters of %s, and its evaluator cannot be called from here. Declare the method again, with its annotation."
            .formatted(base.getSimpleName(), method.getSimpleName()));
    return List.of(kept.orElseThrow().value());
  }

  private Optional<ExecutableElement> implementation(ExecutableElement method) {
    return evaluatorOf(Owners.declaringType(method))
        .flatMap(
            evaluator ->
                ElementFilter.methodsIn(evaluator.getEnclosedElements()).stream()
                    .filter(own -> elements.overrides(own, method, evaluator))
                    .findFirst());
  }
}
