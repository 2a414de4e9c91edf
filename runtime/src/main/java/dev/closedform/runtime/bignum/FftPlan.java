package dev.closedform.runtime.bignum;

import org.jspecify.annotations.Nullable;

/**
 * A transform of 2^logSize complex points, each holding two digits, for which rounding is proved to
 * give the exact product.
 *
 * <p>Let e = 2^-53 and N = 2^n. An addition is off by e of its result, a complex product by 2.83e
 * (each part by 2e of the sizes of its two terms), and a twiddle by 3e. So a butterfly is off by
 * under 7e.
 *
 * <p>A level of {@link Fft#forward} is a unitary map times the root of 2, whatever its twiddles. So
 * the transform of x has the Euclidean norm {@code |x| sqrt N}, and an error of 7ne times that. By
 * Cauchy and Schwarz the sizes of the pointwise products add up to at most {@code |x| |y| N}, and
 * their errors to 14ne + 3e times that. In {@link Fft#inverse}, each product reaches each result by
 * one path of n butterflies, with a weight of size 1, which adds 7ne. After the division by N, an
 * entry is thus off by less than {@code |x| |y| (22n + 3) e}; the spare ne covers the terms of
 * higher order. Each further product in a sum adds one rounding.
 */
record FftPlan(int logSize, int digitBits) {
  private static final int MAX_DIGIT_BITS = 22;

  /**
   * Returns the least plan for a sum of products of such sizes, or null if none is large enough.
   */
  static @Nullable FftPlan of(long leftBits, long rightBits, int products) {
    for (int logSize = Fft.MIN_LOG_SIZE; logSize <= Fft.MAX_LOG_SIZE; logSize++) {
      long capacity = 2L << logSize;
      int digitBits = (int) Math.min((leftBits + rightBits) / capacity + 1, MAX_DIGIT_BITS + 1);
      while (digitBits <= MAX_DIGIT_BITS
          && digits(leftBits, digitBits) + digits(rightBits, digitBits) > capacity) {
        digitBits++;
      }
      if (digitBits > MAX_DIGIT_BITS) {
        continue;
      }
      double lengths = (double) digits(leftBits, digitBits) * digits(rightBits, digitBits);
      double norms = Math.scalb(products * Math.sqrt(lengths), 2 * digitBits - 2);
      if (norms * (22 * logSize + 3 + products) * 0x1p-53 < 0.499) {
        return new FftPlan(logSize, digitBits);
      }
    }
    return null;
  }

  /** Returns the memory that one spectrum takes. */
  long bytes() {
    return (2L * Double.BYTES) << logSize;
  }

  /** Returns how many digits of at most 2^(digitBits - 1) in size hold these bits and a sign. */
  static int digits(long bits, int digitBits) {
    return (int) Math.min(bits / digitBits + 1, Integer.MAX_VALUE / 2);
  }
}
