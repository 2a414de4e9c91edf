package dev.closedform.processor.entry.javac.trees;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import dev.closedform.processor.entry.javac.members.Owners;
import dev.closedform.processor.entry.javac.members.Signatures;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.read.routine.BodyRefusal;
import dev.closedform.processor.read.routine.BodyStatement;
import dev.closedform.processor.read.routine.BodyValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** Writes the methods that a body calls into its routine. */
final class Helpers {
  private final Translation translation;
  private final Trees trees;
  private final Elements elements;

  Helpers(Translation translation, Trees trees, Elements elements) {
    this.translation = translation;
    this.trees = trees;
    this.elements = elements;
  }

  /** Returns the call of a method of this file, given its numeric arguments. */
  Typed call(List<ExecutableElement> overloads, List<Typed> arguments, int arity, Tree where) {
    ExecutableElement helper = dispatched(mostSpecific(overloads, arguments, arity, where), where);
    String typeName = Signatures.typeName(helper.getReturnType());
    NumberType type =
        Signatures.numberOrBox(typeName)
            .orElseThrow(() -> refuse(where, "Only a method that returns a number can be read."));
    Optional<VariableElement> component = component(helper);
    if (component.isPresent()) {
      return translation.field(component.get(), where);
    }
    List<BodyValue> values = arguments.stream().map(Typed::value).toList();
    BodyValue value =
        translation.recurses(helper)
            ? new BodyValue.SelfCall(values, translation.position(where))
            : namesItself(helper, where)
                ? translation.called(helper, values, where)
                : new BodyValue.Block(inlined(helper, arguments, type, where));
    return new Typed(value, type).declaredAs(typeName);
  }

  /** Returns the statements of a method that returns nothing, and so can only throw. */
  List<BodyStatement> check(List<ExecutableElement> overloads, List<Typed> arguments, Tree where) {
    return inlined(
        dispatched(mostSpecific(overloads, arguments, arguments.size(), where), where),
        arguments,
        null,
        where);
  }

  private List<BodyStatement> inlined(
      ExecutableElement helper, List<Typed> arguments, @Nullable NumberType type, Tree where) {
    BlockTree body = body(helper, where);
    LocalScope scope = translation.scopeOf(helper);
    List<Typed> locals = translation.declareParameters(helper, scope, translation::newVariable);
    List<BodyStatement> statements = new ArrayList<>();
    for (int i = 0; i < locals.size(); i++) {
      statements.add(scope.assign(locals.get(i), arguments.get(i), where));
    }
    statements.addAll(
        translation.copy(helper, where, () -> Statements.ofMethod(body, scope, type)));
    return statements;
  }

  private BlockTree body(ExecutableElement helper, Tree where) {
    return Optional.of(helper)
        .filter(translation::isInThisFile)
        .map(trees::getTree)
        .map(MethodTree::getBody)
        .orElseThrow(() -> refuse(where, "Only a helper with a body in this file can be read."));
  }

  private boolean namesItself(ExecutableElement helper, Tree where) {
    TreeScanner<Boolean, @Nullable Void> search =
        new TreeScanner<>() {
          @Override
          public Boolean visitMethodInvocation(MethodInvocationTree call, @Nullable Void unused) {
            boolean isOwn =
                helper.getSimpleName().contentEquals(Calls.name(call))
                    && call.getArguments().size() == helper.getParameters().size()
                    && Calls.owner(call, translation.scopeOf(helper))
                        .filter(translation::isInThisFile)
                        .isPresent();
            return reduce(isOwn, super.visitMethodInvocation(call, null));
          }

          @Override
          public Boolean reduce(@Nullable Boolean one, @Nullable Boolean other) {
            return Boolean.TRUE.equals(one) || Boolean.TRUE.equals(other);
          }
        };
    return Boolean.TRUE.equals(search.scan(body(helper, where), null));
  }

  /** Returns the method that an instance of the annotated method's own class runs. */
  private ExecutableElement dispatched(ExecutableElement helper, Tree where) {
    if (Owners.isStatic(helper)) {
      return helper;
    }
    TypeElement own = translation.receiver(helper, where);
    return ElementFilter.methodsIn(elements.getAllMembers(own)).stream()
        .filter(method -> elements.overrides(method, helper, own))
        .reduce((one, other) -> elements.overrides(other, one, own) ? other : one)
        .orElse(helper);
  }

  /** Returns the field of a record that an accessor without a body of its own gives. */
  private Optional<VariableElement> component(ExecutableElement method) {
    TypeElement owner = Owners.declaringType(method);
    boolean isImplicit =
        owner.getKind() == ElementKind.RECORD
            && method.getParameters().isEmpty()
            && trees.getTree(owner).getMembers().stream()
                .noneMatch(
                    member ->
                        member instanceof MethodTree written
                            && written.getName().equals(method.getSimpleName())
                            && written.getParameters().isEmpty());
    return ElementFilter.fieldsIn(owner.getEnclosedElements()).stream()
        .filter(field -> isImplicit && field.getSimpleName().equals(method.getSimpleName()))
        .findFirst();
  }

  private ExecutableElement mostSpecific(
      List<ExecutableElement> overloads, List<Typed> arguments, int arity, Tree where) {
    List<ExecutableElement> candidates =
        overloads.stream()
            .filter(
                method ->
                    method.getParameters().size() == arity
                        && overloads.stream()
                            .noneMatch(
                                other ->
                                    elements.overrides(other, method, Owners.declaringType(other))))
            .toList();
    List<NumberType> given = arguments.stream().map(Typed::type).toList();
    List<ExecutableElement> applicable =
        candidates.stream().filter(method -> widens(given, numericTypes(method))).toList();
    // An overload with other types, or with boxes, might be the one that Java picks.
    boolean areAllKnown =
        candidates.stream()
            .flatMap(method -> method.getParameters().stream())
            .allMatch(
                parameter ->
                    Signatures.isMathContext(parameter)
                        || (candidates.size() == 1
                                ? Translation.typeOf(parameter)
                                : Signatures.number(Signatures.typeName(parameter.asType())))
                            .isPresent());
    return applicable.stream()
        .filter(method -> areAllKnown && translation.isInThisFile(Owners.declaringType(method)))
        .filter(
            method ->
                applicable.stream()
                    .allMatch(other -> widens(numericTypes(method), numericTypes(other))))
        .findFirst()
        .orElseThrow(
            () ->
                refuse(
                    where,
                    "A helper must be declared in this file, and it and its overloads must take only numbers."));
  }

  private static boolean widens(List<NumberType> from, List<NumberType> to) {
    return from.size() == to.size()
        && IntStream.range(0, from.size()).allMatch(i -> Typed.widens(from.get(i), to.get(i)));
  }

  private static List<NumberType> numericTypes(ExecutableElement method) {
    return method.getParameters().stream()
        .flatMap(each -> Translation.typeOf(each).stream())
        .toList();
  }

  private BodyRefusal refuse(Tree where, String reason) {
    return new BodyRefusal(translation.position(where), reason);
  }
}
