/**
 * Writes solutions as Java source. Each method gets its formula once, in terms of the runtime's
 * {@code Value}, which serves every result type; a table and compiled ways on primitives go first.
 */
@NullMarked
package dev.closedform.processor.write.java;

import org.jspecify.annotations.NullMarked;
