package dev.closedform.processor.builds;

import static dev.closedform.processor.builds.UserProject.JDK;
import static dev.closedform.processor.builds.UserProject.PROCESSOR;
import static dev.closedform.processor.builds.UserProject.RUNTIME;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.closedform.processor.Manual;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds today's jars against what {@code compatibility/record} kept of each release. */
class CompatibilityIT {
  @TempDir Path folder;

  static List<Path> releases() throws IOException {
    try (Stream<Path> entries = Files.list(Manual.ROOT.resolve("compatibility"))) {
      return entries.filter(Files::isDirectory).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void theRuntimeHasEachMemberThatWasExported(Path release) throws Exception {
    Set<String> promised = members(Files.readString(release.resolve("api.txt")));
    List<Object> javap =
        List.of(JDK.resolve("bin/javap"), "-J" + UserProject.HEAP, "-protected", "-cp", RUNTIME);
    Object[] types =
        promised.stream()
            .map(member -> member.replaceFirst(".*?(dev\\.closedform[\\w.$]+).*", "$1"))
            .distinct()
            .toArray();
    assertTrue(types.length > 0);
    promised.removeAll(members(new UserProject(folder).run(javap, types).success()));
    assertEquals(Set.of(), promised);
  }

  @ParameterizedTest
  @MethodSource("releases")
  void classesThatItGeneratedRunOnThisRuntime(Path release) throws Exception {
    assertRuns(release, release.resolve("classes.jar"));
  }

  @ParameterizedTest
  @MethodSource("releases")
  void itsProgramCompilesWithItsOptions(Path release) throws Exception {
    List<Object> arguments =
        new ArrayList<>(List.of("-cp", RUNTIME, "-d", "out", release.resolve("Program.java")));
    arguments.add("@" + release.resolve("options.txt"));
    new UserProject(folder).javac(JDK, arguments.toArray()).success();
    assertRuns(release, "out");
  }

  @ParameterizedTest
  @MethodSource("releases")
  void theCommandLineHasEachFlag(Path release) throws Exception {
    String help = new UserProject(folder).java("-jar", PROCESSOR, "--help").success();
    List<String> flags =
        Pattern.compile("--[a-z-]+").matcher(help).results().map(match -> match.group()).toList();
    assertTrue(flags.containsAll(Files.readAllLines(release.resolve("flags.txt"))), help);
  }

  private void assertRuns(Path release, Object classes) throws Exception {
    String output =
        new UserProject(folder)
            .java("-cp", UserProject.path(RUNTIME, classes), "released.Program")
            .success();
    assertEquals(Files.readAllLines(release.resolve("output.txt")), output.lines().toList());
  }

  /** Returns each line of a listing by javap, after the header of its type. */
  private static Set<String> members(String listing) {
    Set<String> members = new TreeSet<>();
    String header = "";
    for (String line :
        listing.lines().filter(line -> line.endsWith("{") || line.endsWith(";")).toList()) {
      header = line.endsWith("{") ? line : header;
      members.add(header + line);
    }
    return members;
  }
}
