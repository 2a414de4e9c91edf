/** The few statements and values that readable Java comes down to, free of the compiler's trees. */
@NullMarked
package dev.closedform.processor.read.routine;

import org.jspecify.annotations.NullMarked;
