package dev.closedform.processor.read.routine;

import java.util.List;

/**
 * A body as statements.
 *
 * @param parameters the variables that hold the numeric arguments, and then the fields that it
 *     reads
 * @param isRecursive whether there is a {@link BodyValue.SelfCall} in it
 */
public record Routine(
    List<String> parameters, List<BodyStatement> statements, boolean isRecursive) {}
