package dev.closedform.processor.write.java;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.closedform.Form;
import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limits;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.request.Facade;
import dev.closedform.processor.model.request.MethodRequest;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.model.request.Owner;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.model.request.Problem;
import dev.closedform.processor.model.request.Visibility;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.model.solution.Solution;
import dev.closedform.processor.model.solution.SolvedMethod;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Generated static methods, compiled with every warning as an error, against the runtime alone. */
final class CompiledEvaluator {
  static final Owner OWNER = new Owner("sample", List.of("Sample"), true, Visibility.PUBLIC);

  private final Map<String, Method> methods = new HashMap<>();

  CompiledEvaluator(List<SolvedMethod> solved, Path folder) throws Exception {
    this(Budget.run(Limits.STANDARD, () -> EvaluatorWriter.source(OWNER, solved)), folder);
  }

  /** The source may name {@link Spy}. */
  CompiledEvaluator(String source, Path folder) throws Exception {
    Path file = folder.resolve("SampleEvaluator.java");
    Files.writeString(file, source, StandardCharsets.US_ASCII);
    String spy = source.contains(Spy.class.getName()) ? File.pathSeparator + home(Spy.class) : "";
    String[] options = {
      "-Xlint:all",
      "-Xdoclint:all,-missing",
      "-Werror",
      "-proc:none",
      "-d",
      folder.toString(),
      "-cp",
      home(Rational.class) + spy,
      file.toString()
    };
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    int status = ToolProvider.getSystemJavaCompiler().run(null, log, log, options);
    assertTrue(status == 0, log.toString(StandardCharsets.UTF_8));
    ClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader());
    for (Method method : loader.loadClass("sample.SampleEvaluator").getMethods()) {
      methods.put(method.getName(), method);
    }
  }

  private static Path home(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  /** Returns the result, or the class of the exception. */
  Object call(String name, Object... arguments) throws ReflectiveOperationException {
    try {
      return methods.get(name).invoke(null, arguments);
    } catch (InvocationTargetException e) {
      return e.getCause().getClass();
    }
  }

  static SolvedMethod method(
      String name, NumberType result, Solution solution, Parameter... parameters) {
    return method(name, result, MethodRequest.Shape.SINGLE, Condition.ALWAYS, solution, parameters);
  }

  /** A parameter called modulus is one, and a decimal result takes its context last. */
  static SolvedMethod method(
      String name,
      NumberType result,
      MethodRequest.Shape shape,
      Condition where,
      Solution solution,
      Parameter... parameters) {
    List<Branch> branches = solution.branches();
    Expr formula = branches.get(branches.size() - 1).value();
    for (int i = branches.size() - 2; i >= 0; i--) {
      formula = new Expr.Choice(branches.get(i).guard(), branches.get(i).value(), formula);
    }
    Problem problem =
        new Problem(
            new Definition.Formula(formula),
            List.of(parameters),
            where,
            Optional.empty(),
            Form.RUNNING_SUM);
    boolean hasModulus = Stream.of(parameters).anyMatch(given -> given.name().equals("modulus"));
    return method(
        name,
        result,
        shape,
        problem,
        solution,
        Optional.of(Exprs.name("modulus")).filter(m -> hasModulus));
  }

  static SolvedMethod method(
      String name,
      NumberType result,
      MethodRequest.Shape shape,
      Problem problem,
      Solution solution,
      Optional<Expr> modulus) {
    List<String> names = new ArrayList<>();
    problem.parameters().forEach(parameter -> names.add(parameter.name()));
    Optional<String> context = Optional.of("context").filter(c -> result == NumberType.BIG_DECIMAL);
    context.ifPresent(names::add);
    MethodRequest request =
        new MethodRequest(
            name,
            Visibility.PUBLIC,
            true,
            names,
            Facade.NONE,
            result,
            shape,
            context,
            modulus,
            problem);
    return new SolvedMethod(request, solution);
  }
}
