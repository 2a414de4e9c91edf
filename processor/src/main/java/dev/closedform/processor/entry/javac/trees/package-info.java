/** Translates javac's syntax trees of a method body to a routine. */
@NullMarked
package dev.closedform.processor.entry.javac.trees;

import org.jspecify.annotations.NullMarked;
