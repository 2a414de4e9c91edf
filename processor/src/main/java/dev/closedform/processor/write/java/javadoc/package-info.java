/** The Javadoc of generated methods. */
@NullMarked
package dev.closedform.processor.write.java.javadoc;

import org.jspecify.annotations.NullMarked;
