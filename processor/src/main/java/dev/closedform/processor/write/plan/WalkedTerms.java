package dev.closedform.processor.write.plan;

import dev.closedform.processor.math.algebra.Polynomial;
import java.util.List;

/**
 * Terms over {@code first..last}, which is not empty. The ratio of term k + 1 to term k is the base
 * times the product of |k + offset| for the offsets above, over that for those below. No such
 * factor is zero or changes its sign before the last term.
 *
 * @param above linear, with multiples of 1/4 as coefficients; and so are those below
 */
public record WalkedTerms(
    Polynomial first, Polynomial last, Step base, List<Polynomial> above, List<Polynomial> below) {
  /** The most factors on either side. */
  public static final int MAX_FACTORS = 4;
}
