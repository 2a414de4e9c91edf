package dev.closedform.processor.solve.multisum.residues;

import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.PrimeField;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.proof.ResidueSystem;
import dev.closedform.processor.solve.multisum.elimination.Closure;
import dev.closedform.processor.solve.multisum.elimination.Relations;
import dev.closedform.processor.solve.multisum.elimination.RowImage;
import dev.closedform.processor.solve.multisum.elimination.SparseRow;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToLongFunction;

/**
 * The relations among the constant terms of {@code x^a/F^m}, up to a pole order, where F is the
 * product of the integrand's poles: F/F is 1, and x d/dx of anything has no constant term. This is
 * Griffiths-Dwork reduction as linear algebra; where F is singular it takes higher pole orders.
 */
final class PoleRelations implements Relations {
  private final Integrand integrand;
  private final List<String> parameters;
  private final List<ConstantTermOf> unknowns = new ArrayList<>();
  private final Map<ConstantTermOf, Integer> columns = new HashMap<>();
  private final List<List<Integer>> steps;

  /** For each unknown below the top order, the column of it times each term of F, over F. */
  private final List<int[]> raised = new ArrayList<>();

  private record ConstantTermOf(int order, List<Integer> exponents) {}

  /** The first parameter is the series variable. */
  PoleRelations(Integrand integrand, List<String> parameters, int highestOrder) {
    this.integrand = integrand;
    this.parameters = parameters;
    this.steps = List.copyOf(integrand.base().keySet());
    for (int order = 0; order <= highestOrder; order++) {
      for (List<Integer> exponents : integrand.exponents(order)) {
        columns.put(new ConstantTermOf(order, exponents), unknowns.size());
        unknowns.add(new ConstantTermOf(order, exponents));
      }
    }
    for (ConstantTermOf unknown : unknowns) {
      if (unknown.order() < highestOrder) {
        raised.add(
            steps.stream()
                .mapToInt(s -> column(unknown.order() + 1, Integrand.add(unknown.exponents(), s)))
                .toArray());
      }
    }
  }

  private int column(int order, List<Integer> exponents) {
    return Objects.requireNonNull(columns.get(new ConstantTermOf(order, exponents)));
  }

  /** Each unknown has one relation for each variable, and then the one for F/F. */
  private int kinds() {
    return integrand.variables().size() + 1;
  }

  @Override
  public List<String> parameters() {
    return parameters;
  }

  @Override
  public int columns() {
    return unknowns.size();
  }

  @Override
  public int size() {
    return raised.size() * kinds();
  }

  @Override
  public boolean hasSuccessor(int column) {
    return column < raised.size();
  }

  @Override
  public Function<long[], Image> image(PrimeField field) {
    SortedMap<Integer, Polynomial> base = new TreeMap<>();
    SortedMap<Integer, Polynomial> slope = new TreeMap<>();
    for (Polynomial coefficient : integrand.base().values()) {
      slope.put(base.size(), coefficient.derivative(parameters.get(0)));
      base.put(base.size(), coefficient);
    }
    SortedMap<Integer, Polynomial> target = new TreeMap<>();
    integrand.numerator().forEach((a, value) -> target.put(column(integrand.order(), a), value));
    RowImage baseImage = new RowImage(base, parameters, field);
    RowImage slopeImage = new RowImage(slope, parameters, field);
    RowImage targetImage = new RowImage(target, parameters, field);
    SparseRow.Builder builder = new SparseRow.Builder(field, Math.max(columns(), steps.size()));
    return point ->
        new PoleRows(
            field,
            builder,
            baseImage.at(point, builder),
            slopeImage.at(point, builder),
            targetImage.at(point, builder));
  }

  /** Restates the identities for residues: a constant term of f is the residue of f/(x1 x2 ...). */
  ResidueSystem system(Closure closure, Closure.Identities identities) {
    List<String> variables = integrand.variables();
    List<ResidueSystem.Row> rows = new ArrayList<>();
    for (Closure.Dependency identity : identities.rows()) {
      // The integrand is the target over a scalar, so the first row alone is not multiplied by it.
      Polynomial scale = rows.isEmpty() ? Polynomial.ONE : integrand.scalar();
      List<RationalFunction> field = new ArrayList<>();
      for (int kind = 0; kind < variables.size(); kind++) {
        Polynomial factor = scale.multiply(Polynomial.variable(variables.get(kind)));
        field.add(potential(identity, kind).multiply(factor));
      }
      List<Polynomial> coefficients = identity.onMasters().stream().map(scale::multiply).toList();
      rows.add(new ResidueSystem.Row(coefficients, field));
    }
    List<RationalFunction> masters = new ArrayList<>();
    for (int column : closure.masters()) {
      ConstantTermOf master = unknowns.get(column);
      masters.add(integrand.form(Map.of(master.exponents(), Polynomial.ONE), master.order()));
    }
    Polynomial denominator = identities.denominator().multiply(integrand.scalar());
    return new ResidueSystem(
        parameters.get(0), variables, integrand.value(), masters, denominator, rows);
  }

  private RationalFunction potential(Closure.Dependency identity, int kind) {
    Map<Integer, Map<List<Integer>, Polynomial>> byOrder = new TreeMap<>();
    identity
        .onRelations()
        .forEach(
            (index, multiplier) -> {
              if (index % kinds() == kind) {
                ConstantTermOf unknown = unknowns.get(index / kinds());
                byOrder
                    .computeIfAbsent(unknown.order(), order -> new HashMap<>())
                    .put(unknown.exponents(), multiplier);
              }
            });
    return byOrder.entrySet().stream()
        .map(entry -> integrand.form(entry.getValue(), entry.getKey()))
        .reduce(RationalFunction.ZERO, RationalFunction::add);
  }

  private final class PoleRows implements Image {
    private final PrimeField field;
    private final SparseRow.Builder builder;
    private final SparseRow base;
    private final SparseRow slope;
    private final SparseRow target;

    PoleRows(
        PrimeField field,
        SparseRow.Builder builder,
        SparseRow base,
        SparseRow slope,
        SparseRow target) {
      this.field = field;
      this.builder = builder;
      this.base = base;
      this.slope = slope;
      this.target = target;
    }

    @Override
    public SparseRow relation(int index) {
      int column = index / kinds();
      int kind = index % kinds();
      if (kind == kinds() - 1) {
        builder.add(column, 1);
        return addRaised(column, base, term -> -1);
      }
      ConstantTermOf unknown = unknowns.get(column);
      builder.add(column, Math.floorMod(unknown.exponents().get(kind), field.prime()));
      return addRaised(column, base, term -> (long) -unknown.order() * steps.get(term).get(kind));
    }

    @Override
    public SparseRow target() {
      return target;
    }

    @Override
    public SparseRow successor(int column) {
      return addRaised(column, slope, term -> -unknowns.get(column).order());
    }

    private SparseRow addRaised(int column, SparseRow terms, IntToLongFunction factor) {
      for (int i = 0; i < terms.size(); i++) {
        int term = terms.column(i);
        long value = Math.floorMod(factor.applyAsLong(term) * terms.value(i), field.prime());
        builder.add(raised.get(column)[term], value);
      }
      return builder.build();
    }
  }
}
