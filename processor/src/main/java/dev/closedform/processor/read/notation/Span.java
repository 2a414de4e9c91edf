package dev.closedform.processor.read.notation;

/** The characters of a text from {@code start} up to, and without, {@code end}. */
record Span(int start, int end) {}
