package dev.closedform.processor.write.plan;

import java.util.List;

/**
 * How an entry of a state follows from the state before: as a copy of one of its entries, or else
 * as {@code (sum of coefficients[i]*entry i + forcing)/divisor}.
 *
 * @param copied the entry that is copied, or -1
 */
public record Row(int copied, List<Step> coefficients, Step forcing) {
  public static Row copying(int entry) {
    return new Row(entry, List.of(), Step.Constant.ZERO);
  }

  public boolean isCopy() {
    return copied >= 0;
  }
}
