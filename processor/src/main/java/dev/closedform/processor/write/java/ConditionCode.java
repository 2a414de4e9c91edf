package dev.closedform.processor.write.java;

import com.palantir.javapoet.TypeName;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Expr;
import java.util.ArrayList;
import java.util.List;

/** Translates a condition to a test on the runtime's values. */
record ConditionCode(ValueCode code) implements Condition.Visitor<Code> {
  @Override
  public Code comparison(Condition.Comparison node) {
    return Code.of(
        "$L.compare($L) $L 0",
        code.value(node.left()),
        code.operand(node.right()),
        node.relation().symbol());
  }

  @Override
  public Code all(Condition.All node) {
    return junction(node.parts(), "true", "&&");
  }

  @Override
  public Code any(Condition.Any node) {
    return junction(node.parts(), "false", "||");
  }

  @Override
  public Code not(Condition.Not node) {
    return Code.of("!($L)", node.operand().accept(this));
  }

  @Override
  public Code congruence(Condition.Congruence node) {
    return Code.of("$L.mod($L) == $L", code.value(node.value()), node.modulus(), node.residue());
  }

  @Override
  public Code integerRoot(Condition.IntegerRoot node) {
    List<Code> arguments = new ArrayList<>(List.of(limit(node.lower()), limit(node.upper())));
    arguments.addAll(code.values(node.coefficients()));
    Code test = Code.of("$T.hasIntegerRoot($L)", Types.VALUE, Code.list(arguments));
    return code.fit(test, TypeName.BOOLEAN, ValueCode.MAX_WEIGHT);
  }

  private Code limit(Expr limit) {
    return limit.isInfinite() ? Code.of("null") : code.value(limit);
  }

  private Code junction(List<Condition> parts, String empty, String operator) {
    Code joined = Code.of(empty);
    for (int i = 0; i < parts.size(); i++) {
      Code part = parts.get(i).accept(this);
      if (parts.get(i) instanceof Condition.All || parts.get(i) instanceof Condition.Any) {
        part = Code.of("($L)", part);
      }
      joined = i == 0 ? part : Code.of("$L$W$L $L", joined, operator, part);
      joined = code.fit(joined, TypeName.BOOLEAN, ValueCode.MAX_WEIGHT);
    }
    return joined;
  }
}
