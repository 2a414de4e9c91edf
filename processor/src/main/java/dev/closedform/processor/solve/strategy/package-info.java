/** The methods that are tried on a definition, and their order. */
@NullMarked
package dev.closedform.processor.solve.strategy;

import org.jspecify.annotations.NullMarked;
