/** Writes plans as fractions of words, big integers or residues. */
@NullMarked
package dev.closedform.processor.write.java.backend.exact;

import org.jspecify.annotations.NullMarked;
