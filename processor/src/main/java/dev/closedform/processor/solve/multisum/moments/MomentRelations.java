package dev.closedform.processor.solve.multisum.moments;

import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.PrimeField;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.proof.LatticeSum;
import dev.closedform.processor.proof.MomentSystem;
import dev.closedform.processor.proof.MomentSystem.Contiguity;
import dev.closedform.processor.solve.multisum.elimination.Closure;
import dev.closedform.processor.solve.multisum.elimination.Relations;
import dev.closedform.processor.solve.multisum.elimination.RowImage;
import dev.closedform.processor.solve.multisum.elimination.SparseRow;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Function;

/**
 * The relations among the moments of a term up to a degree, at n and one step on. Each is a
 * contiguity times a monomial, summed over all integer points.
 */
final class MomentRelations implements Relations {
  private final LatticeSum sum;
  private final List<String> parameters;
  private final List<Contiguity> contiguities;
  private final Monomials monomials;
  private final List<MomentRelation> relations = new ArrayList<>();
  private final Map<Integer, SortedMap<Integer, Polynomial>> sides = new HashMap<>();

  private record MomentRelation(int contiguity, int monomial) {}

  MomentRelations(
      LatticeSum sum, List<String> parameters, List<Contiguity> contiguities, int degree) {
    this.sum = sum;
    this.parameters = parameters;
    this.contiguities = contiguities;
    this.monomials = new Monomials(sum.indices(), degree);
    int[] own = contiguities.stream().mapToInt(this::degree).toArray();
    for (int total = 0; total <= degree; total++) {
      for (int index = 0; index < own.length; index++) {
        int free = total - own[index];
        for (int m = monomials.upTo(free - 1); m < monomials.upTo(free); m++) {
          relations.add(new MomentRelation(index, m));
        }
      }
    }
    // Relations within one level make the simplest pivots, so they go first.
    relations.sort(Comparator.comparing(relation -> crosses(relation.contiguity())));
  }

  private boolean crosses(int index) {
    return contiguities.get(index).from() != contiguities.get(index).to();
  }

  private int degree(Contiguity identity) {
    return Math.max(degree(identity.source(), sum), degree(identity.target(), sum));
  }

  /** Returns a bound on the total degree of a numerator in the indices. */
  static int degree(RationalFunction value, LatticeSum sum) {
    int degree = degree(value.unfactored(), sum.indices());
    for (Map.Entry<Polynomial, Integer> factor : value.factors().entrySet()) {
      degree += Math.max(0, factor.getValue()) * degree(factor.getKey(), sum.indices());
    }
    return degree;
  }

  private static int degree(Polynomial polynomial, List<String> indices) {
    return polynomial.monomials().stream()
        .mapToInt(term -> indices.stream().mapToInt(i -> term.exponents().getOrDefault(i, 0)).sum())
        .max()
        .orElse(0);
  }

  @Override
  public List<String> parameters() {
    return parameters;
  }

  @Override
  public int columns() {
    return 2 * monomials.size();
  }

  @Override
  public int size() {
    return relations.size();
  }

  @Override
  public boolean hasSuccessor(int column) {
    return column < monomials.size();
  }

  @Override
  public Function<long[], Image> image(PrimeField field) {
    Map<Integer, RowImage> images = new HashMap<>();
    Function<Integer, RowImage> reduced =
        side -> images.computeIfAbsent(side, s -> new RowImage(side(s), parameters, field));
    RowImage target = new RowImage(monomials.split(sum.weight().numerator()), parameters, field);
    return point -> new MomentRows(field, point, reduced, target);
  }

  /** Side 2i is the source of contiguity i, and side 2i + 1 is its target, moved back. */
  private SortedMap<Integer, Polynomial> side(int side) {
    return sides.computeIfAbsent(
        side,
        key -> {
          Contiguity identity = contiguities.get(side / 2);
          RationalFunction value = side % 2 == 0 ? identity.source() : identity.target().negate();
          for (Map.Entry<String, Long> move : identity.offset().entrySet()) {
            value = value.shift(move.getKey(), -(side % 2) * move.getValue());
          }
          return monomials.split(value.numerator());
        });
  }

  MomentSystem system(int step, Closure closure, Closure.Identities identities) {
    List<MomentSystem.Row> rows = new ArrayList<>();
    for (Closure.Dependency identity : identities.rows()) {
      Map<Integer, Polynomial> multipliers = new LinkedHashMap<>();
      identity
          .onRelations()
          .forEach(
              (index, factor) -> {
                MomentRelation relation = relations.get(index);
                Polynomial term = monomials.polynomial(relation.monomial()).multiply(factor);
                multipliers.merge(relation.contiguity(), term, Polynomial::add);
              });
      List<MomentSystem.TelescopingPart> parts = new ArrayList<>();
      multipliers.forEach(
          (i, q) -> parts.add(new MomentSystem.TelescopingPart(contiguities.get(i), q)));
      rows.add(new MomentSystem.Row(identity.onMasters(), parts));
    }
    List<Polynomial> masters = closure.masters().stream().map(monomials::polynomial).toList();
    return new MomentSystem(sum, step, masters, identities.denominator(), rows);
  }

  private final class MomentRows implements Image {
    private final PrimeField field;
    private final long[] point;
    private final Function<Integer, RowImage> reduced;
    private final RowImage target;
    private final SparseRow.Builder builder;
    private final Map<Integer, SparseRow> multiples = new HashMap<>();

    MomentRows(
        PrimeField field, long[] point, Function<Integer, RowImage> reduced, RowImage target) {
      this.field = field;
      this.point = point;
      this.reduced = reduced;
      this.target = target;
      this.builder = new SparseRow.Builder(field, columns());
    }

    @Override
    public SparseRow relation(int index) {
      MomentRelation relation = relations.get(index);
      Contiguity identity = contiguities.get(relation.contiguity());
      SparseRow source = multiple(2 * relation.contiguity(), relation.monomial());
      SparseRow moved = multiple(2 * relation.contiguity() + 1, relation.monomial());
      place(source, identity.from());
      place(moved, identity.to());
      return builder.build();
    }

    private void place(SparseRow row, int level) {
      for (int i = 0; i < row.size(); i++) {
        builder.add(level * monomials.size() + row.column(i), row.value(i));
      }
    }

    /** Returns a side times a monomial, which for a target is moved back with it. */
    private SparseRow multiple(int side, int monomial) {
      int key = side * monomials.size() + monomial;
      SparseRow row = multiples.get(key);
      if (row == null) {
        row = monomial == 0 ? reduced.apply(side).at(point, builder) : extend(side, monomial);
        multiples.put(key, row);
      }
      return row;
    }

    private SparseRow extend(int side, int monomial) {
      SparseRow parent = multiple(side, monomials.parent(monomial));
      int variable = monomials.lastVariable(monomial);
      long offset =
          contiguities.get(side / 2).offset().getOrDefault(sum.indices().get(variable), 0L);
      long constant = Math.floorMod(-(side % 2) * offset, field.prime());
      for (int i = 0; i < parent.size(); i++) {
        builder.add(monomials.times(parent.column(i), variable), parent.value(i));
        if (constant != 0) {
          builder.add(parent.column(i), field.multiply(constant, parent.value(i)));
        }
      }
      return builder.build();
    }

    @Override
    public SparseRow target() {
      return target.at(point, builder);
    }

    @Override
    public SparseRow successor(int column) {
      return builder.add(monomials.size() + column, 1).build();
    }
  }
}
