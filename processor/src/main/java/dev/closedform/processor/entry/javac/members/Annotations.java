package dev.closedform.processor.entry.javac.members;

import dev.closedform.ClosedFormRecurrence;
import dev.closedform.ClosedFormSum;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;

/** Finds this project's annotations and their attributes. */
public final class Annotations {
  /** The qualified names of the annotations. */
  public static final Set<String> NAMES =
      Set.of(ClosedFormSum.class.getName(), ClosedFormRecurrence.class.getName());

  private Annotations() {}

  public static List<? extends AnnotationMirror> on(Element element) {
    return element.getAnnotationMirrors().stream()
        .filter(annotation -> NAMES.contains(name(annotation)))
        .toList();
  }

  public static boolean isRecurrence(AnnotationMirror annotation) {
    return name(annotation).equals(ClosedFormRecurrence.class.getName());
  }

  /** Returns the value of an attribute, if it is written out. */
  public static Optional<AnnotationValue> value(AnnotationMirror annotation, String attribute) {
    return annotation.getElementValues().entrySet().stream()
        .filter(entry -> entry.getKey().getSimpleName().contentEquals(attribute))
        .findFirst()
        .map(Map.Entry::getValue);
  }

  public static String name(AnnotationMirror annotation) {
    return ((TypeElement) annotation.getAnnotationType().asElement()).getQualifiedName().toString();
  }
}
