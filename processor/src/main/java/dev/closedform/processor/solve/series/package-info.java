/** Finds where the tail of a series converges, and what it adds up to. */
@NullMarked
package dev.closedform.processor.solve.series;

import org.jspecify.annotations.NullMarked;
