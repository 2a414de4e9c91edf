package dev.closedform.processor.entry.javac.trees;

import com.sun.source.tree.AnnotatedTypeTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import dev.closedform.processor.entry.javac.members.Signatures;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.read.routine.BodyRefusal;
import dev.closedform.processor.read.routine.BodyStatement;
import dev.closedform.processor.read.routine.BodyValue;
import dev.closedform.processor.read.routine.SourcePosition;
import java.math.MathContext;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/** The local variables at one point of a method, and the class around them. */
final class LocalScope {
  /** What a local name stands for. */
  sealed interface Local {}

  /** A number. */
  record Scalar(Typed variable) implements Local {}

  /** A {@code boolean}, held as 1 or -1 so that a flag that flips is a power. */
  record Flag(Typed variable) implements Local {}

  /**
   * An array. One of two dimensions is a few arrays of one.
   *
   * @param lines a variable for each of those, which holds its length
   */
  record Table(List<String> lines, Tables.Layout layout, NumberType entries, BodyValue blank)
      implements Local {}

  /** A {@code MathContext}. */
  record Precision() implements Local {}

  /** A variable whose declaration was refused; its uses have the same fault. */
  record Unreadable(BodyRefusal fault) implements Local {}

  private final Translation translation;
  private final Resolver resolver;
  private final Map<String, Local> locals = new HashMap<>();

  /** Those from outside a block that yields a value, which may assign only its own. */
  private final Set<Local> frozen = new HashSet<>();

  private Increments increments = new Increments();
  private boolean mayIncrement;

  LocalScope(Translation translation, Resolver resolver) {
    this.translation = translation;
    this.resolver = resolver;
  }

  Translation translation() {
    return translation;
  }

  Resolver resolver() {
    return resolver;
  }

  Faults faults() {
    return translation.faults();
  }

  /** Returns a scope whose declarations end with it, or for a part that may not be evaluated. */
  LocalScope nested() {
    LocalScope inner = new LocalScope(translation, resolver);
    inner.locals.putAll(locals);
    inner.frozen.addAll(frozen);
    inner.increments = increments.copy();
    return inner;
  }

  /** Returns the scope of one statement's expression, which may move variables. */
  LocalScope moving() {
    LocalScope inner = nested();
    inner.mayIncrement = true;
    return inner;
  }

  /** Returns a scope in which some of the present variables cannot be assigned. */
  LocalScope freezing(Predicate<Local> which) {
    LocalScope inner = nested();
    locals.values().stream().filter(which).forEach(inner.frozen::add);
    return inner;
  }

  Increments increments() {
    return increments;
  }

  boolean mayIncrement() {
    return mayIncrement;
  }

  void bind(String name, Local local) {
    locals.put(name, local);
  }

  Typed declare(String name, NumberType type) {
    return declare(name, type, false);
  }

  Typed declare(String name, NumberType type, boolean isBoxed) {
    Typed variable =
        new Typed(new BodyValue.Variable(translation.newVariable(name)), type, isBoxed);
    bind(name, new Scalar(variable));
    return variable;
  }

  /** Returns the local of one kind that an expression names. */
  <T extends Local> Optional<T> local(ExpressionTree name, Class<T> kind) {

    Local local = locals.get(Expressions.withoutParentheses(name).toString());
    if (local instanceof Unreadable unreadable) {
      throw unreadable.fault;
    }
    return Optional.ofNullable(local).filter(kind::isInstance).map(kind::cast);
  }

  /** Does the same for the target of an assignment. */
  <T extends Local> T target(ExpressionTree name, Class<T> kind) {
    return local(name, kind)
        .filter(local -> !frozen.contains(local))
        .orElseThrow(
            () -> refuse(name, "Only a local number may be assigned; a twin has no side effects."));
  }

  /** Returns the assignment of a value to a local. */
  BodyStatement assign(Typed local, Typed value, Tree where) {
    return new BodyStatement.Assign(
        ((BodyValue.Variable) local.value()).name(),
        local.type().isIntegral(),
        convert(value, local.type(), where).value(),
        position(where));
  }

  Typed convert(Typed value, NumberType type, Tree where) {
    if (!Typed.widens(value.type(), type)) {
      throw refuse(where, "This value does not have the type that is needed here. Add a cast.");
    }
    return new Typed(value.value(), type);
  }

  /** Returns the field that a name or a selection stands for. */
  Optional<VariableElement> field(Tree name) {
    if (name instanceof MemberSelectTree select) {
      return owner(select.getExpression())
          .flatMap(owner -> resolver.field(owner, select.getIdentifier().toString()));
    }
    return name instanceof IdentifierTree && !locals.containsKey(name.toString())
        ? resolver.field(name.toString())
        : Optional.empty();
  }

  /**
   * Returns the class that an expression names, or that of {@code this}; a variable hides a class
   * of its name.
   */
  Optional<TypeElement> owner(Tree name) {
    if (name.toString().equals("this")) {
      return Optional.of(resolver.ownType());
    }
    boolean isVariable =
        (name instanceof IdentifierTree && locals.containsKey(name.toString()))
            || field(name).isPresent();
    return isVariable ? Optional.empty() : resolver.type(name);
  }

  /** Returns the qualified name of a written type. */
  String typeName(Tree type) {
    return type instanceof AnnotatedTypeTree annotated
        ? typeName(annotated.getUnderlyingType())
        : resolver
            .type(type)
            .map(found -> found.getQualifiedName().toString())
            .orElse(type.toString());
  }

  /** Returns whether an argument is a precision, which a twin that never rounds can ignore. */
  boolean isMathContext(Tree argument) {
    Optional<VariableElement> field = field(argument).filter(Signatures::isMathContext);
    boolean isContext =
        field.isPresent()
            || locals.get(argument.toString()) instanceof Precision
            || (argument instanceof NewClassTree creation
                && typeName(creation.getIdentifier()).equals(MathContext.class.getName()));
    if (isContext) {
      translation.notePrecision(field);
    }
    return isContext;
  }

  SourcePosition position(Tree node) {
    return translation.position(node);
  }

  BodyRefusal refuse(Tree node, String reason) {
    return new BodyRefusal(position(node), reason);
  }
}
