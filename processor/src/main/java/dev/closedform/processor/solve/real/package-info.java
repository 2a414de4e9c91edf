/** Reasons about formulas with real functions in them. */
@NullMarked
package dev.closedform.processor.solve.real;

import org.jspecify.annotations.NullMarked;
