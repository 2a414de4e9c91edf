package dev.closedform.processor.read.notation;

import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.formula.Tag;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A text that a user wrote, with the place of each node that the parser read from it. */
public final class SourceText {
  private static final int CONTEXT = 60;
  private static final String INDENT = "    ";

  private final String text;
  private final IdentityHashMap<Expr, Span> spans = new IdentityHashMap<>();

  /** Wraps a text that is not yet parsed. */
  public SourceText(String text) {
    this.text = text;
  }

  /** Returns the text as written. */
  public String text() {
    return text;
  }

  /** Returns whether this very node was read from the text. */
  public boolean isOriginOf(Expr node) {
    return spans.containsKey(node);
  }

  /** Returns two lines: the text, and carets under the node, or else under the first equal one. */
  public Optional<String> pointAt(Expr node) {
    return Optional.ofNullable(spans.get(node))
        .or(
            () ->
                spans.entrySet().stream()
                    .filter(entry -> entry.getKey().equals(node))
                    .map(Map.Entry::getValue)
                    .min(Comparator.comparingInt(Span::start).thenComparingInt(Span::end)))
        .map(this::pointAt);
  }

  /** Returns the start of the text as one indented line. */
  public String excerpt() {
    int end = Math.min(text.length(), 3 * CONTEXT);
    return INDENT + oneLine(0, end) + (end < text.length() ? " ..." : "");
  }

  /** Replaces free names; each rebuilt node takes the place of the node it stands for. */
  public Expr substitute(Expr node, Map<String, Expr> values) {
    Expr result = Names.substitute(node, values);
    inheritPlaces(node, result);
    return result;
  }

  <T extends Expr> T place(T node, Span span) {
    spans.put(node, span);
    return node;
  }

  String slice(int start, int end) {
    String part = oneLine(start, end).strip();
    return part.length() <= CONTEXT ? part : part.substring(0, CONTEXT) + " ...";
  }

  Refusal syntaxError(Span span, String reason) {
    return new Refusal(Tag.SYNTAX, reason + "\n" + pointAt(span));
  }

  private void inheritPlaces(Expr original, Expr rebuilt) {
    Span span = spans.get(original);
    if (span != null) {
      spans.putIfAbsent(rebuilt, span);
    }
    List<Expr> before = Rewriter.children(original);
    List<Expr> after = Rewriter.children(rebuilt);
    for (int i = 0; i < before.size(); i++) {
      inheritPlaces(before.get(i), after.get(i));
    }
  }

  private String pointAt(Span span) {
    int from = Math.max(0, span.start() - CONTEXT);
    int markEnd = Math.min(span.end(), span.start() + CONTEXT);
    int to = Math.min(text.length(), markEnd + CONTEXT);
    String lead = INDENT + (from > 0 ? "... " : "");
    return lead
        + oneLine(from, to)
        + (to < text.length() ? " ..." : "")
        + "\n"
        + " ".repeat(lead.length() + text.codePointCount(from, span.start()))
        + "^".repeat(Math.max(1, text.codePointCount(span.start(), markEnd)));
  }

  private String oneLine(int start, int end) {
    return text.substring(start, end).replaceAll("[\\p{Cc}\\p{Cf}\\p{Z}]", " ");
  }
}
