package dev.closedform.processor.solve.derivation;

import dev.closedform.Form;
import dev.closedform.processor.limit.LimitExceeded;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.term.Identity;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.proof.IdentityChecker;
import dev.closedform.processor.solve.cases.ParameterRoles;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The derivations of one method. A claim and the solution share them, so nothing is derived or
 * checked twice.
 */
public final class Derivations {
  private record Key(Definition definition, ParameterRoles roles) {}

  private record Derived(Supplier<Piecewise<Outcome>> values, DerivationLog log) {}

  private final boolean thorough;
  private final Map<Key, Derived> derived = new HashMap<>();
  private final Set<Identity> checked = Collections.newSetFromMap(new IdentityHashMap<>());

  /** Takes the weakest form that the user accepts. */
  public Derivations(Form allow) {
    this.thorough = allow == Form.CLOSED;
  }

  /** Returns {@link Derivation#values}, and adds to a log what they rest on. */
  public Piecewise<Outcome> values(Definition definition, ParameterRoles roles, DerivationLog log) {
    Derived result = derived.computeIfAbsent(new Key(definition, roles), this::derive);
    Piecewise<Outcome> values = result.values.get();
    log.identities().addAll(result.log.identities());
    log.certificates().addAll(result.log.certificates());
    return values;
  }

  /** Checks each identity in a log, and returns the different certificates among them. */
  public List<Identity> check(DerivationLog log) {
    Set<Identity> certified = new LinkedHashSet<>();
    for (Identity identity : log.identities()) {
      if ((!identity.isCertificate() || certified.add(identity)) && !checked.contains(identity)) {
        IdentityChecker.require(identity);
        checked.add(identity);
      }
    }
    return List.copyOf(certified);
  }

  private Derived derive(Key key) {
    DerivationLog log = new DerivationLog(thorough);
    try {
      Piecewise<Outcome> values = new Derivation(key.roles, log).values(key.definition);
      return new Derived(() -> values, log);
    } catch (Refusal | LimitExceeded failure) {
      return new Derived(
          () -> {
            throw failure;
          },
          log);
    }
  }
}
