package dev.closedform.processor.write.plan;

import java.util.List;

/**
 * One way to a method's value. It answers rightly, or leaves the call to the next way.
 *
 * @param name a word for what it does
 */
public record Way(String name, Target target, List<PlanStatement> statements) {}
