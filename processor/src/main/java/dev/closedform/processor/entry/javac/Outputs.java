package dev.closedform.processor.entry.javac;

import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.request.Owner;
import dev.closedform.processor.model.solution.SolvedMethod;
import dev.closedform.processor.write.report.HtmlReport;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javax.annotation.processing.Filer;
import javax.annotation.processing.FilerException;
import javax.lang.model.element.TypeElement;
import javax.tools.FileObject;
import javax.tools.StandardLocation;

/**
 * Writes the files that come of one type, which is their only origin.
 *
 * <p>When a class that an evaluator calls has changed, Gradle deletes the evaluator, and hands back
 * its type as a class file: with no bodies, and no names of parameters. The type is as it was, so
 * under Gradle a copy of the source is kept for that.
 */
public record Outputs(Filer filer, TypeElement type, Owner owner) {
  private static final String COPY = ".copy";

  /** Writes the source of the evaluator. */
  public void evaluator(String source) {
    try {
      writeSource(source);
      if (filer.getClass().getName().startsWith("org.gradle.")) {
        write(source, besideEvaluator(COPY).openOutputStream());
      }
    } catch (IOException e) {
      throw notWritten(e);
    }
  }

  /** Writes the evaluator from its copy, and returns whether there is one. */
  public boolean restoreEvaluator() {
    try {
      writeSource(
          filer
              .getResource(
                  StandardLocation.SOURCE_OUTPUT, owner.packageName(), owner.evaluatorName() + COPY)
              .getCharContent(false)
              .toString());
      return true;
    } catch (IOException noCopy) {
      return false;
    }
  }

  /** Writes the report into a folder, or else beside the evaluator. */
  public void report(List<SolvedMethod> methods, Optional<Path> folder) {
    String name = String.join(".", owner.simpleNames());
    try {
      write(
          HtmlReport.page(name, methods),
          folder.isPresent()
              ? Files.newOutputStream(
                  Files.createDirectories(folder.get()).resolve(owner.qualified(name) + ".html"))
              : besideEvaluator(".html").openOutputStream());
    } catch (IOException e) {
      throw notWritten(e);
    }
  }

  private void writeSource(String source) throws IOException {
    try (Writer file =
        filer.createSourceFile(owner.qualified(owner.evaluatorName()), type).openWriter()) {
      file.write(source);
    } catch (FilerException e) {
      throw new Refusal(
          Tag.SIGNATURE,
          "The class " + owner.evaluatorName() + " exists already. Rename it, or this type.");
    }
  }

  private FileObject besideEvaluator(String extension) throws IOException {
    return filer.createResource(
        StandardLocation.SOURCE_OUTPUT,
        owner.packageName(),
        owner.evaluatorName() + extension,
        type);
  }

  private static void write(String text, OutputStream file) throws IOException {
    try (file) {
      file.write(text.getBytes(StandardCharsets.UTF_8));
    }
  }

  private static Refusal notWritten(IOException cause) {
    return new Refusal(
        Tag.UNSUPPORTED, "A file could not be written: " + cause + ". Check the output folders.");
  }
}
