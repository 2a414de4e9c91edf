package dev.closedform.processor.proof;

import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Region;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/**
 * The sum of one hypergeometric term over the integer points of a polytope that moves with a
 * variable. The term is the weight, times powers, times factorials; it is 0 outside the support.
 *
 * @param powers the exponent of each base, which is free of the variable and the indices
 * @param factorials the power of the factorial of each form, which is Gamma(form + 1)
 */
public record LatticeSum(
    List<String> indices,
    Region support,
    RationalFunction weight,
    Map<RationalFunction, Linear> powers,
    SortedMap<Linear, Integer> factorials) {}
