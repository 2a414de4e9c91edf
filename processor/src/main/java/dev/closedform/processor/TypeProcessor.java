package dev.closedform.processor;

import dev.closedform.processor.entry.javac.Declarations;
import dev.closedform.processor.entry.javac.Outputs;
import dev.closedform.processor.entry.javac.Reporter;
import dev.closedform.processor.entry.javac.members.Inheritance;
import dev.closedform.processor.entry.javac.members.Owners;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.model.request.Owner;
import dev.closedform.processor.model.solution.SolvedMethod;
import dev.closedform.processor.pipeline.Batch;
import dev.closedform.processor.pipeline.Finding;
import dev.closedform.processor.pipeline.MethodResult;
import dev.closedform.processor.write.java.EvaluatorWriter;
import dev.closedform.processor.write.report.Summary;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;

/** Solves the methods of a type, reports on each, and writes the evaluator if all succeed. */
final class TypeProcessor {
  private final ProcessingEnvironment environment;
  private final Options options;
  private final Owners owners;
  private final Inheritance inheritance;
  private final Declarations declarations;
  private final Reporter reporter;

  TypeProcessor(ProcessingEnvironment environment, Options options, Set<String> processed) {
    this.environment = environment;
    this.options = options;
    this.owners = new Owners(environment.getElementUtils(), environment.getTypeUtils());
    this.inheritance = new Inheritance(environment.getElementUtils(), processed);
    this.declarations = new Declarations(environment);
    this.reporter = new Reporter(environment.getMessager());
  }

  /**
   * Keeps the evaluator of a type that an incremental build brings back as a class file, and
   * returns whether it could.
   */
  boolean keepsEvaluator(TypeElement type) {
    return declarations.isCompiled(type)
        && (inheritance.evaluatorOf(type).isPresent() || outputs(type).restoreEvaluator());
  }

  private Outputs outputs(TypeElement type) {
    return new Outputs(
        environment.getFiler(), type, Owners.describe(type, environment.getElementUtils()));
  }

  /** Returns false, with nothing done, if the type names something that a later round may bring. */
  boolean process(TypeElement type, boolean isLastRound) {
    try {

      List<ExecutableElement> methods = owners.annotatedMethods(type);
      if (!isLastRound && declarations.awaitsOtherProcessors(type, methods)) {
        return false;
      }
      Map<ExecutableElement, Owner> inherited = new LinkedHashMap<>();
      methods.forEach(
          method ->
              inheritance.answering(type, method).ifPresent(base -> inherited.put(method, base)));
      List<ExecutableElement> own =
          methods.stream().filter(method -> !inherited.containsKey(method)).toList();
      List<SolvedMethod> solved = new ArrayList<>();
      try (Batch batch = new Batch(options.limits())) {
        List<Supplier<MethodResult>> outcomes =
            own.stream().map(method -> start(type, method, batch)).toList();
        for (int i = 0; i < own.size(); i++) {
          report(type, own.get(i), outcomes.get(i).get()).ifPresent(solved::add);
        }
      }
      Owner owner = owners.read(type, methods);
      if (!own.isEmpty() && solved.size() == own.size()) {
        owners.requireDistinctTwins(type, solved.stream().map(SolvedMethod::request).toList());
        write(type, owner, solved, inherited);
      }
    } catch (RuntimeException | VirtualMachineError | AssertionError | LinkageError failure) {
      reporter.report(Diagnostic.Kind.ERROR, Finding.of(failure), type);
    }
    return true;
  }

  private Supplier<MethodResult> start(TypeElement type, ExecutableElement method, Batch batch) {
    try {
      return batch.start(declarations.read(method, inheritance.parameterNames(type, method)));
    } catch (RuntimeException | StackOverflowError failure) {
      return () -> new MethodResult.Failed(Finding.of(failure), Finding.beside(failure));
    }
  }

  private Optional<SolvedMethod> report(
      TypeElement type, ExecutableElement method, MethodResult outcome) {
    // An inherited method may have no source to point at.
    Element anchor = type.equals(method.getEnclosingElement()) ? method : type;
    if (outcome instanceof MethodResult.Failed failed) {
      reporter.report(Diagnostic.Kind.ERROR, failed.error(), anchor);
      failed.others().forEach(other -> reporter.report(Diagnostic.Kind.ERROR, other, anchor));
      return Optional.empty();
    }
    MethodResult.Solved solved = (MethodResult.Solved) outcome;
    solved.warning().ifPresent(text -> reporter.report(Diagnostic.Kind.WARNING, text, anchor));
    if (options.isVerbose()) {
      String name = type.getSimpleName() + "." + method.getSimpleName();
      String summary = Budget.run(options.limits(), () -> Summary.line(solved.method().solution()));
      environment.getMessager().printMessage(Diagnostic.Kind.NOTE, name + ": " + summary);
    }
    return Optional.of(solved.method());
  }

  private void write(
      TypeElement type,
      Owner owner,
      List<SolvedMethod> methods,
      Map<ExecutableElement, Owner> inherited) {
    Outputs outputs = outputs(type);
    Budget.run(
        options.limits(),
        () -> {
          outputs.evaluator(
              EvaluatorWriter.source(owner, methods, inherited, owners.memberNames(type)));
          if (options.writesReports()) {
            outputs.report(methods, options.reportFolder());
          }
          return owner;
        });
  }
}
