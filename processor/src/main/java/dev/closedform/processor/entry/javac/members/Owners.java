package dev.closedform.processor.entry.javac.members;

import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.request.MethodRequest;
import dev.closedform.processor.model.request.Owner;
import dev.closedform.processor.model.request.Visibility;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** Reads the type that declares annotated methods, and checks that it can be implemented. */
public final class Owners {
  private final Elements elements;
  private final Types types;

  /** Reads types with a compiler's utilities. */
  public Owners(Elements elements, Types types) {
    this.elements = elements;
    this.types = types;
  }

  /**
   * Returns the methods of the evaluator: those annotated here, and if one of them is abstract also
   * the inherited ones. Compilers differ in the order of members, so they are sorted.
   */
  public List<ExecutableElement> annotatedMethods(TypeElement type) {
    List<ExecutableElement> methods = new ArrayList<>();
    for (ExecutableElement method : ElementFilter.methodsIn(type.getEnclosedElements())) {
      if (!Annotations.on(method).isEmpty()) {
        methods.add(method);
      }
    }
    if (methods.stream().anyMatch(Owners::isAbstract)) {
      for (ExecutableElement method : abstractMethods(type)) {
        if (!Annotations.on(method).isEmpty() && !isImplemented(method, methods)) {
          methods.add(method);
        }
      }
    }
    methods.sort(Comparator.comparing(Owners::sortKey));
    return methods;
  }

  /** Returns the names of a type's members, inherited ones too. */
  public Set<String> memberNames(TypeElement type) {
    return elements.getAllMembers(type).stream()
        .map(member -> member.getSimpleName().toString())
        .collect(Collectors.toSet());
  }

  /** Returns the type as plain data, or refuses it. */
  public Owner read(TypeElement type, List<ExecutableElement> methods) {
    Owner owner = describe(type, elements);
    if (methods.stream().anyMatch(Owners::isAbstract)) {
      requireExtensible(type, owner.visibility());
      requireAllAnnotated(type, methods);
    }
    return owner;
  }

  /**
   * Refuses a twin with the header of another, or of an instance method that the evaluator
   * inherits.
   */
  public void requireDistinctTwins(TypeElement type, List<MethodRequest> requests) {
    Set<String> taken = new HashSet<>();
    if (requests.stream().anyMatch(request -> !request.isStatic())) {
      ElementFilter.methodsIn(elements.getAllMembers(type)).stream()
          .filter(
              method ->
                  !method.getModifiers().contains(Modifier.STATIC)
                      && visibility(method) != Visibility.PRIVATE)
          .forEach(method -> taken.add(sortKey(method)));
    } else {
      ElementFilter.methodsIn(elements.getTypeElement(Object.class.getName()).getEnclosedElements())
          .forEach(method -> taken.add(sortKey(method)));
    }
    for (MethodRequest request : requests) {
      List<String> header = Signatures.parameterTypes(request);
      if (request.isStatic() && !taken.add(request.name() + " " + header)) {
        throw new Refusal(
            Tag.SIGNATURE,
            "The evaluator would have two methods %s(%s). Rename one, or move the method with a body to a type without abstract ones."
                .formatted(request.name(), String.join(", ", header)));
      }
    }
  }

  /**
   * Lombok makes each member of a utility class static, though perhaps only after this processor
   * has run.
   */
  public static boolean isStatic(Element member) {
    return member.getModifiers().contains(Modifier.STATIC)
        || declaringType(member).getAnnotationMirrors().stream()
            .anyMatch(
                annotation ->
                    Annotations.name(annotation).equals("lombok.experimental.UtilityClass"));
  }

  public static Owner describe(TypeElement type, Elements elements) {
    List<String> names = new ArrayList<>();
    List<Visibility> path = new ArrayList<>();
    for (Element at = type; at instanceof TypeElement; at = at.getEnclosingElement()) {
      names.add(0, at.getSimpleName().toString());
      path.add(visibility(at));
    }
    String packageName = elements.getPackageOf(type).getQualifiedName().toString();
    return new Owner(
        packageName, List.copyOf(names), type.getKind().isInterface(), Collections.max(path));
  }

