package dev.tufa.client;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A refusal by the server, or by the client where TypeDB's drivers refuse. The message holds the chain of causes. */
public final class RemoteError extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final Pattern CODE = Pattern.compile("^\\[([\\w-]+)]", Pattern.MULTILINE);

    private final String code;
    private final String status;

    RemoteError(String code, String status, String message) {
        super(message);
        this.code = code;
        this.status = status;
    }

    /** A refusal that the client makes itself. */
    public static RemoteError local(String message) {
        return new RemoteError("", "", message);
    }

    /** The code of the innermost cause; empty if the server sent none. */
    public String code() {
        return code;
    }

    /** The HTTP status or the name of the gRPC one; empty for an error within a stream or of the client's own. */
    public String status() {
        return status;
    }

    /** The codes of the whole chain, innermost first. */
    public List<String> codes() {
        return Stream.concat(
                        Stream.of(code),
                        CODE.matcher(String.valueOf(getMessage())).results().map(match -> match.group(1)))
                .distinct()
                .toList();
    }

    /** Whether the server broke, rather than refused. */
    public boolean isInternal() {
        return status.matches("5\\d\\d|INTERNAL|UNKNOWN") || codes().contains("HSR1") || codes().contains("internal");
    }

    public boolean isSyntax() {
        return codes().contains("TQL0");
    }
}
