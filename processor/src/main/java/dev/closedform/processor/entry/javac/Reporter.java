package dev.closedform.processor.entry.javac;

import dev.closedform.processor.entry.javac.members.Annotations;
import dev.closedform.processor.entry.javac.trees.TreePosition;
import dev.closedform.processor.pipeline.Finding;
import java.util.Optional;
import javax.annotation.processing.Messager;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.tools.Diagnostic;

/** Prints findings at the most exact place that the compiler can point at. */
public final class Reporter {
  private final Messager messager;

  /** Prints through a compiler's messager. */
  public Reporter(Messager messager) {
    this.messager = messager;
  }

  /** Prints a finding about a method or a type. */
  public void report(Diagnostic.Kind kind, Finding finding, Element element) {
    if (finding.position().orElse(null) instanceof TreePosition position) {
      position.print(kind, finding.message());
      return;
    }
    for (AnnotationMirror annotation : Annotations.on(element)) {
      Optional<AnnotationValue> value =
          finding.attribute().flatMap(name -> Annotations.value(annotation, name.spelling()));
      if (value.isPresent()) {
        messager.printMessage(kind, finding.message(), element, annotation, value.get());
        return;
      }
    }
    messager.printMessage(kind, finding.message(), element);
  }
}
