/** Derives a whole definition as terms on regions. */
@NullMarked
package dev.closedform.processor.solve.derivation;

import org.jspecify.annotations.NullMarked;
