package dev.closedform.processor.write.report;

import dev.closedform.processor.math.analysis.Polynomials;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Operand;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.request.MethodRequest;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.model.solution.GivenRule;
import dev.closedform.processor.model.solution.Sequence;
import dev.closedform.processor.model.solution.Solution;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Says what a call costs at ordinary arguments, from the costliest part of the general cases. */
public final class Cost {
  /** From the cheapest to the costliest. */
  private enum Work {
    FIXED,
    SQUARING,
    HALVING,
    FACTORIALS,
    STEPS,
    TERMS
  }

  private final MethodRequest request;
  private final Solution solution;
  private final Set<String> visited = new HashSet<>();
  private final Work work;

  public Cost(MethodRequest request, Solution solution) {
    this.request = request;
    this.solution = solution;
    List<Expr> values = new ArrayList<>(List.of(solution.principal().value()));
    for (Branch branch : solution.branches()) {
      if (branch.role() == Branch.Role.GENERAL) {
        values.add(branch.value());
      }
    }
    work = of(new Expr.Addition(values));
  }

  /** Returns whether a call takes a fixed number of operations. */
  public boolean isFixed() {
    return work == Work.FIXED;
  }

  public String describe() {
    String call =
        request.modulus().isPresent()
            ? modular()
            : request.result() == NumberType.DOUBLE || request.result() == NumberType.BIG_DECIMAL
                ? rounded()
                : exact();
    return request.shape() == MethodRequest.Shape.SINGLE || work == Work.TERMS
        ? call
        : call + " That is for the first value; each later one takes a step from the last.";
  }

  private String exact() {
    return switch (work) {
      case FIXED -> fixed();
      case HALVING -> halving();
      case SQUARING -> "O(log N) multiplications for an exponent or index N, of growing numbers.";
      case FACTORIALS, STEPS ->
          "O(M(N log N) log N) bit operations for a largest index N, where M(b) is the time to"
              + " multiply two numbers of b bits.";
      case TERMS -> terms();
    };
  }

  private String rounded() {
    String operations =
        switch (work) {
          case FIXED -> "a fixed number of operations";
          case SQUARING, HALVING, FACTORIALS ->
              "O(log N) operations for a largest exponent or index N,";
          case STEPS -> "O(N) operations for a largest index N,";
          case TERMS -> "some operations for each term of the sum,";
        };
    return operations
        + " at the precision of the result. Cancellation raises that precision"
        + (solution.isReal()
            ? ". Where no precision within the limit decides a rounding or a case, the call throws."
            : ", and a value on a rounding boundary is computed exactly.");
  }

  private String modular() {
    String shared =
        " Where a divisor shares a factor with the modulus, they are on longer numbers.";
    return switch (work) {
      case FIXED -> fixed();
      case HALVING -> halving();
      case SQUARING -> "O(log N) word operations for an exponent or index N." + shared;
      case FACTORIALS, STEPS -> "O(N) word operations for a largest index N." + shared;
      case TERMS -> terms();
    };
  }

  private String fixed() {
    for (Parameter parameter : request.problem().parameters()) {
      if (!parameter.type().javaClass().isPrimitive()) {
        return "a fixed number of operations on numbers as long as the arguments.";
      }
    }
    return "O(1).";
  }

  private static String halving() {
    return "O(log N) applications of the rule for an index N.";
  }

  private static String terms() {
    return "some operations for each term of the sum.";
  }

  private Work of(Expr node) {
    Work most = node.accept(new OwnWork());
    for (Expr child : Rewriter.children(node)) {
      most = greater(most, of(child));
    }
    return most;
  }

  private static boolean isSign(Expr base) {
    Integer value = Polynomials.smallInteger(base);
    return value != null && Math.abs(value) <= 1;
  }

  private Work ofSequence(Sequence sequence) {
    boolean constant =
        Stream.concat(
                Stream.of(sequence.denominator()), sequence.matrix().stream().flatMap(List::stream))
            .allMatch(entry -> entry.coefficients().size() <= 1);
    Work start =
        visited.add(sequence.name()) ? of(new Expr.Addition(sequence.initial())) : Work.FIXED;
    return greater(start, constant ? Work.SQUARING : Work.STEPS);
  }

  /** Counts work only if its extent depends on an argument. */
  private static Work ifVaries(Work needed, List<Expr> extent) {
    return Names.free(new Expr.Addition(extent)).isEmpty() ? Work.FIXED : needed;
  }

  private static Work greater(Work left, Work right) {
    return left.compareTo(right) > 0 ? left : right;
  }

  /** The work of a node, without that of its operands. */
  private final class OwnWork implements Expr.Visitor<Work> {
    @Override
    public Work constant(Expr.Constant node) {
      return Work.FIXED;
    }

    @Override
    public Work name(Expr.Name node) {
      return Work.FIXED;
    }

    @Override
    public Work negation(Expr.Negation node) {
      return Work.FIXED;
    }

    @Override
    public Work addition(Expr.Addition node) {
      return Work.FIXED;
    }

    @Override
    public Work product(Expr.Product node) {
      return Work.FIXED;
    }

    @Override
    public Work power(Expr.Power node) {
      return isSign(node.base()) ? Work.FIXED : ifVaries(Work.SQUARING, List.of(node.exponent()));
    }

    @Override
    public Work call(Expr.Call node) {
      return switch (node.function().family()) {
        case GROWTH, ROUNDING, EXTREME, REAL -> Work.FIXED;
        case CHEBYSHEV -> ifVaries(Work.SQUARING, List.of(node.first()));
        case FIBONACCI -> ifVaries(Work.SQUARING, node.arguments());
        case FACTORIAL, CONSECUTIVE, CATALAN, HARMONIC ->
            ifVaries(Work.FACTORIALS, Operand.integersOf(node));
        case EXPANDED -> of(node.expansion());
      };
    }

    @Override
    public Work sum(Expr.Sum node) {
      return ifVaries(Work.TERMS, List.of(node.lower(), node.upper()));
    }

    @Override
    public Work indexedProduct(Expr.IndexedProduct node) {
      return ifVaries(Work.TERMS, List.of(node.lower(), node.upper()));
    }

    @Override
    public Work series(Expr.Series node) {
      return Work.TERMS;
    }

    @Override
    public Work infinity(Expr.Infinity node) {
      return Work.FIXED;
    }

    @Override
    public Work choice(Expr.Choice node) {
      return Work.FIXED;
    }

    @Override
    public Work sequenceTerm(Expr.SequenceTerm node) {
      return solution
          .rule(node.sequence())
          .map(rule -> rule.kind() == GivenRule.Kind.DIVIDING ? Work.HALVING : Work.STEPS)
          .orElseGet(() -> ofSequence(solution.sequence(node.sequence())));
    }

    @Override
    public Work undefined(Expr.Undefined node) {
      return Work.FIXED;
    }
  }
}
