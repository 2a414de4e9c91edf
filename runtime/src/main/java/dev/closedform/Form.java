package dev.closedform;

/** The kinds of evaluator, from the strongest to the weakest. */
public enum Form {
  /** A fixed number of terms, perhaps by cases. */
  CLOSED,
  /** A recurrence, proved for a definite sum or given by the user. */
  RECURRENCE,
  /** The terms are added up, each from the one before. */
  RUNNING_SUM
}
