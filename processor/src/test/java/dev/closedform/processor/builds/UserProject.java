package dev.closedform.processor.builds;

import dev.closedform.processor.Manual;
import dev.closedform.processor.Programs;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A user's project in a folder of its own, with the packaged jars at hand. */
record UserProject(Path folder) {
  static final String VERSION = System.getProperty("closedform.version");
  static final Path RUNTIME = jar("runtime");
  static final Path PROCESSOR = jar("processor");
  static final Path JDK = Path.of(System.getProperty("java.home"));

  /** The Maven repository of this build, which the tests leave as it is. */
  static final Path LIBRARIES = Path.of(System.getProperty("maven.repository"));

  /** These runs are too short for the optimising compiler to pay. */
  static final String QUICK_START = "-XX:TieredStopAtLevel=1";

  static final String HEAP = "-Xmx512m";

  static Path jar(String module) {
    return Manual.ROOT.resolve(module + "/target/closedform-" + module + "-" + VERSION + ".jar");
  }

  static Path jarOf(Class<?> type) {
    return Path.of(URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString()));
  }

  /** Returns the README's first block in a language. */
  static String readmeLines(String language) throws IOException {
    return Manual.blocks("README.md").stream()
        .filter(block -> block.language().equals(language))
        .findFirst()
        .orElseThrow()
        .text();
  }

  static String path(Object... entries) {
    return Arrays.stream(entries)
        .map(String::valueOf)
        .collect(Collectors.joining(File.pathSeparator));
  }

  Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  /** Does what {@code mvn install} would, in a repository of this project, and returns that. */
  Path install() throws IOException {
    install("parent", Manual.ROOT.resolve("pom.xml"), "pom");
    for (String module : List.of("runtime", "processor")) {
      install(module, Manual.ROOT.resolve(module + "/pom.xml"), "pom");
      install(module, jar(module), "jar");
    }
    return folder.resolve("repository");
  }

  private void install(String module, Path file, String extension) throws IOException {
    String artifact = "closedform-" + module;
    Path home = folder.resolve(Path.of("repository", "dev", "closedform", artifact, VERSION));
    Files.copy(
        file, Files.createDirectories(home).resolve(artifact + "-" + VERSION + "." + extension));
  }

  Programs.Run java(Object... arguments) throws Exception {
    return run(List.of(JDK.resolve("bin/java"), QUICK_START, HEAP), arguments);
  }

  /** Compiles with the processor, and with every warning as an error. */
  Programs.Run javac(Path jdk, Object... arguments) throws Exception {
    return run(
        List.of(
            jdk.resolve("bin/javac"),
            "-J" + QUICK_START,
            "-J" + HEAP,
            "-Xlint:all",
            "-Werror",
            "--processor-path",
            PROCESSOR),
        arguments);
  }

  Programs.Run run(List<Object> command, Object... arguments) throws Exception {
    return Programs.run(
        folder, "", Stream.concat(command.stream(), Arrays.stream(arguments)).toArray());
  }
}
