package dev.tufa.cli;

import dev.tufa.api.Database;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.cli.io.Console;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.spi.SchemaFiles;
import dev.tufa.translator.diff.SchemaPlan;
import dev.tufa.translator.diff.SchemaPlan.Rename;
import dev.tufa.translator.schema.Schema;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tufa apply}: turns the stored schema into a file's, in one transaction. */
@Command(
        description = "Turn the stored schema into the file's, in one transaction. 'tufa diff' shows how.",
        footer = {
            "  tufa apply --db ./shop schema.tql",
            "  tufa apply --db ./shop schema.tql --rename client=customer --allow-data-loss"
        })
final class ApplyCommand implements Subcommand {
    @Mixin
    private final SchemaFileOptions file = new SchemaFileOptions();

    @Option(names = "--allow-data-loss", description = "Drop the data that the file has no place for.")
    private boolean allowDataLoss;

    private final Set<Rename> denied = new HashSet<>();

    @Override
    public boolean run(TufaCommand tufa) {
        Console console = tufa.console();
        QueryOptions options = tufa.database.queryOptions(console);
        List<Rename> renames = new ArrayList<>(file.renames());
        Schema wanted = file.read(tufa);
        try (Database database = tufa.database.open(console)) {
            if (console.terminal()) {
                askAboutRenames(database, wanted, renames, options, console);
            }
            try (Transaction transaction = database.begin(TransactionType.SCHEMA)) {
                SchemaPlan plan = SchemaFiles.plan(transaction, wanted, renames, options);
                if (plan.queries().isEmpty()) {
                    console.printLine("The schema is up to date.");
                    return true;
                }
                SchemaFileOptions.report(plan, console);
                if (allowDataLoss) {
                    SchemaFileOptions.warnOfRenames(undecided(plan), console);
                } else {
                    refuseLosses(plan);
                }
                SchemaFiles.apply(transaction, plan, options);
            }
        }
        console.printLine("Changed the schema.");
        console.flush();
        tufa.database.noteIfInMemory(console);
        return true;
    }

    /** Holds no transaction while it waits. A rename can bring others to light, such as those of a relation's roles. */
    private void askAboutRenames(
            Database database, Schema wanted, List<Rename> renames, QueryOptions options, Console console) {
        BufferedReader answers = new BufferedReader(new InputStreamReader(console.input(), StandardCharsets.UTF_8));
        while (true) {
            Optional<Rename> question;
            try (Transaction transaction = database.begin(TransactionType.READ)) {
                question = undecided(SchemaFiles.plan(transaction, wanted, renames, options)).stream()
                        .findFirst();
            }
            if (question.isEmpty()) {
                return;
            }
            Optional<Boolean> answer = ask(question.get(), answers, console);
            if (answer.isEmpty()) {
                return;
            }
            (answer.get() ? renames : denied).add(question.get());
        }
    }

    /** Empty at the end of the input. */
    private static Optional<Boolean> ask(Rename rename, BufferedReader answers, Console console) {
        try {
            while (true) {
                console.note("'%s' has data and is not in the file. Was it renamed to '%s'? (yes or no)"
                        .formatted(rename.from(), rename.to()));
                String line = answers.readLine();
                if (line == null) {
                    return Optional.empty();
                }
                String answer = line.strip().toLowerCase(Locale.ROOT);
                if (Set.of("y", "yes", "n", "no").contains(answer)) {
                    return Optional.of(answer.startsWith("y"));
                }
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private List<Rename> undecided(SchemaPlan plan) {
        return plan.possibleRenames().stream()
                .filter(rename -> !denied.contains(rename))
                .toList();
    }

    private void refuseLosses(SchemaPlan plan) {
        List<Rename> possible = undecided(plan);
        if (!possible.isEmpty()) {
            throw new TufaException(
                            ErrorCode.POSSIBLE_RENAME,
                            possible.stream()
                                    .map(rename ->
                                            "'%s' may have been renamed to '%s'.".formatted(rename.from(), rename.to()))
                                    .collect(Collectors.joining(" ", "", " Nothing was changed.")))
                    .withHint(possible.stream()
                            .map(rename -> "--rename " + rename)
                            .collect(Collectors.joining(
                                    " ", "To keep the data, give ", ". To drop it, give --allow-data-loss.")));
        }
        if (!plan.losses().isEmpty()) {
            throw new TufaException(
                            ErrorCode.DATA_LOSS, "The file has no place for some of the data. Nothing was changed.")
                    .withHint(
                            "To drop it, give --allow-data-loss. If a type or role has a new label, give --rename OLD=NEW.");
        }
    }
}
