/** From a recurrence to its closed form, or to the proof that it has none. */
@NullMarked
package dev.closedform.processor.solve.recurrence;

import org.jspecify.annotations.NullMarked;
