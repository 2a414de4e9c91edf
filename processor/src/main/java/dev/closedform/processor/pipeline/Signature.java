package dev.closedform.processor.pipeline;

import dev.closedform.processor.model.request.MethodRequest;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.model.request.Visibility;
import java.util.List;
import java.util.Optional;

/**
 * The header of a method; the parts mean what they do in a {@link MethodRequest}.
 *
 * @param parameters the numeric ones
 */
public record Signature(
    String name,
    Visibility visibility,
    boolean isStatic,
    List<String> parameterNames,
    List<Parameter> parameters,
    Optional<String> mathContext,
    NumberType result,
    MethodRequest.Shape shape) {}
