package dev.closedform.processor.read.notation;

import dev.closedform.processor.read.notation.Token.Kind;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a text into tokens, and spells each in one way. Raised text becomes {@code ^{...}}. */
final class Lexer {
  private static final String DIGITS = "\\d++(?:_\\d++)*+";
  private static final Pattern NUMBER = Pattern.compile(DIGITS + "(?:\\.\\d++)?|\\.\\d++");
  private static final Pattern EXPONENT = Pattern.compile("[eE][-+]?\\d++");
  private static final Pattern MAXIMA_CONSTANT = Pattern.compile("%(?:pi|e)\\b");
  private static final Pattern COMMAND = Pattern.compile("\\\\([a-zA-Z]++)");
  private static final Pattern UPRIGHT_NAME =
      Pattern.compile("\\\\(?:operatorname|mathrm|mathit|text)\\s*+\\{\\s*+(\\w++)\\s*+}");
  private static final Pattern LETTER_WITH_SUBSCRIPT = Pattern.compile("\\p{L}(?:_\\w)?");
  private static final int FIRST_MATH_LETTER = 0x1D400;

  private enum Script {
    NORMAL,
    RAISED,
    LOWERED
  }

  private final SourceText source;
  private final Set<String> declared;
  private final boolean isLatex;
  private final List<Token> tokens = new ArrayList<>();

  /** The text with styled characters made plain, and where each of its characters came from. */
  private final StringBuilder plain = new StringBuilder();

  private final List<Integer> origins = new ArrayList<>();
  private int at;

  private Lexer(SourceText source, Set<String> declared) {
    this.source = source;
    this.declared = declared;
    this.isLatex = isLatex(source);
  }

  /** Returns the tokens, the last of which is the end. A declared name is never taken apart. */
  static List<Token> tokens(SourceText source, Set<String> declared) {
    Lexer lexer = new Lexer(source, declared);
    lexer.removeStyles();
    while (lexer.at < lexer.plain.length()) {
      lexer.next();
    }
    lexer.emit(Kind.END, "", lexer.at);
    return lexer.tokens;
  }

  static boolean isLatex(SourceText source) {
    return COMMAND.matcher(source.text()).find();
  }

