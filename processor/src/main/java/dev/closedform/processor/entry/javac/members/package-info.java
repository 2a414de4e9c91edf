/** Reads types, headers, fields and annotations from the elements that every compiler has. */
@NullMarked
package dev.closedform.processor.entry.javac.members;

import org.jspecify.annotations.NullMarked;
