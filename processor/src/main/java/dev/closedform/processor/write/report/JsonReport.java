package dev.closedform.processor.write.report;

import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.request.Problem;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.model.solution.Certificate;
import dev.closedform.processor.model.solution.Sequence;
import dev.closedform.processor.model.solution.Solution;
import dev.closedform.processor.model.solution.SolvedMethod;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A solution for programs. Formulas and numbers are strings in the plain notation. */
public final class JsonReport {
  private JsonReport() {}

  /** Returns the document for a solved method. */
  public static String of(SolvedMethod method, List<Evaluation> values) {
    Problem problem = method.request().problem();
    Solution solution = method.solution();
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("solved", true);
    document.put("definition", Printer.print(problem.definition()));
    Map<String, Object> parameters = new LinkedHashMap<>();
    problem
        .parameters()
        .forEach(each -> parameters.put(each.name(), AnnotatedMethod.spelling(each.type())));
    document.put("parameters", parameters);
    document.put("where", Printer.print(problem.where()));
    problem.claim().ifPresent(claim -> document.put("equalTo", Printer.print(claim)));
    document.put("form", solution.form());
    document.put("order", solution.order());
    document.put("result", Printer.print(solution.principal().value()));
    document.put("cases", solution.branches().stream().map(JsonReport::branch).toList());
    document.put("sequences", solution.sequences().stream().map(JsonReport::sequence).toList());
    solution.rule().ifPresent(rule -> document.put("rule", Printer.print(rule.recurrence())));
    document.put(
        "certificates", solution.certificates().stream().map(JsonReport::certificate).toList());
    document.put("remarks", solution.remarks());
    document.put("cost", new Cost(method.request(), method.solution()).describe());
    document.put("method", String.join("\n", AnnotatedMethod.lines(method.request())));
    document.put("values", values.stream().map(JsonReport::value).toList());
    return Json.write(document) + "\n";
  }

  /** Returns the document for an error. */
  public static String ofError(Tag tag, String reason) {
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("solved", false);
    document.put("tag", tag.label().replaceAll("\\W", ""));
    document.put("message", reason);
    return Json.write(document) + "\n";
  }

  private static Map<String, Object> branch(Branch branch) {
    Map<String, Object> object = new LinkedHashMap<>();
    object.put("if", Printer.print(branch.guard()));
    object.put("value", Printer.print(branch.value()));
    object.put("role", branch.role());
    return object;
  }

  private static Map<String, Object> sequence(Sequence sequence) {
    Map<String, Object> object = new LinkedHashMap<>();
    object.put("name", sequence.name());
    object.put("index", sequence.index());
    object.put("parameters", sequence.parameters());
    object.put("coefficients", printEach(sequence.coefficients()));
    object.put("forcing", Printer.print(sequence.forcing()));
    object.put("start", Printer.print(sequence.start()));
    object.put("initial", printEach(sequence.initial().subList(0, sequence.order())));
    sequence.growth().ifPresent(growth -> object.put("growth", growth.describe(sequence)));
    return object;
  }

  private static Map<String, Object> certificate(Certificate certificate) {
    Map<String, Object> object = new LinkedHashMap<>();
    if (certificate instanceof Certificate.Telescoping proof) {
      object.put("kind", "telescoping");
      object.put("summand", Printer.print(proof.summand()));
      object.put("index", proof.index());
      proof.variable().ifPresent(variable -> object.put("variable", variable));
      object.put("telescoper", printEach(proof.telescoper()));
      object.put("antidifference", Printer.print(proof.antidifference()));
      proof.termRatio().ifPresent(ratio -> object.put("termRatio", Printer.print(ratio)));
      proof.multiplier().ifPresent(value -> object.put("multiplier", Printer.print(value)));
      proof.boundary().ifPresent(terms -> object.put("boundary", Printer.print(terms)));
    } else if (certificate instanceof Certificate.RecurrenceSolution solved) {
      object.put("kind", "recurrenceSolution");
      object.put("variable", solved.variable());
      object.put("coefficients", printEach(solved.coefficients()));
      object.put("forcing", Printer.print(solved.forcing()));
      object.put("solution", Printer.print(solved.solution()));
    } else if (certificate instanceof Certificate.GeneratingFunction proof) {
      object.put("kind", "generatingFunction");
      object.put("sum", Printer.print(proof.sum()));
      object.put("variable", proof.variable());
      object.put("start", proof.start());
      object.put("series", proof.series());
      object.put("residues", proof.residues().stream().map(JsonReport::residue).toList());
      object.put("equation", printEach(proof.equation()));
      object.put("recurrence", printEach(proof.recurrence()));
    } else {
      Certificate.MomentSystems proof = (Certificate.MomentSystems) certificate;
      object.put("kind", "momentSystems");
      object.put("sum", Printer.print(proof.sum()));
      object.put("variable", proof.variable());
      object.put("systems", proof.systems().stream().map(JsonReport::moments).toList());
      object.put("recurrence", printEach(proof.recurrence()));
    }
    return object;
  }

  private static Map<String, Object> residue(Certificate.Residue residue) {
    return new TreeMap<>(
        Map.of("integrand", Printer.print(residue.integrand()), "variables", residue.variables()));
  }

  private static Map<String, Object> moments(Certificate.Moments system) {
    return new TreeMap<>(
        Map.of(
            "term",
            Printer.print(system.term()),
            "walls",
            printEach(system.walls()),
            "monomials",
            printEach(system.monomials())));
  }

  private static Map<String, Object> value(Evaluation evaluation) {
    Map<String, Object> object = new LinkedHashMap<>();
    object.put("at", evaluation.arguments());
    object.put("value", evaluation.valueText());
    return object;
  }

  private static List<String> printEach(List<Expr> formulas) {
    return formulas.stream().map(Printer::print).toList();
  }
}
