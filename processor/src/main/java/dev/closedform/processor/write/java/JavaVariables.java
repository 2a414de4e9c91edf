package dev.closedform.processor.write.java;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The variables at one place in generated code.
 *
 * @param names the Java name for each name of the formula
 * @param declared every Java variable there, those that the formula cannot see included
 */
record JavaVariables(Map<String, String> names, List<String> declared) {
  static final JavaVariables EMPTY = new JavaVariables(Map.of(), List.of());

  /** Returns the scope with one more variable, which hides any that had this name. */
  JavaVariables with(String name, Members members) {
    String variable = members.variable(name, declared);
    Map<String, String> moreNames = new LinkedHashMap<>(names);
    moreNames.put(name, variable);
    List<String> moreDeclared = new ArrayList<>(declared);
    moreDeclared.add(variable);
    return new JavaVariables(moreNames, moreDeclared);
  }

  JavaVariables withAll(List<String> more, Members members) {
    JavaVariables scope = this;
    for (String name : more) {
      scope = scope.with(name, members);
    }
    return scope;
  }

  String variable(String name) {
    return lookUp(names, name);
  }

  static String lookUp(Map<String, String> names, String name) {
    String found = names.get(name);
    if (found == null) {
      throw new IllegalArgumentException("the solution names something unknown: " + name);
    }
    return found;
  }
}
