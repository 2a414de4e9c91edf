package dev.closedform.processor.write.java;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Arguments at which an evaluator is likeliest to go wrong. */
final class HurtfulArguments {
  private static final Pattern GUARD = Pattern.compile("[<>]=?\\s+(-?\\d[\\d_]*)L?[\\s)]");

  /** The ends of the runtime's tables, and of the range of factorials and powers in words. */
  private static final List<Long> EDGES = List.of(20L, 33L, 62L, 66L, 92L, 170L, 1_024L, 2_048L);

  private final Random random;
  private final List<Long> thresholds = new ArrayList<>(EDGES);

  /** Takes the guards from an evaluator's source. */
  HurtfulArguments(Random random, String source, long largest) {
    this.random = random;
    Matcher guard = GUARD.matcher(source);
    while (guard.find()) {
      thresholds.add(Long.parseLong(guard.group(1).replace("_", "")));
    }
    thresholds.addAll(List.of(1L << 31, -(1L << 31), 1L << 40, 1L << 53, 3_037_000_499L));
    thresholds.removeIf(value -> value > largest || value < -largest);
  }

  long integer() {
    return switch (random.nextInt(5)) {
      case 0 -> random.nextInt(8) - 2;
      case 1, 2 -> random.nextInt(40);
      default -> thresholds.get(random.nextInt(thresholds.size())) + random.nextInt(5) - 2;
    };
  }

  /** Returns a real for a call with this index; some of them put x^index at an end of the range. */
  double real(long index) {
    double sign = random.nextInt(4) == 0 ? -1 : 1;
    return sign
        * switch (random.nextInt(9)) {
          case 0 -> pick(0, 1, 2, 0.5, 3);
          case 1 -> 1 + Math.scalb(random.nextDouble() - 0.5, -random.nextInt(54));
          case 2 -> Math.scalb(random.nextDouble(), -random.nextInt(70));
          case 3 -> beside(pick(0x1p-100, 0x1p101, Double.MIN_NORMAL, 0x1p1000));
          case 4 ->
              beside(Math.pow(2, pick(1_023, -1_022, -1_074, -300, -900) / Math.max(2, index)));
          case 5 -> random.nextDouble() * 50;
          default -> random.nextDouble();
        };
  }

  /** Returns a real beside a change of sign of a function, if it finds one, or else any. */
  double besideRoot(DoubleUnaryOperator function) {
    double low = random.nextDouble() * 4 - 2;
    double high = random.nextDouble() * 4 - 2;
    double sign = Math.signum(function.applyAsDouble(low));
    if (!(sign * function.applyAsDouble(high) < 0)) {
      return low;
    }
    for (int halvings = 6 + random.nextInt(55); halvings > 0; halvings--) {
      double middle = (low + high) / 2;
      if (sign * function.applyAsDouble(middle) > 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private double beside(double value) {
    return value + (random.nextInt(5) - 2) * Math.ulp(value);
  }

  private double pick(double... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
