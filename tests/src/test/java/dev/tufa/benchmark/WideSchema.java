package dev.tufa.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Times {@code tufa run} in a small heap, on a schema of 400 types and 600 attributes that holds 100 instances. */
final class WideSchema {
    static final String LOOK_UP = "wide-look-up";

    private static final int TYPES = 400;
    private static final int ATTRIBUTES = 600;
    private static final int OWNED = 8;
    private static final int INSTANCES = 100;
    private static final int ROUNDS = 2;
    private static final List<String> SMALL_HEAP = List.of("-Xmx256m");
    private static final List<String> VALUE_TYPES = List.of("string", "integer", "boolean", "date", "double");
    private static final List<String> VALUES = List.of("\"text\"", "7", "true", "2020-01-01", "1.5");
    private static final List<Question> QUESTIONS = List.of(
            new Question(LOOK_UP, "match $x isa kind4, has $a;", OWNED),
            new Question("wide-first-ten", "match $x has $a; limit 10;", 10),
            new Question("wide-all-facts", "match $x has $a;", INSTANCES * OWNED),
            new Question("wide-fetch", "match entity $t; $x isa $t; fetch { $x.* };", INSTANCES));

    private record Question(String name, String text, int answers) {}

    private WideSchema() {}

    static List<String> openQuestions() {
        return QUESTIONS.stream().skip(1).map(Question::name).toList();
    }

    static void measure(Locations locations, Engine backend, Sheet sheet)
            throws IOException, SQLException, InterruptedException {
        String database = locations.empty(backend, "wide");
        Path script = Files.writeString(locations.file("wide.tql"), script());
        Commands commands = new Commands(sheet, backend, locations);
        if (!commands.prepare(LOOK_UP, Commands.tufa(List.of(), database, "run", script.toString()))) {
            return;
        }
        for (int round = 0; round < ROUNDS; round++) {
            for (Question question : QUESTIONS) {
                ProcessBuilder command =
                        Commands.tufa(SMALL_HEAP, database, "run", "--format", "jsonl", "-e", question.text());
                if (commands.time(question.name(), command)) {
                    commands.expect(question.name(), lines -> lines.size() == question.answers());
                }
            }
        }
    }

    private static String script() {
        StringBuilder script = new StringBuilder("define\n");
        for (int attribute = 0; attribute < ATTRIBUTES; attribute++) {
            script.append("attribute field" + attribute + ", value " + VALUE_TYPES.get(attribute % VALUE_TYPES.size())
                    + ";\n");
        }
        for (int type = 0; type < TYPES; type++) {
            script.append("entity kind" + type + owned(type, attribute -> "owns field" + attribute));
        }
        for (int type = 0; type < TYPES; type += TYPES / INSTANCES) {
            script.append("end;\ninsert $x isa kind" + type
                    + owned(type, attribute -> "has field" + attribute + " " + VALUES.get(attribute % VALUES.size())));
        }
        return script.toString();
    }

    /** A clause for each attribute of a type. Neighbouring types share most of theirs. */
    private static String owned(int type, IntFunction<String> clause) {
        return IntStream.range(0, OWNED)
                .map(offset -> (type * ATTRIBUTES / TYPES + offset) % ATTRIBUTES)
                .mapToObj(clause)
                .collect(Collectors.joining(", ", ", ", ";\n"));
    }
}
