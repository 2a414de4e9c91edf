/** Recurrences of nested sums, by the method that gives the shorter one. */
@NullMarked
package dev.closedform.processor.solve.multisum;

import org.jspecify.annotations.NullMarked;
