package dev.closedform.processor;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Data flows one way, each library is known in one place, and a name means one thing. */
class ArchitectureTest {
  private static final String ROOT = "dev.closedform.processor";
  private static final int MOST_FILES = 22;

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);

  @Test
  void packagesFormNoCycle() {
    slices().matching("dev.closedform.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void theRuntimesPackagesFormNoCycle() {
    slices()
        .matching("dev.closedform.(**)")
        .should()
        .beFreeOfCycles()
        .check(new ClassFileImporter().importPackages("dev.closedform.runtime"));
  }

  /** The second column lists all the other phases that the first may use. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          limit    | limit
          model    | limit
          math     | limit model
          proof    | limit model math
          read     | limit model math
          write    | limit model math
          solve    | limit model math proof
          pipeline | limit model math proof read solve
          entry    | limit model math read write pipeline
          """)
  void aPhaseUsesOnlyThese(String phase, String others) {
    Set<String> used =
        CLASSES.stream()
            .filter(type -> phase(type).equals(phase))
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .map(dependency -> dependency.getTargetClass().getBaseComponentType())
            .filter(type -> type.getPackageName().startsWith(ROOT))
            .map(ArchitectureTest::phase)
            .collect(Collectors.toCollection(TreeSet::new));
    assertTrue(used.remove(phase));
    used.removeAll(List.of(others.split(" ")));
    assertEquals(Set.of(), used);
  }

  /** The second column lists the only packages that may use the first; a dot is the root. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          com.sun.source..               | entry.javac.trees
          javax.annotation.processing..  | . entry.javac..
          javax.lang.model.element..     | . entry.javac.. write.java
          cc.redberry..                  | math.algebra
          com.palantir.javapoet..        | write.java
          picocli..                      | entry.cli
          """)
  void onlyThesePackagesKnow(String library, String users) {
    String[] packages =
        Arrays.stream(users.split(" "))
            .map(name -> name.equals(".") ? ROOT : ROOT + "." + name)
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideOutsideOfPackages(packages)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(CLASSES);
  }

  @Test
  void noTwoFilesShareAName() {
    Set<String> names = new HashSet<>();
    assertEquals(
        List.of(),
        files()
            .map(JavaClass::getSimpleName)
            .filter(name -> !name.equals("package-info") && !names.add(name))
            .toList());
  }

  @Test
  void noFolderIsCrowded() {
    Map<String, Long> sizes =
        files()
            .collect(
                Collectors.groupingBy(
                    JavaClass::getPackageName, HashMap::new, Collectors.counting()));
    sizes.values().removeIf(size -> size <= MOST_FILES);
    assertEquals(Map.of(), sizes);
  }

  private static Stream<JavaClass> files() {
    return CLASSES.stream().filter(type -> !type.getName().contains("$"));
  }

  private static String phase(JavaClass type) {
    return (type.getPackageName() + ".").substring(ROOT.length() + 1).replaceFirst("\\..*", "");
  }
}
