package dev.tufa.syntax.scan;

import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.value.Value;

/** Turns literal tokens into values. */
public final class LiteralValues {
  private LiteralValues() {}

  /** The value of the literal token of this kind that the span covers. */
  public static Value of(TokenKind kind, Span span) {
    try {
      return Literals.parse(kind.valueType(), withoutSpaceAfterSign(span.text()));
    } catch (TufaException invalid) {
      throw invalid.orAt(span);
    }
  }

  /**
   * The pattern of a {@code like}. A doubled backslash is one, as in any string, but a single one
   * is kept for the regular expression, so that both {@code "\\d"} and {@code "\d"} mean a digit.
   */
  public static String likePattern(String quoted) {
    return unquote(quoted, "\\" + quoted.charAt(0));
  }

  /** The pattern of a {@code @regex}, in which only the quote is escaped. */
  public static String regexPattern(String quoted) {
    return unquote(quoted, quoted.substring(0, 1));
  }

  private static String unquote(String quoted, String escaped) {
    StringBuilder pattern = new StringBuilder(quoted.length());
    int index = 1;
    while (index < quoted.length() - 1) {
      char character = quoted.charAt(index++);
      if (character == '\\') {
        character = quoted.charAt(index++);
        if (escaped.indexOf(character) < 0) {
          pattern.append('\\');
        }
      }
      pattern.append(character);
    }
    return pattern.toString();
  }

  private static String withoutSpaceAfterSign(String text) {
    boolean spaced = text.startsWith("- ") || text.startsWith("+ ");
    return spaced ? text.charAt(0) + text.substring(1).stripLeading() : text;
  }
}
