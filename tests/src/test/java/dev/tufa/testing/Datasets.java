package dev.tufa.testing;

import dev.tufa.api.Database;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.syntax.ScriptReader;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** The example datasets of the shared folder. */
public final class Datasets {
    private static final Pattern FUNCTION = Pattern.compile("(?m)^\\s*fun (\\w+)\\((.*)\\) -> (.*):");

    private Datasets() {}

    public static void load(Database database, String dataset) {
        run(database, TransactionType.SCHEMA, Shared.read("datasets/" + dataset + "/schema.tql"));
        run(database, TransactionType.WRITE, Shared.read("datasets/" + dataset + "/data.tql"));
    }

    /** @param stages what comes between finding the arguments and each function's call */
    public static List<String> calls(String schema, String stages) {
        return FUNCTION.matcher(schema)
                .results()
                .map(function -> call(function.group(1), function.group(2), function.group(3), stages))
                .toList();
    }

    private static void run(Database database, TransactionType type, String script) {
        try (Transaction transaction = database.begin(type)) {
            ScriptReader.split(script)
                    .forEach(query ->
                            transaction.query(transaction.prepare(query)).finish());
            transaction.commit();
        }
    }

    private static String call(String name, String parameters, String result, String stages) {
        StringBuilder query = new StringBuilder("match ");
        StringJoiner arguments = new StringJoiner(", ");
        for (String parameter : parameters.split(", ", -1)) {
            String[] parts = parameter.split(": ", -1);
            arguments.add(parts[0]);
            query.append(
                    switch (parts[1]) {
                        case "integer" -> "let " + parts[0] + " = 2; ";
                        case "datetime" -> "let " + parts[0] + " = 2023-12-02T00:00:00; ";
                        default -> parts[0] + " isa " + parts[1] + "; ";
                    });
        }
        String results = result.contains(",") ? "$first, $second" : "$result";
        return query + stages + " match let " + results + (result.startsWith("{") ? " in " : " = ") + name + "("
                + arguments + ");";
    }
}
