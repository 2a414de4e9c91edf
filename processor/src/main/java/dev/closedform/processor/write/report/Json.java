package dev.closedform.processor.write.report;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Writes maps, lists, strings and numbers as JSON, in ASCII. */
final class Json {
  private Json() {}

  static String write(Object value) {
    return write(value, "\n");
  }

  /** Returns a string literal that JSON and Java read alike. */
  static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int special = "\"\\\n\r".indexOf(c);
      if (special >= 0) {
        quoted.append('\\').append("\"\\nr".charAt(special));
      } else if (c < ' ' || c > '~') {
        quoted.append("\\u%04x".formatted((int) c));
      } else {
        quoted.append(c);
      }
    }
    return quoted.append('"').toString();
  }

  private static String write(Object value, String newLine) {
    String inner = newLine + "  ";
    if (value instanceof Map<?, ?> map) {
      Stream<String> members =
          map.entrySet().stream()
              .map(
                  entry ->
                      quote(entry.getKey().toString()) + ": " + write(entry.getValue(), inner));
      return block("{", members.toList(), "}", newLine);
    }
    if (value instanceof List<?> list) {
      return block("[", list.stream().map(each -> write(each, inner)).toList(), "]", newLine);
    }
    return value instanceof Number || value instanceof Boolean
        ? value.toString()
        : quote(value.toString());
  }

  private static String block(String opener, List<String> parts, String closer, String newLine) {
    return parts.isEmpty()
        ? opener + closer
        : opener + newLine + "  " + String.join("," + newLine + "  ", parts) + newLine + closer;
  }
}
