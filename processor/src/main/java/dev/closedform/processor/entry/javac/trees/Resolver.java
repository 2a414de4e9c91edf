package dev.closedform.processor.entry.javac.trees;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import dev.closedform.processor.entry.javac.members.Constants;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;

/**
 * Finds what the names in one type stand for. The compiler is not asked, since it would attribute
 * the whole class, which may name the evaluator that is not generated yet.
 */
final class Resolver {
  private final Elements elements;
  private final CompilationUnitTree unit;
  private final TypeElement type;

  Resolver(Elements elements, CompilationUnitTree unit, TypeElement type) {
    this.elements = elements;
    this.unit = unit;
    this.type = type;
  }

  TypeElement ownType() {
    return type;
  }

  /** Returns the class that a simple or a qualified name stands for. */
  Optional<TypeElement> type(Tree name) {
    if (name instanceof MemberSelectTree select) {
      return type(select.getExpression())
          .flatMap(outer -> memberType(outer, select.getIdentifier().toString()))
          .or(() -> qualified(select.toString()));
    }
    if (!(name instanceof IdentifierTree identifier)) {
      return Optional.empty();
    }
    String simple = identifier.getName().toString();
    String ownPackage = elements.getPackageOf(type).getQualifiedName().toString();
    return Stream.<Supplier<Stream<TypeElement>>>of(
            () -> enclosingTypes().flatMap(scope -> memberType(scope, simple).stream()),
            () -> imported(simple).flatMap(from -> qualified(from + "." + simple).stream()),
            () -> qualified(ownPackage.isEmpty() ? simple : ownPackage + "." + simple).stream(),
            () -> imported("*").flatMap(from -> qualified(from + "." + simple).stream()),
            () -> qualified("java.lang." + simple).stream())
        .flatMap(Supplier::get)
        .findFirst();
  }

  /** Returns the field that a simple name stands for. */
  Optional<VariableElement> field(String name) {
    return Stream.concat(enclosingTypes(), staticallyImported(name))
        .flatMap(scope -> field(scope, name).stream())
        .findFirst();
  }

  Optional<VariableElement> field(TypeElement owner, String name) {
    return Optional.ofNullable(Constants.members(owner, elements).get(name));
  }

  /** Returns the class whose methods a simple name stands for, if there is just one. */
  Optional<TypeElement> ownerOfMethod(String name) {
    Predicate<TypeElement> hasMethod = scope -> !methods(scope, name).isEmpty();
    List<TypeElement> importedFrom = staticallyImported(name).filter(hasMethod).distinct().toList();
    return enclosingTypes()
        .filter(hasMethod)
        .findFirst()
        .or(() -> importedFrom.size() == 1 ? Optional.of(importedFrom.get(0)) : Optional.empty());
  }

  List<ExecutableElement> methods(TypeElement owner, String name) {
    return ElementFilter.methodsIn(elements.getAllMembers(owner)).stream()
        .filter(method -> method.getSimpleName().contentEquals(name))
        .toList();
  }

  private Stream<TypeElement> enclosingTypes() {
    return Stream.<Element>iterate(
            type, TypeElement.class::isInstance, Element::getEnclosingElement)
        .map(TypeElement.class::cast);
  }

  private Optional<TypeElement> memberType(TypeElement outer, String name) {
    return ElementFilter.typesIn(elements.getAllMembers(outer)).stream()
        .filter(member -> member.getSimpleName().contentEquals(name))
        .findFirst();
  }

  private Stream<TypeElement> staticallyImported(String name) {
    return Stream.of(name, "*")
        .flatMap(last -> imported(last, ImportTree::isStatic))
        .flatMap(from -> qualified(from).stream());
  }

  private Stream<String> imported(String last) {
    return imported(last, unused -> true);
  }

  /** Returns the qualifiers of the imports that end in a name or in a star. */
  private Stream<String> imported(String last, Predicate<ImportTree> kind) {
    return unit.getImports().stream()
        .filter(kind)
        .map(declaration -> declaration.getQualifiedIdentifier().toString())
        .filter(name -> name.endsWith("." + last))
        .map(name -> name.substring(0, name.lastIndexOf('.')));
  }

  private Optional<TypeElement> qualified(String name) {
    return Optional.ofNullable(elements.getTypeElement(name));
  }
}
