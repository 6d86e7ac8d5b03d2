package dev.tufa.language;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import dev.tufa.api.Answer;
import dev.tufa.api.Answers;
import dev.tufa.api.Database;
import dev.tufa.api.PreparedQuery;
import dev.tufa.error.TufaException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A query and what a comment above it expects: {@code #= [answers]} in any order, {@code #> [answers]} in that order,
 * or {@code #! error}, by code or by category. With no such comment the query must succeed.
 */
record Case(String query, String mark, String expected) {
    private static final Pattern END = Pattern.compile("\\bend;[ \\t]*$", Pattern.MULTILINE);
    private static final Pattern EXPECTATION = Pattern.compile("^#([=>!]) (.*(?:\\n#  .*)*)$", Pattern.MULTILINE);
    private static final ObjectMapper JSON = new ObjectMapper()
            .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    /** The cases of a script, in which a line that ends in {@code end;} ends a query. */
    static List<Case> parse(String script) {
        return Arrays.stream(END.split(script))
                .filter(query -> !query.isBlank())
                .map(Case::of)
                .toList();
    }

    private static Case of(String query) {
        Matcher expectation = EXPECTATION.matcher(query);
        return expectation.find()
                ? new Case(
                        query.strip(),
                        expectation.group(1),
                        expectation.group(2).replace("\n#", ""))
                : new Case(query.strip(), "", "");
    }

    /** Runs the query, and says how the outcome differs from the expected one. */
    Optional<String> run(Database database) {
        List<String> answers;
        try {
            answers = answers(database);
        } catch (TufaException error) {
            boolean named = expected.equals(error.code().label())
                    || expected.equals(error.category().label());
            return mark.equals("!") && named ? Optional.empty() : fault(error.render());
        }
        if (mark.isEmpty()) {
            return Optional.empty();
        }
        String actual = answers.toString();
        return !mark.equals("!") && canonical(actual).equals(canonical(expected)) ? Optional.empty() : fault(actual);
    }

    /** A query with a {@code given} clause has no rows to run on here, so it is only checked. */
    private List<String> answers(Database database) {
        PreparedQuery prepared = database.prepare(query);
        if (!prepared.parameters().isEmpty()) {
            return List.of();
        }
        try (Answers answers = database.query(prepared)) {
            return answers.stream().map(Answer::toJson).toList();
        }
    }

    private Optional<String> fault(String outcome) {
        return Optional.of(query + "\n  gave: " + outcome);
    }

    private List<String> canonical(String array) {
        try {
            List<String> answers = new ArrayList<>();
            for (Object answer : JSON.readValue(array, Object[].class)) {
                answers.add(JSON.writeValueAsString(answer));
            }
            return mark.equals(">") ? answers : answers.stream().sorted().toList();
        } catch (JsonProcessingException malformed) {
            throw new UncheckedIOException(query, malformed);
        }
    }
}
