/** Lowers a solution or a definition to plans, and orders them by cost. */
@NullMarked
package dev.closedform.processor.write.plan.lowering;

import org.jspecify.annotations.NullMarked;
