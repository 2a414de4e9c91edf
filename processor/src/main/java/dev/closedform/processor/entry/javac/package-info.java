/** Reads the compiler's elements and syntax trees into plain data, and reports on them. */
@NullMarked
package dev.closedform.processor.entry.javac;

import org.jspecify.annotations.NullMarked;
