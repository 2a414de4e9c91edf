/**
 * Builds the trees of real functions and series, and decides first where they are defined. Internal
 * to the runtime.
 */
@NullMarked
package dev.closedform.runtime.evaluation.domain;

import org.jspecify.annotations.NullMarked;
