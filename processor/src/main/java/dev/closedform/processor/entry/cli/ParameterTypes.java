package dev.closedform.processor.entry.cli;

import dev.closedform.Rational;
import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Operand;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.pipeline.RealResult;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.regex.Pattern;

/** Gives each free name of a formula a type, from the places where it stands. */
final class ParameterTypes {
  /** In rising order of how sure it is that a name is an integer. */
  private enum Use {
    NUMBER,
    USUALLY_INTEGER,
    INTEGER
  }

  private static final Pattern USUAL_INTEGERS = Pattern.compile("[i-nMN]");

  private final Map<String, Use> uses = new LinkedHashMap<>();

  private final List<Expr> formulas = new ArrayList<>();

  /** Returns whether there is a real function, a real power or a series. */
  boolean isReal(List<Parameter> parameters) {
    return formulas.stream()
        .anyMatch(
            formula ->
                formula.isEndless()
                    || RealResult.withRealPowers(formula, Knowledge.about(parameters)).isReal());
  }

  void visit(Expr formula) {
    formulas.add(formula);
    visit(formula, Use.NUMBER, Set.of());
  }

  void visit(Definition.Recurrence recurrence) {
    uses.put(recurrence.index(), Use.INTEGER);
    visit(recurrence.rule());
    recurrence.initial().forEach(this::visit);
  }

  /** Returns the names in reading order. A fraction among the given values settles a doubt. */
  List<Parameter> parameters(Map<String, List<Rational>> values) {
    List<Parameter> parameters = new ArrayList<>();
    uses.forEach(
        (name, use) -> {
          boolean isLikely = use != Use.NUMBER || USUAL_INTEGERS.matcher(name).matches();
          boolean isGivenIntegers =
              values.getOrDefault(name, List.of()).stream().allMatch(Rational::isInteger);
          boolean isInteger = use == Use.INTEGER || (isLikely && isGivenIntegers);
          parameters.add(new Parameter(name, isInteger ? NumberType.LONG : NumberType.RATIONAL));
        });
    return parameters;
  }

  private void visit(Expr node, Use use, Set<String> indices) {
    if (node instanceof Expr.Name name && !indices.contains(name.name())) {
      uses.merge(name.name(), use, BinaryOperator.maxBy(Comparator.naturalOrder()));
    }
    for (Operand operand : Operand.of(node)) {
      // An exponent that is given as a fraction makes a real power.
      Use own =
          node.isPower() && operand.need().isInteger() ? Use.USUALLY_INTEGER : use(operand.need());
      visit(operand.formula(), Collections.max(List.of(use, own)), operand.withIndex(indices));
    }
  }

  private static Use use(Operand.Need need) {
    return switch (need) {
      case NUMBER -> Use.NUMBER;
      case USUALLY_INTEGER, LINEAR -> Use.USUALLY_INTEGER;
      case LIMIT, INTEGER, LENGTH, NATURAL -> Use.INTEGER;
    };
  }
}
