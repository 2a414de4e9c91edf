package dev.closedform.kotlin

import dev.closedform.ClosedFormRecurrence
import dev.closedform.ClosedFormSum
import java.math.BigInteger

/** Formulas on the functions of an interface. */
interface Loans {
    @ClosedFormSum("sum(k = FIRST..months, payment / (1 + rate)^k)")
    fun presentValue(months: Int, rate: Double, payment: Double): Double

    @ClosedFormRecurrence("a(n) = a(n - 1) + a(n - 2); a(0) = 0; a(1) = 1")
    fun fibonacci(n: Long): BigInteger

    companion object {
        const val FIRST = 1

        /** Kotlin code can name the evaluator of its own module. */
        @JvmStatic
        fun evaluator(): Loans = LoansEvaluator.INSTANCE
    }
}

/** A function with a body gets its twin from the formula. */
@ClosedFormSum("sum(k = 1..n, k^2)")
fun pyramid(n: Long): Long = LoansKtEvaluator.pyramid(n)
