/** Writes plans in doubles, pairs of doubles or decimals, each with a bound on its error. */
@NullMarked
package dev.closedform.processor.write.java.backend.floating;

import org.jspecify.annotations.NullMarked;
