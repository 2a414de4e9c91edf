package dev.closedform.processor;

import com.google.auto.service.AutoService;
import dev.closedform.processor.entry.javac.RuntimeCheck;
import dev.closedform.processor.entry.javac.members.Annotations;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.pipeline.Finding;
import dev.closedform.runtime.Generated;
import dev.closedform.runtime.ParameterNames;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;

/** Writes an evaluator for each type that has annotated methods. */
@AutoService(Processor.class)
public final class ClosedFormProcessor extends AbstractProcessor {
  /** Types that wait for what another processor generates. Elements do not outlive a round. */
  private final Set<String> deferred = new TreeSet<>();

  /** The types that get or keep an evaluator in this compilation. */
  private final Set<String> processed = new HashSet<>();

  @Override
  public Set<String> getSupportedAnnotationTypes() {
    return Stream.concat(
            Annotations.NAMES.stream(),
            Stream.of(Generated.class.getName(), ParameterNames.class.getName()))
        .collect(Collectors.toSet());
  }

  @Override
  public Set<String> getSupportedOptions() {
    return Options.names();
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  @SuppressWarnings("DoNotClaimAnnotations") // Unclaimed annotations trip -Xlint:processing.
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    SortedMap<String, TypeElement> types = typesOf(annotations, round);
    if (types.isEmpty()) {
      return true;
    }
    try {
      RuntimeCheck.requireRecentJava(processingEnv.getSourceVersion());
      RuntimeCheck.requireRecentRuntime(processingEnv.getElementUtils());
      TypeProcessor processor =
          new TypeProcessor(processingEnv, Options.read(processingEnv.getOptions()), processed);
      processed.addAll(types.keySet());
      types.values().removeIf(processor::keepsEvaluator);
      for (Map.Entry<String, TypeElement> type : types.entrySet()) {
        if (!processor.process(type.getValue(), round.processingOver())) {
          deferred.add(type.getKey());
        }
      }
    } catch (Refusal refusal) {
      processingEnv
          .getMessager()
          .printMessage(Diagnostic.Kind.ERROR, Finding.of(refusal).message());
    }
    return true;
  }

  private SortedMap<String, TypeElement> typesOf(
      Set<? extends TypeElement> annotations, RoundEnvironment round) {
    SortedMap<String, TypeElement> types = new TreeMap<>();
    for (String name : deferred) {
      types.put(name, processingEnv.getElementUtils().getTypeElement(name));
    }
    deferred.clear();
    for (TypeElement annotation : annotations) {
      for (Element method : round.getElementsAnnotatedWith(annotation)) {
        // The compiler itself reports an annotation that is not on a method.
        if (method.getEnclosingElement() instanceof TypeElement type
            && !Annotations.on(method).isEmpty()) {
          types.put(type.getQualifiedName().toString(), type);
        }
      }
    }
    return types;
  }
}
