package dev.closedform.processor.read.routine;

/** A place in a method's body. Only the code that read the body knows what is in it. */
public interface SourcePosition {}
