package dev.closedform.processor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import org.jetbrains.jps.javac.APIWrappers;
import org.junit.jupiter.api.Test;

/** Bodies are read through environments that are wrapped in IntelliJ's way. */
class WrappedEnvironmentTest {
  private static final String LOOP =
      "class Sample { @ClosedFormSum static long f(int n) { return IntStream.range(0, n).sum(); } }";

  @Test
  void unwrapsAProxy() {
    Compiled compiled = compile(inner -> proxy(new APIWrappers.Handler(inner)));
    assertEquals(10L, compiled.requireClean().call("f", 5));
  }

  @Test
  void explainsAWrapperThatItDoesNotKnow() {
    Compiled compiled =
        compile(inner -> proxy((proxy, method, arguments) -> method.invoke(inner, arguments)));
    String message = compiled.onlyError("[Unsupported]").getMessage(Locale.ROOT);
    assertTrue(message.contains("does not show method bodies"), message);
  }

  private static ProcessingEnvironment proxy(InvocationHandler handler) {
    return (ProcessingEnvironment)
        Proxy.newProxyInstance(
            APIWrappers.class.getClassLoader(),
            new Class<?>[] {ProcessingEnvironment.class},
            handler);
  }

  private static Compiled compile(UnaryOperator<ProcessingEnvironment> wrap) {
    ClosedFormProcessor inner = new ClosedFormProcessor();
    AbstractProcessor outer =
        new AbstractProcessor() {
          @Override
          public synchronized void init(ProcessingEnvironment environment) {
            inner.init(wrap.apply(environment));
          }

          @Override
          public Set<String> getSupportedAnnotationTypes() {
            return inner.getSupportedAnnotationTypes();
          }

          @Override
          public SourceVersion getSupportedSourceVersion() {
            return inner.getSupportedSourceVersion();
          }

          @Override
          public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
            return inner.process(annotations, round);
          }
        };
    return Compiled.of(List.of(Compiled.source(LOOP)), List.of(outer));
  }
}
