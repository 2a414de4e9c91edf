package dev.closedform.processor.entry.javac.trees;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import dev.closedform.processor.entry.javac.members.InstanceFields;
import dev.closedform.processor.entry.javac.members.Owners;
import dev.closedform.processor.entry.javac.members.Signatures;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.read.body.MethodBody;
import dev.closedform.processor.read.body.RoutineBody;
import dev.closedform.processor.read.routine.BodyRefusal;
import dev.closedform.processor.read.routine.BodyStatement;
import dev.closedform.processor.read.routine.BodyValue;
import dev.closedform.processor.read.routine.Routine;
import dev.closedform.processor.read.routine.SourcePosition;
import dev.closedform.processor.read.routine.TailCalls;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.Elements;

/** Turns one annotated method into a routine, with its helpers and constants written into it. */
final class Translation {
  /** Each call of a helper is a copy of its body. */
  private static final int MOST_COPIES = 1_000;

  /** A routine in the making: that of the annotated method, or of a helper that calls itself. */
  private static final class Draft {
    final ExecutableElement method;
    final Set<VariableElement> fields = new LinkedHashSet<>();
    int selfCalls;

    Draft(ExecutableElement method) {
      this.method = method;
    }
  }

  private final Trees trees;
  private final Elements elements;
  private final ExecutableElement root;
  private final CompilationUnitTree unit;
  private final Helpers helpers;
  private final Faults faults = new Faults();
  private final Deque<Draft> drafts = new ArrayDeque<>();
  private final Set<Element> open = new HashSet<>();
  private final Set<String> doubles = new HashSet<>();
  private final Set<OptionalInt> scales = new HashSet<>();
  private Set<String> decimals = Set.of();
  private int variables;
  private int copies;
  private boolean hasPrecision;

  Translation(Trees trees, Elements elements, ExecutableElement root) {
    this.trees = trees;
    this.elements = elements;
    this.root = root;
    this.unit = trees.getPath(root).getCompilationUnit();
    this.helpers = new Helpers(this, trees, elements);
  }

  /** Returns the body, or nothing if the method only calls its twin. */
  Optional<MethodBody> routine() {
    MethodTree method = trees.getTree(root);
    if (method.getBody() == null || callsOnlyItsTwin(method)) {
      return Optional.empty();
    }
    root.getParameters().stream()
        .filter(parameter -> typeOf(parameter).equals(Optional.of(NumberType.DOUBLE)))
        .forEach(parameter -> doubles.add(parameter.getSimpleName().toString()));
    decimals = DecimalParameters.of(method, doubles);
    if (Signatures.numberOrBox(Signatures.typeName(root.getReturnType())).isEmpty()) {
      faults.note(new BodyRefusal(null, "Only a method that returns a number can be read."));
    }
    Draft draft = new Draft(root);
    Routine routine = routineOf(draft, name -> name, new ArrayList<>());
    Set<String> fields =
        draft.fields.stream()
            .map(field -> field.getSimpleName().toString())
            .collect(Collectors.toSet());
    return Optional.of(
        faults
            .all()
            .map(MethodBody::unreadable)
            .orElse(
                new RoutineBody(
                    routine,
                    decimals,
                    fields,
                    hasPrecision,
                    scales.size() == 1 ? scales.iterator().next() : OptionalInt.empty())));
  }

  /** Returns the call of a helper that calls itself: a routine of its own, unless it is a loop. */
  BodyValue called(ExecutableElement helper, List<BodyValue> arguments, Tree where) {
    List<Parameter> parameters = new ArrayList<>();
    Routine routine =
        copy(helper, where, () -> routineOf(new Draft(helper), this::newVariable, parameters));
    if (routine.isRecursive()) {
      return new BodyValue.Called(routine, parameters, arguments, position(where));
    }
    Stream<BodyStatement> passing =
        IntStream.range(0, arguments.size())
            .mapToObj(
                i ->
                    new BodyStatement.Assign(
                        parameters.get(i).name(),
                        parameters.get(i).type().isIntegral(),
                        arguments.get(i),
                        position(where)));
    return new BodyValue.Block(Stream.concat(passing, routine.statements().stream()).toList());
  }

