/** Puts what was derived and checked together as a solution. */
@NullMarked
package dev.closedform.processor.solve.result;

import org.jspecify.annotations.NullMarked;
