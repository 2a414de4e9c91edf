package dev.closedform.processor.model.solution;

import dev.closedform.Form;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Definitions;
import dev.closedform.processor.model.formula.Names;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A proved way to evaluate a definition at every argument that satisfies {@code where}.
 *
 * @param order the order of the recurrence, without its inhomogeneous part; 0 for other forms
 * @param branches the first whose guard holds gives the value; the last guard always holds
 * @param sequences those that the branches name; each names only earlier ones in its own values
 * @param rule a given recurrence that the branches name
 * @param remarks whole sentences for the reader: growth, a generating function, a proved claim, or
 *     that a stronger form is not excluded
 */
public record Solution(
    Form form,
    int order,
    List<Branch> branches,
    List<Sequence> sequences,
    Optional<GivenRule> rule,
    List<Certificate> certificates,
    List<String> remarks) {

  /** Returns the same with one more remark. */
  public Solution remarking(String sentence) {
    return new Solution(
        form,
        order,
        branches,
        sequences,
        rule,
        certificates,
        Stream.concat(remarks.stream(), Stream.of(sentence)).toList());
  }

  /** Returns the same with some branches before the others. */
  public Solution after(List<Branch> first) {
    return new Solution(
        form,
        order,
        Stream.concat(first.stream(), branches.stream()).toList(),
        sequences,
        rule,
        certificates,
        remarks);
  }

  /** Returns whether the value at ordinary arguments is made of real parts. */
  public boolean isReal() {
    return branches.stream()
            .anyMatch(branch -> branch.role() == Branch.Role.GENERAL && branch.value().isReal())
        || rule.filter(given -> Definitions.isReal(given.recurrence())).isPresent();
  }

  /** Returns whether any case or its guard has a real part. */
  public boolean hasReals() {
    return isReal()
        || branches.stream()
            .anyMatch(branch -> Conditions.isReal(branch.guard()) || branch.value().isReal());
  }

  /** Returns the given rule, if it has this name. */
  public Optional<GivenRule> rule(String name) {
    return rule.filter(given -> given.recurrence().sequence().equals(name));
  }

  /** Returns the sequence of a name. */
  public Sequence sequence(String name) {
    for (Sequence sequence : sequences) {
      if (sequence.name().equals(name)) {
        return sequence;
      }
    }
    throw new IllegalArgumentException("no sequence is called " + name);
  }

  /** Returns the form in the words of the notes and the Javadoc. */
  public String formName() {
    return switch (form) {
      case CLOSED -> "closed form";
      case RECURRENCE -> "recurrence of order " + order;
      case RUNNING_SUM -> "running sum";
    };
  }

  /**
   * Returns the branch that states the result. Of several general ones, that with a sequence and
   * with the most parameters is the one that users meet: the others lie where the range is cut off.
   */
  public Branch principal() {
    Branch principal = null;
    for (Branch branch : branches) {
      if (branch.role() == Branch.Role.GENERAL
          && (principal == null || rank(branch) > rank(principal))) {
        principal = branch;
      }
    }
    return principal == null ? branches.get(branches.size() - 1) : principal;
  }

  private static int rank(Branch branch) {
    boolean steps = branch.value().hasSequence();
    return 2 * Names.free(branch.value()).size() + (steps ? 1 : 0);
  }
}
