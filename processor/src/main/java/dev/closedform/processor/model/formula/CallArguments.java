package dev.closedform.processor.model.formula;

import java.util.List;

/**
 * What a function takes.
 *
 * @param needs for each argument; the last serves for any further ones
 * @param example a sample call, as a format for the name
 */
public record CallArguments(List<Operand.Need> needs, int fewest, int most, String example) {
  static CallArguments of(String example, Operand.Need... needs) {
    return new CallArguments(List.of(needs), needs.length, needs.length, example);
  }

  CallArguments lastOptional() {
    return new CallArguments(needs, fewest - 1, most, example);
  }

  CallArguments orMore() {
    return new CallArguments(needs, fewest, Integer.MAX_VALUE, example);
  }

  public Operand.Need need(int position) {
    return needs.get(Math.min(position, needs.size() - 1));
  }
}
