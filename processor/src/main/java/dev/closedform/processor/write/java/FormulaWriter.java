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
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Writes the private methods that hold a solution: its branches, its sequences and its domain. */
final class FormulaWriter {
  /** Branches past this weight go on in another method, which keeps each one compilable by JIT. */
  private static final int MAX_METHOD_WEIGHT = 900;

  private final String owner;
  private final Members members;
  private final StepMatrices systems;
  private final JavaVariables scope;
  private final Map<String, String> sequences = new HashMap<>();

  FormulaWriter(String owner, Members members, StepMatrices systems, JavaVariables scope) {
    this.systems = systems;
    this.owner = owner;
    this.members = members;
    this.scope = scope;
  }

  /** Returns the name of a method that throws unless the condition holds for its arguments. */
  String domainCheck(Condition where) {
    CodeBlock body =
        CodeBlock.builder()
            .beginControlFlow("if (!($L))", code(scope).test(where).block())
            .addStatement(
                "throw new $T($S)",
                IllegalArgumentException.class,
                owner + " needs " + Html.shorten(Printer.print(where)))
            .endControlFlow()
            .build();
    return define(TypeName.VOID, "Check", body);
  }

  /** Returns the name of a method that runs some first statements and then gives the value. */
  String formula(Solution solution, CodeBlock opening) {
    for (Sequence sequence : solution.sequences()) {
      sequences.put(sequence.name(), members.name(owner + capitalized(sequence.name())));
    }
    for (Sequence sequence : solution.sequences()) {
      writeSequence(sequence);
    }
    solution.rule().ifPresent(this::writeRule);
    CodeBlock body = opening.toBuilder().add(branches(solution.branches())).build();
    return define(Types.VALUE, "Value", body);
  }

  private String define(TypeName result, String role, CodeBlock body) {
    Collection<String> parameters = scope.names().values();
    String name = members.methodName(owner + role, parameters);
    members.define(result, name, parameters, body);
    return name;
  }

  private ValueCode code(JavaVariables where) {
    return new ValueCode(owner, members, sequences, where);
  }

  private CodeBlock branches(List<Branch> branches) {
    ValueCode code = code(scope);
    CodeBlock.Builder body = CodeBlock.builder();
    int weight = 0;
    for (int i = 0; i < branches.size() - 1; i++) {
      if (weight > MAX_METHOD_WEIGHT) {
        CodeBlock rest = branches(branches.subList(i, branches.size()));
        Code call = members.helper(Types.VALUE, owner + "Rest", scope.names().values(), rest);
        return body.addStatement("return $L", call.block()).build();
      }
      Code guard = code.test(branches.get(i).guard());
      Code value = code.value(branches.get(i).value());
      weight += guard.weight() + value.weight();
      body.beginControlFlow("if ($L)", guard.block())
          .addStatement("return $L", value.block())
          .endControlFlow();
    }
    Expr last = branches.get(branches.size() - 1).value();
    return body.addStatement("return $L", code.value(last).block()).build();
  }

  private void writeSequence(Sequence sequence) {
    JavaVariables parameters = JavaVariables.EMPTY.withAll(sequence.parameters(), members);
    List<String> declared = new ArrayList<>(parameters.declared());
    String index = members.variable(sequence.index(), declared);
    declared.add(0, index);
    List<String> signature = List.copyOf(declared);
    String entry = members.variable("entry", declared);
    declared.add(entry);
    ValueCode code = code(new JavaVariables(parameters.names(), declared));

    String method = JavaVariables.lookUp(sequences, sequence.name());
    String system = systems.field(sequence);
    CodeBlock.Builder body = CodeBlock.builder();
    body.add("return $L.term($L, $L, ", system, index, code.value(sequence.start()).block());
    body.add(initialValues(entry, code.values(sequence.initial())));
    for (String parameter : parameters.declared()) {
      body.add(", $L", parameter);
    }
    members.define(Types.VALUE, method, signature, body.add(");\n").build());
  }

  private void writeRule(GivenRule rule) {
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
    String method = members.name(owner + capitalized(recurrence.sequence()));
    sequences.put(recurrence.sequence(), method);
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
