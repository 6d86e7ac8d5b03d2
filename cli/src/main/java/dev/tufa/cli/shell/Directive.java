package dev.tufa.cli.shell;

import dev.tufa.cli.io.UsageException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The shell's own commands. Each may be written with a leading backslash, colon or dot. */
enum Directive {
    BEGIN("[read|write|schema]", "start a transaction; without one, each query commits"),
    COMMIT("", "commit the transaction"),
    ROLLBACK("", "undo the transaction"),
    EXPLAIN("[analyze] QUERY", "show how a query is compiled"),
    WHY("QUERY", "show why a query has its answers, or has none"),
    SCHEMA("", "print the schema"),
    SOURCE("FILE", "run a file of TypeQL"),
    FORMAT("table|json|jsonl|csv", "choose how answers are printed"),
    TIMING("[on|off]", "show how long each query takes"),
    HELP("", "show this"),
    EXIT("", "leave; so does Ctrl-D");

    private static final Pattern ENTRY = Pattern.compile("[\\\\:.]?([A-Za-z]+)(?:\\s+(.*)|;)?", Pattern.DOTALL);

    private final String arguments;
    private final String description;

    /** One invocation of a directive, with the text after its name. */
    record Use(Directive directive, String argument) {
        /** The argument without any trailing semicolon. */
        String word() {
            return argument.endsWith(";")
                    ? argument.substring(0, argument.length() - 1).strip()
                    : argument;
        }
    }

    Directive(String arguments, String description) {
        this.arguments = arguments;
        this.description = description;
    }

    static Optional<Use> find(String entry) {
        Matcher parts = ENTRY.matcher(entry.strip());
        if (!parts.matches()) {
            return Optional.empty();
        }
        String name = parts.group(1).toLowerCase(Locale.ROOT);
        String argument = Objects.requireNonNullElse(parts.group(2), "");
        return Arrays.stream(values())
                .filter(directive -> directive.word().equals(name)
                        || (directive == EXIT && (name.equals("quit") || name.equals("q"))))
                .findFirst()
                .map(directive -> new Use(directive, argument));
    }

    static String help() {
        StringBuilder text = new StringBuilder("""
        TypeQL runs after 'end;', a 'fetch' or an empty line, and SQL after ';'.
        Tab completes a word, and Ctrl-C stops a query.

        """);
        for (Directive directive : values()) {
            text.append(String.format(
                    Locale.ROOT, "  %-30s%s\n", directive.word() + " " + directive.arguments, directive.description));
        }
        return text.toString();
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    UsageException misused() {
        return new UsageException("The form is: " + word() + " " + arguments);
    }
}
