package dev.tufa.value;

/** Writes values as TypeQL literals. */
final class LiteralPrinter {
  private LiteralPrinter() {}

  static String literal(Value value) {
    return value.type().label();
  }
}
