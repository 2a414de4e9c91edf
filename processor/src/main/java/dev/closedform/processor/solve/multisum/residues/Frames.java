package dev.closedform.processor.solve.multisum.residues;

import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.solve.multisum.lattice.Effort;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Chooses some of a list of named forms as new coordinates. */
final class Frames {
  private Frames() {}

  /** Returns the first acceptable way to write the variables in terms of as many of the forms. */
  static Optional<Map<String, Linear>> find(
      List<String> variables,
      Map<String, Linear> forms,
      Predicate<Map<String, Linear>> acceptable,
      Effort effort) {
    Map<String, Linear> identity = new TreeMap<>();
    variables.forEach(name -> identity.put(name, Linear.variable(name)));
    return extend(identity, variables, new ArrayList<>(forms.entrySet()), acceptable, effort);
  }

  /** Each step trades one old variable for the name of a form: Gauss-Jordan elimination. */
  private static Optional<Map<String, Linear>> extend(
      Map<String, Linear> values,
      List<String> old,
      List<Map.Entry<String, Linear>> forms,
      Predicate<Map<String, Linear>> acceptable,
      Effort effort) {
    if (old.isEmpty()) {
      return Optional.of(values).filter(acceptable);
    }
    for (int i = 0; i < forms.size(); i++) {
      effort.spend(200L * Effort.EXACT);
      Linear zero =
          forms
              .get(i)
              .getValue()
              .substitute(values)
              .subtract(Linear.variable(forms.get(i).getKey()));
      Optional<String> traded = old.stream().filter(zero::mentions).findFirst();
      if (traded.isPresent()) {
        Map<String, Linear> next = new TreeMap<>(values);
        next.replaceAll((name, x) -> x.substitute(Map.of(traded.get(), zero.root(traded.get()))));
        List<String> rest = old.stream().filter(name -> !name.equals(traded.get())).toList();
        Optional<Map<String, Linear>> found =
            extend(next, rest, forms.subList(i + 1, forms.size()), acceptable, effort);
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return Optional.empty();
  }
}
