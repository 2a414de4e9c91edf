/** Sums over a region: the boundary terms and the cases that make an identity a theorem. */
@NullMarked
package dev.closedform.processor.solve.summation;

import org.jspecify.annotations.NullMarked;
