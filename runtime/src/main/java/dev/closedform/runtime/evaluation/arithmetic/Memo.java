package dev.closedform.runtime.evaluation.arithmetic;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The last places reached in some sequences, so that a later term need not start over. */
final class Memo<K, V> {
  static final int CAPACITY = 32;

  /** This many steps or fewer are taken one by one. */
  static final BigInteger NEAR = BigInteger.valueOf(8);

  /** The value of a sequence after some steps. */
  record Place<K, V>(K sequence, BigInteger count, V value) {
    boolean isNear(BigInteger later) {
      return later.subtract(count).compareTo(NEAR) <= 0;
    }
  }

  private final List<Place<K, V>> places = new ArrayList<>();

  /** Returns the last known place that is not past the count. */
  @Nullable Place<K, V> before(K sequence, BigInteger count) {
    int index = indexBefore(sequence, count);
    return index < 0 ? null : places.get(index);
  }

  /** Keeps a place, instead of a near one before it. */
  void put(K sequence, BigInteger count, V value) {
    int index = indexBefore(sequence, count);
    if (index >= 0 && places.get(index).isNear(count)) {
      places.remove(index);
    } else if (places.size() == CAPACITY) {
      places.remove(0);
    }
    places.add(new Place<>(sequence, count, value));
  }

  private int indexBefore(K sequence, BigInteger count) {
    int best = -1;
    for (int i = 0; i < places.size(); i++) {
      Place<K, V> place = places.get(i);
      if (place.count.compareTo(count) <= 0
          && (best < 0 || place.count.compareTo(places.get(best).count) > 0)
          && place.sequence.equals(sequence)) {
        best = i;
      }
    }
    return best;
  }
}
