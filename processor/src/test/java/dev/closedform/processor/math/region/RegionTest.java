package dev.closedform.processor.math.region;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the operations on random regions against their points in a box. */
class RegionTest {
  private final Random random = new Random(5);

  @Test
  void differencesAndHullsHaveExactlyTheRightPoints() {
    for (int round = 0; round < 60; round++) {
      Region left = region(true);
      Region right = region(true);
      List<Region> difference = left.minus(right);
      List<Region> joined =
          Hull.coalesce(Stream.concat(difference.stream(), Stream.of(right)).toList());
      forEachPoint(
          point -> {
            long inLeft = count(List.of(left), point);
            long inRight = count(List.of(right), point);
            assertEquals(
                inLeft * inRight, count(Region.nonEmpty(List.of(left.intersect(right))), point));
            assertEquals(inLeft * (1 - inRight), count(difference, point));
            assertEquals(Math.max(inLeft, inRight), count(joined, point));
          });
    }
  }

  @Test
  void slicesPartitionARegion() {
    for (int round = 0; round < 60; round++) {
      Region region = region(false);
      List<Region> slices = Slice.of(region, "k").stream().map(slice -> slice.region("k")).toList();
      forEachPoint(point -> assertEquals(count(List.of(region), point), count(slices, point)));
    }
  }

  private Region region(boolean anyLattice) {
    int modulus = 1 + random.nextInt(3);
    Region region =
        Region.ALL.on(
            Lattice.ALL.with(
                anyLattice && random.nextBoolean() ? "k" : "n", modulus, random.nextInt(modulus)));
    for (int wall = 0; wall < 3; wall++) {
      Linear form =
          Linear.variable("k")
              .scale(random.nextInt(7) - 3)
              .add(Linear.variable("n").scale(random.nextInt(5) - 2));
      region = region.nonNegative(form.add(random.nextInt(9) - 2));
    }
    return region;
  }

  private static void forEachPoint(Consumer<Map<String, Linear>> check) {
    for (int k = -7; k <= 7; k++) {
      for (int n = -7; n <= 7; n++) {
        check.accept(Map.of("k", Linear.of(k), "n", Linear.of(n)));
      }
    }
  }

  private static long count(List<Region> regions, Map<String, Linear> point) {
    return regions.stream()
        .filter(
            region ->
                region.constraints().stream()
                    .allMatch(form -> form.substitute(point).constant().signum() >= 0))
        .filter(
            region ->
                region.lattice().fromLocal().values().stream()
                    .allMatch(form -> form.substitute(point).isIntegral()))
        .count();
  }
}
