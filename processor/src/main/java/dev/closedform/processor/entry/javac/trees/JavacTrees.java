package dev.closedform.processor.entry.javac.trees;

import com.sun.source.util.Trees;
import dev.closedform.processor.read.body.MethodBody;
import dev.closedform.processor.read.routine.BodyRefusal;
import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.util.Optional;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/** Reaches javac's syntax trees, also through the wrappers that build tools put around it. */
public final class JavacTrees {
  private static final int MOST_WRAPPERS = 8;

  private JavacTrees() {}

  /** Returns the body of a method, or nothing if it has none or only calls its twin. */
  public static Optional<MethodBody> body(
      ExecutableElement method, ProcessingEnvironment environment) {
    if (method.getModifiers().contains(Modifier.NATIVE)) {
      return Optional.empty();
    }
    Optional<Trees> trees = trees(environment);
    // A type that an incremental build reads from its class file has no tree.
    if (trees.isEmpty() || trees.get().getPath(method) == null) {
      return Optional.of(MethodBody.unavailable());
    }
    try {
      return new Translation(trees.get(), environment.getElementUtils(), method).routine();
    } catch (BodyRefusal refusal) {
      return Optional.of(MethodBody.unreadable(refusal));
    }
  }

  /** Returns whether javac has read a type from its class file. */
  public static boolean lacksSource(TypeElement type, ProcessingEnvironment environment) {
    return trees(environment).filter(trees -> trees.getPath(type) == null).isPresent();
  }

  private static Optional<Trees> trees(ProcessingEnvironment environment) {
    Optional<ProcessingEnvironment> candidate = Optional.of(environment);
    for (int i = 0; i < MOST_WRAPPERS && candidate.isPresent(); i++) {
      try {
        return Optional.of(Trees.instance(candidate.get()));
      } catch (IllegalArgumentException notJavac) {
        candidate = unwrap(candidate.get());
      }
    }
    return Optional.empty();
  }

  private static Optional<ProcessingEnvironment> unwrap(ProcessingEnvironment wrapper) {
    try {
      Object inner =
          Proxy.isProxyClass(wrapper.getClass()) ? unwrapIntelliJ(wrapper) : unwrapGradle(wrapper);
      return inner instanceof ProcessingEnvironment environment
          ? Optional.of(environment)
          : Optional.empty();
    } catch (ReflectiveOperationException | RuntimeException unknownWrapper) {
      return Optional.empty();
    }
  }

  private static Object unwrapIntelliJ(ProcessingEnvironment proxy)
      throws ReflectiveOperationException {
    return Class.forName(
            "org.jetbrains.jps.javac.APIWrappers", true, proxy.getClass().getClassLoader())
        .getMethod("unwrap", Class.class, Object.class)
        .invoke(null, ProcessingEnvironment.class, proxy);
  }

  private static Object unwrapGradle(ProcessingEnvironment wrapper)
      throws ReflectiveOperationException {
    Field delegate = wrapper.getClass().getDeclaredField("delegate");
    delegate.setAccessible(true);
    return delegate.get(wrapper);
  }
}
