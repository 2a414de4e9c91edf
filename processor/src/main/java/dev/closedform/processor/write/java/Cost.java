package dev.closedform.processor.write.java;

import dev.closedform.processor.math.analysis.Polynomials;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.request.MethodRequest;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.model.solution.Sequence;
import dev.closedform.processor.model.solution.Solution;
import java.util.ArrayList;
import java.util.List;

/** Says what a call costs at ordinary arguments, from the costliest part of the general cases. */
final class Cost {
  /** From the cheapest to the costliest. */
  private enum Work {
    FIXED,
    SQUARING,
    FACTORIALS,
    STEPS,
    TERMS
  }

  private final MethodRequest request;
  private final Solution solution;
  private final List<String> visited = new ArrayList<>();
  private Work work = Work.FIXED;

  Cost(MethodRequest request, Solution solution) {
    this.request = request;
    this.solution = solution;
    include(solution.principal().value());
    for (Branch branch : solution.branches()) {
      if (branch.role() == Branch.Role.GENERAL) {
        include(branch.value());
      }
    }
  }

  /** Returns whether a call takes a fixed number of operations. */
  boolean isFixed() {
    return work == Work.FIXED;
  }

  String describe() {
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
          case SQUARING, FACTORIALS -> "O(log N) operations for a largest exponent or index N,";
          case STEPS -> "O(N) operations for a largest index N,";
          case TERMS -> "some operations for each term of the sum,";
        };
    return operations
        + " at the precision of the result. Cancellation raises that precision, and a value on a"
        + " rounding boundary is computed exactly.";
  }

  private String modular() {
    String shared =
        " Where a divisor shares a factor with the modulus, they are on longer numbers.";
    return switch (work) {
      case FIXED -> fixed();
      case SQUARING -> "O(log N) word operations for an exponent or index N." + shared;
      case FACTORIALS, STEPS -> "O(N) word operations for a largest index N." + shared;
      case TERMS -> terms();
    };
  }

  private String fixed() {
    for (Parameter parameter : request.problem().parameters()) {
      if (!Types.of(parameter.type()).isPrimitive()) {
        return "a fixed number of operations on numbers as long as the arguments.";
      }
    }
    return "O(1).";
  }

  private static String terms() {
    return "some operations for each term of the sum.";
  }

  private void include(Expr node) {
    if (node instanceof Expr.SequenceTerm term) {
      includeSequence(term.sequence());
    } else if (node instanceof Expr.Sum sum) {
      raise(Work.TERMS, new Expr.Addition(List.of(sum.lower(), sum.upper())));
    } else if (node instanceof Expr.Power power && !isSign(power.base())) {
      raise(Work.SQUARING, power.exponent());
    } else if (node instanceof Expr.Call call) {
      List<Expr> arguments = call.arguments();
      switch (call.function()) {
        case FIBONACCI -> raise(Work.SQUARING, arguments.get(0));
        case FACTORIAL, CATALAN, HARMONIC -> raise(Work.FACTORIALS, call);
        case BINOMIAL, POCHHAMMER, FALLING -> raise(Work.FACTORIALS, arguments.get(1));
        case FLOOR, CEIL, MIN, MAX -> raise(Work.FIXED, call);
      }
    }
    for (Expr child : Rewriter.children(node)) {
      include(child);
    }
  }

  private static boolean isSign(Expr base) {
    Integer value = Polynomials.smallInteger(base);
    return value != null && Math.abs(value) <= 1;
  }

  private void includeSequence(String name) {
    if (visited.contains(name)) {
      return;
    }
    visited.add(name);
    for (Sequence sequence : solution.sequences()) {
      if (sequence.name().equals(name)) {
        boolean constant = sequence.denominator().coefficients().size() <= 1;
        for (List<Sequence.StepPolynomial> row : sequence.matrix()) {
          for (Sequence.StepPolynomial entry : row) {
            constant &= entry.coefficients().size() <= 1;
          }
        }
        raise(constant ? Work.SQUARING : Work.STEPS);
        sequence.initial().forEach(this::include);
      }
    }
  }

  /** Counts work only if its extent depends on an argument. */
  private void raise(Work needed, Expr extent) {
    if (!Names.free(extent).isEmpty()) {
      raise(needed);
    }
  }

  private void raise(Work needed) {
    work = needed.compareTo(work) > 0 ? needed : work;
  }
}
