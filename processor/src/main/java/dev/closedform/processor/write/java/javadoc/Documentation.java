package dev.closedform.processor.write.java.javadoc;

import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.request.MethodRequest;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.model.solution.Certificate;
import dev.closedform.processor.model.solution.Sequence;
import dev.closedform.processor.model.solution.Solution;
import dev.closedform.processor.model.solution.SolvedMethod;
import dev.closedform.processor.write.report.Cost;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The Javadoc of a method: what it computes, by which result, why that is true, and the cost. */
public final class Documentation {
  private static final int MAX_ITEMS = 12;

  private final MethodRequest request;
  private final Solution solution;
  private final StringBuilder html = new StringBuilder();

  public Documentation(SolvedMethod method) {
    request = method.request();
    solution = method.solution();
  }

  /** Returns the text, given the Java name of each parameter. */
  public String html(Map<String, String> variables) {
    html.append(Html.wrap(purpose()));
    paragraph(solution.formName() + ": " + code(solution.principal().value()));
    List<String> sequences = new ArrayList<>();
    solution.sequences().forEach(sequence -> sequences.add(describe(sequence)));
    solution
        .rule()
        .ifPresent(
            rule -> sequences.add(Html.code(Printer.print(rule.recurrence())) + ", as given."));
    list("Sequences:", sequences, MAX_ITEMS);
    cases();
    List<String> certificates = new ArrayList<>();
    solution.certificates().forEach(certificate -> certificates.add(describe(certificate)));
    list("Certificates, each checked exactly:", certificates, MAX_ITEMS);
    solution.remarks().forEach(remark -> paragraph(Html.escape(Html.shorten(remark))));
    paragraph("Cost: " + Html.escape(new Cost(request, solution).describe()));
    return html + new JavadocTags(request, variables).html();
  }

  private String purpose() {
    StringBuilder text = new StringBuilder("Returns ");
    text.append(Html.code(Printer.print(request.problem().definition())));
    request.modulus().ifPresent(modulus -> text.append(" modulo ").append(code(modulus)));
    if (request.shape() != MethodRequest.Shape.SINGLE) {
      text.append(" at the first argument, at that plus 1, and so on");
    }

    return text.append('.').toString();
  }

  /** Every case that is added term by term is named, however many others are left out. */
  private void cases() {
    List<Branch> branches = solution.branches();
    List<String> cases = new ArrayList<>();
    List<String> loops = new ArrayList<>();
    for (int i = 0; i < branches.size(); i++) {
      Branch branch = branches.get(i);
      String guard =
          i == branches.size() - 1 ? "otherwise" : "if " + Html.code(Printer.print(branch.guard()));
      boolean loop = branch.role() == Branch.Role.TERM_BY_TERM;
      if (loop && i >= MAX_ITEMS) {
        loops.add(guard);
      }
      cases.add(
          i >= MAX_ITEMS
              ? ""
              : guard + ": " + (loop ? "added term by term" : code(branch.value())));
    }
    if (branches.size() > 1) {
      list("The first case that applies gives the value:", cases, MAX_ITEMS);
    }
    list("Of the further cases, these are added term by term:", loops, loops.size());
  }

  private static String describe(Sequence sequence) {
    List<Expr> parameters = new ArrayList<>();
    sequence.parameters().forEach(name -> parameters.add(Exprs.name(name)));
    List<String> initial = new ArrayList<>();
    for (Expr value : sequence.initial().subList(0, sequence.order())) {
      initial.add(Printer.print(value));
    }
    String text =
        equation(
                sequence.name(),
                sequence.index(),
                parameters,
                sequence.coefficients(),
                Printer.print(sequence.forcing()))
            + ", which starts at "
            + Html.code(sequence.index() + " = " + Printer.print(sequence.start()))
            + " with "
            + Html.code(String.join(", ", initial))
            + ".";
    return sequence
        .growth()
        .map(
            growth -> text + " It grows like " + code(growth.term()) + Html.escape(growth.caveat()))
        .orElse(text);
  }

