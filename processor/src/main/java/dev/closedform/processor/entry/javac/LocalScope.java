package dev.closedform.processor.entry.javac;

import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.read.body.BodyRefusal;
import dev.closedform.processor.read.body.BodyStatement;
import dev.closedform.processor.read.body.BodyValue;
import dev.closedform.processor.read.body.SourcePosition;
import java.math.MathContext;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/** The local variables at one point of a method, and the class around them. */
final class LocalScope {
  private final Translation translation;
  private final Resolver resolver;
  private final Map<String, Typed> locals;
  private final Set<String> mathContexts;

  LocalScope(Translation translation, Resolver resolver) {
    this(translation, resolver, Map.of(), Set.of());
  }

  private LocalScope(
      Translation translation,
      Resolver resolver,
      Map<String, Typed> locals,
      Set<String> mathContexts) {
    this.translation = translation;
    this.resolver = resolver;
    this.locals = new HashMap<>(locals);
    this.mathContexts = new HashSet<>(mathContexts);
  }

  Translation translation() {
    return translation;
  }

  Resolver resolver() {
    return resolver;
  }

  /** Returns a scope whose declarations end with it. */
  LocalScope nested() {
    return new LocalScope(translation, resolver, locals, mathContexts);
  }

  /** Lets a name stand for a variable of the routine. */
  Typed bind(String name, String variable, NumberType type) {
    Typed local = new Typed(new BodyValue.Variable(variable), type);
    locals.put(name, local);
    return local;
  }

  Typed declare(String name, NumberType type) {
    return bind(name, translation.newVariable(name), type);
  }

  void declareMathContext(String name) {
    mathContexts.add(name);
  }

  Optional<Typed> local(String name) {
    return Optional.ofNullable(locals.get(name));
  }

  /** Returns the assignment of a value to a local, or refuses one that narrows it. */
  BodyStatement assign(Typed local, Typed value, Tree where) {
    return new BodyStatement.Assign(
        ((BodyValue.Variable) local.value()).name(),
        local.type().isIntegral(),
        convert(value, local.type(), where).value(),
        position(where));
  }

  Typed convert(Typed value, NumberType type, Tree where) {
    if (!Typed.widens(value.type(), type)) {
      throw refuse(
          where,
          "This conversion narrows a value, and can change it. Keep the wider type; Math.toIntExact"
              + " and longValueExact are understood.");
    }
    return new Typed(value.value(), type);
  }

  /** Returns the field that a name or a selection stands for. */
  Optional<VariableElement> field(Tree name) {
    if (name instanceof MemberSelectTree select) {
      return owner(select.getExpression())
          .flatMap(owner -> resolver.field(owner, select.getIdentifier().toString()));
    }
    return name instanceof IdentifierTree && !isLocal(name.toString())
        ? resolver.field(name.toString())
        : Optional.empty();
  }

  /** Returns the class that an expression names; a variable hides a class of its name. */
  Optional<TypeElement> owner(Tree name) {
    boolean isVariable =
        (name instanceof IdentifierTree && isLocal(name.toString())) || field(name).isPresent();
    return isVariable ? Optional.empty() : resolver.type(name);
  }

  /** Returns the qualified name of a written type. */
  String typeName(Tree type) {
    return resolver
        .type(type)
        .map(found -> found.getQualifiedName().toString())
        .orElse(type.toString());
  }

  /** Returns whether an argument is a precision, which a twin that never rounds can ignore. */
  boolean isMathContext(Tree argument) {
    String name = MathContext.class.getName();
    if (argument instanceof NewClassTree creation) {
      return typeName(creation.getIdentifier()).equals(name);
    }
    return (argument instanceof IdentifierTree && mathContexts.contains(argument.toString()))
        || field(argument)
            .filter(each -> Signatures.typeName(each.asType()).equals(name))
            .isPresent();
  }

  SourcePosition position(Tree node) {
    return translation.position(node);
  }

  BodyRefusal refuse(Tree node, String reason) {
    return new BodyRefusal(position(node), reason);
  }

  private boolean isLocal(String name) {
    return locals.containsKey(name) || mathContexts.contains(name);
  }
}
