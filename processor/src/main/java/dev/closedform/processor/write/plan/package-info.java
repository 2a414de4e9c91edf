/** A plan as data: guards, straight-line steps and counted loops, in any arithmetic. */
@NullMarked
package dev.closedform.processor.write.plan;

import org.jspecify.annotations.NullMarked;
