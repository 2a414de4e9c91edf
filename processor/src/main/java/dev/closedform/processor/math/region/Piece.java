package dev.closedform.processor.math.region;

/** A value, and the region where it holds. */
public record Piece<T>(Region region, T value) {}
