/** Finds identities between terms, one algorithm a class. Nothing here knows a limit. */
@NullMarked
package dev.closedform.processor.solve.summation.telescoping;

import org.jspecify.annotations.NullMarked;
