package dev.closedform.processor.entry.cli;

import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.limit.LimitExceeded;
import dev.closedform.processor.limit.Limits;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Reads a formula as editors and shells save it. */
final class StandardInput {
  private static final int MOST_BYTES_PER_CHARACTER = 4;

  private StandardInput() {}

  /** Decodes UTF-8, UTF-16 or UTF-32. A legacy code page cannot be told, and is refused. */
  static String read(InputStream in, Limits limits) {
    long length = limits.get(Limit.FORMULA_LENGTH);
    int most = (int) Math.min(Integer.MAX_VALUE - 1, (length + 1) * MOST_BYTES_PER_CHARACTER);
    try {
      byte[] bytes = in.readNBytes(most + 1);
      if (bytes.length > most) {
        throw new LimitExceeded(Limit.FORMULA_LENGTH, length);
      }
      String text = charset(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      // A byte order mark, and the mark with which DOS ends a file.
      return text.replaceAll("^\ufeff|\u001a$", "");
    } catch (CharacterCodingException e) {
      throw new Refusal(
          Tag.SYNTAX, "Standard input is not UTF-8 or UTF-16. Save the formula as UTF-8.");
    } catch (IOException e) {
      throw new Refusal(Tag.SYNTAX, "Standard input cannot be read: " + e.getMessage() + ".");
    }
  }

  /** Without a byte order mark, the zero bytes of ASCII characters show a wide encoding. */
  private static Charset charset(byte[] bytes) {
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    if (start.matches("....0000|0000....")) {
      return Charset.forName(start.startsWith("0000") ? "UTF-32BE" : "UTF-32LE");
    }
    if (start.startsWith("feff") || start.startsWith("fffe")) {
      return StandardCharsets.UTF_16;
    }
    for (int i = 0; i < bytes.length; i++) {
      if (bytes[i] == 0) {
        return i % 2 == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
      }
    }
    return StandardCharsets.UTF_8;
  }
}
