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
import java.util.stream.Stream;

/** Translates local arrays of numbers. */
final class Tables {
  private static final BodyStatement OUT_OF_BOUNDS =
      new BodyStatement.Return(new BodyValue.Thrown("an index is out of bounds"));
  private static final BodyValue ZERO = new BodyValue.Literal(Rational.ZERO);

  private static final int MOST_LINES = 8;

  /** Which index of an array, if any, chooses among its lines. */
  enum Layout {
    SINGLE,
    ROWS,
    COLUMNS
  }

  private Tables() {}

  /** Declares an array with its lengths, or with all its entries. */
  static List<BodyStatement> declare(
      VariableTree variable, NewArrayTree creation, LocalScope scope) {
    List<? extends ExpressionTree> given =
        Objects.requireNonNullElse(creation.getInitializers(), List.of());
    List<Typed> sizes =
        creation.getDimensions().isEmpty()
            ? List.of(Typed.of(Rational.of(given.size()), NumberType.INT))
            : Expressions.values(creation.getDimensions(), scope);
    Layout layout = layout(sizes, creation, scope);
    Tree written =
        variable.getType() instanceof ArrayTypeTree array
            ? entryType(array, sizes.size())
            : creation.getType();
    NumberType type = Expressions.numberType(written, scope);
    List<Typed> entries = Expressions.values(given, scope);
    Typed length = sizes.get(layout == Layout.ROWS ? 1 : 0);
    int count = layout == Layout.SINGLE ? 1 : small(sizes.get(layout == Layout.ROWS ? 0 : 1));
    String name = variable.getName().toString();
    List<String> lines =
        Stream.generate(() -> scope.translation().newVariable(name)).limit(count).toList();
    BodyValue blank =
        written instanceof PrimitiveTypeTree ? ZERO : new BodyValue.Thrown("an entry is null");
    scope.bind(name, new LocalScope.Table(lines, layout, type, blank));

    List<BodyStatement> statements = new ArrayList<>();
    statements.add(
        new BodyStatement.If(
            new BodyTest.Compare(length.value(), Relation.LESS, ZERO),
            List.of(OUT_OF_BOUNDS),
            List.of()));
    lines.forEach(line -> statements.add(scope.assign(lengthOf(line), length, variable)));
    for (int i = 0; i < entries.size(); i++) {
      statements.add(
          new BodyStatement.Store(
              new BodyValue.Element(
                  lines.get(0),
                  new BodyValue.Literal(Rational.of(i)),
                  blank,
                  scope.position(creation)),
              entries.get(i).value()));
    }
    return statements;
  }

  private static Layout layout(List<Typed> sizes, Tree creation, LocalScope scope) {
    if (sizes.size() == 1) {
      return Layout.SINGLE;
    }
    if (sizes.size() > 2 || sizes.stream().noneMatch(size -> small(size) > 0)) {
      throw scope.refuse(
          creation,
          "An array can be read only if it has one dimension, or at most "
              + MOST_LINES
              + " rows or columns.");
    }
    return small(sizes.get(1)) > 0 ? Layout.COLUMNS : Layout.ROWS;
  }

  private static Tree entryType(Tree type, int dimensions) {
    return dimensions > 0 && type instanceof ArrayTypeTree array
        ? entryType(array.getType(), dimensions - 1)
        : type;
  }

  /**
   * Returns the value of a constant that is at most a count of lines, or else a negative number.
   */
  private static int small(Typed number) {
    return number.value() instanceof BodyValue.Literal constant
            && constant.value().abs().compareTo(Rational.of(MOST_LINES)) <= 0
        ? constant.value().numerator().intValue()
        : -1;
  }

  static Typed length(LocalScope.Table table) {
    return table.layout() == Layout.ROWS
        ? Typed.of(Rational.of(table.lines().size()), NumberType.INT)
        : lengthOf(table.lines().get(0));
  }

  private static Typed lengthOf(String line) {
    return new Typed(new BodyValue.Variable(line), NumberType.INT);
  }

  /** Returns what an access names before its indexes. */
  static ExpressionTree array(ArrayAccessTree access) {
    return access.getExpression() instanceof ArrayAccessTree row
        ? row.getExpression()
        : access.getExpression();
  }

  static Typed entry(ArrayAccessTree access, LocalScope scope) {
    LocalScope.Table table =
        scope
            .local(array(access), LocalScope.Table.class)
            .orElseThrow(
                () ->
                    scope.refuse(
                        access, "Only an array that the method makes itself can be read."));
    List<Typed> indexes =
        Expressions.values(
            access.getExpression() instanceof ArrayAccessTree row
                ? List.of(row.getIndex(), access.getIndex())
                : List.of(access.getIndex()),
            scope);
    boolean hasRows = table.layout() == Layout.ROWS;
    int line =
        table.layout() == Layout.SINGLE
            ? 0
            : indexes.size() == 2 ? small(indexes.get(hasRows ? 0 : 1)) : -1;
    if (line < 0 || line >= table.lines().size()) {
      throw scope.refuse(
          access,
          "This must be an entry of the array, in a %s that a constant names."
              .formatted(hasRows ? "row" : "column"));
    }
    return new Typed(
        new BodyValue.Element(
            table.lines().get(line),
            indexes.get(hasRows ? 1 : 0).value(),
            table.blank(),
            scope.position(access)),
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
