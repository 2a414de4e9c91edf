package dev.closedform.processor.write.java.javadoc;

/** Makes any text safe for a Javadoc comment, where it stays text. */
public final class Html {
  private static final int MAX_LENGTH = 1_500;
  private static final int LINE_LENGTH = 92;

  private Html() {}

  /** Cuts an enormous text, and says so. */
  public static String shorten(String text) {
    return text.length() <= MAX_LENGTH
        ? text
        : text.substring(0, MAX_LENGTH / 2) + " ... (" + text.length() + " characters in all)";
  }

  /** Returns the text as code, in the plainest markup that holds it. */
  public static String code(String text) {
    String shown = shorten(text);
    for (int i = 0; i < shown.length(); i++) {
      if (isSpecial(shown, i)) {
        return "<code>" + escape(shown) + "</code>";
      }
    }
    return "{@code " + shown + "}";
  }

  static String escape(String text) {
    StringBuilder html = new StringBuilder();
    for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      int c = text.codePointAt(i);
      if (Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE) {
        html.append(' ');
      } else if (isSpecial(text, i) || c == '<' || c == '>' || c == '&') {
        html.append("&#").append(c).append(';');
      } else {
        html.appendCodePoint(c);
      }
    }
    return html.toString();
  }

  /** Breaks a paragraph at spaces. No line starts with a star, which Javadoc would drop. */
  static String wrap(String paragraph) {
    StringBuilder text = new StringBuilder();
    int lineStart = 0;
    for (String word : paragraph.split(" ", -1)) {
      if (text.length() - lineStart + word.length() >= LINE_LENGTH
          && text.length() > lineStart
          && !word.startsWith("*")) {
        lineStart = text.append('\n').length();
      } else if (!text.isEmpty()) {
        text.append(' ');
      }
      text.append(word);
    }
    return text.append('\n').toString();
  }

  /** Returns whether Java or Javadoc could read a character as more than text, even in code. */
  private static boolean isSpecial(String text, int at) {
    char c = text.charAt(at);
    return c < ' '
        || c > '~'
        || "\\@{}".indexOf(c) >= 0
        || (c == '/' && (at == 0 || text.charAt(at - 1) == '*'));
  }
}
