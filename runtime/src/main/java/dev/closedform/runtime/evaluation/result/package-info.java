/**
 * Chooses the arithmetic and the precision that each result type needs. Internal to the runtime.
 */
@NullMarked
package dev.closedform.runtime.evaluation.result;

import org.jspecify.annotations.NullMarked;
