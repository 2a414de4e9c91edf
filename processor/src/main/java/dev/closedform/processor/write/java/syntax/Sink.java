package dev.closedform.processor.write.java.syntax;

/** Takes the text of a method's body. */
public interface Sink {
  void text(String text);

  /** Takes a type, which the file will import. */
  void type(Class<?> type);

  /** Takes a space at which a long line may break. */
  void space();

  void beginLine();

  /** Ends a line, and says by how many levels the next is indented further. */
  void endLine(int indentation);

  /** Takes a closing brace on a line of its own. */
  void closeBlock();
}
