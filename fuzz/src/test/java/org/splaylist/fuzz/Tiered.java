package org.splaylist.fuzz;

import java.util.List;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.AroundTryHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import net.jqwik.api.lifecycle.TryExecutionResult;
import net.jqwik.api.lifecycle.TryExecutor;
import net.jqwik.api.lifecycle.TryLifecycleContext;
import org.splaylist.specs.invariants.Violation;
import org.splaylist.support.Tier;

/**
 * Gives each jqwik property the tier's seed, and a failure the command that repeats it. At night a
 * property goes on after its usual tries, until its share of the budget is spent.
 */
final class Tiered implements AroundPropertyHook, AroundTryHook {
  /** The module's properties, which share the budget equally. */
  private static final int PROPERTIES = 15;

  private final Tier tier = Tier.current();
  private long end;
  private int usualTries;
  private int tries;

  @Override
  public PropagationMode propagateTo() {
    return PropagationMode.ALL_DESCENDANTS;
  }

  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) {
    String method = context.targetMethod().getName();
    context.attributes().setSeed(Long.toString(tier.seed() + method.hashCode()));
    usualTries = context.attributes().tries().orElseThrow();
    tries = 0;
    end = System.nanoTime() + tier.budget().toNanos() / PROPERTIES;
    if (tier.nightly()) {
      context.attributes().setTries(Integer.MAX_VALUE);
    }
    PropertyExecutionResult result = property.execute();
    System.out.println("jqwik: " + method + ", " + tries + " tries");
    String test = context.containerClass().getSimpleName() + "#" + method;
    String origin = "Seed " + tier.seed() + ". Run again: " + tier.reproduce("fuzz", test);
    return result
        .throwable()
        .map(failure -> result.mapToFailed(new Violation(failure, origin)))
        .orElse(result);
  }

  @Override
  public TryExecutionResult aroundTry(
      TryLifecycleContext context, TryExecutor attempt, List<Object> parameters) {
    TryExecutionResult result = attempt.execute(parameters);
    boolean spent = ++tries >= usualTries && tier.nightly() && System.nanoTime() - end > 0;
    return spent && result.isSatisfied() ? TryExecutionResult.satisfied(true) : result;
  }
}
