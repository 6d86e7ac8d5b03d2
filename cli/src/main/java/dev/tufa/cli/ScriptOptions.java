package dev.tufa.cli;

import dev.tufa.cli.io.Console;
import dev.tufa.cli.io.UsageException;
import dev.tufa.cli.script.Script;
import dev.tufa.cli.script.ScriptRunner;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The files to run, and how they are read and committed. */
final class ScriptOptions {
    @Parameters(
            paramLabel = "FILE",
            description = "Scripts of queries that each close with 'end;'. '-' is standard input.")
    private List<String> files = new ArrayList<>();

    @Option(
            names = "--commit",
            paramLabel = "file|query",
            description = "A transaction for each file (the default; each -e is a file) or for each query.")
    private Commit commit = Commit.FILE;

    @Option(names = "--keep-going", description = "With --commit query, go on after a failed query.")
    private boolean keepGoing;

    @Option(names = "--encoding", paramLabel = "NAME", description = "The files' encoding. Default: detected.")
    private @Nullable Charset encoding;

    private enum Commit {
        FILE,
        QUERY
    }

    /** The scripts to run: the files, then the -e queries. A missing file fails here, before any script runs. */
    List<Script> scripts(List<String> texts, Console console) {
        List<Script> scripts = new ArrayList<>(Script.ofFiles(files, encoding, console));
        for (String text : texts) {
            scripts.add(Script.of(text));
        }
        return scripts;
    }

    ScriptRunner.Mode mode() {
        if (commit == Commit.QUERY) {
            return keepGoing ? ScriptRunner.Mode.EACH_QUERY_REGARDLESS : ScriptRunner.Mode.EACH_QUERY;
        }
        if (keepGoing) {
            throw new UsageException("--keep-going needs --commit query.");
        }
        return ScriptRunner.Mode.WHOLE_SCRIPT;
    }

    /** Whether any file is a script of TypeDB Console. */
    boolean hasConsoleScript() {
        return files.stream().anyMatch(ScriptOptions::isConsoleScript);
    }

    private static boolean isConsoleScript(String file) {
        String name = file.toLowerCase(Locale.ROOT);
        return name.endsWith(".tqls") || name.endsWith(".tqls.gz");
    }

    @Nullable
    Charset encoding() {
        return encoding;
    }

    /** The names of the Console scripts, with which nothing else can run. */
    List<String> consoleScripts(List<String> texts) {
        if (!texts.isEmpty() || !files.stream().allMatch(ScriptOptions::isConsoleScript)) {
            throw new UsageException(
                    "A .tqls script names its own databases, so it cannot run with TypeQL files or -e.");
        }
        if (commit == Commit.QUERY || keepGoing) {
            throw new UsageException(
                    "A .tqls script has its own transactions, so it takes no --commit or --keep-going.");
        }
        return files;
    }
}
