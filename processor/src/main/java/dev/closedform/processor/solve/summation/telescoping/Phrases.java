package dev.closedform.processor.solve.summation.telescoping;

import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Regularity;
import dev.closedform.processor.math.translation.TermWriter;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Printer;
import java.util.Set;

/** Writes pieces of algebra for the sentences that explain a refusal. */
public final class Phrases {
  private static final int LONGEST = 120;

  private Phrases() {}

  public static String of(RationalFunction value, String k) {
    TermWriter writer =
        new TermWriter(Region.ALL, new Regularity(Set.of()), (atom, ignored) -> Exprs.ZERO);
    // A prime marks a parameter that is held fixed, and a tilde an index made from a parameter.
    String text = Printer.print(writer.write(value)).replace("'", "").replace("~", "");
    return text.length() <= LONGEST ? text : "of a long rational function of " + k;
  }
}
