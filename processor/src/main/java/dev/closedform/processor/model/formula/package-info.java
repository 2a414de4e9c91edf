/** Formulas: their tree, their functions, how they print, and their meaning term by term. */
@NullMarked
package dev.closedform.processor.model.formula;

import org.jspecify.annotations.NullMarked;
