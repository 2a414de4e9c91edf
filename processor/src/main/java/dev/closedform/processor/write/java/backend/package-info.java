/** What the back ends share: statements, integers in words, and the operations of a field. */
@NullMarked
package dev.closedform.processor.write.java.backend;

import org.jspecify.annotations.NullMarked;
