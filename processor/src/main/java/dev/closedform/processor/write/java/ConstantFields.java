package dev.closedform.processor.write.java;

import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.closedform.runtime.Generated;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import javax.lang.model.element.Modifier;

/**
 * The constants of an evaluator. One class's initializer holds only 64 KB, so those past that go
 * into nested classes.
 */
final class ConstantFields {
  /** The most that the initializers of one class weigh. */
  private static final int MAX_WEIGHT = 3_000;

  private final UnaryOperator<String> naming;
  private final TypeSpec.Builder evaluator;
  private final List<TypeSpec.Builder> holders = new ArrayList<>();
  private final Map<String, String> namesByContent = new HashMap<>();
  private String qualifier = "";
  private int weight;

  /** Takes what gives an unused name for a wanted one. */
  ConstantFields(TypeSpec.Builder evaluator, UnaryOperator<String> naming) {
    this.evaluator = evaluator;
    this.naming = naming;
  }

  /** Returns how to name a constant, which is added unless one with this content exists. */
  String nameOf(TypeName type, String wanted, String content, Code initializer) {
    return namesByContent.computeIfAbsent(
        type + " " + content, key -> add(type, naming.apply(wanted), initializer));
  }

  void addHolders() {
    holders.forEach(holder -> evaluator.addType(holder.build()));
  }

  private String add(TypeName type, String name, Code initializer) {
    if (weight + initializer.weight() > MAX_WEIGHT) {
      String holder = naming.apply("Constants");
      holders.add(
          TypeSpec.classBuilder(holder)
              .addAnnotation(Generated.class)
              .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL));
      qualifier = holder + ".";
      weight = 0;
    }
    weight += initializer.weight();
    (holders.isEmpty() ? evaluator : holders.get(holders.size() - 1))
        .addField(
            FieldSpec.builder(type, name, Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                .initializer(initializer.block())
                .build());
    return qualifier + name;
  }
}
