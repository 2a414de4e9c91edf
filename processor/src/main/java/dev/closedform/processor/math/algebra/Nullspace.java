package dev.closedform.processor.math.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Solves a linear system over a field of rational functions from images modulo word-size primes.
 *
 * <p>The answer is exact. An image can only have a larger nullspace than the system, and every
 * vector lifted from it is verified, so the vectors returned are a whole basis.
 */
public final class Nullspace {
  private static final int ATTEMPTS = 8;

  private Nullspace() {}

  /** Returns a basis of polynomial vectors, by increasing position of the last nonzero entry. */
  public static List<List<Polynomial>> of(LinearSystem system) {
    return of(system, 0);
  }

  /** Looks for a vector whose last entry that is not zero is in this column or a later one. */
  public static Optional<List<Polynomial>> endingAt(LinearSystem system, int column) {
    return of(system, column).stream().findFirst();
  }

  private static List<List<Polynomial>> of(LinearSystem system, int firstColumn) {
    PrimeField field = PrimeField.FIRST;
    SplittableRandom random = new SplittableRandom(0);
    for (int attempt = 1; ; attempt++) {
      try {
        return solve(system, firstColumn, field, random);
      } catch (UnluckyImage e) {
        if (attempt == ATTEMPTS) {
          throw e;
        }
        // The prime at fault may be a later one, so the next attempt starts far from this one.
        field = new PrimeField(field.prime() - 2L * random.nextInt(1 << 20)).next();
      }
    }
  }

  private static List<List<Polynomial>> solve(
      LinearSystem system, int firstColumn, PrimeField field, SplittableRandom random) {
    long[] point = VectorImage.randomPoint(system.variables().size(), random);
    List<Integer> free =
        new Echelon(field, system.image(field).apply(point), system.columns()).freeColumns();
    List<List<Polynomial>> basis = new ArrayList<>();
    for (int column : free.stream().filter(column -> column >= firstColumn).toList()) {
      basis.add(lift(system, new VectorImage(system, free, column, random), field));
    }
    return basis;
  }

  private static List<Polynomial> lift(LinearSystem system, VectorImage image, PrimeField first) {
    ChineseRemainders remainders = new ChineseRemainders();
    boolean rejected = false;
    for (PrimeField field = first; ; field = field.next()) {
      remainders.add(field, image.coefficients(field));
      Optional<List<Polynomial>> vector = remainders.integerMultiple().map(image::toPolynomials);
      if (vector.isPresent()) {
        if (system.isSolution(vector.get())) {
          return vector.get();
        }
        if (rejected) {
          throw new UnluckyImage();
        }
        rejected = true;
      }
    }
  }
}
