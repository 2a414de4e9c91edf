package dev.closedform.processor.write.java;

import com.palantir.javapoet.CodeBlock;
import dev.closedform.processor.write.java.syntax.Sink;

/** Collects a body as JavaPoet's code. */
final class BodyText implements Sink {
  private final CodeBlock.Builder code = CodeBlock.builder();
  private final StringBuilder pending = new StringBuilder();

  @Override
  public void text(String text) {
    pending.append(text.replace("$", "$$"));
  }

  @Override
  public void type(Class<?> type) {
    code.add(pending.append("$T").toString(), type);
    pending.setLength(0);
  }

  @Override
  public void space() {
    pending.append("$W");
  }

  @Override
  public void beginLine() {
    pending.append("$[");
  }

  @Override
  public void endLine(int indentation) {
    pending.append("\n$]").append("$>".repeat(indentation));
  }

  @Override
  public void closeBlock() {
    pending.append("$<}\n");
  }

  CodeBlock build() {
    return code.add(pending.toString()).build();
  }
}
