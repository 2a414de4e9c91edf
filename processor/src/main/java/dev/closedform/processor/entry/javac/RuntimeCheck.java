package dev.closedform.processor.entry.javac;

import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.runtime.RuntimeVersion;
import java.util.List;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;

/** Makes sure that the user's Java and runtime have everything that generated code calls. */
public final class RuntimeCheck {
  private RuntimeCheck() {}

  /** Refuses an older target, on which the first call that needs the runtime would fail. */
  public static void requireRecentJava(SourceVersion version) {
    if (version.compareTo(SourceVersion.RELEASE_17) < 0) {
      throw new Refusal(
          Tag.UNSUPPORTED,
          "Evaluators and closedform-runtime need Java 17, and this code is compiled for Java %s. Compile with --release 17 or later: maven.compiler.release in Maven, options.release in Gradle."
              .formatted(version.name().replace("RELEASE_", "")));
    }
  }

  /** Refuses a runtime on the user's path that is older than the processor's own. */
  public static void requireRecentRuntime(Elements elements) {
    TypeElement version = elements.getTypeElement(RuntimeVersion.class.getName());
    List<VariableElement> fields =
        version == null ? List.of() : ElementFilter.fieldsIn(version.getEnclosedElements());
    for (VariableElement field : fields) {
      if (field.getSimpleName().contentEquals("LEVEL")
          && field.getConstantValue() instanceof Integer level
          && level >= RuntimeVersion.LEVEL) {
        return;
      }
    }
    throw new Refusal(
        Tag.UNSUPPORTED,
        "closedform-runtime is too old for this closedform-processor. Use the same version of"
            + " both.");
  }
}
