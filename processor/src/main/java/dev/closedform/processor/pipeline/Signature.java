package dev.closedform.processor.pipeline;

import dev.closedform.processor.model.request.Facade;
import dev.closedform.processor.model.request.MethodRequest;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.model.request.Visibility;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The header of a method; the parts mean what they do in a {@link MethodRequest}.
 *
 * @param parameters the numeric ones
 * @param fields the names among the first parameters that are fields of the instance
 */
public record Signature(
    String name,
    Visibility visibility,
    boolean isStatic,
    List<String> parameterNames,
    List<Parameter> parameters,
    Set<String> fields,
    Facade facade,
    Optional<String> mathContext,
    NumberType result,
    MethodRequest.Shape shape) {
  /** Returns it without the fields that are not among some names. */
  Signature reading(Set<String> used) {
    Predicate<String> stays = each -> !fields.contains(each) || used.contains(each);
    return new Signature(
        name,
        visibility,
        isStatic,
        parameterNames.stream().filter(stays).toList(),
        parameters.stream().filter(parameter -> stays.test(parameter.name())).toList(),
        fields.stream().filter(stays).collect(Collectors.toSet()),
        new Facade(
            facade.decimals(),
            facade.boxed().stream().filter(stays).collect(Collectors.toSet()),
            facade.boxesResult(),
            facade.scale()),
        mathContext.filter(stays),
        result,
        shape);
  }
}
