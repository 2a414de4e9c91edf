package dev.closedform.processor.solve.claim;

import dev.closedform.Rational;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.model.formula.DirectSum;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.proof.PartialValues;
import dev.closedform.processor.solve.cases.SpecialValue;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Points at which the claim is not proved.
 *
 * @param roots further integer variables of the region, which name the zero of a divisor
 * @param pins the parameters that have special values there, each in terms of later ones
 */
record Suspect(Region region, List<String> roots, List<SpecialValue> pins) {

  static List<Suspect> of(List<Region> regions) {
    return regions.stream().map(region -> new Suspect(region, List.of(), List.of())).toList();
  }

  Suspect pinning(SpecialValue pin) {
    return new Suspect(region, roots, Stream.concat(pins.stream(), Stream.of(pin)).toList());
  }

  Suspect over(String root) {
    return new Suspect(region, Stream.concat(roots.stream(), Stream.of(root)).toList(), pins);
  }

  List<Parameter> free(List<Parameter> parameters) {
    return Stream.concat(
            parameters.stream(), roots.stream().map(root -> new Parameter(root, NumberType.LONG)))
        .filter(parameter -> pins.stream().noneMatch(pin -> pin.name().equals(parameter.name())))
        .toList();
  }

  Optional<Map<String, Rational>> complete(Map<String, Rational> free, List<Parameter> parameters) {
    Map<String, Rational> known = new HashMap<>(free);
    for (SpecialValue pin : pins) {
      Optional<Rational> value = PartialValues.of(() -> DirectSum.evaluate(pin.value(), known));
      if (value.isEmpty()) {
        return Optional.empty();
      }
      known.put(pin.name(), value.get());
    }
    Map<String, Rational> point = new LinkedHashMap<>();
    parameters.forEach(
        parameter ->
            point.put(parameter.name(), known.getOrDefault(parameter.name(), Rational.ZERO)));
    return Optional.of(point);
  }
}
