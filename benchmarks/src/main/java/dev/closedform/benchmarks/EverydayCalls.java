package dev.closedform.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.openjdk.jmh.annotations.Benchmark;

/** Each everyday call, and after it the plain code that it replaces, with no care for rounding. */
public class EverydayCalls extends Sized {
  private static final EverydaySums SUMS = EverydaySumsEvaluator.INSTANCE;
  private static final long PRIME = 1_000_000_007;

  double p = 0.25;
  double x = 0.7;
  double yearly = 0.05;
  double load = 42.5;
  int slots = 4_096;
  int bits = 48;
  long delay = 250;
  BigDecimal rate = new BigDecimal("0.00375");
  BigDecimal loan = new BigDecimal("250000.00");

  @Benchmark
  public double binomialCdf() {
    return SUMS.binomialCdf((int) n / 4, (int) n, p);
  }

  @Benchmark
  public double binomialCdfPlain() {
    int trials = (int) n;
    double odds = p / (1 - p);
    double mass = Math.pow(1 - p, trials);
    double total = mass;
    for (int k = 1; k <= trials / 4; k++) {
      mass *= odds * (trials - k + 1) / k;
      total += mass;
    }
    return total;
  }

  @Benchmark
  public double binomialCdfCommons() {
    return BinomialDistribution.of((int) n, p).cumulativeProbability((int) n / 4);
  }

  @Benchmark
  public double blocking() {
    return SUMS.blocking((int) n, load);
  }

  @Benchmark
  public double blockingPlain() {
    double inverse = 1;
    for (int k = 1; k <= (int) n; k++) {
      inverse = 1 + inverse * (k / load);
    }
    return 1 / inverse;
  }

  @Benchmark
  public double cosine() {
    return SUMS.cosine((int) n, x);
  }

  @Benchmark
  public double cosinePlain() {
    double term = 1;
    double total = 1;
    for (int k = 1; k <= (int) n; k++) {
      term *= -x * x / (2 * k * (2 * k - 1));
      total += term;
    }
    return total;
  }

  @Benchmark
  public double collision() {
    return SUMS.collision((int) n, slots);
  }

  @Benchmark
  public double collisionPlain() {
    double apart = 1;
    for (int k = 1; k < (int) n; k++) {
      apart *= 1 - (double) k / slots;
    }
    return 1 - apart;
  }

  @Benchmark
  public double harmonicDouble() {
    return SUMS.harmonicDouble((int) n);
  }

  @Benchmark
  public double harmonicDoublePlain() {
    double total = 0;
    for (int k = 1; k <= (int) n; k++) {
      total += 1.0 / k;
    }
    return total;
  }

  @Benchmark
  public double legendre() {
    return SUMS.legendre((int) n, x);
  }

  @Benchmark
  public double legendrePlain() {
    double previous = 1;
    double current = x;
    for (int k = 2; k <= (int) n; k++) {
      double next = ((2 * k - 1) * x * current - (k - 1) * previous) / k;
      previous = current;
      current = next;
    }
    return current;
  }

  @Benchmark
  public long waiting() {
    return SUMS.waiting((int) n, delay);
  }

  @Benchmark
  public long waitingPlain() {
    long total = 0;
    for (int k = 0; k < (int) n; k++) {
      total += delay << k;
    }
    return total;
  }

  @Benchmark
  public long neighbours() {
    return SUMS.neighbours((int) n, bits);
  }

  @Benchmark
  public long neighboursPlain() {
    long ways = 1;
    long total = 1;
    for (int k = 1; k <= (int) n; k++) {
      ways = ways * (bits - k + 1) / k;
      total += ways;
    }
    return total;
  }

  @Benchmark
  public long derangements() {
    return SUMS.derangements((int) n);
  }

  @Benchmark
  public long derangementsPlain() {
    long count = 1;
    for (int k = 1; k <= (int) n; k++) {
      count = (k * count + (k % 2 == 0 ? 1 : PRIME - 1)) % PRIME;
    }
    return count;
  }

  @Benchmark
  public BigDecimal instalment() {
    return SUMS.instalment((int) n, rate, loan, MathContext.DECIMAL64);
  }

  @Benchmark
  public BigDecimal instalmentPlain() {
    BigDecimal discount = BigDecimal.ONE.add(rate).pow((int) -n, MathContext.DECIMAL128);
    return loan.multiply(rate).divide(BigDecimal.ONE.subtract(discount), MathContext.DECIMAL64);
  }

  @Benchmark
  public double poissonCdf() {
    return SUMS.poissonCdf((int) n, (double) n);
  }

  @Benchmark
  public double poissonCdfPlain() {
    double mean = (double) n;
    double mass = Math.exp(-mean);
    double total = mass;
    for (int k = 1; k <= (int) n; k++) {
      mass *= mean / k;
      total += mass;
    }
    return total;
  }

  @Benchmark
  public double poissonCdfCommons() {
    return PoissonDistribution.of((double) n).cumulativeProbability((int) n);
  }

  @Benchmark
  public double monthlyAnnuity() {
    return SUMS.monthlyAnnuity((int) n, yearly);
  }

  @Benchmark
  public double monthlyAnnuityPlain() {
    return (1 - Math.pow(1 + yearly, (double) -n / 12)) / (Math.pow(1 + yearly, 1.0 / 12) - 1);
  }

  @Benchmark
  public long cappedBackoff() {
    return BodiesEvaluator.cappedBackoff((int) n);
  }

  @Benchmark
  public long cappedBackoffPlain() {
    return Bodies.cappedBackoff((int) n);
  }

  @Benchmark
  public long tilings() {
    return BodiesEvaluator.tilings((int) n);
  }

  @Benchmark
  public long tilingsPlain() {
    return Bodies.tilings((int) n);
  }

  @Benchmark
  public double erlangLoop() {
    return BodiesEvaluator.blocking((int) n, 0.8 * n);
  }

  @Benchmark
  public double erlangLoopPlain() {
    return Bodies.blocking((int) n, 0.8 * n);
  }
}
