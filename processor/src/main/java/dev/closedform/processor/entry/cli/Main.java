package dev.closedform.processor.entry.cli;

import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine;

/** The entry point of {@code java -jar}. */
public final class Main {
  private Main() {}

  /** Runs one command, and exits with its code. */
  public static void main(String[] arguments) {
    System.exit(
        run(
            arguments,
            System.in,
            new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8)),
            new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8))));
  }

  static int run(String[] arguments, InputStream in, PrintWriter out, PrintWriter err) {
    int code =
        new CommandLine(new SolveCommand(in, out, err))
            .setOut(out)
            .setErr(err)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            // A formula may start with a minus sign.
            .setUnmatchedOptionsArePositionalParams(true)
            .execute(arguments);
    out.flush();
    err.flush();
    return code;
  }
}
