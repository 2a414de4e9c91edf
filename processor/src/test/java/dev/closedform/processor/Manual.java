package dev.closedform.processor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The README and the pages under docs/. */
public final class Manual {
  public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  private static final Pattern FENCE = Pattern.compile("(?ms)^```(\\w*)\n(.*?)^```$");

  /** A fenced block. */
  public record Block(String language, String text) {}

  private Manual() {}

  static List<String> pages() throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      Stream<String> names = docs.map(page -> "docs/" + page.getFileName());
      return Stream.concat(
              Stream.of("README.md"), names.filter(name -> name.endsWith(".md")).sorted())
          .toList();
    }
  }

  static String text(String page) throws IOException {
    return Files.readString(ROOT.resolve(page)).replace("\r\n", "\n");
  }

  public static List<Block> blocks(String page) throws IOException {
    return FENCE
        .matcher(text(page))
        .results()
        .map(match -> new Block(match.group(1), match.group(2)))
        .toList();
  }
}
