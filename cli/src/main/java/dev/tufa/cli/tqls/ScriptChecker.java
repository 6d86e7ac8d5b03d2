package dev.tufa.cli.tqls;

import dev.tufa.api.TransactionType;
import dev.tufa.cli.io.UsageException;
import dev.tufa.cli.transfer.TypedbFiles;
import dev.tufa.error.Source;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.spi.DatabaseHost;
import dev.tufa.syntax.QueryParser;
import dev.tufa.syntax.QueryShape;
import dev.tufa.syntax.scan.Characters;
import dev.tufa.syntax.scan.SyntaxLimits;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns scripts into steps, and refuses whatever is known to fail without a look at the backend. */
final class ScriptChecker {
    private static final List<String> COMMANDS = List.of(
            "database create NAME",
            "database create-init NAME SCHEMA_FILE DATA_FILE [SCHEMA_SHA256] [DATA_SHA256]",
            "database delete NAME",
            "database export NAME SCHEMA_FILE DATA_FILE",
            "database import NAME SCHEMA_FILE DATA_FILE",
            "database list",
            "database schema NAME",
            "transaction read NAME",
            "transaction schema NAME",
            "transaction write NAME");
    private static final Set<String> TRANSACTION_COMMANDS = Set.of("source", "commit", "rollback", "close");
    private static final int MOST_REMEMBERED_CHARACTERS = 4_000_000;

    private final ScriptFiles files;
    private final SyntaxLimits limits;
    private final List<Step> steps = new ArrayList<>();

    /** The shapes of the queries that have parsed. A data file has few, and finding one is far cheaper than parsing. */
    private final Set<String> shapes = new HashSet<>();

    private long shapeCharacters;

    /** The line that began the open transaction. */
    private @Nullable Line begun;

    ScriptChecker(ScriptFiles files, SyntaxLimits limits) {
        this.files = files;
        this.limits = limits;
    }

    List<Step> steps() {
        return steps;
    }

    /** Checks a script, and adds its steps. */
    void add(ScriptLines lines) {
        while (lines.hasNext() && !lines.peek().words().equals(List.of("exit"))) {
            Line line = lines.peek();
            try {
                if (begun != null && !lines.isAtCommand()) {
                    addQueries(line, Queries.of(lines.queries()));
                } else {
                    addCommand(lines.next());
                }
            } catch (TufaException failure) {
                throw failure.orAt(line.span());
            } catch (UsageException wrong) {
                throw line.refusal(String.valueOf(wrong.getMessage()));
            }
        }
        if (begun != null) {
            endUnclosed(begun);
        }
    }

    /** Console closes it without a word, which loses nothing only if it is a read. */
    private void endUnclosed(Line line) {
        if (!line.words().get(1).equals("read")) {
            throw line.refusal("This transaction is never committed or closed, so its changes would be lost.")
                    .withHint("End it with 'commit' or 'close'.");
        }
        end(line, Session::discard);
    }

    private void addCommand(Line line) {
        String first = line.words().get(0);
        if (first.equals("user")) {
            throw withoutArguments(line)
                    .refusal("A script cannot manage users, which belong to 'tufa serve'.")
                    .withHint("Remove the command, or run it with a TypeDB client against the server.");
        }
        if (line.words().equals(List.of("clear"))) {
            return;
        }
        if (begun != null) {
            addTransactionCommand(line, begun);
        } else if (TRANSACTION_COMMANDS.contains(first)) {
            throw line.refusal("'" + first + "' needs an open transaction.");
        } else {
            addDatabaseCommand(line);
        }
    }

    /** The arguments of a user command can hold a password, which an error must not print. */
    private static Line withoutArguments(Line line) {
        Source source = line.source();
        return new Line(new Source(
                commandName(line), source.name(), source.line(), line.span().column()));
    }

    private static String commandName(Line line) {
        return String.join(" ", line.words().stream().limit(2).toList());
    }

