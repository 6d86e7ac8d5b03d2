package dev.tufa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.testing.Backend;
import dev.tufa.testing.Folders;
import dev.tufa.testing.TestDatabase;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs the {@code console} blocks of the documentation and compares what they print. {@code $ cat FILE} makes the file,
 * unless it is one of the examples. {@code -Dtufa.golden.rewrite=true} writes the outputs into the pages.
 */
class ManualTest {
    private static final Path ROOT = Folders.projectRoot();
    private static final Pattern BLOCK = Pattern.compile("^```console\\n(.*?)^```", Pattern.MULTILINE | Pattern.DOTALL);
    private static final Pattern STEP = Pattern.compile("\\$ ((?:[^'\\n]++|'[^']*+')*)\\n((?:(?!\\$ ).*\\n)*)");
    private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#\\s]*)(?:#([^)]+))?\\)");
    private static final Pattern FILE = Pattern.compile("\\./\\w+|[\\w-]+\\.[a-z.]+");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "README.md",
                "docs/tutorial.md",
                "docs/cli.md",
                "docs/loading.md",
                "docs/export.md",
                "docs/access-control.md"
            })
    void theCommandsPrintWhatThePageShows(String page) throws IOException {
        Path path = ROOT.resolve(page);
        String actual = replay(Files.readString(path), UnaryOperator.identity());
        if (Boolean.getBoolean("tufa.golden.rewrite")) {
            Files.writeString(path, actual);
        }
        assertThat(actual).isEqualTo(Files.readString(path));
    }

    @Test
    void theTutorialIsTheSameOnPostgres() throws IOException {
        String page = Files.readString(ROOT.resolve("docs/tutorial.md"));
        try (TestDatabase database = Backend.POSTGRES.create()) {
            assertThat(replay(page, word -> word.equals("./rail") ? database.url() : word))
                    .isEqualTo(page);
        }
    }

    @Test
    void everyLinkLeadsToAFileAndAHeading() throws IOException {
        List<String> broken = new ArrayList<>();
        for (Path page : pages()) {
            for (MatchResult link : LINK.matcher(prose(page)).results().toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                if (!Files.exists(target)
                        || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
                    broken.add(page.getFileName() + " " + link.group());
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    private static List<Path> pages() throws IOException {
        try (Stream<Path> files = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(ROOT.resolve("README.md")),
                            files.filter(file -> file.toString().endsWith(".md")))
                    .toList();
        }
    }

    private static String prose(Path page) throws IOException {
        return Files.readString(page).replaceAll("(?ms)^ *```.*?^ *```", "");
    }

    /** The names that GitHub gives to the headings. */
    private static List<String> anchors(Path page) throws IOException {
        return prose(page)
                .lines()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.replaceFirst("#+ ", "")
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    @Test
    void theReadmeShowsTheExamplesDiagram() throws IOException {
        String diagram = Outcome.of(
                        "schema", ROOT.resolve("examples/schema.tql").toString(), "--format", "mermaid")
                .succeeded()
                .output();
        assertThat(Files.readString(ROOT.resolve("README.md"))).contains("```mermaid\n" + diagram + "```");
    }

    private String replay(String page, UnaryOperator<String> substitute) {
        return BLOCK.matcher(page).replaceAll(block -> {
            String steps = STEP.matcher(block.group(1))
                    .replaceAll(step -> Matcher.quoteReplacement(
                            "$ " + step.group(1) + "\n" + run(step.group(1), step.group(2), substitute)));
            return Matcher.quoteReplacement("```console\n" + steps + "```");
        });
    }

    private String run(String command, String shown, UnaryOperator<String> substitute) {
        List<String> words = WORD.matcher(command)
                .results()
                .map(word -> word.group(1) != null ? word.group(1) : locate(substitute.apply(word.group(2))))
                .toList();
        if (words.get(0).equals("cat")) {
            return cat(Path.of(words.get(1)), shown);
        }
        Outcome outcome = Outcome.of(words.subList(1, words.size()).toArray(String[]::new));
        assertThat(outcome.errors()).as(command).doesNotContain("internal error");
        return (outcome.output() + outcome.errors()).replace(folder + "/", "");
    }

    private String cat(Path file, String shown) {
        try {
            return Files.readString(file.startsWith(folder) ? Files.writeString(file, shown) : file);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private String locate(String word) {
        if (word.startsWith("examples/")) {
            return ROOT.resolve(word).toString();
        }
        return FILE.matcher(word).matches() ? folder.resolve(word).toString() : word;
    }
}
