package dev.closedform.processor.write.report;

import dev.closedform.Rational;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.request.Problem;
import dev.closedform.processor.model.solution.Certificate;
import dev.closedform.processor.model.solution.SolvedMethod;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A script by which Maxima checks the certificates and the first values with its own arithmetic. It
 * prints {@code true} if all hold, and {@code false} otherwise.
 */
public final class MaximaScript {
  private static final String PRELUDE =
      """
      /* Run with: maxima --very-quiet < FILE */
      display2d: false$

      /* Each function is moved by its recurrence to an argument with no integer part, where it is
         an unknown. An identity then holds if it holds between rational functions. */
      cf_shift(x_) := floor(subst(map(lambda([v_], v_ = 0), listofvars(x_)), x_))$
      cf_gamma(x_) := block([c_: cf_shift(x_: expand(x_))],
        if integerp(x_) and x_ <= 0 then POLE(x_)
        elseif integerp(2*x_) then gamma(x_)
        else GAMMA(x_ - c_)*product(x_ - i_, i_, 1, c_)/product(x_ + i_, i_, 0, -c_ - 1))$
      cf_factorial(k_) := cf_gamma(k_ + 1)$
      cf_pochhammer(a_, k_) := if integerp(k_: expand(k_))
        then product(a_ + i_, i_, 0, k_ - 1)/product(a_ - i_, i_, 1, -k_)
        else cf_gamma(a_ + k_)/cf_gamma(a_)$
      cf_falling(a_, k_) := cf_pochhammer(a_ - k_ + 1, k_)$
      cf_binomial(a_, k_) := cf_falling(a_, k_)/cf_factorial(k_)$
      cf_catalan(k_) := cf_binomial(2*k_, k_)/(k_ + 1)$
      cf_harmonic(x_, m_) := block([c_: cf_shift(x_: expand(x_))],
        (if x_ = c_ then 0 else HARMONIC(x_ - c_, m_))
        + sum(1/(x_ - i_)^m_, i_, 0, c_ - 1) - sum(1/(x_ + i_)^m_, i_, 1, -c_))$
      cf_fibonacci(x_) := block([c_: cf_shift(x_: expand(x_))],
        if x_ = c_ then fib(c_) else fib(c_)*FIBONACCI(x_ - c_ + 1) + fib(c_ - 1)*FIBONACCI(x_ - c_))$
      cf_zero(x_) := is(ratsimp(x_) = 0) or is(radcan(x_) = 0)$
      cf_checks: []$

      /* A value is left out if it needs a convention that Maxima lacks, such as 0^0 = 1. */
      errormsg: false$
      cf_value(found_, claimed_) := if found_ # [] and freeof(POLE, found_)
        then push(cf_zero(found_[1] - claimed_), cf_checks)$
      """;

  private static final Maxima MAXIMA = new Maxima();

  private MaximaScript() {}

  /** Returns the script for a method. */
  public static String of(SolvedMethod method) {
    StringBuilder script = new StringBuilder(PRELUDE);
    int unchecked = 0;
    int checked = 0;
    for (Certificate certificate : method.solution().certificates()) {
      Optional<String> check = check(certificate);
      check.ifPresent(text -> script.append('\n').append(text));
      checked += check.isPresent() ? 1 : 0;
      unchecked += check.isPresent() ? 0 : 1;
    }
    script.append(values(method));
    if (unchecked > 0) {
      script.append(
          "\nprint(\"Certificates that this script cannot check: " + unchecked + ". The rest:\")$");
    }
    // A check that ends in an error adds nothing to the list, so the list is counted too.
    return script
        + """

          print(if cf_checks = [] and %1$d = 0 then "There is nothing to check."
            else is(cf_certificates = %1$d and not member(false, cf_checks)))$
          """
            .formatted(checked);
  }

  private static Optional<String> check(Certificate certificate) {
    if (certificate instanceof Certificate.Telescoping proof
        && Maxima.canWrite(proof.summand())
        && Maxima.canWrite(proof.multiplier().orElse(proof.antidifference()))) {
      return Optional.of(telescoping(proof));
    }
    if (certificate instanceof Certificate.RecurrenceSolution solved
        && Maxima.canWrite(solved.solution())
        && Maxima.canWrite(solved.forcing())) {
      return Optional.of(solution(solved));
    }
    return Optional.empty();
  }

  /** Ties the result to the user's own sum, which the certificates alone do not. */
  private static String values(SolvedMethod method) {
    StringBuilder script = new StringBuilder("\ncf_certificates: length(cf_checks)$\n");
    Problem problem = method.request().problem();
    if (problem.definition() instanceof Definition.Formula sum && Maxima.canWrite(sum.value())) {
      String names =
          problem.parameters().stream()
              .map(each -> MAXIMA.formula(Exprs.name(each.name())))
              .collect(Collectors.joining(", "));
      script.append(
          "\n/* The first values of the result, against the terms added one by one. */\n");
      script.append("cf_sum(" + names + ") := " + MAXIMA.formula(sum.value()) + "$\n");
      for (Evaluation point : FirstValues.values(method)) {
        String arguments =
            point.arguments().values().stream()
                .map(Rational::toString)
                .collect(Collectors.joining(", "));
        point
            .value()
            .ifPresent(
                value ->
                    script.append(
                        "cf_value(errcatch(cf_sum(" + arguments + ")), " + value + ")$\n"));
      }
    }
    return script.toString();
  }

  private static String telescoping(Certificate.Telescoping proof) {
    String k = MAXIMA.formula(Exprs.name(proof.index()));
    String n = proof.variable().map(name -> MAXIMA.formula(Exprs.name(name))).orElse("unused_");
    String antidifference =
        proof
            .multiplier()
            .map(multiplier -> "(" + MAXIMA.formula(multiplier) + ")*cf_t(" + n + ", " + k + ")")
            .orElseGet(() -> MAXIMA.formula(proof.antidifference()));
    return """
        /* The telescoper, applied to the summand t, is the difference of G. */
        cf_t(N_, K_) := %s$
        cf_G(N_, K_) := %s$
        cf_telescoper: %s$
        push(cf_zero(sum(cf_telescoper[j_ + 1]*cf_t(N_ + j_, K_), j_, 0, length(cf_telescoper) - 1)
          - cf_G(N_, K_ + 1) + cf_G(N_, K_)), cf_checks)$
        """
        .replace("N_", n)
        .replace("K_", k)
        .formatted(MAXIMA.formula(proof.summand()), antidifference, list(proof.telescoper()));
  }

  private static String solution(Certificate.RecurrenceSolution solved) {
    return """
        /* The function y solves the recurrence. */
        cf_y(N_) := %s$
        cf_recurrence: %s$
        push(cf_zero(sum(cf_recurrence[j_ + 1]*cf_y(N_ + j_), j_, 0, length(cf_recurrence) - 1)
          - (%s)), cf_checks)$
        """
        .replace("N_", MAXIMA.formula(Exprs.name(solved.variable())))
        .formatted(
            MAXIMA.formula(solved.solution()),
            list(solved.coefficients()),
            MAXIMA.formula(solved.forcing()));
  }

  private static String list(List<Expr> formulas) {
    return formulas.stream().map(MAXIMA::formula).collect(Collectors.joining(", ", "[", "]"));
  }
}
