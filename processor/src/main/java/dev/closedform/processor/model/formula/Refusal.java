package dev.closedform.processor.model.formula;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Why there is no evaluator. The message gives the reason and the cure, without the tag. */
public class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Tag tag;
  private final transient @Nullable Expr culprit;

  /** Refuses the input as a whole. */
  public Refusal(Tag tag, String message) {
    this(tag, message, null);
  }

  /** Refuses one part of the input. */
  public Refusal(Tag tag, String message, @Nullable Expr culprit) {
    super(message);
    this.tag = tag;
    this.culprit = culprit;
  }

  /** Returns the kind of refusal. */
  public Tag tag() {
    return tag;
  }

  /** Returns the part at fault: the very node of the input, unless a rewrite replaced it. */
  public Optional<Expr> culprit() {
    return Optional.ofNullable(culprit);
  }
}
