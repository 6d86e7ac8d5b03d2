package dev.tufa.error;

import dev.tufa.error.text.Suggestions;
import dev.tufa.error.text.TerminalText;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Any failure that Tufa reports: a code, a message in Tufa's words, and perhaps a place and a hint.
 *
 * <p>It is immutable: {@link #at} and {@link #withHint} return a copy.
 */
public final class TufaException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final ErrorCode code;
    private final String message;
    private final transient @Nullable Span span;
    private final @Nullable String hint;

    public TufaException(ErrorCode code, String message) {
        this(code, message, null, null, null);
    }

    public TufaException(ErrorCode code, String message, Span span) {
        this(code, message, span, null, null);
    }

    public TufaException(ErrorCode code, String message, Throwable cause) {
        this(code, message, null, null, cause);
    }

    private TufaException(
            ErrorCode code, String message, @Nullable Span span, @Nullable String hint, @Nullable Throwable cause) {
        super(message, cause);
        this.code = code;
        this.message = message;
        this.span = Span.NONE.equals(span) ? null : span;
        this.hint = hint;
    }

    /** A fault in Tufa itself. */
    public static TufaException internal(String message) {
        return new TufaException(ErrorCode.INTERNAL, message);
    }

    /** This error, pointing at {@code place}. */
    public TufaException at(Span place) {
        return copy(message, place, hint);
    }

    /** This error, pointing at {@code place} unless it already points somewhere. */
    public TufaException orAt(Span place) {
        return span == null ? at(place) : this;
    }

    /** This error, with advice on what to do. */
    public TufaException withHint(String advice) {
        return copy(message, span, advice);
    }

    /** This error with another message, for callers that know more about its context. */
    public TufaException withMessage(String wording) {
        return copy(wording, span, hint);
    }

    /** This error, with a "did you mean" hint if one of the candidates is close to the name. */
    public TufaException suggesting(String name, Iterable<String> candidates) {
        return Suggestions.didYouMean(name, candidates).map(this::withHint).orElse(this);
    }

    private TufaException copy(String wording, @Nullable Span place, @Nullable String advice) {
        TufaException copy = new TufaException(code, wording, place, advice, getCause());
        copy.setStackTrace(getStackTrace());
        return copy;
    }

    public ErrorCode code() {
        return code;
    }

    public ErrorCategory category() {
        return code.category();
    }

    public String sqlState() {
        return code.sqlState();
    }

    /** What went wrong, without the place or the hint. */
    @Override
    public String getMessage() {
        return message;
    }

    public Optional<Span> span() {
        return Optional.ofNullable(span);
    }

    public Optional<String> hint() {
        return Optional.ofNullable(hint);
    }

    /** The whole report, safe for a terminal: category, code, message, excerpt and hint. */
    public String render() {
        StringBuilder report = new StringBuilder();
        report.append(category().label())
                .append(" error [")
                .append(code.label())
                .append("]: ");
        report.append(escapeLines(message));
        if (span != null) {
            report.append('\n').append(Excerpt.of(span));
        }
        if (hint != null) {
            report.append("\nhint: ").append(escapeLines(hint));
        }
        return report.toString();
    }

    private static String escapeLines(String text) {
        return text.lines().map(TerminalText::escape).collect(Collectors.joining("\n"));
    }
}