  private void removeStyles() {
    String text = source.text();
    Script current = Script.NORMAL;
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      int character = text.codePointAt(i);
      Script script = script(character);
      if (script != current) {
        append(current == Script.NORMAL ? "" : "}", i);
        append(script == Script.NORMAL ? "" : script == Script.RAISED ? "^{" : "_{", i);
        current = script;
      }
      boolean isStyled =
          script != Script.NORMAL
              || character >= FIRST_MATH_LETTER
              || Character.UnicodeBlock.HALFWIDTH_AND_FULLWIDTH_FORMS.equals(
                  Character.UnicodeBlock.of(character));
      String written = Character.toString(character);
      append(isStyled ? Normalizer.normalize(written, Normalizer.Form.NFKC) : written, i);
    }
    append(current == Script.NORMAL ? "" : "}", text.length());
    origins.add(text.length());
  }

  private void append(String characters, int origin) {
    plain.append(characters);
    characters.chars().forEach(unused -> origins.add(origin));
  }

  private static Script script(int character) {
    String name = character < 0x80 ? null : Character.getName(character);
    if (name == null) {
      return Script.NORMAL;
    }
    if (name.contains("SUBSCRIPT")) {
      return Script.LOWERED;
    }
    return name.contains("SUPERSCRIPT") || name.startsWith("MODIFIER LETTER SMALL")
        ? Script.RAISED
        : Script.NORMAL;
  }

  private void next() {
    int character = plain.codePointAt(at);
    if (isBlank(character)) {
      at += Character.charCount(character);
    } else if (!number() && !command() && !name()) {
      symbol();
    }
  }

  private boolean isBlank(int character) {
    return Character.isWhitespace(character)
        || Character.isSpaceChar(character)
        || Character.getType(character) == Character.FORMAT
        || (isLatex && character == '$');
  }

  private boolean number() {
    Matcher number = matcher(NUMBER, at);
    if (!number.lookingAt()) {
      return false;
    }
    int end = number.end();
    Matcher exponent = matcher(EXPONENT, end);
    if (exponent.lookingAt() && !isLatex && !declared.contains(plain.substring(end, end + 1))) {
      end = exponent.end();
    }
    emit(Kind.NUMBER, plain.substring(at, end).replace("_", ""), end);
    return true;
  }

  private boolean command() {
    Matcher upright = matcher(UPRIGHT_NAME, at);
    if (upright.lookingAt()) {
      emit(Kind.NAME, upright.group(1), upright.end());
      return true;
    }
    Matcher command = matcher(COMMAND, at);
    if (!command.lookingAt()) {
      return false;
    }
    String word = command.group(1);
    Optional<String> symbol = Spellings.command(word);
    if (symbol.isPresent()) {
      emitSymbol(symbol.get(), command.end());
    } else if (Spellings.isNameCommand(word)) {
      emit(Kind.NAME, word, command.end());
    } else {
      throw source.syntaxError(
          span(command.end()),
          "The LaTeX command \\" + word + " is not part of the formula language.");
    }
    return true;
  }

  private boolean name() {
    Matcher constant = matcher(MAXIMA_CONSTANT, at);
    if (constant.lookingAt()) {
      emit(Kind.NAME, constant.group(), constant.end());
      return true;
    }
    if (!Character.isJavaIdentifierStart(plain.codePointAt(at))) {
      return false;
    }
    int end = at;
    while (end < plain.length() && continuesName(end)) {
      end = plain.offsetByCodePoints(end, 1);
    }
    String word = plain.substring(at, end);
    if (declared.contains(word)) {
      emit(Kind.NAME, word, end);
    } else if (word.isEmpty() || word.startsWith("_")) {
      return false;
    } else if (word.equals("Π") && plain.substring(end).matches("(?s)\\s*[_^].*")) {
      emitSymbol("∏", end);
    } else if (word.equals("Σ") || word.equals("$")) {
      // A lone dollar sign ends a statement of Maxima.
      emitSymbol(word.equals("$") ? ";" : "∑", end);
    } else {
      // In LaTeX, nk is n times k.
      Matcher letter = matcher(LETTER_WITH_SUBSCRIPT, at);
      if (isLatex && !FunctionNames.isOneWord(word, declared) && letter.lookingAt()) {
        end = letter.end();
      }
      emit(Kind.NAME, plain.substring(at, end), end);
    }
    return true;
  }

  private boolean continuesName(int position) {
    int character = plain.codePointAt(position);
    boolean opensSubscript =
        character == '_'
            && position + 1 < plain.length()
            && "{(".indexOf(plain.charAt(position + 1)) >= 0;
    return Character.isJavaIdentifierPart(character)
        && !Character.isIdentifierIgnorable(character)
        && !isBlank(character)
        && !opensSubscript;
  }

  private void symbol() {
    for (int end = Math.min(plain.length(), at + Spellings.LONGEST_SYMBOL); end > at; end--) {
      Optional<String> symbol = Spellings.symbol(plain.substring(at, end));
      // In n!==1 the exclamation mark is a factorial.
      boolean cutsEquality =
          end < plain.length() && plain.charAt(end) == '=' && plain.charAt(end - 1) == '=';
      if (symbol.isPresent() && !cutsEquality) {
        emitSymbol(symbol.get(), end);
        return;
      }
    }
    int character = plain.codePointAt(at);
    String shown = Character.isISOControl(character) ? "" : "'%c' ".formatted(character);
    throw source.syntaxError(
        span(at + Character.charCount(character)),
        "The character %s(U+%04X) is not part of the formula language."
            .formatted(shown, character));
  }

  private Matcher matcher(Pattern pattern, int from) {
    return pattern.matcher(plain).region(from, plain.length());
  }

  private void emitSymbol(String symbol, int end) {
    if (symbol.equals(Spellings.NOTHING)) {
      at = end;
    } else {
      emit(Kind.SYMBOL, symbol, end);
    }
  }

  private void emit(Kind kind, String text, int end) {
    tokens.add(new Token(kind, text, span(end)));
    at = end;
  }

  private Span span(int end) {
    return new Span(origins.get(at), origins.get(end));
  }
}
