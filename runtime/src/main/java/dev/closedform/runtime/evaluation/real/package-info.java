/** Real functions and convergent series, in balls. Internal to the runtime. */
@NullMarked
package dev.closedform.runtime.evaluation.real;

import org.jspecify.annotations.NullMarked;
