package dev.closedform.processor.write.java;

import com.palantir.javapoet.CodeBlock;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.analysis.Polynomials;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.solution.Sequence;
import java.util.ArrayList;
import java.util.List;

/** Writes the step matrix of a sequence as a constant. */
final class StepMatrices {
  private StepMatrices() {}

  /** Returns the name of the constant, which starts with that of its method. */
  static String constant(Sequence sequence, String owner, Members members) {
    List<String> names = new ArrayList<>(List.of(sequence.index()));
    names.addAll(sequence.parameters());
    JavaVariables scope = JavaVariables.EMPTY.withAll(names, members);
    String variables = String.join(", ", scope.declared());
    List<Code> arguments = new ArrayList<>();
    StringBuilder content = new StringBuilder(sequence.order() + ":" + variables + ":");
    List<List<Sequence.StepPolynomial>> rows = new ArrayList<>(sequence.matrix());
    rows.add(List.of(sequence.denominator()));
    for (int i = 0; i < rows.size(); i++) {
      List<String> entries = new ArrayList<>();
      for (Sequence.StepPolynomial entry : rows.get(i)) {
        entries.add(PolynomialText.of(expand(entry, sequence.index()), scope.names()));
      }
      String row = String.join(", ", entries) + (i < rows.size() - 1 ? ";" : "");
      Code.addStrings(row, arguments);
      content.append(row);
    }
    CodeBlock.Builder parse = CodeBlock.builder();
    parse.add("$T.parse($L, $S$>$>", Types.RECURRENCE, sequence.order(), variables);
    for (Code argument : arguments) {
      parse.add(",\n$L", argument.block());
    }
    Code initializer = Code.holding(parse.add("$<$<)").build(), 3, arguments);
    String wanted = owner + "_" + sequence.name();
    return members.constant(Types.RECURRENCE, wanted, content.toString(), initializer);
  }

  private static Polynomial expand(Sequence.StepPolynomial entry, String index) {
    List<Polynomial> coefficients = new ArrayList<>();
    for (Expr coefficient : entry.coefficients()) {
      Polynomial polynomial = Polynomials.of(coefficient);
      if (polynomial == null) {
        throw new IllegalArgumentException("not a polynomial: " + Printer.print(coefficient));
      }
      coefficients.add(polynomial);
    }
    return Polynomial.of(index, coefficients);
  }
}
