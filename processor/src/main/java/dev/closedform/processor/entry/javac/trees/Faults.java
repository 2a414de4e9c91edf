package dev.closedform.processor.entry.javac.trees;

import dev.closedform.processor.read.routine.BodyRefusal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** All that keeps a body from being read, each fault once. */
final class Faults {
  private final Map<List<Object>, BodyRefusal> found = new LinkedHashMap<>();

  /** Returns what a translation gives, or else notes its fault and returns a stand-in. */
  <T> T noting(Supplier<T> translate, T standIn) {
    try {
      return translate.get();
    } catch (BodyRefusal refusal) {
      note(refusal);
      return standIn;
    }
  }

  /** Translates each of some parts, so that the fault of one does not hide those of the others. */
  <S, T> List<T> each(List<? extends S> parts, Function<S, T> translate) {
    List<T> results = new ArrayList<>();
    List<BodyRefusal> refusals = new ArrayList<>();
    for (S part : parts) {
      try {
        results.add(translate.apply(part));
      } catch (BodyRefusal refusal) {
        note(refusal);
        refusals.add(refusal);
      }
    }
    if (!refusals.isEmpty()) {
      throw refusals.get(0);
    }
    return results;
  }

  void note(BodyRefusal refusal) {
    found.putIfAbsent(List.of(refusal.position(), String.valueOf(refusal.getMessage())), refusal);
  }

  /**
   * Returns the first fault with the others beside it. One without a place is reported with the
   * header.
   */
  Optional<BodyRefusal> all() {
    List<BodyRefusal> all =
        found.values().stream()
            .sorted(Comparator.comparing(refusal -> refusal.position().isEmpty()))
            .toList();
    return all.stream()
        .findFirst()
        .map(
            first ->
                first.and(
                    all.stream().skip(1).filter(other -> other.position().isPresent()).toList()));
  }
}
