package dev.closedform.processor.write.plan;

import dev.closedform.processor.math.algebra.Polynomial;
import java.util.List;

/**
 * A counted loop over {@code first..last}, which may be empty.
 *
 * @param maxTurns an earlier statement has made sure of this
 * @param opening what each turn does first
 */
public record Loop(
    String index,
    Polynomial first,
    Polynomial last,
    boolean isDescending,
    int maxTurns,
    List<PlanStatement> opening) {}
