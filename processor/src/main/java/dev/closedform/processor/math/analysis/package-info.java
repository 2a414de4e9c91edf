/** What is known of a formula: its kind, its sign and range, and its shape. All else is unknown. */
@NullMarked
package dev.closedform.processor.math.analysis;

import org.jspecify.annotations.NullMarked;
