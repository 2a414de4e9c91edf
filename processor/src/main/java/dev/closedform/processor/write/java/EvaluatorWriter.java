package dev.closedform.processor.write.java;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeSpec;
import dev.closedform.processor.model.request.Owner;
import dev.closedform.processor.model.request.Visibility;
import dev.closedform.processor.model.solution.SolvedMethod;
import dev.closedform.processor.write.java.javadoc.Html;
import dev.closedform.runtime.Generated;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;

/** Writes the evaluator class of one type. The same input gives the same bytes. */
public final class EvaluatorWriter {
  private EvaluatorWriter() {}

  /**
   * Returns the text of the source file.
   *
   * @param inherited methods that the evaluator of a supertype has, each with that type
   * @param memberNames those of the annotated type's members, inherited ones too
   */
  public static String source(
      Owner owner,
      List<SolvedMethod> methods,
      Map<ExecutableElement, Owner> inherited,
      Set<String> memberNames) {
    return text(owner, evaluator(owner, methods, inherited, memberNames));
  }

  /** Does the same for a type with no other members. */
  public static String source(Owner owner, List<SolvedMethod> methods) {
    return source(owner, methods, Map.of(), Set.of());
  }

  private static ClassName evaluatorName(Owner owner) {
    return ClassName.get(owner.packageName(), owner.evaluatorName());
  }

  private static TypeSpec.Builder evaluator(
      Owner owner,
      List<SolvedMethod> methods,
      Map<ExecutableElement, Owner> inherited,
      Set<String> memberNames) {
    TypeSpec.Builder type =
        TypeSpec.classBuilder(evaluatorName(owner))
            .addModifiers(Modifier.FINAL)
            .addAnnotation(Generated.class)
            .addJavadoc(
                "Evaluates the annotated methods of $L. It is safe for any number of threads.\n",
                Html.code(String.join(".", owner.simpleNames())))
            .addMethod(MethodSpec.constructorBuilder().addModifiers(Modifier.PRIVATE).build());
    if (owner.visibility() == Visibility.PUBLIC) {
      type.addModifiers(Modifier.PUBLIC);
    }
    Members members = new Members(type);
    // A nested class of this name would hide the annotated type.
    members.reserve(owner.simpleNames().get(0));
    boolean overrides = false;
    for (SolvedMethod method : methods) {
      members.reserve(method.request().name());
      method.request().parameterNames().forEach(members::reserve);
      overrides |= !method.request().isStatic();
    }
    if (overrides) {
      // An inherited field or class would hide an imported type, and a method would clash with a
      // helper.
      memberNames.forEach(members::reserve);
      memberNames.forEach(type::alwaysQualify);
      inherit(type, owner);
    }
    for (SolvedMethod method : methods) {
      type.addMethod(new MethodWriter(method, owner, members).write());
    }
    inherited.forEach((method, base) -> type.addMethod(delegation(method, base)));
    members.addHelpers();
    type.addAnnotation(suppression(overrides));
    if (overrides) {
      // It comes last, as the constructor of the supertype may call a method that reads a constant.
      type.addField(instance(owner));
    }
    return type;
  }

  private static MethodSpec delegation(ExecutableElement method, Owner base) {
    MethodSpec.Builder spec = MethodSpec.overriding(method);
    String arguments =
        spec.build().parameters().stream()
            .map(ParameterSpec::name)
            .collect(Collectors.joining(", "));
    return spec.addStatement(
            "return $T.$L.$L($L)",
            evaluatorName(base),
            Members.INSTANCE,
            method.getSimpleName(),
            arguments)
        .build();
  }

  private static void inherit(TypeSpec.Builder type, Owner owner) {
    List<String> names = owner.simpleNames();
    String[] nested = names.subList(1, names.size()).toArray(new String[0]);
    ClassName supertype = ClassName.get(owner.packageName(), names.get(0), nested);
    if (owner.isInterface()) {
      type.addSuperinterface(supertype);
    } else {
      type.superclass(supertype);
    }
  }

  /**
   * Error Prone rejects x/x even in generated code, where a first term may well be that. The other
   * warnings depend on how the user declared the supertype.
   */
  private static AnnotationSpec suppression(boolean hasSupertype) {
    List<String> names =
        new ArrayList<>(
            hasSupertype
                ? List.of("auxiliaryclass", "deprecation", "removal", "serial")
                : List.of());
    names.add("IdentityBinaryExpression");
    return AnnotationSpec.builder(SuppressWarnings.class)
        .addMember("value", Code.strings(names).block())
        .build();
  }

  private static FieldSpec instance(Owner owner) {
    return FieldSpec.builder(evaluatorName(owner), Members.INSTANCE)
        .addModifiers(Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
        .addJavadoc("The shared instance.\n")
        .initializer("new $T()", evaluatorName(owner))
        .build();
  }

  /**
   * Escapes what is not ASCII, so that the file means the same in any encoding. It imports from
   * java.lang too, as the user's package may have classes of those names.
   */
  private static String text(Owner owner, TypeSpec.Builder type) {
    String source =
        JavaFile.builder(owner.packageName(), type.build())
            .addFileComment("Generated by ClosedForm. Do not edit.")
            .build()
            .toString();
    StringBuilder ascii = new StringBuilder(source.length());
    for (int i = 0; i < source.length(); i++) {
      char c = source.charAt(i);
      if (c <= '~') {
        ascii.append(c);
      } else {
        ascii.append("\\u").append(Integer.toHexString(0x10000 | c).substring(1));
      }
    }
    return ascii.toString();
  }
}
