package dev.closedform.processor;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Data flows one way, and each library is known in one place. */
class ArchitectureTest {
  private static final String ROOT = "dev.closedform.processor";

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);

  @Test
  void packagesFormNoCycle() {
    slices().matching("dev.closedform.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  /** The second column lists the only packages that may use the first; a dot is the root. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          com.sun.source..                     | source
          javax.annotation.processing..        | . source codegen
          javax.lang.model.element..           | . source codegen
          cc.redberry..                        | algebra
          com.palantir.javapoet..              | codegen
          picocli..                            | cli
          dev.closedform.processor.source      | . source
          dev.closedform.processor.cli         | cli
          dev.closedform.processor.report      | . cli report
          dev.closedform.processor.pipeline    | . source cli pipeline
          dev.closedform.processor.body        | source pipeline body
          dev.closedform.processor.codegen     | . cli report pipeline codegen
          dev.closedform.processor.backend     | codegen backend
          dev.closedform.processor.syntax      | codegen backend syntax
          dev.closedform.processor.plan        | codegen backend plan
          dev.closedform.processor.derivation  | pipeline derivation
          """)
  void onlyThesePackagesKnow(String known, String users) {
    String[] packages =
        Arrays.stream(users.split(" ")).map(ArchitectureTest::qualified).toArray(String[]::new);
    noClasses()
        .that()
        .resideOutsideOfPackages(packages)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(known)
        .check(CLASSES);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "proof",
        "formula",
        "solution",
        "analysis",
        "plan",
        "backend",
        "codegen",
        "report"
      })
  void doesNotKnowHowACertificateIsFound(String name) {
    noClasses()
        .that()
        .resideInAPackage(qualified(name))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(qualified("summation"), qualified("derivation"))
        .check(CLASSES);
  }

  private static String qualified(String name) {
    return name.equals(".") ? ROOT : ROOT + "." + name;
  }
}
