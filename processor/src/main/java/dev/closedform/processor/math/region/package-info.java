/** Sets of integer points bounded by linear forms, and functions defined piece by piece on them. */
@NullMarked
package dev.closedform.processor.math.region;

import org.jspecify.annotations.NullMarked;
