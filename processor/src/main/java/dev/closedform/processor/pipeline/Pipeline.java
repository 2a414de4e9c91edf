package dev.closedform.processor.pipeline;

import dev.closedform.processor.body.Body;
import dev.closedform.processor.body.BodyRefusal;
import dev.closedform.processor.body.Reading;
import dev.closedform.processor.codegen.SolvedMethod;
import dev.closedform.processor.derivation.Solver;
import dev.closedform.processor.formula.Condition;
import dev.closedform.processor.formula.Definition;
import dev.closedform.processor.formula.Expr;
import dev.closedform.processor.formula.Refusal;
import dev.closedform.processor.formula.Tag;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limits;
import dev.closedform.processor.request.MethodRequest;
import dev.closedform.processor.request.NumberType;
import dev.closedform.processor.request.Parameter;
import dev.closedform.processor.request.Problem;
import dev.closedform.processor.solution.Solution;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Takes one method through all stages: read, solve, and check against its types and its body. */
public final class Pipeline {
  private final Declaration declaration;
  private final Signature signature;
  private final Texts texts;

  private Pipeline(Declaration declaration) {
    this.declaration = declaration;
    this.signature = declaration.signature();
    this.texts = new Texts(declaration);
  }

  /** Returns the solved method or its error. No failure of a stage escapes. */
  public static Outcome run(Declaration declaration, Limits limits) {
    Pipeline pipeline = new Pipeline(declaration);
    try {
      SolvedMethod method = Budget.run(limits, pipeline::solve);
      return declaration.text(Attribute.VALUE).isPresent() && declaration.body().isPresent()
          ? Agreement.check(method, declaration.body().get(), limits)
          : new Outcome.Solved(method, Optional.empty());
    } catch (RuntimeException | VirtualMachineError | AssertionError | LinkageError failure) {
      return new Outcome.Failed(pipeline.texts.explain(failure));
    }
  }

  private SolvedMethod solve() {
    SignatureRules.check(signature);
    Optional<Definition> written = texts.definition();
    Condition where = texts.where();
    Optional<Expr> claim = texts.formula(Attribute.EQUAL_TO);
    Optional<Expr> modulus =
        texts.formula(Attribute.MODULUS).map(value -> SignatureRules.modulus(value, signature));
    Reading reading = written.map(Reading::of).orElseGet(() -> readBody(where));
    Set<String> decimals =
        written.isPresent() ? Set.of() : declaration.body().orElseThrow().decimals();
    List<Parameter> parameters =
        signature.parameters().stream()
            .map(
                given ->
                    decimals.contains(given.name())
                        ? new Parameter(given.name(), NumberType.BIG_DECIMAL)
                        : given)
            .toList();
    Problem problem =
        new Problem(reading.definition(), parameters, where, claim, declaration.allow());
    if (claim.isPresent()) {
      reading.requireDefinitionOnClaimDomain(problem);
    }
    Solution solution = reading.complete(Solver.solve(problem));
    if (signature.result().isIntegral() && modulus.isEmpty()) {
      IntegerResult.check(problem, solution);
    }
    MethodRequest request =
        new MethodRequest(
            signature.name(),
            signature.visibility(),
            signature.isStatic(),
            signature.parameterNames(),
            decimals,
            signature.result(),
            signature.shape(),
            signature.mathContext(),
            modulus,
            problem);
    return new SolvedMethod(request, solution);
  }

  private Reading readBody(Condition where) {
    Body body =
        declaration
            .body()
            .orElseThrow(
                () ->
                    new Refusal(
                        Tag.SIGNATURE,
                        "There is neither a formula nor a body to read. Write the formula in the"
                            + " annotation, or annotate a static method that holds the loop."));
    try {
      Reading reading = ReadingCheck.read(body, signature.parameters(), where);
      texts.noteBodyReading(reading.definition());

      return reading;
    } catch (BodyRefusal refusal) {
      throw new BodyRefusal(
          refusal.site().orElse(null),
          refusal.getMessage() + " The way out is to write the formula in the annotation.");
    }
  }
}
