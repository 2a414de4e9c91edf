/** Plain Java bodies, free of the compiler's types: what they return, and as which formula. */
@NullMarked
package dev.closedform.processor.read.body;

import org.jspecify.annotations.NullMarked;
