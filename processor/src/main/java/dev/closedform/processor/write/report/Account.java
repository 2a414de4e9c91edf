package dev.closedform.processor.write.report;

import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Notation;
import dev.closedform.processor.model.formula.Relation;
import dev.closedform.processor.model.request.MethodRequest;
import dev.closedform.processor.model.request.Problem;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.model.solution.Certificate;
import dev.closedform.processor.model.solution.Sequence;
import dev.closedform.processor.model.solution.Solution;
import dev.closedform.processor.model.solution.SolvedMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** What there is to say about a solved method, in any markup. */
final class Account {
  /** A heading, which is plain text, and its lines, which are marked up. */
  record Section(String title, List<String> lines) {}

  private final Notation notation;
  private final UnaryOperator<String> prose;
  private final UnaryOperator<String> math;

  /** Takes how to mark up words, and how to set a formula of the notation among them. */
  Account(Notation notation, UnaryOperator<String> prose, UnaryOperator<String> math) {
    this.notation = notation;
    this.prose = prose;
    this.math = math;
  }

  /** Returns the sections that have something in them. */
  List<Section> sections(SolvedMethod method) {
    Solution solution = method.solution();
    List<Section> sections = new ArrayList<>();
    sections.add(new Section("Definition", definition(method.request())));
    sections.add(new Section("Result: " + solution.formName(), result(solution)));
    sections.add(new Section("Cases, of which the first that applies counts", cases(solution)));
    List<Certificate> certificates = solution.certificates();
    for (int i = 0; i < certificates.size(); i++) {
      String title = certificates.size() == 1 ? "Proof" : "Proof, part " + (i + 1);
      sections.add(new Section(title, proof(certificates.get(i))));
    }
    sections.add(new Section("Remarks", solution.remarks().stream().map(prose).toList()));
    sections.add(
        new Section(
            "Cost of a call",
            List.of(prose.apply(new Cost(method.request(), method.solution()).describe()))));
    sections.removeIf(section -> section.lines().isEmpty());
    return sections;
  }

  private List<String> definition(MethodRequest request) {
    Problem problem = request.problem();
    List<String> lines = new ArrayList<>();
    if (problem.definition() instanceof Definition.Formula formula) {
      lines.add(set(formula.value()));
    } else {
      Equations.of((Definition.Recurrence) problem.definition())
          .forEach(equation -> lines.add(set(equation)));
    }
    request.modulus().ifPresent(modulus -> lines.add(prose.apply("modulo ") + set(modulus)));
    if (!problem.where().equals(Condition.ALWAYS)) {
      lines.add(prose.apply("where ") + set(problem.where()));
    }
    problem.claim().ifPresent(claim -> lines.add(prose.apply("proved equal to ") + set(claim)));
    return lines;
  }

  private List<String> result(Solution solution) {
    String scope =
        Summary.hasSeveralResults(solution) ? prose.apply(" in one of the cases below") : "";
    List<String> lines = new ArrayList<>(List.of(set(solution.principal().value()) + scope));
    solution
        .rule()
        .ifPresent(
            rule ->
                Equations.of(rule.recurrence())
                    .forEach(equation -> lines.add(prose.apply("with ") + set(equation))));
    for (Sequence sequence : solution.sequences()) {
      lines.add(prose.apply("with ") + set(Equations.recurrence(sequence)));
      Equations.initialValues(sequence)
          .forEach(value -> lines.add(prose.apply("and ") + set(value)));
      sequence
          .growth()
          .ifPresent(
              growth ->
                  lines.add(
                      prose.apply("It grows like ")
                          + set(growth.term())
                          + prose.apply(growth.caveat())));
    }
    return lines;
  }

  private List<String> cases(Solution solution) {
    List<Branch> branches = solution.branches();
    List<String> lines = new ArrayList<>();
    for (int i = 0; branches.size() > 1 && i < branches.size(); i++) {
      Branch branch = branches.get(i);
      String guard =
          i == branches.size() - 1
              ? prose.apply("otherwise")
              : prose.apply("if ") + set(branch.guard());
      String value =
          branch.role() == Branch.Role.TERM_BY_TERM
              ? prose.apply("added term by term")
              : set(branch.value());
      lines.add(guard + prose.apply(": ") + value);
    }
    return lines;
  }

