package dev.closedform.processor.entry.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;

/** One run of the command line, in this process. */
record Command(int code, String out, String err) {
  static Command run(String... arguments) {
    return withInput(new byte[0], arguments);
  }

  static Command withInput(byte[] input, String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Main.run(
            arguments, new ByteArrayInputStream(input), new PrintWriter(out), new PrintWriter(err));
    return new Command(code, out.toString(), err.toString());
  }

  /** Returns the output of a run that must have succeeded. */
  String success() {
    assertEquals(0, code, err);
    return out;
  }
}
