package dev.closedform.processor.entry.javac.trees;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import dev.closedform.Rational;
import dev.closedform.processor.entry.javac.members.Signatures;
import dev.closedform.processor.model.formula.Relation;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.read.routine.BodyStatement;
import dev.closedform.processor.read.routine.BodyTest;
import dev.closedform.processor.read.routine.BodyValue;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Translates a stream over a range, and its reduction, to the loop that it stands for. */
final class Streams {
  private static final Map<String, NumberType> CONVERSIONS =
      Map.of(
          "mapToInt", NumberType.INT,
          "mapToLong", NumberType.LONG,
          "mapToDouble", NumberType.DOUBLE,
          "asLongStream", NumberType.LONG,
          "asDoubleStream", NumberType.DOUBLE);

  /** One call of a chain. */
  private record Stage(String name, List<? extends ExpressionTree> arguments, Tree call) {}

  private final LocalScope scope;
  private final Iterator<Stage> stages;
  private final List<BodyStatement> beforeLoop = new ArrayList<>();
  private Optional<Typed> total = Optional.empty();
  private boolean isPrimitive = true;

  private Streams(LocalScope scope, Iterator<Stage> stages) {
    this.scope = scope;
    this.stages = stages;
  }

  /** Returns the value of a chain of calls, if it starts with a range. */
  static Optional<Typed> reduction(MethodInvocationTree last, LocalScope scope) {
    Deque<Stage> chain = new ArrayDeque<>();
    MethodInvocationTree call = last;
    while (call.getMethodSelect() instanceof MemberSelectTree select
        && select.getExpression() instanceof MethodInvocationTree inner) {
      chain.addFirst(new Stage(select.getIdentifier().toString(), call.getArguments(), call));
      call = inner;
    }
    String name = Calls.name(call);
    Optional<TypeElement> owner = Calls.owner(call, scope);
    Stage range = new Stage(name, call.getArguments(), call);
    // A call after the reduction applies to its result.
    boolean endsHere =
        chain.stream().filter(Streams::reduces).allMatch(stage -> stage.equals(chain.getLast()));
    return owner
        .flatMap(type -> Signatures.primitiveStream(type.getQualifiedName().toString()))
        .filter(type -> endsHere && name.matches("range(Closed)?") && range.arguments().size() == 2)
        .map(type -> new Streams(scope.nested(), chain.iterator()).loop(range, type, last));
  }

  private static boolean reduces(Stage stage) {
    return Set.of("sum", "reduce", "count").contains(stage.name());
  }

  private Typed loop(Stage range, NumberType type, Tree whole) {
    Typed from = Expressions.value(range.arguments().get(0), scope);
    Typed to = Expressions.value(range.arguments().get(1), scope);
    Typed counter = temporary("k", from, type, range.call(), beforeLoop);
    Typed bound = temporary("bound", to, type, range.call(), beforeLoop);
    List<BodyStatement> pass = new ArrayList<>(remainingStages(counter, whole));
    pass.add(
        scope.assign(counter, new Typed(Library.operation("a + 1", counter), type), range.call()));
    Relation relation = range.name().equals("range") ? Relation.LESS : Relation.AT_MOST;
    BodyTest test = new BodyTest.Compare(counter.value(), relation, bound.value());
    Typed result = total.orElseThrow();
    List<BodyStatement> statements = new ArrayList<>(beforeLoop);
    statements.add(new BodyStatement.Loop(test, pass, scope.position(range.call())));
    statements.add(new BodyStatement.Return(result.value()));
    return new Typed(new BodyValue.Block(statements), result.type());
  }

