/** A number as a tree whose costly parts are not yet worked out. Internal to the runtime. */
@NullMarked
package dev.closedform.runtime.evaluation.tree;

import org.jspecify.annotations.NullMarked;
