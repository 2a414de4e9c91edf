/** How a sequence grows, and its generating function. These are only shown to the reader. */
@NullMarked
package dev.closedform.processor.solve.recurrence.growth;

import org.jspecify.annotations.NullMarked;
