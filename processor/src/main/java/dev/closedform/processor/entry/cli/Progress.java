package dev.closedform.processor.entry.cli;

import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.limit.Limits;
import java.io.Console;
import java.io.PrintWriter;
import java.util.Optional;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Supplier;

/** Shows on a terminal that long work goes on. */
final class Progress extends TimerTask {
  private static final long MILLIS_PER_TICK = 1_000;

  private final PrintWriter terminal;
  private final long limit;
  private int seconds;
  private int width;
  private boolean isOver;

  private Progress(PrintWriter terminal, long limit) {
    this.terminal = terminal;
    this.limit = limit;
  }

  /** Does the work, and meanwhile counts the seconds if a person is watching. */
  static <T> T during(PrintWriter err, Limits limits, Supplier<T> work) {
    if (!isOnATerminal()) {
      return work.get();
    }
    Progress progress = new Progress(err, limits.get(Limit.SECONDS));
    Timer timer = new Timer(true);
    timer.scheduleAtFixedRate(progress, MILLIS_PER_TICK, MILLIS_PER_TICK);
    try {
      return work.get();
    } finally {
      timer.cancel();
      progress.erase();
    }
  }

  /** From JDK 22 there may be a console without a terminal, and a method that tells. */
  private static boolean isOnATerminal() {
    Optional<Console> console = Optional.ofNullable(System.console());
    try {
      return console.isPresent()
          && (boolean) Console.class.getMethod("isTerminal").invoke(console.get());
    } catch (ReflectiveOperationException olderJdk) {
      return true;
    }
  }

  @Override
  public synchronized void run() {
    if (!isOver) {
      String line = "Working: " + ++seconds + " s of at most " + limit;
      width = line.length();
      terminal.append('\r').append(line).flush();
    }
  }

  private synchronized void erase() {
    isOver = true;
    if (width > 0) {
      terminal.append('\r').append(" ".repeat(width)).append('\r').flush();
    }
  }
}
