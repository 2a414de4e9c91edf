package dev.closedform.processor.solve.result;

import dev.closedform.Form;
import dev.closedform.processor.math.term.Identity;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.solution.Certificate;
import dev.closedform.processor.model.solution.Solution;
import dev.closedform.processor.solve.derivation.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Puts a candidate and its checked identities together, with final names for the sequences in them.
 */
public record SolutionWriter(SequenceTable sequences, Set<String> parameters) {
  /** Takes the certificates that come written, and the identities that are yet to be. */
  public Solution write(Candidate candidate, List<Certificate> written, List<Identity> identities) {
    List<Certificate> certificates = new ArrayList<>(written);
    identities.forEach(identity -> certificates.add(CertificateWriter.write(identity, sequences)));
    List<Expr> formulas = new ArrayList<>(List.of(candidate.asFormula()));
    certificates.forEach(
        certificate ->
            CertificateWriter.map(
                certificate,
                formula -> {
                  formulas.add(formula);
                  return formula;
                }));
    SequenceTable.Selection selection = sequences.select(formulas, parameters);
    certificates.replaceAll(
        certificate -> CertificateWriter.map(certificate, selection.renaming()));
    Verdict verdict = candidate.verdict();
    return new Solution(
        verdict.form(),
        verdict.form() == Form.RECURRENCE ? verdict.order() : 0,
        candidate.map(selection.renaming(), selection.renaming()).branches(),
        selection.sequences(),
        selection.rule(),
        certificates.stream().distinct().toList(),
        Stream.concat(candidate.remarks().stream(), verdict.remark().stream()).toList());
  }
}
