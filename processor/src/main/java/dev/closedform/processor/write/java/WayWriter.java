package dev.closedform.processor.write.java;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.analysis.Interval;
import dev.closedform.processor.model.formula.DirectSum;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.request.MethodRequest;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.write.java.backend.Backend;
import dev.closedform.processor.write.java.backend.Frame;
import dev.closedform.processor.write.java.backend.Integers;
import dev.closedform.processor.write.java.backend.PossibleOverflow;
import dev.closedform.processor.write.java.backend.StatementWriter;
import dev.closedform.processor.write.java.backend.Word;
import dev.closedform.processor.write.java.backend.exact.BigRing;
import dev.closedform.processor.write.java.backend.exact.ExactBackend;
import dev.closedform.processor.write.java.backend.exact.LazyResidueRing;
import dev.closedform.processor.write.java.backend.exact.LiftedResidueRing;
import dev.closedform.processor.write.java.backend.exact.ResidueRing;
import dev.closedform.processor.write.java.backend.exact.Ring;
import dev.closedform.processor.write.java.backend.exact.WordRing;
import dev.closedform.processor.write.java.backend.floating.DigitsBackend;
import dev.closedform.processor.write.java.backend.floating.FloatingBackend;
import dev.closedform.processor.write.java.syntax.Expression;
import dev.closedform.processor.write.java.syntax.JavaBody;
import dev.closedform.processor.write.java.syntax.Listing;
import dev.closedform.processor.write.plan.NoPlan;
import dev.closedform.processor.write.plan.PlanStatement;
import dev.closedform.processor.write.plan.PlanTest;
import dev.closedform.processor.write.plan.Target;
import dev.closedform.processor.write.plan.Way;
import dev.closedform.runtime.Decimals;
import dev.closedform.runtime.Digits;
import dev.closedform.runtime.Modular;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;

/** Writes one way as the body of a method, for the widest range of arguments that it can serve. */
final class WayWriter {
  /** Keeps a method well below the size that the JIT refuses. */
  private static final int MAX_SIZE = 2_500;

  /** The bounds on an integer argument that are tried in turn. */
  private static final List<Long> REACHES =
      List.of(
          4_000_000_000_000_000_000L,
          1_000_000_000_000_000_000L,
          1_000_000_000_000_000L,
          100_000_000_000_000L,
          1_000_000_000_000L,
          1_000_000_000L,
          1_000_000L,
          10_000L);

  /** There are so many numbers of two digits, in each of the decades from 10 to 10^18. */
  private static final int RANKS_PER_DECADE = 90;

  private static final int DECADES = 17;
  private static final int SMALL_FACTORS_END = 1_000;

  private final MethodRequest request;
  private final Way way;
  private final Map<String, String> names;
  private final Map<String, Long> reaches = new HashMap<>();

  private WayWriter(MethodRequest request, Way way, Map<String, String> names) {
    this.request = request;
    this.way = way;
    this.names = names;
  }

  /**
   * Returns the body, or nothing if the arithmetic cannot serve the way.
   *
   * @param names the Java name of each parameter
   */
  static Optional<Listing> write(MethodRequest request, Way way, Map<String, String> names) {
    WayWriter writer = new WayWriter(request, way, names);
    return NoPlan.attempt(() -> writer.boxed().orElseGet(writer::widest).finish())
        .filter(listing -> listing.size() <= MAX_SIZE);
  }

  /** With one parameter, one test of its size can take the place of all tests for overflow. */
  private Optional<JavaBody> boxed() {
    List<Parameter> parameters = request.problem().parameters();
    if (way.target() != Target.WORD || parameters.size() != 1) {
      return Optional.empty();
    }
    String name = parameters.get(0).name();
    JavaBody widest = null;
    int low = 0;
    int high = RANKS_PER_DECADE * DECADES;
    for (int middle = 0; high - low > 1; middle = (low + high) / 2) {
      reaches.put(name, twoDigits(middle));
      try {
        widest = attempt(true);
        low = middle;
      } catch (PossibleOverflow e) {
        high = middle;
      }
    }
    reaches.clear();
    return Optional.ofNullable(widest);
  }

  /** Counts through 10, 11, ..., 99, 100, 110, and so on. */
  private static long twoDigits(int rank) {
    return (10 + rank % RANKS_PER_DECADE) * BigInteger.TEN.pow(rank / RANKS_PER_DECADE).longValue();
  }

  private JavaBody widest() {
    while (true) {
      try {
        return attempt(false);
      } catch (PossibleOverflow e) {
        if (!narrow(e.parameters)) {
          throw new NoPlan("an integer is too large at any useful argument");
        }
      }
    }
  }

  /**
   * Lowers the widest bound among some parameters to the next, and returns whether there is one.
   */
  private boolean narrow(Set<String> culprits) {
    double widest = 0;
    for (Parameter parameter : request.problem().parameters()) {
      widest =
          culprits.contains(parameter.name()) ? Math.max(widest, range(parameter).size()) : widest;
    }
    for (long reach : REACHES) {
      if ((double) reach < widest) {
        culprits.forEach(name -> reaches.merge(name, reach, Math::min));
        return true;
      }
    }
    return false;
  }

  private Interval range(Parameter parameter) {
    Interval whole = parameter.type() == NumberType.INT ? Interval.INT : Interval.LONG;
    Long reach = reaches.get(parameter.name());
    return reach == null ? whole : whole.intersect(Interval.within((double) reach));
  }

