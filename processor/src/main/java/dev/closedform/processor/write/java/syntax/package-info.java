/** Java expressions and method bodies, which print as a person would write them. */
@NullMarked
package dev.closedform.processor.write.java.syntax;

import org.jspecify.annotations.NullMarked;
