/** Writes plans as Java, with a small back end for each arithmetic. */
@NullMarked
package dev.closedform.processor.backend;

import org.jspecify.annotations.NullMarked;
