package dev.closedform.processor.math.algebra;

import java.util.List;
import java.util.function.Function;

/** A homogeneous linear system with polynomial entries, known through its modular images. */
public interface LinearSystem {
  /** Returns the variables of the entries, in the order in which a point gives their values. */
  List<String> variables();

  /** Returns the number of unknowns. */
  int columns();

  /** Returns the map from a point to a fresh copy of the rows there. */
  Function<long[], long[][]> image(PrimeField field);

  /** Decides exactly whether a vector solves the system. */
  boolean isSolution(List<Polynomial> vector);
}
