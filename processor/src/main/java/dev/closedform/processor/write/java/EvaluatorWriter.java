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
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.annotation.processing.Filer;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/** Writes the evaluator class of one type. The same input gives the same bytes. */
public final class EvaluatorWriter {
  private EvaluatorWriter() {}

  /**
   * Writes the source file; the originating element is the annotated type.
   *
   * @param inherited methods that the evaluator of a supertype has, each with that evaluator
   */
  public static void write(
      Owner owner,
      List<SolvedMethod> methods,
      Map<ExecutableElement, TypeElement> inherited,
      Filer filer,
      Element originating) {
    TypeSpec.Builder type = evaluator(owner, methods, inherited);
    if (originating instanceof TypeElement element) {
      type.avoidClashesWithNestedClasses(element);
    }
    String source = text(owner, type);
    try (Writer file =
        filer.createSourceFile(evaluatorName(owner).canonicalName(), originating).openWriter()) {
      file.write(source);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the text of the source file. */
  public static String source(Owner owner, List<SolvedMethod> methods) {
    return text(owner, evaluator(owner, methods, Map.of()));
  }

  private static ClassName evaluatorName(Owner owner) {
    return ClassName.get(owner.packageName(), owner.evaluatorName());
  }

  private static TypeSpec.Builder evaluator(
      Owner owner, List<SolvedMethod> methods, Map<ExecutableElement, TypeElement> inherited) {
    TypeSpec.Builder type =
        TypeSpec.classBuilder(evaluatorName(owner))
            .addModifiers(Modifier.FINAL)
            .addJavadoc(
                "Evaluates the annotated methods of $L. It is safe for any number of threads.\n",
                Html.code(String.join(".", owner.simpleNames())))
            .addMethod(MethodSpec.constructorBuilder().addModifiers(Modifier.PRIVATE).build());
    if (owner.visibility() == Visibility.PUBLIC) {
      type.addModifiers(Modifier.PUBLIC);
    }
    Members members = new Members(type);
    boolean overrides = false;
    for (SolvedMethod method : methods) {
      members.reserve(method.request().name());
      method.request().parameterNames().forEach(members::reserve);
      overrides |= !method.request().isStatic();
    }
    inherited.keySet().forEach(method -> members.reserve(method.getSimpleName().toString()));
    if (overrides) {
      inherit(type, owner);
    }
    for (SolvedMethod method : methods) {
      type.addMethod(new MethodWriter(method, owner.isInterface(), members).write());
    }
    inherited.forEach((method, base) -> type.addMethod(delegation(method, base)));
    members.addHelpers();
    return type;
  }

  private static MethodSpec delegation(ExecutableElement method, TypeElement base) {
    MethodSpec.Builder spec = MethodSpec.overriding(method);
    String arguments =
        spec.build().parameters().stream()
            .map(ParameterSpec::name)
            .collect(Collectors.joining(", "));
    return spec.addStatement(
            "return $T.$L.$L($L)",
            ClassName.get(base),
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
    // Whether these warnings arise depends on how the user declared the supertype.
    type.addAnnotation(
        AnnotationSpec.builder(SuppressWarnings.class)
            .addMember(
                "value", "{$S, $S, $S, $S}", "auxiliaryclass", "deprecation", "removal", "serial")
            .build());
    type.addField(
        FieldSpec.builder(evaluatorName(owner), Members.INSTANCE)
            .addModifiers(Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
            .addJavadoc("The shared instance.\n")
            .initializer("new $T()", evaluatorName(owner))
            .build());
  }

  /** Escapes what is not ASCII, so that the file means the same in any encoding. */
  private static String text(Owner owner, TypeSpec.Builder type) {
    String source =
        JavaFile.builder(owner.packageName(), type.build())
            .addFileComment("Generated by ClosedForm. Do not edit.")
            .skipJavaLangImports(true)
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
