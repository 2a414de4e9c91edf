package dev.closedform.processor.model.request;

import dev.closedform.Form;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Expr;
import java.util.List;
import java.util.Optional;

/**
 * The mathematics of one method. Constants are already replaced by their values, so every free name
 * is a parameter.
 *
 * @param where {@link Condition#ALWAYS} if the user gave none
 * @param claim the formula of {@code equalTo}
 * @param admitsReals whether the result type can hold a real number
 */
public record Problem(
    Definition definition,
    List<Parameter> parameters,
    Condition where,
    Optional<Expr> claim,
    Form allow,
    boolean admitsReals) {
  /** Makes a problem whose result is exact. */
  public Problem(
      Definition definition,
      List<Parameter> parameters,
      Condition where,
      Optional<Expr> claim,
      Form allow) {
    this(definition, parameters, where, claim, allow, false);
  }
}
