package dev.closedform.runtime.bignum;

import java.lang.ref.SoftReference;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Evaluates a polynomial modulo {@code x^N - i} at the N roots of that modulus, and back. Each
 * level splits {@code x^2m - w^2} into {@code x^m - w} and {@code x^m + w}.
 *
 * <p>The points stand in one or two squares of rows. The first levels combine whole rows, and after
 * a transposition so do the rest. So every inner loop uses one index for all its arrays, which is
 * what the JIT needs to vectorise it.
 */
final class Fft {
  static final int MIN_LOG_SIZE = 6;
  static final int MAX_LOG_SIZE = 20;

  private static final AtomicReferenceArray<SoftReference<Fft>> CACHE =
      new AtomicReferenceArray<>(MAX_LOG_SIZE + 1);

  final int rows;
  final int side;

  /** The twiddles of the first levels, by node of the splitting tree, whose root is 1. */
  private final double[] rowCos;

  private final double[] rowSin;

  /** The twiddles after the transposition, by square and node, with a lane for each former row. */
  private final double[][] laneCos;

  private final double[][] laneSin;

  private Fft(int logSize) {
    side = 1 << (logSize / 2);
    rows = (1 << logSize) / side;
    rowCos = new double[rows];
    rowSin = new double[rows];
    for (int node = 1; node < rows; node++) {
      twiddle(node, rowCos, rowSin, node);
    }
    laneCos = new double[rows][side];
    laneSin = new double[rows][side];
    for (int square = 0; square < rows; square += side) {
      for (int node = 1; node < side; node++) {
        int width = Integer.highestOneBit(node);
        for (int lane = 0; lane < side; lane++) {
          int global = (rows + square + lane) * width + node - width;
          twiddle(global, laneCos[square + node], laneSin[square + node], lane);
        }
      }
    }
  }

  static Fft ofLogSize(int logSize) {
    SoftReference<Fft> cached = CACHE.get(logSize);
    Fft fft = cached == null ? null : cached.get();
    if (fft == null) {
      fft = new Fft(logSize);
      CACHE.set(logSize, new SoftReference<>(fft));
    }
    return fft;
  }

  /**
   * In units of 2^-53: the angle is at most pi/2, so it is rounded by 1 and {@code Math.PI} adds
   * 0.56. The sine and the cosine are each within 1. So the twiddle is within 3 of the true root of
   * unity.
   */
  private static void twiddle(int node, double[] cos, double[] sin, int at) {
    int width = Integer.highestOneBit(node);
    double halfTurns =
        Integer.toUnsignedLong(Integer.reverse(node - width)) * 0x1p-32 + 0.25 / width;
    boolean obtuse = halfTurns > 0.5;
    double angle = Math.PI * (obtuse ? halfTurns - 0.5 : halfTurns);
    cos[at] = obtuse ? -Math.sin(angle) : Math.cos(angle);
    sin[at] = obtuse ? Math.cos(angle) : Math.sin(angle);
  }

  void forward(double[][] re, double[][] im) {
    forwardRows(re, im, 0, rows, 1);
    for (int square = 0; square < rows; square += side) {
      transpose(re, square);
      transpose(im, square);
      forwardLanes(re, im, square, square, side, 1);
    }
  }

  /** Undoes {@link #forward}, but for a factor N. */
  void inverse(double[][] re, double[][] im) {
    for (int square = 0; square < rows; square += side) {
      inverseLanes(re, im, square, square, side, 1);
      transpose(re, square);
      transpose(im, square);
    }
    inverseRows(re, im, 0, rows, 1);
  }

  private void forwardRows(double[][] re, double[][] im, int from, int count, int node) {
    int half = count / 2;
    for (int row = from; row < from + half; row++) {
      Butterflies.split(
          re[row], im[row], re[row + half], im[row + half], rowCos[node], rowSin[node]);
    }
    if (half > 1) {
      forwardRows(re, im, from, half, 2 * node);
      forwardRows(re, im, from + half, half, 2 * node + 1);
    }
  }

  private void inverseRows(double[][] re, double[][] im, int from, int count, int node) {
    int half = count / 2;
    if (half > 1) {
      inverseRows(re, im, from, half, 2 * node);
      inverseRows(re, im, from + half, half, 2 * node + 1);
    }
    for (int row = from; row < from + half; row++) {
      Butterflies.join(
          re[row], im[row], re[row + half], im[row + half], rowCos[node], rowSin[node]);
    }
  }

  private void forwardLanes(
      double[][] re, double[][] im, int square, int from, int count, int node) {
    int half = count / 2;
    double[] cos = laneCos[square + node];
    double[] sin = laneSin[square + node];
    for (int row = from; row < from + half; row++) {
      Butterflies.split(re[row], im[row], re[row + half], im[row + half], cos, sin);
    }
    if (half > 1) {
      forwardLanes(re, im, square, from, half, 2 * node);
      forwardLanes(re, im, square, from + half, half, 2 * node + 1);
    }
  }

  private void inverseLanes(
      double[][] re, double[][] im, int square, int from, int count, int node) {
    int half = count / 2;
    if (half > 1) {
      inverseLanes(re, im, square, from, half, 2 * node);
      inverseLanes(re, im, square, from + half, half, 2 * node + 1);
    }
    double[] cos = laneCos[square + node];
    double[] sin = laneSin[square + node];
    for (int row = from; row < from + half; row++) {
      Butterflies.join(re[row], im[row], re[row + half], im[row + half], cos, sin);
    }
  }

  private void transpose(double[][] points, int square) {
    for (int top = 0; top < side; top += 4) {
      double[] row0 = points[square + top];
      double[] row1 = points[square + top + 1];
      double[] row2 = points[square + top + 2];
      double[] row3 = points[square + top + 3];
      for (int column = top + 4; column < side; column++) {
        double[] other = points[square + column];
        swap(row0, column, other, top);
        swap(row1, column, other, top + 1);
        swap(row2, column, other, top + 2);
        swap(row3, column, other, top + 3);
      }
      for (int row = top; row < top + 3; row++) {
        for (int column = row + 1; column < top + 4; column++) {
          swap(points[square + row], column, points[square + column], row);
        }
      }
    }
  }

  private static void swap(double[] first, int i, double[] second, int j) {
    double kept = first[i];
    first[i] = second[j];
    second[j] = kept;
  }
}
