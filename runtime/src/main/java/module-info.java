/** The annotations, and what generated evaluators call. */
@org.jspecify.annotations.NullMarked
module dev.closedform {
  requires static org.jspecify;

  exports dev.closedform;
  exports dev.closedform.runtime;
}
