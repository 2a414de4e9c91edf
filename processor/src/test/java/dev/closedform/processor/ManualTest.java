package dev.closedform.processor;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.model.formula.Tag;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.JavaFileObject;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * Compiles each Java block of the manual as a type, or as members of an interface. A block that is
 * followed by a message must give that message's tag, and one that is followed by generated code
 * must give it.
 */
class ManualTest {
  private static final String GENERATED = "// Generated";

  @TestFactory
  List<DynamicTest> eachExampleDoesWhatItsPageSays() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (String page : Manual.pages()) {
      List<Manual.Block> blocks = Manual.blocks(page);
      for (int i = 0; i < blocks.size(); i++) {
        Manual.Block block = blocks.get(i);
        String next = i + 1 < blocks.size() ? blocks.get(i + 1).text() : "";
        if (block.language().equals("java") && !block.text().startsWith(GENERATED)) {
          tests.add(
              DynamicTest.dynamicTest(
                  page + ", block " + (i + 1), () -> check(block.text(), next)));
        }
      }
    }
    assertFalse(tests.isEmpty());
    return tests;
  }

  @Test
  void listsEachLimitWithItsValueAndEachTag() throws IOException {
    String limits = Manual.text("docs/limits.md");
    for (Limit limit : Limit.values()) {
      String row =
          String.format(Locale.ROOT, "| `-A%s=N` | %,d |", limit.option(), limit.standard());
      assertTrue(limits.contains(row), row);
    }
    String messages = Manual.text("docs/messages.md");
    for (Tag tag : Tag.values()) {
      assertTrue(messages.contains("## `" + tag.label() + "`"), tag.label());
    }
  }

  @Test
  void eachLinkLeadsToAFile() throws IOException {
    for (String page : Manual.pages()) {
      Matcher link =
          Pattern.compile("\\]\\(([\\w./-]+\\.\\w+|[\\w./-]+/)(#[\\w-]+)?\\)")
              .matcher(Manual.text(page));
      while (link.find()) {
        assertTrue(
            Files.exists(Manual.ROOT.resolve(page).resolveSibling(link.group(1))),
            page + ": " + link.group());
      }
    }
  }

  private static void check(String example, String next) throws IOException {
    Matcher type = Pattern.compile("(?:interface|class|record) (\\w+)").matcher(example);
    JavaFileObject file =
        type.lookingAt()
            ? Compiled.source(type.group(1), example)
            : Compiled.source("interface Sample {\n" + example + "}");
    Compiled compiled = Compiled.of(List.of(file), List.of(new ClosedFormProcessor()));
    Matcher tag = Pattern.compile("\\[[A-Z]\\w+]").matcher(next);
    if (tag.lookingAt()) {
      compiled.onlyError(tag.group());
      return;
    }
    compiled.requireClean();
    if (next.startsWith(GENERATED)) {
      String source =
          compiled.compilation().generatedSourceFiles().get(0).getCharContent(true).toString();
      for (String line : next.lines().skip(1).toList()) {
        assertTrue(source.contains(line.strip()), line + " is not in\n" + source);
      }
    }
  }
}