  private JavaBody attempt(boolean isBoxed) {
    JavaBody body = new JavaBody();
    Frame frame = new Frame(request, body, new Integers(body), new HashMap<>());
    for (Parameter parameter : request.problem().parameters()) {
      admit(parameter, frame);
    }
    request.mathContext().ifPresent(name -> admitContext(name, frame));
    Ring ring =
        switch (way.target()) {
          case WORD -> new WordRing(body, isBoxed);
          case BIG -> new BigRing(body);
          case RESIDUE -> residues(body, modulus(frame));
          case LIFTED -> lifted(body, modulus(frame));
          case PLAIN, COMPENSATED, DIGITS -> null;
        };
    Backend<?> backend =
        ring != null
            ? new ExactBackend(frame, ring)
            : way.target() == Target.DIGITS
                ? new DigitsBackend(frame)
                : new FloatingBackend(frame, way.target() == Target.COMPENSATED);
    new StatementWriter<>(backend).write(way.statements());
    if (ring instanceof LiftedResidueRing lifted && !lifted.hasDivided()) {
      throw new NoPlan("nothing is divided");
    }
    return body;
  }

  /** What the general path would reject goes on to it. */
  private void admit(Parameter parameter, Frame frame) {
    JavaBody body = frame.body();
    String name = parameter.name();
    Expression value =
        body.parameter(parameter.type().javaClass(), JavaVariables.lookUp(names, name));
    frame.parameters().put(name, value);
    if (parameter.type() == NumberType.DOUBLE) {
      body.require(
          way.target() == Target.DIGITS
              ? Expression.call(boolean.class, Double.class, "isFinite", value)
              : FloatingBackend.isModerate(value));
    }
    if (parameter.type() == NumberType.BIG_INTEGER) {
      body.require(value.invoke(int.class, "bitLength").with("<", Expression.of((long) Long.SIZE)));
      value = body.let(name + "Word", value.invoke(long.class, "longValue"));
    }
    if (!parameter.type().isIntegral()) {
      return;
    }
    Interval range = range(parameter);
    Long reach = reaches.get(name);
    if (reach != null && (parameter.type() != NumberType.INT || reach <= Integer.MAX_VALUE)) {
      long least = Math.max(-reach, required(name, 1));
      long most = Math.min(reach, -required(name, -1));
      range = range.intersect(new Interval((double) least, (double) most));
      body.require(value.with(">=", Expression.of(least)));
      body.require(value.with("<=", Expression.of(most)));
    }
    frame.integers().defineParameter(name, new Word(value, range));
  }

  /**
   * Returns the lower bound that the plan puts on a parameter times a sign before any case, so that
   * it is tested once.
   */
  private long required(String name, int sign) {
    long least = -Long.MAX_VALUE;
    for (PlanStatement statement : way.statements()) {
      if (statement instanceof PlanStatement.When) {
        break;
      }
      if (statement instanceof PlanStatement.Require require
          && require.test() instanceof PlanTest.Natural natural) {
        Polynomial bound =
            Polynomial.variable(name).scale(Rational.of(sign)).subtract(natural.value());
        BigInteger number = bound.constantTerm().numerator();
        least =
            bound.isConstant() && number.bitLength() < Integer.SIZE
                ? Math.max(least, number.longValue())
                : least;
      }
    }
    return least;
  }

  private void admitContext(String name, Frame frame) {
    Expression context =
        frame.body().parameter(MathContext.class, JavaVariables.lookUp(names, name));
    frame.parameters().put(name, context);
    boolean isDigits = way.target() == Target.DIGITS;
    frame
        .body()
        .require(
            Expression.call(
                boolean.class, isDigits ? Digits.class : Decimals.class, "serves", context));
  }

  private static Ring residues(JavaBody body, Word modulus) {
    Number size = modulus.code().number();
    return size != null && size.longValue() <= Integer.MAX_VALUE
        ? new LazyResidueRing(body, size.longValue())
        : new ResidueRing(body, modulus);
  }

  private static Ring lifted(JavaBody body, Word modulus) {
    Number size = modulus.code().number();
    if (size != null
        && (Modular.lifted(size.longValue()) == size.longValue()
            || !hasSmallFactor(size.longValue()))) {
      throw new NoPlan("a power of the modulus is of no use");
    }
    return new LiftedResidueRing(body, modulus);
  }

  /** Divisors seldom share a large prime with the modulus. */
  private static boolean hasSmallFactor(long modulus) {
    return LongStream.range(2, SMALL_FACTORS_END).anyMatch(factor -> modulus % factor == 0);
  }

  private Word modulus(Frame frame) {
    JavaBody body = frame.body();
    Expr given = request.modulus().orElseThrow();
    if (given instanceof Expr.Name name) {
      Expression modulus = frame.integers().variable(name.name()).code();
      body.require(modulus.with(">", Expression.of(2L)));
      if (modulus.type() == long.class) {
        body.require(
            modulus.with("<=", Expression.field(long.class, Modular.class, "MAX_MODULUS")));
      }
      return new Word(modulus, new Interval(3, 0x1p62));
    }
    Rational modulus = DirectSum.evaluate(given, Map.of());
    if (!modulus.isInteger()
        || modulus.compareTo(Rational.of(2)) <= 0
        || modulus.compareTo(Rational.of(Modular.MAX_MODULUS)) > 0) {
      throw new NoPlan("the modulus is out of range");
    }
    return Word.of(modulus.numerator().longValue());
  }
}
