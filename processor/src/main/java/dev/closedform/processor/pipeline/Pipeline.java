package dev.closedform.processor.pipeline;

import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limits;
import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Definitions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.request.Facade;
import dev.closedform.processor.model.request.MethodRequest;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.model.request.Problem;
import dev.closedform.processor.model.solution.Solution;
import dev.closedform.processor.model.solution.SolvedMethod;
import dev.closedform.processor.read.body.MethodBody;
import dev.closedform.processor.read.body.MethodMeaning;
import dev.closedform.processor.read.routine.BodyRefusal;
import dev.closedform.processor.solve.Solver;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Takes one method through all stages: read, solve, and check against its types and its body. */
public final class Pipeline {
  private record SolverAndMethod(Solver solver, SolvedMethod method) {}

  private final Declaration declaration;

  private final AttributeTexts texts;

  private Pipeline(Declaration declaration) {
    this.declaration = declaration;

    this.texts = new AttributeTexts(declaration);
  }

  /** Returns the solved method or its error. No failure of a stage escapes. */
  public static MethodResult run(Declaration declaration, Limits limits) {
    Pipeline pipeline = new Pipeline(declaration);
    try {
      SolverAndMethod solved = Budget.run(limits, pipeline::solve);
      return declaration.text(Attribute.VALUE).isPresent() && declaration.body().isPresent()
          ? Agreement.check(solved.method, solved.solver, declaration.body().get(), limits)
          : new MethodResult.Solved(solved.method, Optional.empty());
    } catch (RuntimeException | VirtualMachineError | AssertionError | LinkageError failure) {
      return new MethodResult.Failed(pipeline.texts.explain(failure), Finding.beside(failure));
    }
  }

  private SolverAndMethod solve() {
    Knowledge types = Knowledge.about(declaration.signature().parameters());
    boolean rounds = declaration.signature().result().rounds();
    UnaryOperator<Expr> powers =
        formula -> rounds ? RealResult.withRealPowers(formula, types) : formula;
    Optional<Definition> written =
        texts.definition().map(definition -> Definitions.map(definition, powers));
    Condition where = Rewriter.mapOperands(texts.where(), powers);
    Optional<Expr> claim = texts.formula(Attribute.EQUAL_TO).map(powers);
    Optional<Expr> writtenModulus = texts.formula(Attribute.MODULUS);
    Signature signature = checkedSignature(written.isPresent());
    MethodMeaning meaning =
        written.map(MethodMeaning::of).orElseGet(() -> readBody(signature, where));
    Optional<Expr> modulus = SignatureRules.modulus(writtenModulus, meaning.modulus(), signature);
    Facade facade =
        declaration
            .body()
            .filter(body -> written.isEmpty())
            .map(
                body ->
                    signature
                        .facade()
                        .with(
                            body.decimals(),
                            signature.mathContext().isEmpty() ? body.scale() : OptionalInt.empty()))
            .orElse(signature.facade());
    List<Parameter> parameters =
        signature.parameters().stream()
            .map(
                given ->
                    facade.decimals().contains(given.name())
                        ? new Parameter(given.name(), NumberType.BIG_DECIMAL)
                        : given)
            .toList();
    Problem problem =
        new Problem(meaning.definition(), parameters, where, claim, declaration.allow(), rounds);
    if (claim.isPresent()) {
      meaning.requireDefinitionOnClaimDomain(problem);
    }
    boolean isExact =
        !rounds
            || (signature.result() == NumberType.BIG_DECIMAL
                && signature.mathContext().isEmpty()
                && facade.scale().isEmpty());
    if (isExact) {
      RealResult.requireNoReals(problem.definition());
    }
    Solver solver = new Solver(problem);
    Solution solution = meaning.complete(solver.solve());
    if (!rounds) {
      RealResult.requireRational(solution);
    }
    if (signature.result().isIntegral() && modulus.isEmpty()) {
      IntegerResult.check(problem, solution);
    }
    MethodRequest request =
        new MethodRequest(
            signature.name(),
            signature.visibility(),
            signature.isStatic(),
            signature.parameterNames(),
            facade,
            signature.result(),
            signature.shape(),
            signature.mathContext(),
            modulus,
            problem);
    return new SolverAndMethod(solver, new SolvedMethod(request, solution));
  }

  /** Returns the header of the evaluator, which takes only those fields that are read. */
  private Signature checkedSignature(boolean hasFormula) {
    Set<String> used = new HashSet<>(texts.usedNames());
    declaration.body().ifPresent(body -> used.addAll(body.fields()));
    Signature signature = declaration.signature().reading(used);
    Optional<MethodBody> source = declaration.body().filter(body -> !hasFormula);
    try {
      SignatureRules.check(
          signature,
          source.filter(body -> !body.hasPrecision() || body.scale().isPresent()).isPresent());
    } catch (Refusal refusal) {
      source.flatMap(MethodBody::fault).ifPresent(refusal::addSuppressed);
      throw refusal;
    }
    return signature;
  }

  private MethodMeaning readBody(Signature signature, Condition where) {
    MethodBody body =
        declaration
            .body()
            .orElseThrow(
                () ->
                    new Refusal(
                        Tag.SIGNATURE,
                        "There is neither a formula nor a body to read. Write the formula in the"
                            + " annotation, or annotate the method that holds the loop."));
    try {
      MethodMeaning meaning = BodyCheck.read(body, signature.parameters(), where);
      texts.noteBodyFormula(meaning.definition());

      return meaning;
    } catch (BodyRefusal refusal) {
      throw new BodyRefusal(
              refusal.position().orElse(null),
              refusal.getMessage() + " The way out is to write the formula in the annotation.")
          .and(refusal.others());
    }
  }
}
