package dev.tufa.conformance;

import dev.tufa.error.ErrorCode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The error codes that a run saw at the steps that say only {@code fails}. Any refusal satisfies such a step, so
 * {@link ConformanceTest} compares the codes with those pinned in {@code refusals.txt}.
 */
public final class Refusals {
    private final List<Refusal> seen = new ArrayList<>();

    /** The codes of a scenario in the order of its steps, and for an outline, example by example. */
    record Pin(String feature, String scenario, List<String> codes) {}

    private record Refusal(String feature, String scenario, int line, ErrorCode code) {}

    public synchronized void add(ScenarioRun run, ErrorCode code) {
        seen.add(new Refusal(run.feature(), run.title(), run.line(), code));
    }

    synchronized List<Pin> seen() {
        seen.sort(Comparator.comparingInt(Refusal::line));
        Map<List<String>, List<String>> codes = new LinkedHashMap<>();
        for (Refusal refusal : seen) {
            codes.computeIfAbsent(List.of(refusal.feature(), refusal.scenario()), key -> new ArrayList<>())
                    .add(refusal.code().label());
        }
        return codes.entrySet().stream()
                .map(entry -> new Pin(entry.getKey().get(0), entry.getKey().get(1), entry.getValue()))
                .toList();
    }

    static List<Pin> pinned() {
        List<Pin> pins = new ArrayList<>();
        String feature = "";
        for (List<String> row : Tables.read("refusals.txt")) {
            if (row.size() == 1) {
                feature = row.get(0);
            } else {
                pins.add(new Pin(feature, row.get(0), expand(row.get(1))));
            }
        }
        return pins;
    }

    /** Reads a list of codes, in which {@code code*3} stands for three in a row. */
    private static List<String> expand(String cell) {
        List<String> codes = new ArrayList<>();
        for (String word : cell.split(" ", -1)) {
            String[] parts = word.split("\\*", -1);
            codes.addAll(Collections.nCopies(parts.length == 1 ? 1 : Integer.parseInt(parts[1]), parts[0]));
        }
        return codes;
    }
}
