package dev.tufa.language;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Answer;
import dev.tufa.api.Answers;
import dev.tufa.api.Database;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Transaction;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.TufaException;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Runs mutations of the case files' queries over their data. Each must give answers or an error that is not {@code
 * internal}. {@code -Dfuzz.queries} sets the number for each file, and {@code -Dfuzz.seed} the seed.
 */
class FuzzTest {
    private static final int QUERIES = Integer.getInteger("fuzz.queries", 60);
    private static final long SEED = Long.getLong("fuzz.seed", 1);
    private static final QueryOptions OPTIONS = QueryOptions.DEFAULT.withTimeout(Duration.ofSeconds(2));

    private final Map<String, Integer> outcomes = new TreeMap<>();

    /** The shortest query for each place that a fault came from. */
    private final Map<String, String> faults = new TreeMap<>();

    @ParameterizedTest
    @EnumSource(Backend.class)
    void everyOutcomeIsAnAnswerOrACategorisedError(Backend backend) throws IOException {
        for (Path file : CasesTest.files()) {
            List<Case> cases = Case.parse(Files.readString(file));
            Mutator mutator =
                    new Mutator(cases.stream().map(Case::query).toList(), new Random(SEED + backend.ordinal()));
            try (TestDatabase place = backend.create();
                    Database database = place.open()) {
                cases.stream()
                        .filter(each -> each.mark().isEmpty())
                        .forEach(each -> assertThat(each.run(database)).isEmpty());
                for (int count = 0; count < QUERIES; count++) {
                    outcomes.merge(outcome(mutator.next(), database, file), 1, Integer::sum);
                }
            }
        }
        System.out.println("Fuzzing on " + backend + ": " + outcomes);
        assertThat(faults)
                .withFailMessage(() -> String.join("\n\n", faults.values()))
                .isEmpty();
        assertThat(outcomes).containsKeys("answered", "query", "syntax");
    }

    private String outcome(String query, Database database, Path file) {
        try (Transaction transaction = database.begin(database.prepare(query).transactionType());
                Answers answers = transaction.query(query, null, OPTIONS)) {
            answers.forEach(Answer::toJson);
            return "answered";
        } catch (TufaException error) {
            assertThat(error.render()).contains(error.code().label());
            if (error.category() == ErrorCategory.INTERNAL) {
                note(error, query, file);
            }
            return error.category().label();
        } catch (RuntimeException | StackOverflowError | AssertionError crash) {
            note(crash, query, file);
            return "crash";
        }
    }

    private void note(Throwable fault, String query, Path file) {
        Throwable root = fault;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        String place = List.of(root.getStackTrace()).stream()
                .map(StackTraceElement::toString)
                .filter(frame -> frame.contains("dev.tufa") && !frame.contains("TufaException"))
                .findFirst()
                .orElse("");
        String reason = root.toString().lines().findFirst().orElse("");
        String kind = place + reason.replaceAll("\".*|\\d", "");
        String report = file.getFileName() + ": " + query + "\n  " + reason + "\n  at " + place;
        faults.merge(kind, report, (first, second) -> first.length() <= second.length() ? first : second);
    }
}
