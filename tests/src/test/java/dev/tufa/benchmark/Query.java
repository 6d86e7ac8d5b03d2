package dev.tufa.benchmark;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * One read or write, spelled in each language that can express it.
 *
 * <p>In a file of queries, {@code == name trait...} starts a query and {@code -- language} starts its text in that
 * language; {@code -- sql h2} replaces {@code -- sql} on H2, and {@code -- ladybug}
 * replaces {@code -- cypher} on LadybugDB. Parameters go by name, and {@link Dataset#draw} gives
 * their values.
 */
record Query(String name, Set<Trait> traits, Map<String, String> texts) {
    private static final Pattern GIVEN_VARIABLE = Pattern.compile("\\$(\\w+):");

    /** What the timing and the targets need to know of a query. */
    enum Trait {
        /** Its answer does not grow with the scale. */
        BOUND,
        /** It touches much of the data: at every scale, any plan reads about a tenth or more of a table that grows. */
        ANALYTIC,
        /** It counts or sums over a many-to-many join, which its SQL simply makes. */
        MANY_TO_MANY,
        /** A write that is given many rows at once. */
        BULK,
        /** A write that changes all the rows that it matches. */
        SET_BASED
    }

    static Query named(List<Query> queries, String name) {
        return queries.stream()
                .filter(query -> query.name.equals(name))
                .findFirst()
                .orElseThrow();
    }

    boolean is(Trait trait) {
        return traits.contains(trait);
    }

    Optional<String> text(String language) {
        return Optional.ofNullable(texts.get(language));
    }

    Optional<String> text(String language, Engine backend) {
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

    /** The parts between empty lines, as queries of their own. */
    List<Query> steps() {
        int count = texts.values().stream()
                .mapToInt(text -> text.split("\n\n").length)
                .max()
                .orElse(0);
        Query[] steps = new Query[count];
        Arrays.setAll(steps, index -> new Query(name, traits, new LinkedHashMap<>()));
        texts.forEach((language, text) -> {
            String[] parts = text.split("\n\n");
            for (int index = 0; index < parts.length; index++) {
                steps[index].texts.put(language, parts[index]);
            }
        });
        return List.of(steps);
    }

    static List<Query> parseAll(String file) {
        return Arrays.stream(file.split("(?m)^== ")).skip(1).map(Query::parse).toList();
    }

    private static Query parse(String entry) {
        String[] sections = entry.split("(?m)^-- ");
        List<String> heading = List.of(sections[0].strip().split(" "));
        Map<String, String> texts = new LinkedHashMap<>();
        for (int index = 1; index < sections.length; index++) {
            String[] languageAndText = sections[index].split("\n", 2);
            texts.put(languageAndText[0], languageAndText[1].strip());
        }
        Set<Trait> traits = heading.stream()
                .skip(1)
                .map(word -> Trait.valueOf(word.toUpperCase(Locale.ROOT).replace('-', '_')))
                .collect(Collectors.toSet());
        return new Query(heading.get(0), traits, texts);
    }
}
