/** From a problem to a checked solution. */
@NullMarked
package dev.closedform.processor.solve;

import org.jspecify.annotations.NullMarked;