  /** Returns what the rest of the chain does with one element. */
  private List<BodyStatement> remainingStages(Typed element, Tree whole) {
    if (!stages.hasNext()) {
      throw scope.refuse(
          whole, "A stream must end in sum(), count() or reduce(identity, operator).");
    }
    Stage stage = stages.next();
    if (reduces(stage)) {
      return List.of(reduce(stage, element));
    }
    if (stage.name().equals("filter")
        && stage.arguments().get(0) instanceof LambdaExpressionTree lambda
        && lambda.getBody() instanceof ExpressionTree condition) {
      List<BodyStatement> statements = new ArrayList<>();
      BodyTest test = Tests.test(condition, bind(lambda, List.of(element), statements));
      statements.add(new BodyStatement.If(test, remainingStages(element, whole), List.of()));
      return statements;
    }
    List<BodyStatement> statements = new ArrayList<>();
    Typed mapped = map(stage, element);
    Typed next = temporary("element", mapped, mapped.type(), stage.call(), statements);
    statements.addAll(remainingStages(next, whole));
    return statements;
  }

  private Typed map(Stage stage, Typed element) {
    String name = stage.name();
    boolean isKnown = CONVERSIONS.containsKey(name) || name.matches("map|mapToObj|boxed");
    if (!isKnown) {
      throw scope.refuse(
          stage.call(),
          "The stream operation %s cannot be read. map, its variants, boxed and filter with a lambda can."
              .formatted(name));
    }
    NumberType type = name.equals("map") && isPrimitive ? element.type() : CONVERSIONS.get(name);
    Typed mapped =
        !stage.arguments().isEmpty()
            ? apply(stage.arguments().get(0), List.of(element), type)
            : type == null ? element : scope.convert(element, type, stage.call());
    isPrimitive = type != null;
    return mapped;
  }

  private BodyStatement reduce(Stage stage, Typed element) {
    boolean counts = stage.name().equals("count");
    boolean folds = stage.name().equals("reduce");
    if (folds && stage.arguments().size() != 2) {
      throw scope.refuse(stage.call(), "Only reduce(identity, operator) can be read.");
    }
    NumberType type = counts ? NumberType.LONG : element.type();
    Typed identity =
        folds ? Expressions.value(stage.arguments().get(0), scope) : Typed.of(Rational.ZERO, type);
    Typed sofar = temporary("total", identity, type, stage.call(), beforeLoop);
    total = Optional.of(sofar);
    Typed next =
        folds
            ? apply(stage.arguments().get(1), List.of(sofar, element), type)
            : new Typed(
                Library.operation("a + b", sofar, counts ? Typed.of(Rational.ONE, type) : element),
                type);
    return scope.assign(sofar, next, stage.call());
  }

  /** Applies a lambda or a method reference, whose result has the given type or else its own. */
  private Typed apply(ExpressionTree function, List<Typed> arguments, @Nullable NumberType type) {
    Typed result;
    if (function instanceof MemberReferenceTree reference) {
      result = Calls.reference(reference, arguments, scope);
    } else if (function instanceof LambdaExpressionTree lambda) {
      List<BodyStatement> statements = new ArrayList<>();
      LocalScope inside = bind(lambda, arguments, statements);
      Typed body =
          lambda.getBody() instanceof BlockTree block
              ? Statements.ofLambda(block, inside, type)
              : Expressions.value((ExpressionTree) lambda.getBody(), inside);
      statements.add(new BodyStatement.Return(body.value()));
      result = new Typed(new BodyValue.Block(statements), body.type());
    } else {
      throw scope.refuse(function, "Only a lambda or a method reference can be read here.");
    }
    return type == null ? result : scope.convert(result, type, function);
  }

  private LocalScope bind(
      LambdaExpressionTree lambda, List<Typed> arguments, List<BodyStatement> into) {
    if (lambda.getParameters().size() != arguments.size()) {
      throw scope.refuse(lambda, "This lambda has the wrong number of parameters.");
    }
    LocalScope inside = scope.nested();
    for (int i = 0; i < arguments.size(); i++) {
      String name = lambda.getParameters().get(i).getName().toString();
      Typed argument = arguments.get(i);
      into.add(
          inside.assign(
              inside.declare(name, argument.type(), !isPrimitive || argument.isBoxed()),
              argument,
              lambda));
    }
    return inside;
  }

  /** Returns a new variable, which no name in the source stands for. */
  private Typed temporary(
      String name, Typed value, NumberType type, Tree where, List<BodyStatement> into) {
    Typed local = scope.nested().declare(name, type);
    into.add(scope.assign(local, value, where));
    return local;
  }
}
