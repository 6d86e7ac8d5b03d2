package dev.tufa.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tufa.error.TufaException;
import dev.tufa.syntax.QueryParser;
import dev.tufa.syntax.tree.Query;
import dev.tufa.testing.Golden;
import dev.tufa.translator.check.Checker;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.change.SchemaChanges;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds the wording, place and hint of the checker's errors. The file has a schema, then one query on each line. */
class MessagesTest {
    @Test
    void refusalsReadAsTheGoldenFileSays() throws IOException {
        List<String> parts =
                List.of(Files.readString(Golden.path("check/refused.tql")).split("end;\n", 2));
        Schema schema = SchemaChanges.apply(Schema.EMPTY, (Query.SchemaQuery) QueryParser.parse(parts.get(0)));
        Checker checker = Checker.of(schema);
        StringBuilder report = new StringBuilder();
        for (String query : parts.get(1).lines().filter(line -> !line.isBlank()).toList()) {
            Query.Pipeline pipeline = (Query.Pipeline) QueryParser.parse(query);
            TufaException error = catchThrowableOfType(TufaException.class, () -> checker.check(pipeline));
            assertThat(error).as(query).isNotNull();
            assertThat(error.span()).as(query).isPresent();
            report.append(error.render()).append("\n\n");
        }
        Golden.check("check/refused.txt", report.toString());
    }
}