    private void addDatabaseCommand(Line line) {
        String command = commandName(line);
        String usage = COMMANDS.stream()
                .filter(known -> command.contains(" ") && (known + " ").startsWith(command + " "))
                .findFirst()
                .orElseThrow(() -> line.refusal(
                                "'" + command + "' is not a command that Tufa can run outside a transaction.")
                        .withHint("The commands are: " + String.join(", ", COMMANDS) + "."));
        List<String> words = checkArguments(line, usage);
        if (command.equals("database list")) {
            add(line, Session::listDatabases);
            return;
        }
        String name = databaseName(line, words.get(2));
        switch (command) {
            case "database create" -> add(line, session -> session.create(name));
            case "database delete" -> add(line, session -> session.delete(name));
            case "database schema" -> add(line, session -> session.printSchema(name));
            case "database create-init" -> {
                Queries schema = source(line, words.get(3), optional(words, 5));
                Queries data = source(line, words.get(4), optional(words, 6));
                add(line, session -> session.initialise(name, schema, data));
            }
            case "database import" -> {
                TypedbFiles export = new TypedbFiles(files.input(line, words.get(3)), files.input(line, words.get(4)));
                add(line, session -> session.importDatabase(name, export));
            }
            case "database export" -> {
                TypedbFiles export = files.output(line, words.get(3), words.get(4));
                add(line, session -> session.exportDatabase(name, export));
            }
            default -> {
                TransactionType type = TransactionType.valueOf(words.get(1).toUpperCase(Locale.ROOT));
                add(line, session -> session.begin(name, type));
                begun = line;
            }
        }
    }

    private void addTransactionCommand(Line line, Line start) {
        switch (line.words().get(0)) {
            case "source" -> {
                List<String> words = checkArguments(line, "source FILE [SHA256]");
                Queries queries = source(line, words.get(1), optional(words, 2));
                add(line, session -> session.run(queries));
            }
            case "commit" -> end(line, Session::commit);
            case "close" -> end(line, Session::discard);
            case "rollback" -> add(line, Session::rollback);
            case "commit;", "close;", "rollback;", "exit;", "clear;" ->
                throw line.refusal("A command takes no semicolon.");
            default ->
                throw line.refusal("'" + commandName(line) + "' cannot run within the transaction of line "
                                + start.source().line() + ".")
                        .withHint("End that with 'commit' or 'close' first.");
        }
    }

    private static List<String> checkArguments(Line line, String usage) {
        List<String> expected = List.of(usage.split(" "));
        List<String> words = line.words();
        if (words.size() > expected.size()
                || words.size()
                        < expected.stream()
                                .filter(word -> !word.startsWith("["))
                                .count()) {
            throw line.refusal("The form of this command is '" + usage + "'.");
        }
        return words;
    }

    private static @Nullable String optional(List<String> words, int index) {
        return index < words.size() ? words.get(index) : null;
    }

    /** The server keeps its own databases under names that start with an underscore. */
    private static String databaseName(Line line, String name) {
        if (!Characters.isWord(name) || DatabaseHost.isInternal(name)) {
            throw line.refusal("'" + name + "' is not a valid database name.")
                    .withHint("A name starts with a letter, and holds letters, digits, '_' and '-'.");
        }
        return name;
    }

    private Queries source(Line line, String word, @Nullable String checksum) {
        String file = files.input(line, word);
        Queries queries = files.queries(file, checksum);
        if (!files.isExported(file)) {
            queries.forEach(this::parse);
        }
        return queries;
    }

    private void addQueries(Line line, Queries queries) {
        queries.forEach(this::parse);
        add(line, session -> session.run(queries));
    }

    private void parse(Source query) {
        String shape = QueryShape.of(query, limits).key();
        if (!shapes.contains(shape)) {
            QueryParser.parse(query, limits);
            shapeCharacters += shape.length();
            if (shapeCharacters <= MOST_REMEMBERED_CHARACTERS) {
                shapes.add(shape);
            }
        }
    }

    private void end(Line line, Consumer<Session> action) {
        add(line, action);
        begun = null;
    }

    private void add(Line line, Consumer<Session> action) {
        steps.add(new Step(line, action));
    }
}
