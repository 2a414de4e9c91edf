package dev.closedform.processor.pipeline;

import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.limit.Limits;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import java.util.EnumMap;
import java.util.Map;

/** Reads the options that change limits. */
public final class LimitOptions {
  private LimitOptions() {}

  /** Returns the limits that these options set; other options are ignored. */
  public static Limits read(Map<String, String> options) {
    Map<Limit, Long> overrides = new EnumMap<>(Limit.class);
    for (Limit limit : Limit.values()) {
      if (options.containsKey(limit.option())) {
        String value = String.valueOf(options.get(limit.option()));
        if (!value.matches("[1-9]\\d{0,8}")) {
          throw new Refusal(
              Tag.SYNTAX,
              "The option needs a whole number from 1 to 999999999, as in -A%s=%d."
                  .formatted(limit.option(), limit.standard()));
        }
        overrides.put(limit, Long.parseLong(value));
      }
    }
    return new Limits(overrides);
  }
}
