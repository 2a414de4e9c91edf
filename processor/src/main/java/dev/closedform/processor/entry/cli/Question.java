package dev.closedform.processor.entry.cli;

import dev.closedform.Form;
import dev.closedform.Rational;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.request.Facade;
import dev.closedform.processor.model.request.MethodRequest;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.model.request.Visibility;
import dev.closedform.processor.pipeline.Attribute;
import dev.closedform.processor.pipeline.Declaration;
import dev.closedform.processor.pipeline.Signature;
import dev.closedform.processor.read.notation.Parser;
import dev.closedform.processor.read.notation.SourceText;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.SourceVersion;

/** What the command line asks: a method that declares the formula's names, and arguments for it. */
record Question(Declaration declaration, List<Map<String, Rational>> points) {
  private static final String METHOD_NAME = "value";

  static Question read(Map<Attribute, String> texts, Form allow, List<String> at) {
    Map<String, List<Rational>> values = Arguments.read(at);
    SourceText source = new SourceText(texts.getOrDefault(Attribute.VALUE, ""));
    boolean isRecurrence = Parser.looksLikeRecurrence(source);
    ParameterTypes types = new ParameterTypes();
    try {
      if (isRecurrence) {
        types.visit(Parser.recurrence(source, values.keySet()));
      } else {
        types.visit(Parser.formula(source, values.keySet()));
      }
    } catch (Refusal refusal) {
      String caret =
          refusal.culprit().flatMap(source::pointAt).map(lines -> "\n" + lines).orElse("");
      throw new Refusal(refusal.tag(), refusal.getMessage() + caret);
    }
    List<Parameter> parameters = types.parameters(values);
    List<String> names = parameters.stream().map(Parameter::name).toList();
    for (String name : names) {
      if (SourceVersion.isKeyword(name)) {
        throw new Refusal(Tag.SYNTAX, name + " is a keyword of Java. Choose another name.");
      }
    }
    boolean isReal = types.isReal(parameters);
    Signature signature =
        new Signature(
            METHOD_NAME,
            Visibility.PUBLIC,
            true,
            names,
            parameters,
            Set.of(),
            Facade.NONE,
            Optional.empty(),
            isReal ? NumberType.DOUBLE : NumberType.RATIONAL,
            MethodRequest.Shape.SINGLE);
    return new Question(
        new Declaration(signature, isRecurrence, texts, allow, Map.of(), Optional.empty()),
        parameters.isEmpty() && values.isEmpty() && isReal
            ? List.of(Map.of())
            : Arguments.points(values, parameters));
  }
}
