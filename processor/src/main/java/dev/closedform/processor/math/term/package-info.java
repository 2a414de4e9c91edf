/**
 * Hypergeometric terms in factored form, and the regions where they hold.
 *
 * <p>One principle makes the algebra sound. A term is <em>regular</em> at a point if no denominator
 * vanishes there and no gamma function in its numerator has a pole; a reciprocal gamma function is
 * regular everywhere. Two sums of terms that are equal as meromorphic functions are equal at every
 * point where both are regular. A parameter that is not an integer variable is <em>generic</em>: at
 * fixed integers every value is a rational function of it, so an identity for generic values holds
 * wherever both sides are defined.
 */
@NullMarked
package dev.closedform.processor.math.term;

import org.jspecify.annotations.NullMarked;
