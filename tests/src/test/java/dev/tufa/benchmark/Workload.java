package dev.tufa.benchmark;

import dev.tufa.testing.Backend;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** One read or write, spelled in each language that can express it. */
record Workload(String name, List<String> traits, Map<String, String> texts) {
    static final List<Workload> READS = read("reads.txt");
    static final List<Workload> WRITES = read("writes.txt");
    static final List<Workload> LOADS = read("loads.txt");

    private static final Pattern GIVEN_VARIABLE = Pattern.compile("\\$(\\w+):");

    static Workload named(List<Workload> workloads, String name) {
        return workloads.stream()
                .filter(workload -> workload.name.equals(name))
                .findFirst()
                .orElseThrow();
    }

    boolean is(String trait) {
        return traits.contains(trait);
    }

    Optional<String> text(String language) {
        return Optional.ofNullable(texts.get(language));
    }

    Optional<String> text(String language, Backend backend) {
        return text(language + " " + backend.name().toLowerCase(Locale.ROOT)).or(() -> text(language));
    }

    /** The variables of its TypeQL's {@code given} stage, in order. */
    List<String> parameters() {
        String firstStage = texts.get("typeql").split(";", 2)[0];
        return GIVEN_VARIABLE
                .matcher(firstStage)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    /** The parts between empty lines, as workloads of their own. */
    List<Workload> steps() {
        int count = texts.values().stream()
                .mapToInt(text -> text.split("\n\n").length)
                .max()
                .orElse(0);
        Workload[] steps = new Workload[count];
        Arrays.setAll(steps, index -> new Workload(name, traits, new LinkedHashMap<>()));
        texts.forEach((language, text) -> {
            String[] parts = text.split("\n\n");
            for (int index = 0; index < parts.length; index++) {
                steps[index].texts.put(language, parts[index]);
            }
        });
        return List.of(steps);
    }

    private static List<Workload> read(String resource) {
        return Arrays.stream(Resources.text(resource).split("(?m)^== "))
                .skip(1)
                .map(Workload::parse)
                .toList();
    }

    private static Workload parse(String entry) {
        String[] sections = entry.split("(?m)^-- ");
        List<String> heading = List.of(sections[0].strip().split(" "));
        Map<String, String> texts = new LinkedHashMap<>();
        for (int index = 1; index < sections.length; index++) {
            String[] languageAndText = sections[index].split("\n", 2);
            texts.put(languageAndText[0], languageAndText[1].strip());
        }
        return new Workload(heading.get(0), heading.subList(1, heading.size()), texts);
    }
}
