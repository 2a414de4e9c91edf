/** A nested sum as sums of single terms over polytopes, from which both methods start. */
@NullMarked
package dev.closedform.processor.solve.multisum.lattice;

import org.jspecify.annotations.NullMarked;
