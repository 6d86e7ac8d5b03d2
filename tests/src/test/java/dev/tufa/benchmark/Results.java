package dev.tufa.benchmark;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** All that was measured. It can be saved, and laid over the results of an earlier run. */
final class Results {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** The part that holds whole commands and processes, which have no scale. */
    private static final String COMMANDS = "commands";

    private final Map<Trial, Outcome> outcomes = new LinkedHashMap<>();

    /** One query or command on one side. */
    record Trial(String part, double scale, String query, Side side) {}

    /** A side that failed or gave other answers has a failure in place of a time. */
    record Outcome(
            Trial trial, @Nullable Timing timing, @Nullable String failure) {}

    static Results read(Path file) throws IOException {
        Results results = new Results();
        if (Files.exists(file)) {
            List.of(JSON.readValue(file.toFile(), Outcome[].class)).forEach(results::add);
        }
        return results;
    }

    void write(Path file) throws IOException {
        JSON.writeValue(file.toFile(), outcomes.values());
    }

    /**
     * These results and the earlier ones that they do not replace. Failures of steps that are not timed go once their
     * side has been run again.
     */
    Results over(Results earlier) {
        Results merged = new Results();
        earlier.outcomes.values().stream()
                .filter(outcome -> !isRetried(outcome))
                .forEach(merged::add);
        outcomes.values().forEach(merged::add);
        return merged;
    }

    Sheet sheet(Workload workload, double scale) {
        return new Sheet(this, workload.toString(), scale);
    }

    Sheet commands() {
        return new Sheet(this, COMMANDS, 0);
    }

    void add(Outcome outcome) {
        outcomes.put(outcome.trial(), outcome);
    }

    Optional<Timing> timing(Trial trial) {
        return Optional.ofNullable(outcomes.get(trial)).map(Outcome::timing);
    }

    List<String> failures() {
        return outcomes.values().stream()
                .filter(outcome -> outcome.failure() != null)
                .map(outcome -> describe(outcome.trial()) + ": " + outcome.failure())
                .toList();
    }

    /** The scales at which workloads were run, from the largest down. */
    List<Double> scales() {
        return outcomes.keySet().stream()
                .filter(trial -> !trial.part().equals(COMMANDS))
                .map(Trial::scale)
                .distinct()
                .sorted(Comparator.reverseOrder())
                .toList();
    }

    double largestScale() {
        return scales().stream().findFirst().orElse(0.0);
    }

    static String describe(Trial trial) {
        String scale = trial.part().equals(COMMANDS) ? "" : " at scale " + Report.scale(trial.scale());
        return trial.query() + scale + ", " + trial.side();
    }

    private boolean isRetried(Outcome earlier) {
        Trial failed = earlier.trial();
        return earlier.failure() != null
                && Suite.UNTIMED_STEPS.contains(failed.query())
                && outcomes.keySet().stream()
                        .anyMatch(trial ->
                                trial.equals(new Trial(failed.part(), failed.scale(), trial.query(), failed.side())));
    }
}
