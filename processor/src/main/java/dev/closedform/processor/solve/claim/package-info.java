/** Proves or refutes that a definition equals a formula. */
@NullMarked
package dev.closedform.processor.solve.claim;

import org.jspecify.annotations.NullMarked;
