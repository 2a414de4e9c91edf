/** The command line. */
@NullMarked
package dev.closedform.processor.entry.cli;

import org.jspecify.annotations.NullMarked;
