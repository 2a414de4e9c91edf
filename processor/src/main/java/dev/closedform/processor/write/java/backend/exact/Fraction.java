package dev.closedform.processor.write.java.backend.exact;

import dev.closedform.processor.write.java.backend.Word;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** An exact value: a numerator over a positive number and further divisors, which may be zero. */
record Fraction(Word top, BigInteger number, List<Word> divisors) {
  static Fraction of(Word top) {
    return new Fraction(top, BigInteger.ONE, List.of());
  }

  boolean isWhole() {
    return divisors.isEmpty() && number.equals(BigInteger.ONE);
  }

  Fraction withTop(Word other) {
    return new Fraction(other, number, divisors);
  }

  /** Returns the divisors that this has beyond those of another. */
  List<Word> divisorsBeyond(Fraction other) {
    List<Word> beyond = new ArrayList<>(divisors);
    for (Word shared : other.divisors) {
      for (int i = 0; i < beyond.size(); i++) {
        if (beyond.get(i).code().isSameAs(shared.code())) {
          beyond.remove(i);
          break;
        }
      }
    }
    return beyond;
  }
}
