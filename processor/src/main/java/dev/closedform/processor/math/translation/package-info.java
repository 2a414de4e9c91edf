/** From formulas to terms on regions, and back. */
@NullMarked
package dev.closedform.processor.math.translation;

import org.jspecify.annotations.NullMarked;