  private static String describe(Certificate certificate) {
    if (certificate instanceof Certificate.RecurrenceSolution solved) {
      String forcing = Printer.print(solved.forcing());
      return code(solved.solution())
          + " solves "
          + equation("y", solved.variable(), List.of(), solved.coefficients(), forcing)
          + ".";
    }
    if (certificate instanceof Certificate.GeneratingFunction function) {
      return describe(function);
    }
    if (certificate instanceof Certificate.MomentSystems moments) {
      return describe(moments);
    }
    Certificate.Telescoping proof = (Certificate.Telescoping) certificate;
    String difference = "G(" + proof.index() + " + 1) - G(" + proof.index() + ")";
    List<Expr> index = List.of(Exprs.name(proof.index()));
    String identity =
        proof
            .variable()
            .map(variable -> equation("t", variable, index, proof.telescoper(), difference))
            .orElse(Html.code("t = " + difference));
    String antidifference =
        proof
            .multiplier()
            .map(multiplier -> "G/t = " + Printer.print(multiplier))
            .orElseGet(() -> "G = " + Printer.print(proof.antidifference()));
    return "The summand "
        + Html.code("t = " + Printer.print(proof.summand()))
        + " satisfies "
        + identity
        + " with "
        + Html.code(antidifference)
        + proof.boundary().map(rest -> ", and the limits leave " + code(rest)).orElse("")
        + ".";
  }

  private static String describe(Certificate.GeneratingFunction proof) {
    List<String> parts = new ArrayList<>();
    for (Certificate.Residue part : proof.residues()) {
      String variables = String.join(", ", part.variables());
      parts.add(
          (variables.isEmpty() ? "" : "the residue in " + Html.code(variables) + " of ")
              + code(part.integrand()));
    }

    return "For "
        + Html.code(proof.variable() + " >= " + proof.start())
        + ", "
        + Html.code("S = " + Printer.print(proof.sum()))
        + " is the coefficient of "
        + Html.code(proof.series() + "^" + proof.variable())
        + " in the generating function F, which is "
        + (parts.isEmpty() ? "0" : String.join(" plus ", parts))
        + ". F solves the differential equation "
        + Html.code(Printer.print(proof.differentialForm()) + " = 0")
        + ", so "
        + equation("S", proof.variable(), List.of(), proof.recurrence(), "0")
        + ".";
  }

  private static String describe(Certificate.MomentSystems proof) {
    List<String> parts = new ArrayList<>();
    for (Certificate.Moments part : proof.systems()) {
      List<String> monomials = part.monomials().stream().map(Printer::print).toList();
      List<String> walls = part.walls().stream().map(w -> Printer.print(w) + " >= 0").toList();
      parts.add(
          code(part.term())
              + " times each of "
              + Html.code(String.join(", ", monomials))
              + (walls.isEmpty() ? "" : " over " + Html.code(String.join(", ", walls))));
    }
    return "Telescoping in all indices gives a first-order system for the sums of "
        + (parts.isEmpty() ? "no terms" : String.join(" and of ", parts))
        + ". So "
        + Html.code("S = " + Printer.print(proof.sum()))
        + " satisfies "
        + equation("S", proof.variable(), List.of(), proof.recurrence(), "0")
        + ".";
  }

  private static String equation(
      String name, String variable, List<Expr> arguments, List<Expr> coefficients, String right) {
    Expr left =
        Exprs.applied(
            coefficients, variable, index -> new Expr.SequenceTerm(name, index, arguments));
    return Html.code(Html.shorten(Printer.print(left)) + " = " + right);
  }

  private static String code(Expr formula) {
    return Html.code(Printer.print(formula));
  }

  private void paragraph(String text) {
    html.append('\n').append(Html.wrap("<p>" + text));
  }

  private void list(String title, List<String> items, int shown) {
    if (items.isEmpty()) {
      return;
    }
    paragraph(title);
    html.append("<ul>\n");
    for (String item : items.subList(0, Math.min(shown, items.size()))) {
      html.append(Html.wrap("<li>" + item));
    }
    if (items.size() > shown) {
      html.append("<li>and ").append(items.size() - shown).append(" more\n");
    }
    html.append("</ul>\n");
  }
}
