/** Telescoping in all indices at once, through the moments of a term. */
@NullMarked
package dev.closedform.processor.solve.multisum.moments;

import org.jspecify.annotations.NullMarked;
