/**
 * Works a tree out in one arithmetic: fractions, balls, residues or p-adic numbers. Internal to the
 * runtime.
 */
@NullMarked
package dev.closedform.runtime.evaluation.arithmetic;

import org.jspecify.annotations.NullMarked;
