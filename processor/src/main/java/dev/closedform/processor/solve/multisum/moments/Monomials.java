package dev.closedform.processor.solve.multisum.moments;

import dev.closedform.processor.math.algebra.Polynomial;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Numbers the monomials in some variables up to a total degree, lowest degree first. */
final class Monomials {
  private final List<String> variables;
  private final List<Node> nodes = new ArrayList<>();
  private final int[] counts;

  /** A monomial is its parent times its last variable. */
  private static final class Node {
    final int parent;
    final int last;
    final int[] multiples;

    Node(int parent, int last, int variables) {
      this.parent = parent;
      this.last = last;
      this.multiples = new int[variables];
    }
  }

  Monomials(List<String> variables, int degree) {
    this.variables = variables;
    this.counts = new int[degree + 1];
    nodes.add(new Node(0, 0, variables.size()));
    counts[0] = 1;
    for (int d = 0; d < degree; d++) {
      for (int index = upTo(d - 1); index < upTo(d); index++) {
        Node node = nodes.get(index);
        for (int variable = node.last; variable < variables.size(); variable++) {
          node.multiples[variable] = nodes.size();
          nodes.add(new Node(index, variable, variables.size()));
        }
      }
      for (int index = upTo(d - 1); index < upTo(d); index++) {
        Node node = nodes.get(index);
        for (int variable = 0; variable < node.last; variable++) {
          node.multiples[variable] = times(times(node.parent, variable), node.last);
        }
      }
      counts[d + 1] = nodes.size();
    }
  }

  /** Returns how many monomials in so many variables have at most this degree. */
  static double count(int variables, int degree) {
    double count = 1;
    for (int i = 1; i <= variables; i++) {
      count = count * (degree + i) / i;
    }
    return count;
  }

  int size() {
    return nodes.size();
  }

  /** Returns how many monomials have at most this degree. */
  int upTo(int degree) {
    return degree < 0 ? 0 : counts[degree];
  }

  int times(int monomial, int variable) {
    return nodes.get(monomial).multiples[variable];
  }

  /** Returns a monomial other than 1 without its last variable. */
  int parent(int monomial) {
    return nodes.get(monomial).parent;
  }

  int lastVariable(int monomial) {
    return nodes.get(monomial).last;
  }

  Polynomial polynomial(int monomial) {
    return monomial == 0
        ? Polynomial.ONE
        : polynomial(parent(monomial))
            .multiply(Polynomial.variable(variables.get(lastVariable(monomial))));
  }

  /** Returns the coefficient of each monomial, as a polynomial in the other variables. */
  SortedMap<Integer, Polynomial> split(Polynomial polynomial) {
    SortedMap<Integer, Polynomial> parts = new TreeMap<>();
    split(polynomial, 0, 0, parts);
    return parts;
  }

  private void split(Polynomial part, int variable, int monomial, Map<Integer, Polynomial> parts) {
    if (part.isZero()) {
      return;
    }
    if (variable == variables.size()) {
      parts.put(monomial, part);
      return;
    }
    int power = monomial;
    for (Polynomial coefficient : part.coefficients(variables.get(variable))) {
      split(coefficient, variable + 1, power, parts);
      power = times(power, variable);
    }
  }
}
