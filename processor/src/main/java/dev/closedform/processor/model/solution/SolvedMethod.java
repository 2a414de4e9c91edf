package dev.closedform.processor.model.solution;

import dev.closedform.processor.model.request.MethodRequest;

/** A method, and the proved way to evaluate it. */
public record SolvedMethod(MethodRequest request, Solution solution) {}
