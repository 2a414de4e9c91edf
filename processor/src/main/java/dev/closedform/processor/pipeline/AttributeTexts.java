package dev.closedform.processor.pipeline;

import dev.closedform.Rational;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Operand;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.read.notation.NearestName;
import dev.closedform.processor.read.notation.Parser;
import dev.closedform.processor.read.notation.SourceText;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Reads the attributes of one method in its scope, and later points into them for any failure. */
final class AttributeTexts {
  private final Declaration declaration;
  private final List<String> parameters;
  private final Map<String, Expr> constants = new HashMap<>();
  private final Map<Attribute, SourceText> sources = new EnumMap<>(Attribute.class);

  /** The attribute that the parser is at; its errors bring their own caret. */
  private @Nullable Attribute parsing;

  private String bodyFormula = "";

  private final Set<String> usedNames = new HashSet<>();

  AttributeTexts(Declaration declaration) {
    this.declaration = declaration;
    this.parameters = declaration.signature().parameters().stream().map(Parameter::name).toList();
    for (Map.Entry<String, Optional<Rational>> field : declaration.fields().entrySet()) {
      if (!declaration.signature().parameterNames().contains(field.getKey())) {
        field.getValue().ifPresent(value -> constants.put(field.getKey(), Exprs.constant(value)));
      }
    }
  }

  Optional<Definition> definition() {
    if (declaration.isRecurrence()) {
      return parse(Attribute.VALUE, Parser::recurrence).map(this::resolve);
    }
    return parse(Attribute.VALUE, AttributeTexts::sum)
        .map(formula -> new Definition.Formula(resolve(formula, Attribute.VALUE)));
  }

  Optional<Expr> formula(Attribute attribute) {
    return parse(attribute, Parser::formula).map(formula -> resolve(formula, attribute));
  }

  Condition where() {
    return parse(Attribute.WHERE, Parser::condition)
        .map(where -> Rewriter.mapOperands(where, operand -> resolve(operand, Attribute.WHERE)))
        .orElse(Condition.ALWAYS);
  }

  /**
   * Returns the free names of the attributes that have been read, and the precision that a formula
   * takes.
   */
  Set<String> usedNames() {
    Set<String> names = new HashSet<>(usedNames);
    declaration
        .signature()
        .mathContext()
        .filter(name -> sources.containsKey(Attribute.VALUE))
        .ifPresent(names::add);
    return names;
  }

  /** Notes the formula of a body, to show it beside any later failure. */
  void noteBodyFormula(Definition definition) {
    bodyFormula = "\nThe body reads as\n" + new SourceText(Printer.print(definition)).excerpt();
  }

  /** Describes a failure, with the text that it is about. */
  Finding explain(Throwable failure) {
    Finding plain = Finding.of(failure);
    Optional<Expr> culprit =
        failure instanceof Refusal refusal ? refusal.culprit() : Optional.empty();
    if (plain.position().isPresent()) {
      return plain;
    }
    Attribute attribute = culprit.flatMap(this::origin).orElse(likeliest(plain.tag()));
    SourceText source = sources.get(attribute);
    if (source == null) {
      return Finding.of(plain.tag(), plain.reason() + bodyFormula);
    }
    boolean hasCaret = parsing != null && failure instanceof Refusal && culprit.isEmpty();
    String excerpt =
        hasCaret ? "" : "\n" + culprit.flatMap(source::pointAt).orElse(source.excerpt());
    return new Finding(
        plain.tag(), plain.reason() + excerpt, Optional.of(attribute), Optional.empty());
  }

  private Attribute likeliest(Tag tag) {
    if (parsing != null) {
      return parsing;
    }
    return tag == Tag.FALSE_CLAIM ? Attribute.EQUAL_TO : Attribute.VALUE;
  }

  private Optional<Attribute> origin(Expr node) {
    return sources.entrySet().stream()
        .filter(entry -> entry.getValue().isOriginOf(node))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  private static Expr sum(SourceText source, Set<String> declared) {
    if (Parser.looksLikeRecurrence(source)) {
      throw new Refusal(
          Tag.SYNTAX,
          "This is an equation, not a sum. Use @ClosedFormRecurrence for a recurrence, or equalTo for a claim.\n"
              + source.excerpt());
    }
    return Parser.formula(source, declared);
  }

  private <T> Optional<T> parse(
      Attribute attribute, BiFunction<SourceText, Set<String>, T> parser) {
    Optional<SourceText> source = declaration.text(attribute).map(SourceText::new);
    source.ifPresent(text -> sources.put(attribute, text));
    parsing = attribute;
    Optional<T> parsed = source.map(text -> parser.apply(text, declared()));
    parsing = null;
    return parsed;
  }

  private Set<String> declared() {
    Set<String> names = new HashSet<>(parameters);
    names.addAll(constants.keySet());
    return names;
  }

  private Definition resolve(Definition.Recurrence recurrence) {
    String index = recurrence.index();
    usedNames.add(index);
    if (declaration.signature().parameters().stream()
        .noneMatch(parameter -> parameter.name().equals(index) && parameter.type().isIntegral())) {
      throw new Refusal(
          Tag.SIGNATURE,
          "The index of the recurrence, %s, must be a parameter of type int, long or BigInteger."
              .formatted(index),
          Exprs.name(index));
    }
    return new Definition.Recurrence(
        recurrence.sequence(),
        index,
        resolve(recurrence.rule(), Attribute.VALUE),
        recurrence.first(),
        recurrence.initial().stream().map(value -> resolve(value, Attribute.VALUE)).toList());
  }

  /** Puts in the constants, after which each free name is a parameter. */
  private Expr resolve(Expr formula, Attribute attribute) {
    requireKnownNames(formula, declared());
    usedNames.addAll(Names.free(formula));
    return Objects.requireNonNull(sources.get(attribute)).substitute(formula, constants);
  }

  private void requireKnownNames(Expr node, Set<String> known) {
    if (node instanceof Expr.Name name && !known.contains(name.name())) {
      throw new Refusal(Tag.SYNTAX, unknown(name.name(), known), node);
    }
    Operand.of(node)
        .forEach(operand -> requireKnownNames(operand.formula(), operand.withIndex(known)));
  }

  private String unknown(String name, Set<String> known) {
    if (declaration.fields().containsKey(name)) {
      return "The field %s is not a numeric compile-time constant. Make it one, or a final field beside a method with a body, or pass it as a parameter."
          .formatted(name);
    }
    String parameterHint = NearestName.hint(name, parameters);
    boolean isProduct =
        name.length() > 1 && name.chars().allMatch(c -> known.contains(Character.toString(c)));
    String hint =
        isProduct
            ? " Did you mean " + name.replaceAll("(?<=.)(?=.)", "*") + "?"
            : parameterHint.isEmpty() ? NearestName.hint(name, known) : parameterHint;
    return "The name %s is unknown here.%s A formula can name the method's parameters (%s), the type's constants, and inside a summand its index."
        .formatted(name, hint, parameters.isEmpty() ? "none" : String.join(", ", parameters));
  }
}
