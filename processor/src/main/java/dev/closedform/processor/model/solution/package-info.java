/** A proved result as plain data. */
@NullMarked
package dev.closedform.processor.model.solution;

import org.jspecify.annotations.NullMarked;