  private Routine routineOf(Draft draft, UnaryOperator<String> naming, List<Parameter> parameters) {
    ExecutableElement method = draft.method;
    LocalScope scope = scopeOf(method);
    declareParameters(method, scope, naming)
        .forEach(
            local ->
                parameters.add(
                    new Parameter(((BodyValue.Variable) local.value()).name(), local.type())));
    drafts.push(draft);
    List<BodyStatement> statements =
        Statements.ofMethod(
            trees.getTree(method).getBody(),
            scope,
            Signatures.numberOrBox(Signatures.typeName(method.getReturnType())).orElse(null));
    drafts.pop();
    draft.fields.forEach(
        field ->
            typeOf(field)
                .ifPresent(
                    type -> parameters.add(new Parameter(field.getSimpleName().toString(), type))));
    Optional<List<BodyStatement>> loop =
        TailCalls.asLoop(statements, parameters).filter(any -> draft.selfCalls == 1);
    return new Routine(
        parameters.stream().map(Parameter::name).toList(),
        loop.orElse(statements),
        loop.isEmpty() && draft.selfCalls > 0);
  }

  /** Returns whether a call is one of the routine in the making, and notes it. */
  boolean recurses(ExecutableElement method) {
    Draft draft = drafts.element();
    draft.selfCalls += draft.method.equals(method) ? 1 : 0;
    return draft.method.equals(method);
  }

  /** Declares the parameters of a method, and returns those that are numbers. */
  List<Typed> declareParameters(
      ExecutableElement method, LocalScope scope, UnaryOperator<String> naming) {
    List<Typed> numbers = new ArrayList<>();
    for (VariableElement parameter : method.getParameters()) {
      String name = parameter.getSimpleName().toString();
      Optional<Typed> number =
          typeOf(parameter)
              .map(
                  type ->
                      new Typed(new BodyValue.Variable(naming.apply(name)), type)
                          .declaredAs(Signatures.typeName(parameter.asType())));
      number.ifPresent(numbers::add);
      scope.bind(
          name,
          number
              .<LocalScope.Local>map(LocalScope.Scalar::new)
              .orElseGet(
                  () ->
                      Signatures.isMathContext(parameter)
                          ? new LocalScope.Precision()
                          : new LocalScope.Unreadable(
                              new BodyRefusal(
                                  null, "The parameter " + name + " is not a number."))));
    }
    return numbers;
  }

  /**
   * Returns the value of a constant, of a final field of the instance, or of a static one of this
   * file.
   */
  Typed field(VariableElement field, Tree where) {
    Optional<Typed> constant =
        Typed.constant(field.getConstantValue()).or(() -> Library.constant(field));
    String name = field.getSimpleName().toString();
    Optional<Typed> value =
        constant.or(
            () ->
                typeOf(field)
                    .flatMap(
                        type ->
                            Owners.isStatic(field)
                                ? fromInitializer(
                                    field,
                                    where,
                                    (tree, scope) ->
                                        scope.convert(Expressions.value(tree, scope), type, where))
                                : ofInstance(field, type, where)));
    return value
        .orElseThrow(
            () ->
                new BodyRefusal(
                    position(where),
                    "The field %s is not a number that is known to stay the same. Make it %s, or a parameter."
                        .formatted(name, Owners.isStatic(field) ? "a constant" : "final")))
        .declaredAs(Signatures.typeName(field.asType()));
  }

