/** Linear recurrence operators, and their polynomial and rational solutions. */
@NullMarked
package dev.closedform.processor.math.operator;

import org.jspecify.annotations.NullMarked;
