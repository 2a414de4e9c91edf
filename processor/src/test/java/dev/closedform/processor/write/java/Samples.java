package dev.closedform.processor.write.java;

import dev.closedform.Form;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Relation;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.model.solution.Sequence;
import dev.closedform.processor.model.solution.Solution;
import dev.closedform.processor.read.notation.Parser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Builds solutions without the solver. */
final class Samples {
  private Samples() {}

  static Expr parse(String formula) {
    return Parser.parse(formula);
  }

  static Condition compare(String left, Relation relation, String right) {
    return new Condition.Comparison(parse(left), relation, parse(right));
  }

  static Branch when(Condition guard, Expr value) {
    return new Branch(guard, value, Branch.Role.SPECIAL);
  }

  static Solution closed(String formula, Branch... before) {
    return solution(parse(formula), List.of(), before);
  }

  static Solution solution(Expr value, List<Sequence> sequences, Branch... before) {
    List<Branch> branches = new ArrayList<>(List.of(before));
    branches.add(new Branch(Condition.ALWAYS, value, Branch.Role.GENERAL));
    return new Solution(
        Form.CLOSED, 0, branches, sequences, Optional.empty(), List.of(), List.of());
  }

  static Expr term(Sequence sequence, String index) {
    List<Expr> arguments = sequence.parameters().stream().map(Exprs::name).toList();
    return new Expr.SequenceTerm(sequence.name(), parse(index), arguments);
  }

  static Solution terms(Sequence sequence) {
    return solution(term(sequence, "n"), List.of(sequence));
  }

  /** Takes the matrix by rows and then the denominator, each as coefficients from degree 0 up. */
  static Sequence sequence(
      String name,
      int order,
      List<String> parameters,
      String start,
      List<Expr> initial,
      String... entries) {
    List<Sequence.StepPolynomial> polynomials = new ArrayList<>();
    for (String entry : entries) {
      polynomials.add(
          new Sequence.StepPolynomial(
              entry.isEmpty()
                  ? List.of()
                  : Arrays.stream(entry.split(",")).map(Samples::parse).toList()));
    }
    int size = initial.size();
    List<List<Sequence.StepPolynomial>> matrix = new ArrayList<>();
    for (int row = 0; row < size; row++) {
      matrix.add(polynomials.subList(row * size, (row + 1) * size));
    }
    return new Sequence(
        name,
        "j",
        parameters,
        Collections.nCopies(order + 1, Exprs.ONE),
        Exprs.ZERO,
        parse(start),
        initial,
        matrix,
        polynomials.get(size * size),
        Optional.empty());
  }

  static List<Expr> values(String... formulas) {
    return Arrays.stream(formulas).map(Samples::parse).toList();
  }

  static Sequence apery() {
    String cube = "8, 12, 6, 1";
    return sequence(
        "a",
        2,
        List.of(),
        "0",
        values("1", "5"),
        "",
        cube,
        "-1, -3, -3, -1",
        "117, 231, 153, 34",
        cube);
  }

  static Sequence legendre() {
    return sequence(
        "p", 2, List.of("x"), "0", values("1", "x"), "", "2, 1", "-1, -1", "3*x, 2*x", "2, 1");
  }

  /** The partial sums of the exponential series. */
  static Sequence exponential() {
    return sequence("e", 1, List.of("x"), "0", values("1", "x"), "2, 1", "2, 1", "", "x", "2, 1");
  }
}
