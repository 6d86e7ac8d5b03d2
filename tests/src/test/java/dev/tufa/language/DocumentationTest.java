package dev.tufa.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.tufa.api.Database;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.ErrorCode;
import dev.tufa.syntax.QueryParser;
import dev.tufa.testing.Backend;
import dev.tufa.testing.Folders;
import dev.tufa.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds the documentation to the program. A page's {@code typeql} blocks run in order on one empty database, as {@link
 * Case}s. A block marked {@code typeql parse} is only parsed, one marked {@code typeql fragment} is passed over, and one
 * marked {@code sql setup} runs on the backend itself.
 */
class DocumentationTest {
    private static final Path ROOT = Folders.projectRoot();
    private static final Pattern BLOCK = Pattern.compile(
            "^ *```(typeql|typeql parse|sql setup) *\\n(.*?)^ *```", Pattern.MULTILINE | Pattern.DOTALL);
    private static final String CATALOGUE_HEADING = "## Codes\n";

    static List<Arguments> pages() throws IOException {
        List<Arguments> runs = new ArrayList<>();
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            for (Path page : Stream.concat(Stream.of(ROOT.resolve("README.md")), docs.sorted())
                    .toList()) {
                String name = ROOT.relativize(page).toString();
                boolean chosen = name.endsWith(".md") && name.contains(System.getProperty("case", ""));
                if (chosen
                        && Files.exists(page)
                        && BLOCK.matcher(Files.readString(page)).find()) {
                    Arrays.stream(Backend.values()).forEach(backend -> runs.add(arguments(name, backend)));
                }
            }
        }
        return runs;
    }

    @ParameterizedTest(name = "{0} on {1}")
    @MethodSource("pages")
    void examplesRun(String page, Backend backend) throws IOException {
        List<String> faults = new ArrayList<>();
        try (TestDatabase place = backend.create();
                Database database = place.open()) {
            Matcher block = BLOCK.matcher(Files.readString(ROOT.resolve(page)));
            while (block.find()) {
                String text = block.group(2).stripIndent();
                switch (block.group(1)) {
                    case "typeql" ->
                        Case.parse(text).forEach(each -> each.run(database).ifPresent(faults::add));
                    case "typeql parse" -> Case.parse(text).forEach(each -> QueryParser.parse(each.query()));
                    default -> place.execute(text);
                }
            }
        }
        assertThat(faults).withFailMessage(() -> String.join("\n\n", faults)).isEmpty();
    }

    @Test
    void errorCatalogueListsEveryCode() throws IOException {
        Path page = ROOT.resolve("docs/errors.md");
        String text = Files.readString(page);
        String expected = text.substring(0, text.indexOf(CATALOGUE_HEADING)) + catalogue();
        if (Boolean.getBoolean("tufa.golden.rewrite")) {
            Files.writeString(page, expected);
        }
        assertThat(Files.readString(page))
                .as("docs/errors.md, which -Dtufa.golden.rewrite=true brings up to date")
                .isEqualTo(expected);
    }

    private static String catalogue() {
        StringBuilder text = new StringBuilder(CATALOGUE_HEADING);
        for (ErrorCategory category : ErrorCategory.values()) {
            text.append("\n### `").append(category.label()).append("`\n\n| Code | SQLSTATE | When |\n|---|---|---|\n");
            Arrays.stream(ErrorCode.values())
                    .filter(code -> code.category() == category)
                    .map(code -> "| `%s` | %s | %s |\n".formatted(code.label(), code.sqlState(), code.description()))
                    .forEach(text::append);
        }
        return text.toString();
    }
}
