package dev.closedform.runtime;

/** Tells the processor whether this runtime has everything that its output calls. */
public final class RuntimeVersion {
  /** Goes up whenever generated code starts to call something new. */
  public static final int LEVEL = 5;

  private RuntimeVersion() {}
}
