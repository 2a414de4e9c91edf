package dev.closedform.processor;

import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.limit.Limits;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.pipeline.LimitOptions;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the user set with {@code -A}. A report with no folder goes beside its evaluator. */
record Options(
    boolean isVerbose, boolean writesReports, Optional<Path> reportFolder, Limits limits) {
  private static final String VERBOSE = "closedform.verbose";
  private static final String REPORT = "closedform.report";

  static Set<String> names() {
    return Stream.concat(
            Stream.of(VERBOSE, REPORT), Arrays.stream(Limit.values()).map(Limit::option))
        .collect(Collectors.toUnmodifiableSet());
  }

  /** Reads the options; one that is given without a value maps to null. */
  static Options read(Map<String, String> given) {
    return new Options(
        given.containsKey(VERBOSE) && !"false".equalsIgnoreCase(given.get(VERBOSE)),
        given.containsKey(REPORT),
        Optional.ofNullable(given.get(REPORT))
            .filter(folder -> !folder.isBlank())
            .map(Options::reportFolder),
        LimitOptions.read(given));
  }

  private static Path reportFolder(String folder) {
    try {
      return Path.of(folder);
    } catch (InvalidPathException e) {
      throw new Refusal(
          Tag.SYNTAX,
          "The option -A" + REPORT + " takes a folder, as in -A" + REPORT + "=target/proofs.");
    }
  }
}
