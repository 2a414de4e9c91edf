/** The generating function of a nested sum, as the residue of a rational function. */
@NullMarked
package dev.closedform.processor.solve.multisum.residues;

import org.jspecify.annotations.NullMarked;
