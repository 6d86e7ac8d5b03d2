package dev.tufa.translator.schema.change;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.translator.schema.Kind;

/** The errors that the three kinds of schema query share. Arguments are declarations in TypeQL. */
final class SchemaErrors {
    private SchemaErrors() {}

    static TufaException conflict(String written, String existing, Span span) {
        return new TufaException(
                        ErrorCode.CONFLICTING_DEFINITION,
                        "'%s' contradicts '%s', which is already defined.".formatted(written, existing),
                        span)
                .withHint("Use 'redefine' to change it.");
    }

    static TufaException notDefined(String written, Span span) {
        return new TufaException(ErrorCode.NOT_DEFINED, "'%s' is not defined.".formatted(written), span);
    }

    static TufaException definedOtherwise(String written, String existing, Span span) {
        return new TufaException(
                ErrorCode.NOT_DEFINED, "'%s' is not defined; the schema has '%s'.".formatted(written, existing), span);
    }

    static TufaException nothingToRedefine(String written, Span span) {
        return notDefined(written, span).withHint("Use 'define' to add it.");
    }

    static TufaException unchanged(String written, Span span) {
        return new TufaException(
                ErrorCode.NOTHING_REDEFINED, "'%s' is already defined, so nothing changes.".formatted(written), span);
    }

    static void requireKind(DraftType type, Kind kind, Span span) {
        if (type.kind != kind) {
            throw new TufaException(
                    ErrorCode.INVALID_DEFINITION,
                    "Expected %s %s type here, but found the %s."
                            .formatted(
                                    kind == Kind.ENTITY || kind == Kind.ATTRIBUTE ? "an" : "a",
                                    kind.keyword(),
                                    type.describe()),
                    span);
        }
    }
}
