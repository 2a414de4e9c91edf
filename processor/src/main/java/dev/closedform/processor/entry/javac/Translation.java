package dev.closedform.processor.entry.javac;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.read.body.BodyRefusal;
import dev.closedform.processor.read.body.BodyStatement;
import dev.closedform.processor.read.body.BodyValue;
import dev.closedform.processor.read.body.MethodBody;
import dev.closedform.processor.read.body.Routine;
import dev.closedform.processor.read.body.SourcePosition;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.Elements;

/** Turns one annotated method into a routine, with its helpers and constants written into it. */
final class Translation {
  /** Each call of a helper is a copy of its body. */
  private static final int MOST_COPIES = 1_000;

  private final Trees trees;
  private final Elements elements;
  private final ExecutableElement root;
  private final CompilationUnitTree unit;
  private final Set<Element> open = new HashSet<>();
  private final Set<String> doubles = new HashSet<>();
  private Set<String> decimals = Set.of();
  private int variables;
  private int copies;
  private boolean isRecursive;

  Translation(Trees trees, Elements elements, ExecutableElement root) {
    this.trees = trees;
    this.elements = elements;
    this.root = root;
    this.unit = trees.getPath(root).getCompilationUnit();
  }

  /** Returns the routine, or nothing if the method only calls its twin. */
  Optional<MethodBody> routine() {
    MethodTree method = trees.getTree(root);
    if (method.getBody() == null || callsOnlyItsTwin(method)) {
      return Optional.empty();
    }
    LocalScope scope = scopeOf(root);
    List<String> parameters = new ArrayList<>();
    for (VariableElement parameter : numericParameters(root, scope)) {
      String name = parameter.getSimpleName().toString();
      scope.bind(name, name, typeOf(parameter).orElseThrow());
      parameters.add(name);
      if (parameter.asType().getKind() == TypeKind.DOUBLE) {
        doubles.add(name);
      }
    }
    decimals = DecimalParameters.of(method, doubles);
    List<BodyStatement> statements =
        Statements.ofMethod(method.getBody(), scope, resultType(root, method));
    return Optional.of(new Routine(parameters, decimals, statements, isRecursive));
  }

  /** Returns the call of a static method of this file, given its numeric arguments. */
  Typed call(List<ExecutableElement> overloads, List<Typed> arguments, int arity, Tree where) {
    ExecutableElement helper = mostSpecific(overloads, arguments, arity, where);
    NumberType type = resultType(helper, where);
    if (helper.equals(root)) {
      isRecursive = true;
      return new Typed(
          new BodyValue.SelfCall(arguments.stream().map(Typed::value).toList(), position(where)),
          type);
    }
    BlockTree body = trees.getTree(helper).getBody();
    if (body == null || !helper.getModifiers().contains(Modifier.STATIC)) {
      throw new BodyRefusal(position(where), "Only a static helper with a body can be read.");
    }
    LocalScope scope = scopeOf(helper);
    List<BodyStatement> statements = new ArrayList<>();
    Iterator<Typed> values = arguments.iterator();
    for (VariableElement parameter : numericParameters(helper, scope)) {
      Typed local =
          scope.declare(parameter.getSimpleName().toString(), typeOf(parameter).orElseThrow());
      statements.add(scope.assign(local, values.next(), where));
    }
    statements.addAll(copy(helper, where, () -> Statements.ofMethod(body, scope, type)));
    return new Typed(new BodyValue.Block(statements), type);
  }

  /** Returns the value of a constant, or of a final field of this file with an initializer. */
  Typed field(VariableElement field, Tree where) {
    Optional<Typed> constant =
        Typed.constant(field.getConstantValue()).or(() -> Library.constant(field));
    if (constant.isPresent()) {
      return constant.get();
    }
    Optional<NumberType> type = typeOf(field);
    if (type.isPresent()
        && field.getModifiers().contains(Modifier.FINAL)
        && isInThisFile(field)
        && trees.getTree(field) instanceof VariableTree declaration
        && declaration.getInitializer() != null) {
      requireSetEarlier(field, where);
      LocalScope scope = scopeOf(field);
      Typed value =
          copy(field, where, () -> Expressions.value(declaration.getInitializer(), scope));
      return scope.convert(value, type.get(), where);
    }
    throw new BodyRefusal(
        position(where),
        "The field %s is not a number that is known to stay the same. Make it a constant, or a parameter."
            .formatted(field.getSimpleName()));
  }

  /** Refuses a double whose shortest decimal depends on the bits of an argument. */
  void requireDecimal(Typed number, Tree where) {
    boolean isDecimal =
        doubles.isEmpty()
            || number.value() instanceof BodyValue.Literal
            || (number.value() instanceof BodyValue.Variable variable
                && decimals.contains(variable.name()));
    if (number.type() == NumberType.DOUBLE && !isDecimal) {
      throw new BodyRefusal(
          position(where),
          "BigDecimal.valueOf reads a double as a decimal, which can be followed only for a literal, or a parameter that has no other use. Pass a BigDecimal.");
    }
  }

