package dev.closedform.examples;

import dev.closedform.ClosedFormRecurrence;
import dev.closedform.ClosedFormSum;
import dev.closedform.Form;

/** Queues with Poisson arrivals. The load is the rate of arrivals over that of one server. */
public interface Queues {
  /**
   * Returns the mean number of customers at a single server. The build proves the textbook formula.
   */
  @ClosedFormSum(
      value = "sum(k = 0..inf, k*(1 - load)*load^k)",
      where = "load >= 0 && load < 1",
      equalTo = "load/(1 - load)")
  double meanLength(double load);

  /** Returns the share of callers who find all lines busy and are lost, by Erlang's rule. */
  @ClosedFormRecurrence(
      value = "b(lines) = load*b(lines - 1)/(lines + load*b(lines - 1)); b(0) = 1",
      where = "load >= 0")
  double blocking(int lines, double load);

  /** Returns the chance of more arrivals than a capacity. A tiny chance keeps all its digits. */
  @ClosedFormSum(
      value = "sum(k = capacity + 1..inf, exp(-mean)*mean^k/k!)",
      where = "capacity >= 0 && mean >= 0",
      allow = Form.RUNNING_SUM)
  double overflow(int capacity, double mean);

  /**
   * Returns the chance that enough of some machines still work, if each fails at a constant rate.
   */
  @ClosedFormSum(
      value =
          "sum(k = needed..machines, binomial(machines, k)*exp(-k*rate*time)*(1 - exp(-rate*time))^(machines - k))",
      where = "0 <= needed && needed <= machines",
      allow = Form.RUNNING_SUM)
  double availability(int needed, int machines, double rate, double time);
}