  public static TypeElement declaringType(Element member) {
    return (TypeElement) Objects.requireNonNull(member.getEnclosingElement());
  }

  static Visibility visibility(Element element) {
    Set<Modifier> modifiers = element.getModifiers();
    if (modifiers.contains(Modifier.PUBLIC)) {
      return Visibility.PUBLIC;
    }
    if (modifiers.contains(Modifier.PRIVATE)) {
      return Visibility.PRIVATE;
    }
    return modifiers.contains(Modifier.PROTECTED) ? Visibility.PROTECTED : Visibility.PACKAGE;
  }

  private void requireExtensible(TypeElement type, Visibility visibility) {
    boolean isClass = type.getKind() == ElementKind.CLASS;
    require(
        isClass || type.getKind() == ElementKind.INTERFACE,
        type,
        "Move the abstract methods to an interface or an abstract class.");
    require(
        visibility != Visibility.PRIVATE, type, "Neither it nor a type around it may be private.");
    require(type.getTypeParameters().isEmpty(), type, "Remove its type parameters.");
    require(!type.getModifiers().contains(Modifier.SEALED), type, "It may not be sealed.");
    if (isClass) {
      require(
          !type.getNestingKind().isNested() || type.getModifiers().contains(Modifier.STATIC),
          type,
          "Make it static.");
      require(
          ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
              .anyMatch(
                  constructor ->
                      constructor.getParameters().isEmpty()
                          && constructor.getThrownTypes().isEmpty()
                          && visibility(constructor) != Visibility.PRIVATE),
          type,
          "Give it a constructor that is not private, and has no parameters and no throws clause.");
    }
  }

  private void requireAllAnnotated(TypeElement type, List<ExecutableElement> methods) {
    List<String> missing =
        abstractMethods(type).stream()
            .filter(method -> !isImplemented(method, methods))
            .map(method -> method.getSimpleName().toString())
            .sorted()
            .toList();
    require(
        missing.isEmpty(),
        type,
        "Annotate or implement each abstract method: " + String.join(", ", missing) + ".");
  }

  static void require(boolean holds, TypeElement type, String cure) {
    if (!holds) {
      throw new Refusal(
          Tag.SIGNATURE, "An evaluator cannot implement " + type.getSimpleName() + ". " + cure);
    }
  }

  /** Returns the abstract members that no member implements. */
  private List<ExecutableElement> abstractMethods(TypeElement type) {
    List<ExecutableElement> members = ElementFilter.methodsIn(elements.getAllMembers(type));
    List<ExecutableElement> ofObject =
        ElementFilter.methodsIn(
                elements.getTypeElement(Object.class.getName()).getEnclosedElements())
            .stream()
            .filter(method -> visibility(method) == Visibility.PUBLIC)
            .toList();
    return members.stream()
        .filter(Owners::isAbstract)
        .filter(
            method -> members.stream().noneMatch(other -> elements.overrides(other, method, type)))
        .filter(
            method ->
                !declaringType(method).getKind().isInterface() || !isImplemented(method, ofObject))
        .toList();
  }

  private boolean isImplemented(ExecutableElement method, List<ExecutableElement> candidates) {
    return candidates.stream()
        .anyMatch(
            candidate ->
                candidate.getSimpleName().contentEquals(method.getSimpleName())
                    && types.isSubsignature(
                        (ExecutableType) candidate.asType(), (ExecutableType) method.asType()));
  }

  private static String sortKey(ExecutableElement method) {
    return method.getSimpleName()
        + " "
        + method.getParameters().stream().map(each -> Signatures.typeName(each.asType())).toList();
  }

  public static boolean isAbstract(ExecutableElement method) {
    return method.getModifiers().contains(Modifier.ABSTRACT);
  }
}
