/** Sparse linear algebra modulo primes, which closes a system of relations. */
@NullMarked
package dev.closedform.processor.solve.multisum.elimination;

import org.jspecify.annotations.NullMarked;
