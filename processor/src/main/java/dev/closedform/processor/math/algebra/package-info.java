/** Polynomials, rational functions and linear systems over them. */
@NullMarked
package dev.closedform.processor.math.algebra;

import org.jspecify.annotations.NullMarked;
