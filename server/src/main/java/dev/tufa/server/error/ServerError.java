package dev.tufa.server.error;

import java.util.List;
import java.util.stream.Stream;

/** A failure as TypeDB reports it: a chain of causes, each with a code. It is immutable. */
public final class ServerError extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Outcome outcome;
    private final String code;
    private final transient List<String> causes;

    ServerError(Outcome outcome, String code, String text) {
        this(outcome, code, List.of(entry(code, text)));
    }

    private ServerError(Outcome outcome, String code, List<String> causes) {
        super(null, null, false, false);
        this.outcome = outcome;
        this.code = code;
        this.causes = causes;
    }

    private static String entry(String code, String text) {
        return "[" + code + "] " + text;
    }

    /** This error as the cause of another. */
    public ServerError within(String outerCode, String text) {
        return new ServerError(
                outcome,
                code,
                Stream.concat(causes.stream(), Stream.of(entry(outerCode, text)))
                        .toList());
    }

    public Outcome outcome() {
        return outcome;
    }

    /** The code of the innermost cause. */
    public String code() {
        return code;
    }

    /** Each cause as {@code [CODE] text}, the innermost first. */
    public List<String> causes() {
        return causes;
    }

    @Override
    public String getMessage() {
        return String.join("\n", causes);
    }
}
