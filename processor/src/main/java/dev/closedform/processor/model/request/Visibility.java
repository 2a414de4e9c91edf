package dev.closedform.processor.model.request;

/** The access of a type or a method. */
public enum Visibility {
  PUBLIC,
  PROTECTED,
  PACKAGE,
  PRIVATE
}
