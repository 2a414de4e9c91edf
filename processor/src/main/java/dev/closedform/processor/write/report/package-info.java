/** A solution for people and for other tools. */
@NullMarked
package dev.closedform.processor.write.report;

import org.jspecify.annotations.NullMarked;
