package dev.tufa.cli;

import dev.tufa.cli.io.Console;
import dev.tufa.cli.io.TextFile;
import dev.tufa.cli.io.UsageException;
import dev.tufa.syntax.ScriptReader;
import dev.tufa.syntax.scan.SyntaxLimits;
import dev.tufa.translator.diff.SchemaFile;
import dev.tufa.translator.diff.SchemaPlan;
import dev.tufa.translator.diff.SchemaPlan.Rename;
import dev.tufa.translator.schema.Schema;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code tufa diff} and {@code tufa apply} share: the file, the renames, and the report on a plan. */
final class SchemaFileOptions {
    @Parameters(paramLabel = "FILE", description = "The whole schema, as 'define' queries. '-' is standard input.")
    private String file = "";

    @Option(
            names = "--rename",
            paramLabel = "OLD=NEW",
            description =
                    "A type or role that keeps its data under a new label. A role is written RELATION:OLD=NEW. Repeatable.")
    private List<String> renames = new ArrayList<>();

    @Option(names = "--encoding", paramLabel = "NAME", description = "The file's encoding. Default: detected.")
    private @Nullable Charset encoding;

    Schema read(TufaCommand tufa) {
        if (tufa.database.hasTransientSchema()) {
            throw new UsageException("--schema is stored nowhere, so there is nothing of it to compare or change.");
        }
        SyntaxLimits limits = tufa.database.syntaxLimits();
        try (TextFile text = TextFile.of(file, encoding, tufa.console());
                Reader reader = text.open()) {
            return SchemaFile.read(new ScriptReader(reader, text.name(), limits), limits);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    List<Rename> renames() {
        return renames.stream().map(SchemaFileOptions::rename).toList();
    }

    private static Rename rename(String text) {
        String[] labels = text.split("=", -1);
        if (labels.length != 2 || labels[0].isBlank() || labels[1].isBlank()) {
            throw new UsageException("--rename takes OLD=NEW, and not '" + text + "'.");
        }
        return new Rename(labels[0].strip(), labels[1].strip());
    }

    /** Says what a plan does to the data. */
    static void report(SchemaPlan plan, Console console) {
        plan.moves().forEach(move -> console.note("The change moves " + move + "."));
        console.note(plan.losses().isEmpty() ? "The change drops no data." : "The change drops data:");
        plan.losses().forEach(loss -> console.note("  " + loss));
    }

    /** Warns of the drops that may be meant as renames. */
    static void warnOfRenames(List<Rename> possible, Console console) {
        for (Rename rename : possible) {
            console.note(
                    "warning: '%s' is dropped with its data, and '%s' is new. If that is a rename, give --rename %s"
                            .formatted(rename.from(), rename.to(), rename));
        }
    }
}
