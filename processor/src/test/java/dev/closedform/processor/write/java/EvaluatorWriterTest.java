package dev.closedform.processor.write.java;

import static dev.closedform.processor.write.java.CompiledEvaluator.method;
import static dev.closedform.processor.write.java.Samples.closed;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.closedform.Form;
import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.limit.Limits;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Relation;
import dev.closedform.processor.model.request.MethodRequest.Shape;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.model.solution.Sequence;
import dev.closedform.processor.model.solution.Solution;
import dev.closedform.processor.model.solution.SolutionEvaluator;
import dev.closedform.processor.model.solution.SolvedMethod;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvaluatorWriterTest {
  private static final Parameter N = new Parameter("n", NumberType.LONG);
  private static final Parameter X = new Parameter("x", NumberType.DOUBLE);
  private static final Parameter MODULUS = new Parameter("modulus", NumberType.LONG);

  @TempDir Path folder;

  private CompiledEvaluator compile(SolvedMethod... methods) throws Exception {
    return new CompiledEvaluator(List.of(methods), folder);
  }

  private static String source(SolvedMethod method) {
    return EvaluatorWriter.source(CompiledEvaluator.OWNER, List.of(method));
  }

  @Test
  void aPolynomialIsPlainArithmeticWithinItsReach() {
    String source = source(method("f", NumberType.LONG, closed("n*(n + 1)*(2*n + 1)/6"), N));
    assertTrue(source.contains("if (n < -1_600_000 || n > 1_600_000) {"), source);
    assertTrue(source.contains("return n * (n + 1) * (2 * n + 1) / 6;"), source);
    assertTrue(source.contains("closed form: {@code n*(n + 1)*(2*n + 1)/6}"), source);
    assertTrue(source.contains("Cost: O(1)."), source);
    assertFalse(source(method("f", NumberType.LONG, closed("2^n"), N)).contains("O(1)"));
  }

  @Test
  void aTableEndsWhereTheValuesLeaveTheType() throws Exception {
    Solution solution = closed("binomial(2*n, n)/(n - 1)*(n - 1)");
    SolvedMethod asLong = method("f", NumberType.LONG, solution, N);
    assertTrue(source(asLong).contains("if (n >= 2 && n < 34) {"), source(asLong));
    CompiledEvaluator compiled = compile(asLong, method("g", NumberType.INT, solution, N));
    assertEquals(ArithmeticException.class, compiled.call("f", 1L));
    assertEquals(7_219_428_434_016_265_740L, compiled.call("f", 33L));
    assertEquals(ArithmeticException.class, compiled.call("f", 34L));
    assertEquals(601_080_390, compiled.call("g", 16L));
    assertEquals(ArithmeticException.class, compiled.call("g", 17L));
  }

  @Test
  void badArgumentsAreRejectedBeforeAnythingIsUndefined() throws Exception {
    Condition where = Samples.compare("n", Relation.AT_MOST, "5");
    Solution pole = closed("x/(n - n)");
    CompiledEvaluator compiled =
        compile(
            method("f", NumberType.DOUBLE, Shape.SINGLE, where, pole, N, X),
            method("g", NumberType.LONG, Shape.STREAM, where, pole, N, X, MODULUS));
    assertEquals(ArithmeticException.class, compiled.call("f", 5L, 1.0));
    assertEquals(IllegalArgumentException.class, compiled.call("f", 6L, 1.0));
    assertEquals(IllegalArgumentException.class, compiled.call("f", 5L, Double.NaN));
    assertEquals(IllegalArgumentException.class, compiled.call("g", 6L, 1.0, 7L));
    assertEquals(IllegalArgumentException.class, compiled.call("g", 5L, 1.0, 0L));
    assertEquals(IllegalArgumentException.class, compiled.call("g", 5L, 1.0, (1L << 62) + 1));
  }

  @Test
  void streamsGiveTheValuesInTurn() throws Exception {
    Solution apery = Samples.terms(Samples.apery());
    CompiledEvaluator compiled =
        compile(
            method("f", NumberType.LONG, Shape.PRIMITIVE_STREAM, Condition.ALWAYS, apery, N),
            method("g", NumberType.RATIONAL, Shape.STREAM, Condition.ALWAYS, closed("x^n"), N, X),
            method("h", NumberType.INT, Shape.PRIMITIVE_STREAM, Condition.ALWAYS, apery, N),
            method("i", NumberType.DOUBLE, Shape.PRIMITIVE_STREAM, Condition.ALWAYS, apery, N));
    assertEquals(
        List.of(5L, 73L, 1445L), ((LongStream) compiled.call("f", 1L)).limit(3).boxed().toList());
    assertEquals(
        List.of(Rational.of(2), Rational.ONE, Rational.of(1, 2)),
        ((Stream<?>) compiled.call("g", -1L, 0.5)).limit(3).toList());
  }

  @Test
  void usersTextStaysText() throws Exception {
    List<Parameter> parameters = new ArrayList<>();
    List<Expr> terms = new ArrayList<>();
    for (String name : List.of("$L", "Value", "estimate", "\u03c0", "yield", "F_TABLE", "Value_")) {
      parameters.add(new Parameter(name, NumberType.LONG));
      terms.add(Exprs.name(name));
    }
    Branch sum = new Branch(Condition.ALWAYS, Exprs.add(terms), Branch.Role.GENERAL);
    List<String> remarks = List.of("*/ \\u000a <script> $T @deprecated {@link \n\ud800");
    Solution solution =
        new Solution(Form.CLOSED, 0, List.of(sum), List.of(), Optional.empty(), List.of(), remarks);
    SolvedMethod method =
        method("f$", NumberType.DOUBLE, solution, parameters.toArray(Parameter[]::new));
    assertFalse(source(method).contains("<script>"));
    assertEquals(source(method), source(method));
    CompiledEvaluator compiled = compile(method);
    assertEquals(127.0, compiled.call("f$", 1L, 2L, 4L, 8L, 16L, 32L, 64L));
  }

  @Test
  void methodsWithoutAGeneralPathOrWithoutParametersCompile() throws Exception {
    CompiledEvaluator compiled =
        compile(
            method("f", NumberType.LONG, closed("n*2"), new Parameter("n", NumberType.INT)),
            method("g", NumberType.BIG_INTEGER, closed("sum(k = 1..5, k!)/9")),
            method("h", NumberType.LONG, closed("2000000000 + 2000000000")));
    assertEquals(-(1L << 32), compiled.call("f", Integer.MIN_VALUE));
    assertEquals(BigInteger.valueOf(17), compiled.call("g"));
    assertEquals(4_000_000_000L, compiled.call("h"));
  }

  @Test
  void aWayThatIsPastALimitIsLeftOut() {
    SolvedMethod method =
        method(
            "f",
            NumberType.LONG,
            closed("floor(n/3)*floor(n/5)*floor(n/7)*floor(n/11)*floor(n/13)*floor(n/17)"),
            N);
    Limits tight = new Limits(Map.of(Limit.CASES, 1L));
    assertTrue(source(method).contains("Math.floorDiv"));
    assertFalse(Budget.run(tight, () -> source(method)).contains("Math.floorDiv"));
  }

  @Test
  void noSizeOfSolutionMeetsALimitOfTheClassFile() throws Exception {
    Expr huge = Exprs.constant(Rational.of(BigInteger.TEN.pow(70_000)));
    List<Expr> terms = new ArrayList<>(List.of(huge));
    List<Branch> branches = new ArrayList<>();
    for (int i = 1; i <= 2_000; i++) {
      terms.add(Samples.parse("1/(n + " + i + ")"));
      branches.add(
          Samples.when(Samples.compare("n", Relation.EQUAL, "-" + i), Samples.parse("n*" + i)));
    }
    String[] entries = new String[10];
    Arrays.fill(entries, String.join(",", Collections.nCopies(150, "7".repeat(300))));
    Sequence dense =
        Samples.sequence("s", 1, List.of(), "0", Samples.values("1", "2", "3"), entries);
    terms.add(Samples.term(dense, "n"));
    Solution solution =
        Samples.solution(Exprs.add(terms), List.of(dense), branches.toArray(Branch[]::new));
    CompiledEvaluator compiled = compile(method("f", NumberType.RATIONAL, solution, N));
    for (long n : new long[] {-2_000, -1, 3}) {
      assertEquals(
          SolutionEvaluator.evaluate(solution, Map.of("n", Rational.of(n))), compiled.call("f", n));
    }
  }
}
