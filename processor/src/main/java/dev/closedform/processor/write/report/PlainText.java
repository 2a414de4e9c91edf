package dev.closedform.processor.write.report;

import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Relation;

/** The plain notation as prose has it, with one equals sign. */
final class PlainText extends Printer {
  @Override
  protected String comparison(String left, Relation relation, String right) {
    return relation == Relation.EQUAL
        ? left + " = " + right
        : super.comparison(left, relation, right);
  }
}
