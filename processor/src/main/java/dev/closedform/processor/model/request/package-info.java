/** What a user asked for, as plain data. */
@NullMarked
package dev.closedform.processor.model.request;

import org.jspecify.annotations.NullMarked;
