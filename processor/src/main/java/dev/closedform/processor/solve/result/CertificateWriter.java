package dev.closedform.processor.solve.result;

import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Identity;
import dev.closedform.processor.math.term.Regularity;
import dev.closedform.processor.math.term.Term;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.math.translation.TermWriter;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.solution.Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Writes checked identities for the reader. */
final class CertificateWriter {
  private final TermWriter writer;
  private final Map<String, Expr> names;

  private CertificateWriter(Set<String> variables, SequenceTable sequences) {
    this.writer = new TermWriter(Region.ALL, new Regularity(Set.of()), sequences::term);
    this.names = SequenceTable.plainNames(variables, "k");
  }

  static Certificate write(Identity identity, SequenceTable sequences) {
    if (identity instanceof Identity.Recurrence recurrence) {
      Set<String> variables = recurrence.term().variables();
      recurrence.operator().forEach(coefficient -> variables.addAll(coefficient.variables()));
      variables.add(recurrence.variable());
      CertificateWriter own = new CertificateWriter(variables, sequences);
      return new Certificate.RecurrenceSolution(
          own.name(recurrence.variable()),
          recurrence.operator().stream().map(own::write).toList(),
          own.write(recurrence.forcing()),
          own.write(recurrence.term()));
    }
    if (identity instanceof Identity.MultipleTelescoping multiple) {
      return new CertificateWriter(multiple.term().variables(), sequences).write(multiple);
    }
    Identity.Telescoping telescoping = (Identity.Telescoping) identity;
    Set<String> variables = telescoping.term().variables();
    variables.add(telescoping.index());
    telescoping.variable().ifPresent(variables::add);
    return new CertificateWriter(variables, sequences).write(telescoping);
  }

  /** Returns the formulas of a certificate with a change applied to each. */
  static Certificate map(Certificate certificate, UnaryOperator<Expr> change) {
    if (certificate instanceof Certificate.Telescoping own) {
      return new Certificate.Telescoping(
          change.apply(own.summand()),
          own.index(),
          own.variable(),
          own.telescoper(),
          change.apply(own.antidifference()),
          own.termRatio(),
          own.multiplier(),
          own.boundary().map(change));
    }
    return certificate instanceof Certificate.RecurrenceSolution own
        ? new Certificate.RecurrenceSolution(
            own.variable(),
            own.coefficients(),
            change.apply(own.forcing()),
            change.apply(own.solution()))
        : certificate;
  }

  private Certificate write(Identity.Telescoping identity) {
    String k = identity.index();
    TermSum antidifference = identity.antidifference();
    Optional<Term> single =
        Optional.of(identity.term())
            .filter(sum -> sum.terms().size() == 1 && sum.atoms().isEmpty())
            .map(sum -> sum.terms().get(0));
    return new Certificate.Telescoping(
        write(identity.term()),
        name(k),
        identity.variable().map(this::name),
        identity.operator().stream().map(this::write).toList(),
        write(antidifference),
        single.map(term -> write(term.ratio(k))),
        single
            .flatMap(term -> antidifference.multiply(term.pow(-1)).asRationalFunction())
            .map(this::write),
        identity.boundary().map(this::write));
  }

  /** The summand meets a recurrence whose right side is written out as differences. */
  private Certificate write(Identity.MultipleTelescoping identity) {
    List<Expr> differences = new ArrayList<>();
    identity
        .antidifferences()
        .forEach(
            (index, part) ->
                differences.add(Exprs.subtract(write(part.shift(index, 1)), write(part))));
    return new Certificate.RecurrenceSolution(
        name(identity.variable()),
        identity.operator().stream().map(this::write).toList(),
        Exprs.add(differences),
        write(identity.term()));
  }

  private Expr write(RationalFunction value) {
    return write(TermSum.of(value));
  }

  private Expr write(TermSum sum) {
    return Names.substitute(writer.write(sum), names);
  }

  private String name(String variable) {
    return Printer.print(Names.substitute(Exprs.name(variable), names));
  }
}
