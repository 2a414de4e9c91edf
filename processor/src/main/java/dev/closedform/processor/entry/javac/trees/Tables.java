package dev.closedform.processor.entry.javac.trees;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.ArrayTypeTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.PrimitiveTypeTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.closedform.Rational;
import dev.closedform.processor.model.formula.Relation;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.read.routine.BodyStatement;
import dev.closedform.processor.read.routine.BodyTest;
import dev.closedform.processor.read.routine.BodyValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Translates local arrays of numbers. */
final class Tables {
  private static final BodyStatement OUT_OF_BOUNDS =
      new BodyStatement.Return(new BodyValue.Thrown("an index is out of bounds"));
  private static final BodyValue ZERO = new BodyValue.Literal(Rational.ZERO);

  private Tables() {}

  /** Declares an array with a length, or with all its entries. */
  static List<BodyStatement> declare(
      VariableTree variable, NewArrayTree creation, LocalScope scope) {
    Tree written =
        variable.getType() instanceof ArrayTypeTree array ? array.getType() : creation.getType();
    if (written == null || creation.getDimensions().size() > 1) {
      throw scope.refuse(creation, "Only an array of one dimension can be read.");
    }
    NumberType type = Expressions.numberType(written, scope);
    List<? extends ExpressionTree> given =
        Objects.requireNonNullElse(creation.getInitializers(), List.of());
    Typed size =
        creation.getDimensions().isEmpty()
            ? Typed.of(Rational.of(given.size()), NumberType.INT)
            : Expressions.value(creation.getDimensions().get(0), scope);
    List<Typed> entries = Expressions.values(given, scope);
    String name = variable.getName().toString();
    LocalScope.Table table =
        new LocalScope.Table(
            scope.translation().newVariable(name),
            type,
            written instanceof PrimitiveTypeTree ? ZERO : new BodyValue.Thrown("an entry is null"));
    scope.bind(name, table);
    List<BodyStatement> statements = new ArrayList<>();
    statements.add(
        new BodyStatement.If(
            new BodyTest.Compare(size.value(), Relation.LESS, ZERO),
            List.of(OUT_OF_BOUNDS),
            List.of()));
    statements.add(scope.assign(length(table), size, variable));
    for (int i = 0; i < entries.size(); i++) {
      statements.add(
          new BodyStatement.Store(
              new BodyValue.Element(
                  table.variable(),
                  new BodyValue.Literal(Rational.of(i)),
                  table.blank(),
                  scope.position(creation)),
              entries.get(i).value()));
    }
    return statements;
  }

  static Typed length(LocalScope.Table table) {
    return new Typed(new BodyValue.Variable(table.variable()), NumberType.INT);
  }

  static Typed entry(ArrayAccessTree access, LocalScope scope) {
    LocalScope.Table table =
        scope
            .local(access.getExpression(), LocalScope.Table.class)
            .orElseThrow(
                () ->
                    scope.refuse(
                        access, "Only an array that the method makes itself can be read."));
    BodyValue index = Expressions.value(access.getIndex(), scope).value();
    return new Typed(
        new BodyValue.Element(table.variable(), index, table.blank(), scope.position(access)),
        table.entries(),
        !table.blank().equals(ZERO));
  }

  /**
   * Returns what throws unless an entry exists. The loop that fills an array has one test for all
   * its passes.
   */
  static BodyStatement boundsCheck(BodyValue.Element entry) {
    BodyTest inside =
        new BodyTest.Both(
            new BodyTest.Compare(entry.index(), Relation.AT_LEAST, ZERO),
            new BodyTest.Compare(
                entry.index(), Relation.LESS, new BodyValue.Variable(entry.table())));
    return new BodyStatement.If(inside, List.of(), List.of(OUT_OF_BOUNDS));
  }
}
