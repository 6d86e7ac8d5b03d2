package dev.tufa.jdbc.dialect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.jdbc.bridge.evaluate.JavaFunctions;
import dev.tufa.jdbc.bridge.function.FunctionTable;
import dev.tufa.jdbc.bridge.function.Overload;
import dev.tufa.testing.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Holds the manual and the Java functions to the function table. */
class FunctionTableTest {
    @Test
    void theManualListsEveryFunction() throws IOException {
        Map<String, Set<String>> sections = new LinkedHashMap<>();
        for (Overload overload : FunctionTable.all()) {
            for (String name : overload.names()) {
                if (overload.kind() != Overload.Kind.CAST && !name.contains(" ")) {
                    boolean refused = FunctionTable.named(name).stream()
                            .allMatch(row -> row.spelling(1).equals("-"));
                    sections.computeIfAbsent(overload.section(), unused -> new TreeSet<>())
                            .add("`" + name.replace("|", "\\|") + "`" + (refused ? "†" : ""));
                }
            }
        }
        String table = sections.entrySet().stream()
                .map(section -> "| " + section.getKey() + " | " + String.join(" ", section.getValue()) + " |\n")
                .collect(Collectors.joining("", "|---|---|\n", "\n"));
        assertThat(Files.readString(Folders.projectRoot().resolve("docs/sql.md")))
                .contains(table);
    }

    @Test
    void everyJavaFunctionThatItNamesExists() {
        Pattern call = Pattern.compile("@(\\w+)\\(");
        List<String> names = FunctionTable.all().stream()
                .flatMap(row -> call.matcher(row.spelling(1)).results())
                .map(match -> match.group(1))
                .distinct()
                .toList();
        assertThat(names)
                .isNotEmpty()
                .allSatisfy(name -> assertThat(JavaFunctions.resultOf(name)).isNotEqualTo(Object.class));
    }
}