  private Optional<Typed> ofInstance(VariableElement field, NumberType type, Tree where) {
    if (!field.getModifiers().contains(Modifier.FINAL)) {
      return Optional.empty();
    }
    receiver(field, where);
    String name = field.getSimpleName().toString();
    if (!InstanceFields.of(root).contains(field)) {
      throw new BodyRefusal(
          position(where),
          "The twin would have two parameters named %s. Rename one of the two.".formatted(name));
    }
    drafts.forEach(draft -> draft.fields.add(field));
    if (type == NumberType.DOUBLE) {
      doubles.add(name);
    }
    return Optional.of(new Typed(new BodyValue.Variable(name), type));
  }

  /** Returns the class of {@code this}, or refuses a member that may be of another object. */
  TypeElement receiver(Element member, Tree where) {
    TypeElement own = Owners.declaringType(root);
    boolean isInner =
        own.getKind() == ElementKind.CLASS
            && own.getNestingKind().isNested()
            && !own.getModifiers().contains(Modifier.STATIC);
    if (isInner && !Owners.declaringType(member).equals(own)) {
      throw new BodyRefusal(
          position(where),
          "In an inner class, only its own fields and methods can be read. Pass the value as a parameter.");
    }
    return own;
  }

  /** Translates the initializer of a final field of this file. */
  <T> Optional<T> fromInitializer(
      VariableElement field, Tree where, BiFunction<ExpressionTree, LocalScope, T> translate) {
    if (!(field.getModifiers().contains(Modifier.FINAL)
        && isInThisFile(field)
        && trees.getTree(field) instanceof VariableTree declaration
        && declaration.getInitializer() != null)) {
      return Optional.empty();
    }
    requireSetEarlier(field, where);
    return Optional.of(
        copy(field, where, () -> translate.apply(declaration.getInitializer(), scopeOf(field))));
  }

  /** Notes a {@code MathContext}, which may be in a field. */
  void notePrecision(Optional<VariableElement> field) {
    hasPrecision = true;
    field.filter(InstanceFields.of(root)::contains).ifPresent(drafts.getLast().fields::add);
  }

  /** Notes the scale of what a method returns; only the annotated method's counts. */
  void noteReturn(OptionalInt scale) {
    if (open.isEmpty()) {
      scales.add(scale);
    }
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

  Helpers helpers() {
    return helpers;
  }

  Faults faults() {
    return faults;
  }

  LocalScope scopeOf(Element member) {
    return new LocalScope(this, new Resolver(elements, unit, Owners.declaringType(member)));
  }

  <T> T copy(Element original, Tree where, Supplier<T> translate) {
    if (++copies > MOST_COPIES) {
      throw new BodyRefusal(
          position(trees.getTree(root)),
          "There are more than " + MOST_COPIES + " calls of helpers.");
    }
    if (original.equals(root) || !open.add(original)) {
      throw new BodyRefusal(
          position(where),
          original.getSimpleName()
              + " refers to itself through something else. Use a loop, or Combinatorics.");
    }
    try {
      return translate.get();
    } finally {
      open.remove(original);
    }
  }

  static Optional<NumberType> typeOf(VariableElement variable) {
    return Signatures.numberOrBox(Signatures.typeName(variable.asType()));
  }

  /** The twin of an instance method takes some fields first. */
  private boolean callsOnlyItsTwin(MethodTree method) {
    String twin =
        Owners.describe(Owners.declaringType(root), elements).evaluatorName()
            + "."
            + method.getName();
    List<? extends StatementTree> statements = method.getBody().getStatements();
    if (!(statements.size() == 1
        && statements.get(0) instanceof ReturnTree exit
        && exit.getExpression() instanceof MethodInvocationTree call
        && call.getMethodSelect().toString().equals(twin))) {
      return false;
    }
    List<String> given =
        call.getArguments().stream()
            .map(argument -> argument.toString().replaceAll("^this\\.|\\(\\)$", ""))
            .toList();
    Stream<String> fields =
        InstanceFields.of(root).stream()
            .map(field -> field.getSimpleName().toString())
            .filter(given::contains);
    return given.equals(
        Stream.concat(
                fields, method.getParameters().stream().map(each -> each.getName().toString()))
            .toList());
  }
}
