package dev.closedform.processor.solve.result;

import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.term.Atom;
import dev.closedform.processor.math.term.PossiblePole;
import dev.closedform.processor.math.term.RecurrentSequence;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.math.translation.PolynomialWriter;
import dev.closedform.processor.math.translation.TermWriter;
import dev.closedform.processor.model.formula.Definitions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.solution.GivenRule;
import dev.closedform.processor.model.solution.Sequence;
import dev.closedform.processor.solve.recurrence.growth.GrowthEstimate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Writes the recurrent sequences of one method, each once. */
public final class SequenceTable {
  private static final String X = RecurrentSequence.INDEX;

  /** Without their names, in an order in which each refers only to earlier ones. */
  private final List<Sequence> written = new ArrayList<>();

  private final List<RecurrentSequence> sources = new ArrayList<>();
  private final Map<RecurrentSequence, StepSystem> systems = new LinkedHashMap<>();

  private Optional<GivenRule> rule = Optional.empty();

  /** Returns the term of the method's own recurrence, to be evaluated as given. */
  public Expr term(GivenRule given) {
    rule = Optional.of(given);
    return given.term();
  }

  private static boolean namesRule(Expr formula) {
    return Rewriter.find(formula, Expr.SequenceTerm.class).stream()
        .anyMatch(term -> !isNumbered(term));
  }

  /** Returns the term, and tells the writer how its steps can divide by zero. */
  public Expr term(Atom atom, TermWriter writer) {
    RecurrentSequence sequence = atom.sequence();
    StepSystem system = systems.computeIfAbsent(sequence, StepSystem::of);
    Optional<Linear> lastStep = Optional.of(atom.argument().add(-sequence.order()));
    for (Polynomial pole : system.denominator().factors().keySet()) {
      writer
          .possiblePoles()
          .add(
              PossiblePole.of(pole).over(X, Optional.of(sequence.start()), lastStep).orElseThrow());
    }
    Sequence unnamed = write(sequence, system, writer);
    if (!written.contains(unnamed)) {
      written.add(unnamed);
      sources.add(sequence);
    }
    return new Expr.SequenceTerm(
        String.valueOf(written.indexOf(unnamed)),
        PolynomialWriter.write(atom.argument()),
        sequence.parameters().stream().map(Exprs::name).toList());
  }

  /** The sequences that some formulas need, and how to give those formulas the final names. */
  public record Selection(
      List<Sequence> sequences, Optional<GivenRule> rule, UnaryOperator<Expr> renaming) {}

  public Selection select(List<Expr> formulas, Set<String> taken) {
    NavigableSet<Integer> used = new TreeSet<>();
    Optional<GivenRule> named =
        rule.filter(given -> formulas.stream().anyMatch(SequenceTable::namesRule));
    formulas.forEach(formula -> collect(formula, used));
    named.ifPresent(
        given ->
            Definitions.formulas(given.recurrence()).forEach(formula -> collect(formula, used)));
    Map<String, String> names = new HashMap<>();
    Set<String> unavailable = new TreeSet<>(taken);
    named.ifPresent(given -> unavailable.add(given.recurrence().sequence()));
    for (int position : used) {
      String name = Names.fresh("s", unavailable);
      unavailable.add(name);
      names.put(String.valueOf(position), name);
    }
    UnaryOperator<Expr> renaming = formula -> rename(formula, names);
    List<Sequence> sequences = new ArrayList<>();

    for (int position : used) {
      Sequence old = written.get(position);
      String name = Objects.requireNonNull(names.get(String.valueOf(position)));
      sequences.add(
          new Sequence(
              name,
              old.index(),
              old.parameters(),
              old.coefficients(),
              renaming.apply(old.forcing()),
              old.start(),
              old.initial().stream().map(renaming).toList(),
              old.matrix(),
              old.denominator(),
              GrowthEstimate.of(sources.get(position))
                  .map(growth -> Remarks.growth(growth, old.index()))));
    }
    return new Selection(sequences, named.map(given -> given.map(renaming)), renaming);
  }

  private void collect(Expr formula, Set<Integer> used) {
    for (Expr.SequenceTerm term : Rewriter.find(formula, Expr.SequenceTerm.class)) {
      int position = isNumbered(term) ? Integer.parseInt(term.sequence()) : -1;
      if (position >= 0 && used.add(position)) {
        collect(written.get(position).forcing(), used);
        written.get(position).initial().forEach(value -> collect(value, used));
      }
    }
  }

  /** Until it gets its name, a sequence goes by its position. A given rule has a name already. */
  private static boolean isNumbered(Expr.SequenceTerm term) {
    return Character.isDigit(term.sequence().charAt(0));
  }

  private static Expr rename(Expr formula, Map<String, String> names) {
    return Rewriter.replaceTerms(
        formula,
        term ->
            new Expr.SequenceTerm(
                names.getOrDefault(term.sequence(), term.sequence()),
                rename(term.index(), names),
                term.arguments().stream().map(argument -> rename(argument, names)).toList()));
  }

  private static Sequence write(RecurrentSequence sequence, StepSystem system, TermWriter writer) {
    Map<String, Expr> names = plainNames(sequence.parameters(), "n");
    UnaryOperator<Expr> rename = formula -> Names.substitute(formula, names);
    Function<Polynomial, Sequence.StepPolynomial> step =
        polynomial ->
            new Sequence.StepPolynomial(
                polynomial.coefficients(X).stream()
                    .map(PolynomialWriter::write)
                    .map(rename)
                    .toList());
    List<TermSum> initial = new ArrayList<>(sequence.initial());
    system.auxiliary().forEach(kernel -> initial.add(kernel.substitute(X, sequence.start())));
    TermWriter forReader = writer.withoutPossiblePoles();
    return new Sequence(
        "",
        Printer.print(rename.apply(Exprs.name(X))),
        sequence.parameters().stream()
            .map(name -> Printer.print(rename.apply(Exprs.name(name))))
            .toList(),
        sequence.coefficients().stream().map(forReader::write).map(rename).toList(),
        rename.apply(forReader.write(sequence.forcing())),
        rename.apply(PolynomialWriter.write(sequence.start())),
        initial.stream().map(writer::write).map(rename).toList(),
        system.matrix().stream().map(row -> row.stream().map(step).toList()).toList(),
        step.apply(system.denominator().numerator()),
        Optional.empty());
  }

  /** Gives identifiers to the bound index, and to the variables that the derivation made up. */
  static Map<String, Expr> plainNames(Set<String> variables, String index) {
    Set<String> taken = new TreeSet<>(variables);
    Map<String, Expr> names = new TreeMap<>();
    for (String name : Stream.concat(Stream.of(X), variables.stream()).toList()) {
      if (!name.chars().allMatch(Character::isJavaIdentifierPart)) {
        String wanted =
            name.endsWith("'") ? "x" : name.equals(X) && !taken.contains(index) ? index : "k";
        String plain = Names.fresh(wanted, taken);
        taken.add(plain);
        names.put(name, Exprs.name(plain));
      }
    }
    return names;
  }
}
