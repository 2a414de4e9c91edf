package dev.closedform.processor.entry.javac.trees;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import dev.closedform.processor.entry.javac.members.Constants;
import dev.closedform.processor.entry.javac.members.Signatures;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.read.routine.BodyRefusal;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.TypeElement;

/** Translates calls of library methods, of constructors and of helpers. */
final class Calls {
  private Calls() {}

  static Typed invocation(MethodInvocationTree call, LocalScope scope) {
    int arity = call.getArguments().size();
    String name = name(call);
    Optional<TypeElement> owner = owner(call, scope);
    if (owner.isPresent()) {
      requireKnown(owner.get(), name, call, scope);
      return ofClass(owner.get(), name, numbers(call.getArguments(), scope), arity, call, scope);
    }
    if (!(call.getMethodSelect() instanceof MemberSelectTree select)) {
      throw unknown(name, call, scope);
    }
    List<Typed> operands =
        new ArrayList<>(List.of(Expressions.value(select.getExpression(), scope)));
    Optional<Typed> scaled = Scales.call(operands.get(0), call, scope);
    if (scaled.isPresent()) {
      return scaled.get();
    }
    if (!Library.hasInstanceMethod(name)) {
      throw unknown(name, call, scope);
    }
    operands.addAll(numbers(call.getArguments(), scope));
    return Library.instanceMethod(name, operands, operands.size() <= arity, scope.position(call))
        .orElseThrow(() -> unknown(name, call, scope));
  }

  static String name(MethodInvocationTree call) {
    return call.getMethodSelect() instanceof MemberSelectTree select
        ? select.getIdentifier().toString()
        : call.getMethodSelect().toString();
  }

  /** Returns the class of a method that is not called on a value. */
  static Optional<TypeElement> owner(MethodInvocationTree call, LocalScope scope) {
    return call.getMethodSelect() instanceof MemberSelectTree select
        ? scope.owner(select.getExpression())
        : scope.resolver().ownerOfMethod(name(call));
  }

  /** Returns what a reference such as {@code BigInteger::add} gives for these arguments. */
  static Typed reference(MemberReferenceTree reference, List<Typed> arguments, LocalScope scope) {
    String name = reference.getName().toString();
    Optional<TypeElement> owner = scope.owner(reference.getQualifierExpression());
    if (owner.isPresent() && reference.getMode() == MemberReferenceTree.ReferenceMode.INVOKE) {
      boolean isOwnType =
          Signatures.number(owner.get().getQualifiedName().toString())
              .equals(Optional.of(arguments.get(0).type()));
      Optional<Typed> onFirst =
          isOwnType
              ? Library.instanceMethod(name, arguments, false, scope.position(reference))
              : Optional.empty();
      return onFirst.orElseGet(
          () -> ofClass(owner.get(), name, arguments, arguments.size(), reference, scope));
    }
    List<Typed> operands = new ArrayList<>(arguments);
    operands.add(0, Expressions.value(reference.getQualifierExpression(), scope));
    return Library.instanceMethod(name, operands, false, scope.position(reference))
        .orElseThrow(() -> unknown(name, reference, scope));
  }

  /** Reads {@code new BigDecimal(x)}, and either big number from a string literal. */
  static Typed creation(NewClassTree creation, LocalScope scope) {
    NumberType type = Expressions.numberType(creation.getIdentifier(), scope);
    List<? extends ExpressionTree> arguments =
        creation.getArguments().stream().filter(each -> !scope.isMathContext(each)).toList();
    if (arguments.size() != 1) {
      throw unknown("this constructor", creation, scope);
    }
    if (!(arguments.get(0) instanceof LiteralTree literal
        && literal.getValue() instanceof String digits)) {
      return Expressions.value(arguments.get(0), scope)
          .cast(type)
          .declaredAs(scope.typeName(creation.getIdentifier()));
    }
    if (!digits.matches(
        type.isIntegral() ? "[-+]?\\d+" : "[-+]?\\d*\\.?\\d+([eE][-+]?\\d{1,4})?")) {
      throw scope.refuse(literal, "This is not a number.");
    }
    return Typed.of(Constants.fraction(new BigDecimal(digits)), type);
  }

  /** Refuses an unknown method before its arguments are looked at, as it is the real fault. */
  private static void requireKnown(TypeElement owner, String name, Tree where, LocalScope scope) {
    if (!scope.translation().isInThisFile(owner)
        && !Library.hasStaticMethod(owner.getQualifiedName() + "." + name)) {
      throw unknown(name, where, scope);
    }
  }

  private static Typed ofClass(
      TypeElement owner,
      String name,
      List<Typed> arguments,
      int arity,
      Tree where,
      LocalScope scope) {
    if (scope.translation().isInThisFile(owner)) {
      return scope
          .translation()
          .helpers()
          .call(scope.resolver().methods(owner, name), arguments, arity, where);
    }
    if (name.equals("valueOf")
        && arguments.size() == 1
        && owner.getQualifiedName().contentEquals(BigDecimal.class.getName())) {
      scope.translation().requireDecimal(arguments.get(0), where);
    }
    return Library.staticMethod(
            owner.getQualifiedName() + "." + name, arguments, scope.position(where))
        .orElseThrow(() -> unknown(name, where, scope));
  }

  private static List<Typed> numbers(List<? extends ExpressionTree> arguments, LocalScope scope) {
    return Expressions.values(
        arguments.stream().filter(argument -> !scope.isMathContext(argument)).toList(), scope);
  }

  private static BodyRefusal unknown(String name, Tree where, LocalScope scope) {
    return scope.refuse(
        where,
        "What %s does with these arguments is not known. Arithmetic, powers, the real functions of Math, binomials, factorials and helpers in this file are."
            .formatted(name));
  }
}