  /** While one field gets its value, only those before it in its class surely have theirs. */
  private void requireSetEarlier(VariableElement field, Tree where) {
    List<? extends Element> members = Owners.declaringType(field).getEnclosedElements();
    for (Element pending : open) {
      if (pending instanceof VariableElement
          && members.indexOf(pending) <= members.indexOf(field)) {
        throw new BodyRefusal(
            position(where),
            "The field %s may be read before it is set. Declare it in the same class as, and before, the fields that use it."
                .formatted(field.getSimpleName()));
      }
    }
  }

  boolean isInThisFile(Element element) {
    TreePath path = trees.getPath(element);
    return path != null && path.getCompilationUnit().equals(unit);
  }

  String newVariable(String name) {
    return name + "#" + variables++;
  }

  SourcePosition position(Tree node) {
    return new TreePosition(trees, unit, node);
  }

  private <T> T copy(Element original, Tree where, Supplier<T> translate) {
    if (!open.add(original)) {
      throw new BodyRefusal(
          position(where),
          original.getSimpleName()
              + " refers to itself; only the annotated method may. Use a loop, or Combinatorics.");
    }
    if (++copies > MOST_COPIES) {
      throw new BodyRefusal(
          position(where), "There are more than " + MOST_COPIES + " calls of helpers.");
    }
    T result = translate.get();
    open.remove(original);
    return result;
  }

  private ExecutableElement mostSpecific(
      List<ExecutableElement> overloads, List<Typed> arguments, int arity, Tree where) {
    List<ExecutableElement> candidates =
        overloads.stream().filter(method -> method.getParameters().size() == arity).toList();
    List<NumberType> given = arguments.stream().map(Typed::type).toList();
    List<ExecutableElement> applicable =
        candidates.stream().filter(method -> widens(given, numericTypes(method))).toList();
    // An overload with other types might be the one that Java picks.
    boolean areAllKnown =
        candidates.stream()
            .flatMap(method -> method.getParameters().stream())
            .allMatch(parameter -> isMathContext(parameter) || typeOf(parameter).isPresent());
    return applicable.stream()
        .filter(method -> areAllKnown && isInThisFile(method))
        .filter(
            method ->
                applicable.stream()
                    .allMatch(other -> widens(numericTypes(method), numericTypes(other))))
        .findFirst()
        .orElseThrow(
            () ->
                new BodyRefusal(
                    position(where),
                    "A helper must be declared in this file, and it and its overloads must take"
                        + " only numbers."));
  }

  private static boolean widens(List<NumberType> from, List<NumberType> to) {
    return from.size() == to.size()
        && IntStream.range(0, from.size()).allMatch(i -> Typed.widens(from.get(i), to.get(i)));
  }

  private static List<NumberType> numericTypes(ExecutableElement method) {
    return method.getParameters().stream().flatMap(each -> typeOf(each).stream()).toList();
  }

  /** Returns the parameters that are numbers, and declares the others in the scope. */
  private static List<VariableElement> numericParameters(
      ExecutableElement method, LocalScope scope) {
    List<VariableElement> numeric = new ArrayList<>();
    for (VariableElement parameter : method.getParameters()) {
      if (isMathContext(parameter)) {
        scope.declareMathContext(parameter.getSimpleName().toString());
      } else {
        numeric.add(parameter);
      }
    }
    return numeric;
  }

  private static boolean isMathContext(VariableElement variable) {
    return Signatures.typeName(variable.asType()).equals(MathContext.class.getName());
  }

  private static Optional<NumberType> typeOf(VariableElement variable) {
    return Signatures.number(Signatures.typeName(variable.asType()));
  }

  private NumberType resultType(ExecutableElement method, Tree where) {
    return Signatures.number(Signatures.typeName(method.getReturnType()))
        .orElseThrow(
            () ->
                new BodyRefusal(
                    position(where), "Only a method that returns a number can be read."));
  }

  private LocalScope scopeOf(Element member) {
    return new LocalScope(this, new Resolver(elements, unit, Owners.declaringType(member)));
  }

  private boolean callsOnlyItsTwin(MethodTree method) {
    String twin =
        Owners.describe(Owners.declaringType(root), elements).evaluatorName()
            + "."
            + method.getName();
    List<String> parameters =
        method.getParameters().stream().map(each -> each.getName().toString()).toList();
    List<? extends StatementTree> statements = method.getBody().getStatements();
    return statements.size() == 1
        && statements.get(0) instanceof ReturnTree exit
        && exit.getExpression() instanceof MethodInvocationTree call
        && call.getMethodSelect().toString().equals(twin)
        && call.getArguments().stream().map(Object::toString).toList().equals(parameters);
  }
}
