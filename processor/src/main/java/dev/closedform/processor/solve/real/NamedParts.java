package dev.closedform.processor.solve.real;

import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.math.analysis.RationalReader;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Regularity;
import dev.closedform.processor.math.translation.PolynomialWriter;
import dev.closedform.processor.math.translation.TermWriter;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Gives a variable to each part of a formula that is no arithmetic. A name is its own. */
public final class NamedParts {
  private static final String MARK = "@";
  private final Map<String, Expr> parts = new LinkedHashMap<>();

  public static boolean isPart(String variable) {
    return variable.startsWith(MARK);
  }

  public RationalFunction variable(Expr part) {
    String name =
        part instanceof Expr.Name own
            ? own.name()
            : parts.entrySet().stream()
                .filter(entry -> entry.getValue().equals(part))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(MARK + parts.size());
    if (isPart(name)) {
      parts.put(name, part);
    }
    return RationalFunction.of(Polynomial.variable(name));
  }

  /** Returns a reader that names every part. */
  public RationalReader reader() {
    return new RationalReader(part -> Optional.of(variable(part)));
  }

  /** Returns a reader of rational functions of an index, whose other parts are always defined. */
  public RationalReader readerIn(String index, Knowledge knowledge) {
    return new RationalReader(
        part ->
            Optional.of(part)
                .filter(
                    own ->
                        own.equals(Exprs.name(index))
                            || (!Names.free(own).contains(index) && knowledge.isDefined(own)))
                .map(this::variable));
  }

  /** Returns the parts by their variables. */
  public Map<String, Expr> parts() {
    return parts;
  }

  /** Returns the formula, with a term for each product of parts. */
  public Expr write(RationalFunction value) {
    Optional<String> part =
        value.unfactored().variables().stream()
            .filter(NamedParts::isPart)
            .findFirst()
            .or(
                () ->
                    value.factors().keySet().stream()
                        .filter(factor -> factor.size() > 1)
                        .flatMap(factor -> factor.variables().stream())
                        .filter(NamedParts::isPart)
                        .findFirst());
    boolean dividesByPart =
        value.poles().keySet().stream()
            .anyMatch(
                pole -> pole.size() > 1 && pole.variables().stream().anyMatch(NamedParts::isPart));
    if (part.isEmpty() || dividesByPart) {
      return plain(value);
    }
    List<Expr> terms = new ArrayList<>();
    List<Polynomial> coefficients = value.numerator().coefficients(part.get());
    for (int degree = coefficients.size() - 1; degree >= 0; degree--) {
      RationalFunction power = RationalFunction.of(Polynomial.variable(part.get())).pow(degree);
      RationalFunction term =
          RationalFunction.of(coefficients.get(degree))
              .partlyFactored()
              .multiply(power)
              .divide(value.denominator());
      terms.add(
          coefficients.stream().filter(each -> !each.isZero()).count() > 1
              ? write(term)
              : plain(term));
    }
    return Exprs.add(terms);
  }

  public Expr write(Polynomial value) {
    return Names.substitute(PolynomialWriter.write(value), parts);
  }

  private Expr plain(RationalFunction value) {
    TermWriter writer =
        new TermWriter(
            Region.ALL,
            new Regularity(value.variables()),
            (atom, self) -> {
              throw new IllegalStateException("a rational function has no atoms");
            });
    return Names.substitute(writer.write(value), parts);
  }
}
