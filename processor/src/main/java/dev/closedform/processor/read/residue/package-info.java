/** Shows that a routine computes a residue, by running it on bounds. */
@NullMarked
package dev.closedform.processor.read.residue;

import org.jspecify.annotations.NullMarked;