  private List<String> proof(Certificate certificate) {
    if (certificate instanceof Certificate.Telescoping telescoping) {
      return telescoping(telescoping);
    }
    if (certificate instanceof Certificate.GeneratingFunction function) {
      return generatingFunction(function);
    }
    if (certificate instanceof Certificate.MomentSystems moments) {
      return moments(moments);
    }
    Certificate.RecurrenceSolution solved = (Certificate.RecurrenceSolution) certificate;
    UnaryOperator<Expr> y = index -> Equations.term("y", index, List.of());
    Expr left = Exprs.applied(solved.coefficients(), solved.variable(), y);
    return List.of(
        step("Recurrence", left, solved.forcing()),
        step("Solution", y.apply(Exprs.name(solved.variable())), solved.solution()));
  }

  private List<String> telescoping(Certificate.Telescoping proof) {
    Expr k = Exprs.name(proof.index());
    Expr next = Exprs.add(k, Exprs.ONE);
    Optional<Expr> n = proof.variable().map(Exprs::name);
    Expr summand = function("t", n, k);
    Expr antidifference = function("G", n, k);
    List<String> lines = new ArrayList<>(List.of(step("Summand", summand, proof.summand())));
    Expr ratio = Exprs.quotient(List.of(function("t", n, next)), List.of(summand));
    proof.termRatio().ifPresent(value -> lines.add(step("Term ratio", ratio, value)));
    Expr certificate =
        proof
            .multiplier()
            .map(multiplier -> Exprs.multiply(multiplier, summand))
            .orElse(proof.antidifference());
    lines.add(step("Certificate", antidifference, certificate));
    Expr left =
        proof
            .variable()
            .map(
                name ->
                    Exprs.applied(
                        proof.telescoper(), name, at -> function("t", Optional.of(at), k)))
            .orElse(summand);
    lines.add(step("Telescoping", left, Exprs.subtract(function("G", n, next), antidifference)));
    proof
        .boundary()
        .ifPresent(terms -> lines.add(prose.apply("Boundary terms, after summing: ") + set(terms)));
    return lines;
  }

  private List<String> generatingFunction(Certificate.GeneratingFunction proof) {
    Expr n = Exprs.name(proof.variable());
    List<String> lines = new ArrayList<>(List.of(step("Sum", nestedSum(n), proof.sum())));
    lines.add(
        prose.apply("For ")
            + set(new Condition.Comparison(n, Relation.AT_LEAST, Exprs.constant(proof.start())))
            + prose.apply(" that is the coefficient of ")
            + set(Exprs.power(Exprs.name(proof.series()), n))
            + prose.apply(" in F, the sum of these parts."));
    for (Certificate.Residue part : proof.residues()) {
      String variables = String.join(", ", part.variables());
      lines.add(
          prose.apply(variables.isEmpty() ? "Part: " : "Part: the residue in " + variables + " of ")
              + set(part.integrand()));
    }

    lines.add(step("Differential equation", proof.differentialForm(), Exprs.ZERO));
    lines.add(recurrenceOfNestedSum(proof.recurrence(), proof.variable()));
    return lines;
  }

  private List<String> moments(Certificate.MomentSystems proof) {
    List<String> lines = new ArrayList<>();
    lines.add(step("Sum", nestedSum(Exprs.name(proof.variable())), proof.sum()));
    for (Certificate.Moments system : proof.systems()) {
      List<Condition> walls =
          system.walls().stream()
              .<Condition>map(wall -> new Condition.Comparison(wall, Relation.AT_LEAST, Exprs.ZERO))
              .toList();
      lines.add(
          prose.apply("Telescoping in all indices ties together the sums of ")
              + set(system.term())
              + prose.apply(" times each of ")
              + system.monomials().stream().map(this::set).collect(Collectors.joining(", "))
              + (walls.isEmpty() ? "" : prose.apply(" over ") + set(Exprs.all(walls))));
    }
    lines.add(recurrenceOfNestedSum(proof.recurrence(), proof.variable()));
    return lines;
  }

  private String recurrenceOfNestedSum(List<Expr> coefficients, String variable) {
    return step(
        "Recurrence", Exprs.applied(coefficients, variable, Account::nestedSum), Exprs.ZERO);
  }

  private static Expr nestedSum(Expr index) {
    return Equations.term("S", index, List.of());
  }

  private static Expr function(String name, Optional<Expr> variable, Expr index) {
    return variable
        .<Expr>map(first -> new Expr.SequenceTerm(name, first, List.of(index)))
        .orElse(new Expr.SequenceTerm(name, index, List.of()));
  }

  private String step(String name, Expr left, Expr right) {
    return prose.apply(name + ": ") + set(Conditions.equal(left, right));
  }

  private String set(Expr formula) {
    return math.apply(notation.write(formula));
  }

  private String set(Condition condition) {
    return math.apply(notation.write(condition));
  }
}
