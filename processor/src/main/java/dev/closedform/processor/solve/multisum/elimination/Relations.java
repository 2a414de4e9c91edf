package dev.closedform.processor.solve.multisum.elimination;

import dev.closedform.processor.math.algebra.PrimeField;
import java.util.List;
import java.util.function.Function;

/**
 * Linear relations among unknown sums or integrals, with coefficients that are polynomials in some
 * parameters. Each unknown is a column; later columns are the harder ones, to be eliminated.
 */
public interface Relations {
  /** Returns the parameters, in the order in which a point gives their values. */
  List<String> parameters();

  int columns();

  /** Returns the number of relations. */
  int size();

  /** Returns whether the shift or derivative of an unknown is among the unknowns. */
  boolean hasSuccessor(int column);

  /** Returns the map from a point to the rows there. */
  Function<long[], Image> image(PrimeField field);

  /** The rows at one point, modulo one prime. */
  interface Image {
    /** Returns a combination of the unknowns that is zero. */
    SparseRow relation(int index);

    /** Returns the combination whose equation is wanted. */
    SparseRow target();

    /** Returns the shift or derivative of an unknown. */
    SparseRow successor(int column);
  }
}
