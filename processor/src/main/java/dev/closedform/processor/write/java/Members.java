package dev.closedform.processor.write.java;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Modifier;

/** The private members of an evaluator, and names for them and for variables that never clash. */
final class Members {
  static final String INSTANCE = "INSTANCE";

  /** A variable with one of these names would hide a package from a qualified name. */
  private static final Set<String> PACKAGES = Set.of("java", "dev");

  private final TypeSpec.Builder type;
  private final ConstantFields constants;
  private final List<MethodSpec.Builder> helpers = new ArrayList<>();
  private final Set<String> fields = new HashSet<>();
  private final Set<String> taken = new HashSet<>(Set.of(INSTANCE));

  Members(TypeSpec.Builder type) {
    this.type = type;
    this.constants = new ConstantFields(type, this::fieldName);
  }

  /** Keeps members from taking a name. */
  void reserve(String name) {
    taken.add(name);
  }

  /** Returns the name for a variable, given those that are already visible. */
  String variable(String wanted, Collection<String> visible) {
    String name = NameAllocator.toJavaIdentifier(wanted);
    while (visible.contains(name)
        || fields.contains(name)
        || PACKAGES.contains(name)
        || SourceVersion.isKeyword(name)
        || name.equals("yield")) {
      name += "_";
    }
    taken.add(name);
    // A variable hides a type of its name from an expression.
    type.alwaysQualify(name);
    return name;
  }

  /** Returns the name for a local variable, numbered if need be, and adds it to those visible. */
  String local(String wanted, List<String> visible) {
    String name = variable(wanted, List.of());
    for (int number = 2; visible.contains(name); number++) {
      name = variable(wanted + number, List.of());
    }
    visible.add(name);
    return name;
  }

  /** Returns an unused name for a member. */
  String name(String wanted) {
    String base = NameAllocator.toJavaIdentifier(wanted);
    String name = base;
    for (int suffix = 2; !taken.add(name); suffix++) {
      name = base + suffix;
    }
    return name;
  }

  /** Returns the name of a constant, which is added unless one with this content exists. */
  String constant(TypeName fieldType, String wanted, String content, Code initializer) {
    return constants.nameOf(fieldType, upperSnakeCase(wanted), content, initializer);
  }

  private String fieldName(String wanted) {
    String name = name(wanted);
    fields.add(name);
    return name;
  }

  /** Adds a method that takes, as values, those of the visible variables that its body reads. */
  Helper helper(TypeName result, String wanted, Collection<String> visible, Code body) {
    Helper helper = new Helper(name(wanted), body.readAmong(visible));
    define(result, helper.name(), helper.parameters(), body.block());
    return helper;
  }

  /** Adds a method whose parameters are values, under a name from {@link #name}. */
  void define(TypeName result, String name, Collection<String> parameters, CodeBlock body) {
    MethodSpec.Builder method = declare(name, result).addCode(body);
    parameters.forEach(parameter -> method.addParameter(Types.VALUE, parameter));
  }

  /** Adds a method under a name from {@link #name}, with no parameters and no body yet. */
  MethodSpec.Builder declare(String name, TypeName result) {
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(name)
            .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
            .returns(result);
    helpers.add(method);
    return method;
  }

  /** Puts the private methods after all that the class has so far. */
  void addHelpers() {
    helpers.forEach(helper -> type.addMethod(helper.build()));
    constants.addHolders();
  }

  private static String upperSnakeCase(String camelCase) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < camelCase.length(); i++) {
      char c = camelCase.charAt(i);
      if (i > 0 && Character.isUpperCase(c) && Character.isLowerCase(camelCase.charAt(i - 1))) {
        text.append('_');
      }
      text.append(Character.toUpperCase(c));
    }
    return text.toString();
  }
}
