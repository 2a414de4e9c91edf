package dev.closedform.processor.model.request;

/** A numeric parameter of a method. */
public record Parameter(String name, NumberType type) {}
