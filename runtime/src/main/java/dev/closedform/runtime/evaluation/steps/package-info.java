/** Linear systems as step matrices, and products of many steps. Internal to the runtime. */
@NullMarked
package dev.closedform.runtime.evaluation.steps;

import org.jspecify.annotations.NullMarked;
