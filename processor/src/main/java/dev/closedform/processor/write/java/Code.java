package dev.closedform.processor.write.java;

import com.palantir.javapoet.CodeBlock;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A piece of Java source.
 *
 * @param weight counts operations, each of up to about ten bytes in a class file
 * @param variables those that it reads
 */
record Code(CodeBlock block, int weight, Set<String> variables) {
  /** A string constant holds 65,535 bytes, and a character takes up to three. */
  private static final int MAX_STRING_LENGTH = 20_000;

  /** Takes a JavaPoet format, whose arguments may also be other code. */
  static Code of(String format, Object... arguments) {
    Object[] plain = arguments.clone();
    List<Code> parts = new ArrayList<>();
    for (int i = 0; i < plain.length; i++) {
      if (plain[i] instanceof Code code) {
        plain[i] = code.block;
        parts.add(code);
      }
    }
    return holding(CodeBlock.of(format, plain), 1, parts);
  }

  static Code variable(String name) {
    return new Code(CodeBlock.of("$L", name), 1, Set.of(name));
  }

  /** Returns the variables with commas between them. */
  static Code arguments(Collection<String> names) {
    return new Code(CodeBlock.of("$L", String.join(", ", names)), names.size(), Set.copyOf(names));
  }

  /** Returns a block that is made of some parts, and has some weight of its own. */
  static Code holding(CodeBlock block, int ownWeight, List<Code> parts) {
    int weight = ownWeight;
    Set<String> variables = new HashSet<>();
    for (Code part : parts) {
      weight += part.weight;
      variables.addAll(part.variables);
    }
    return new Code(block, weight, variables);
  }

  /** Returns those of some variables that it reads, in their order. */
  List<String> readAmong(Collection<String> candidates) {
    return candidates.stream().filter(variables::contains).toList();
  }

  /** Returns a literal for a number that fits in a long. */
  static Code literal(BigInteger value) {
    return of(value.bitLength() < Integer.SIZE ? "$L" : "$LL", value);
  }

  /** Returns an annotation's array of string literals. */
  static Code strings(List<String> texts) {
    return of("{$L}", list(texts.stream().map(text -> of("$S", text)).toList()));
  }

  /** Returns the parts with commas between them. */
  static Code list(List<Code> parts) {
    CodeBlock.Builder block = CodeBlock.builder();
    for (int i = 0; i < parts.size(); i++) {
      block.add(i == 0 ? "$L" : ",$W$L", parts.get(i).block);
    }
    return holding(block.build(), 0, parts);
  }

  /** Adds string literals that join to the text. */
  static void addStrings(String text, List<Code> into) {
    for (int from = 0; from < text.length(); from += MAX_STRING_LENGTH) {
      into.add(of("$S", text.substring(from, Math.min(text.length(), from + MAX_STRING_LENGTH))));
    }
  }
}
