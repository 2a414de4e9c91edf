/** What may be assumed of the parameters, and the tests that tell cases of them apart. */
@NullMarked
package dev.closedform.processor.solve.cases;

import org.jspecify.annotations.NullMarked;
