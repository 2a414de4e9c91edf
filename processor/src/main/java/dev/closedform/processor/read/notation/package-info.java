/** Reads formulas, conditions and recurrences from text, in each notation. */
@NullMarked
package dev.closedform.processor.read.notation;

import org.jspecify.annotations.NullMarked;
