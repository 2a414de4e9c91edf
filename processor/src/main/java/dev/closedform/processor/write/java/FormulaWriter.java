package dev.closedform.processor.write.java;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.model.solution.GivenRule;
import dev.closedform.processor.model.solution.Sequence;
import dev.closedform.processor.model.solution.Solution;
import dev.closedform.processor.write.java.javadoc.Html;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes the private methods that hold a solution: its branches, its sequences and its domain. */
final class FormulaWriter {
  /** Branches past this weight go on in another method, which keeps each one compilable by JIT. */
  private static final int MAX_METHOD_WEIGHT = 900;

  private final String owner;
  private final Members members;
  private final Solution solution;
  private final JavaVariables scope;
  private final Map<String, String> sequences = new HashMap<>();

  FormulaWriter(String owner, Members members, Solution solution, JavaVariables scope) {
    this.solution = solution;
    this.owner = owner;
    this.members = members;
    this.scope = scope;
  }

  /** Returns a method that throws unless the condition holds. */
  Helper domainCheck(Condition where) {
    Code test = code(scope).test(where);
    CodeBlock body =
        CodeBlock.builder()
            .beginControlFlow("if (!($L))", test.block())
            .addStatement(
                "throw new $T($S)",
                IllegalArgumentException.class,
                owner + " needs " + Html.shorten(Printer.print(where)))
            .endControlFlow()
            .build();
    return define(TypeName.VOID, "Check", Code.holding(body, 0, List.of(test)));
  }

  /** Returns a method that gives the value, after a check if there is one. */
  Helper formula(Optional<Helper> check) {
    Code cases = branches(solution.branches());
    return define(
        Types.VALUE,
        "Value",
        check.map(first -> Code.of("$L;\n$L", first.call(), cases)).orElse(cases));
  }

  private Helper define(TypeName result, String role, Code body) {
    return members.helper(result, owner + role, scope.names().values(), body);
  }

  private ValueCode code(JavaVariables where) {
    return new ValueCode(owner, members, this::methodOf, where);
  }

  /** A sequence gets its method at its first use. One that only forces another has none. */
  private String methodOf(String sequence) {
    String method = sequences.get(sequence);
    if (method == null) {
      method = members.name(owner + capitalized(sequence));
      sequences.put(sequence, method);
      Optional<GivenRule> rule = solution.rule(sequence);
      if (rule.isPresent()) {
        writeRule(rule.get(), method);
      } else {
        writeSequence(solution.sequence(sequence), method);
      }
    }
    return method;
  }

  private Code branches(List<Branch> branches) {
    ValueCode code = code(scope);
    CodeBlock.Builder body = CodeBlock.builder();
    List<Code> parts = new ArrayList<>();
    int next = 0;
    for (int weight = 0; next < branches.size() - 1 && weight <= MAX_METHOD_WEIGHT; next++) {
      Code guard = code.test(branches.get(next).guard());
      Code value = code.value(branches.get(next).value());
      weight += guard.weight() + value.weight();
      parts.addAll(List.of(guard, value));
      body.beginControlFlow("if ($L)", guard.block())
          .addStatement("return $L", value.block())
          .endControlFlow();
    }
    Code rest =
        next == branches.size() - 1
            ? code.value(branches.get(next).value())
            : define(Types.VALUE, "Rest", branches(branches.subList(next, branches.size()))).call();
    parts.add(rest);
    return Code.holding(body.addStatement("return $L", rest.block()).build(), 0, parts);
  }

  private void writeSequence(Sequence sequence, String method) {
    JavaVariables parameters = JavaVariables.EMPTY.withAll(sequence.parameters(), members);
    List<String> declared = new ArrayList<>(parameters.declared());
    String index = members.variable(sequence.index(), declared);
    declared.add(0, index);
    List<String> signature = List.copyOf(declared);
    String entry = members.variable("entry", declared);
    declared.add(entry);
    ValueCode code = code(new JavaVariables(parameters.names(), declared));

    String system = StepMatrices.constant(sequence, owner, members);
    CodeBlock.Builder body = CodeBlock.builder();
    body.add("return $L.term($L, $L, ", system, index, code.value(sequence.start()).block());
    body.add(initialValues(entry, code.values(sequence.initial())));
    for (String parameter : parameters.declared()) {
      body.add(", $L", parameter);
    }
    members.define(Types.VALUE, method, signature, body.add(");\n").build());
  }

  private void writeRule(GivenRule rule, String method) {
    Definition.Recurrence recurrence = rule.recurrence();
    JavaVariables parameters = JavaVariables.EMPTY.withAll(rule.parameters(), members);
    List<String> declared = new ArrayList<>(parameters.declared());
    String index = members.variable("index", declared);
    declared.add(0, index);
    List<String> signature = List.copyOf(declared);
    String entry = members.variable("entry", declared);
    declared.add(entry);
    JavaVariables outside = new JavaVariables(parameters.names(), declared);
    JavaVariables inside = outside.with(recurrence.index(), members);
    CodeBlock.Builder body =
        CodeBlock.builder()
            .add(
                "return $T.$L($L, $LL, $L, ",
                Types.RULES,
                rule.kind().name().toLowerCase(Locale.ROOT),
                index,
                recurrence.first(),
                recurrence.initial().size())
            .add(initialValues(entry, code(outside).values(recurrence.initial())));
    String n = inside.variable(recurrence.index());
    if (rule.kind() == GivenRule.Kind.DIVIDING) {
      body.add(", $L", dividingStep(recurrence, inside));
    } else {
      body.add(", $L -> $L", n, code(inside).array(rule.entries()).block());
    }
    body.add(rule.kind() == GivenRule.Kind.LINEAR ? ", " + rule.isFixed() : "");

    members.define(Types.VALUE, method, signature, body.add(");\n").build());
  }

  /** Each earlier term is a variable, so that a heavy part of the rule can move to a method. */
  private CodeBlock dividingStep(Definition.Recurrence recurrence, JavaVariables indexed) {
    String lookUp = members.variable("earlier", indexed.declared());
    JavaVariables inside =
        new JavaVariables(
            indexed.names(),
            Stream.concat(indexed.declared().stream(), Stream.of(lookUp)).toList());
    CodeBlock.Builder step =
        CodeBlock.builder().add("($L, $L) -> {\n$>", inside.variable(recurrence.index()), lookUp);
    Map<Expr, Expr> named = new HashMap<>();
    for (Expr.SequenceTerm term : Rewriter.find(recurrence.rule(), Expr.SequenceTerm.class)) {
      if (term.sequence().equals(recurrence.sequence()) && !named.containsKey(term)) {
        String name = Names.fresh("term", inside.names().keySet());
        CodeBlock index = code(inside).value(term.index()).block();
        inside = inside.with(name, members);
        step.add("$T $L = $L.apply($L);\n", Types.VALUE, inside.variable(name), lookUp, index);
        named.put(term, Exprs.name(name));
      }
    }
    Expr rule = Rewriter.replaceTerms(recurrence.rule(), term -> named.getOrDefault(term, term));
    return step.add("return $L;\n$<}", code(inside).value(rule).block()).build();
  }

  private static CodeBlock initialValues(String entry, List<Code> initial) {
    CodeBlock.Builder lambda = CodeBlock.builder().add("$1L -> switch ($1L) {\n$>", entry);
    for (int i = 0; i < initial.size(); i++) {
      String label = i == initial.size() - 1 ? "default" : "case " + i;
      lambda.addStatement("$L -> $L", label, initial.get(i).block());
    }
    return lambda.add("$<}").build();
  }

  private static String capitalized(String name) {
    return Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }
}
