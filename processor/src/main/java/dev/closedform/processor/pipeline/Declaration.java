package dev.closedform.processor.pipeline;

import dev.closedform.Form;
import dev.closedform.Rational;
import dev.closedform.processor.read.body.MethodBody;
import java.util.Map;
import java.util.Optional;

/**
 * An annotated method before its texts are read.
 *
 * @param texts the attributes that are given
 * @param fields those in scope, each with its value if it is a numeric compile-time constant
 * @param body absent for an abstract method, and for one that only calls its twin
 */
public record Declaration(
    Signature signature,
    boolean isRecurrence,
    Map<Attribute, String> texts,
    Form allow,
    Map<String, Optional<Rational>> fields,
    Optional<MethodBody> body) {

  Optional<String> text(Attribute attribute) {
    return Optional.ofNullable(texts.get(attribute));
  }
}
