package dev.closedform.processor.write.java;

import com.palantir.javapoet.CodeBlock;
import java.math.BigInteger;
import java.util.List;

/**
 * A piece of Java source.
 *
 * @param weight counts operations, each of up to about ten bytes in a class file
 */
record Code(CodeBlock block, int weight) {
  /** A string constant holds 65,535 bytes, and a character takes up to three. */
  private static final int MAX_STRING_LENGTH = 20_000;

  /** Takes a JavaPoet format, whose arguments may also be other code. */
  static Code of(String format, Object... arguments) {
    Object[] plain = arguments.clone();
    int weight = 1;
    for (int i = 0; i < plain.length; i++) {
      if (plain[i] instanceof Code code) {
        plain[i] = code.block;
        weight += code.weight;
      }
    }
    return new Code(CodeBlock.of(format, plain), weight);
  }

  /** Returns a literal for a number that fits in a long. */
  static Code literal(BigInteger value) {
    return of(value.bitLength() < Integer.SIZE ? "$L" : "$LL", value);
  }

  /** Returns the parts with commas between them. */
  static Code list(List<Code> parts) {
    CodeBlock.Builder block = CodeBlock.builder();
    int weight = 0;
    for (int i = 0; i < parts.size(); i++) {
      block.add(i == 0 ? "$L" : ",$W$L", parts.get(i).block);
      weight += parts.get(i).weight;
    }
    return new Code(block.build(), weight);
  }

  /** Adds string literals that join to the text. */
  static void addStrings(String text, List<Code> into) {
    for (int from = 0; from < text.length(); from += MAX_STRING_LENGTH) {
      into.add(of("$S", text.substring(from, Math.min(text.length(), from + MAX_STRING_LENGTH))));
    }
  }
}
