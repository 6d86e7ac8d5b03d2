package dev.tufa.cli;

import dev.tufa.cli.io.UsageException;
import dev.tufa.cli.load.cells.GivenTexts;
import dev.tufa.cli.script.Script;
import dev.tufa.error.Source;
import dev.tufa.error.TufaException;
import dev.tufa.error.text.Suggestions;
import dev.tufa.syntax.QueryParser;
import dev.tufa.syntax.ScriptReader;
import dev.tufa.syntax.scan.Scanner;
import dev.tufa.syntax.scan.SyntaxLimits;
import dev.tufa.syntax.scan.TokenKind;
import dev.tufa.syntax.tree.Query;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The values for the variables of a {@code given} stage. */
final class GivenOptions {
    @Option(
            names = "--given",
            paramLabel = "NAME=VALUE",
            description =
                    "The value of a variable that a query declares with 'given', written as in a cell of CSV. Repeatable.")
    private List<String> assignments = new ArrayList<>();

    @Mixin
    private final SpellingOptions spelling = new SpellingOptions();

    boolean isEmpty() {
        return assignments.isEmpty();
    }

    /** Refuses, before anything runs, a name that no query of the scripts declares. */
    GivenTexts arguments(List<Script> scripts, SyntaxLimits limits) {
        Map<String, String> texts = new LinkedHashMap<>();
        for (String assignment : assignments) {
            int equals = assignment.indexOf('=');
            if (equals < 1) {
                throw new UsageException("--given takes NAME=VALUE, and not '" + assignment + "'.");
            }
            String name = assignment.substring(assignment.startsWith("$") ? 1 : 0, equals);
            if (texts.put(name, assignment.substring(equals + 1)) != null) {
                throw new UsageException(
                        "--given names '" + name + "' twice. A list is one JSON array, as in " + name + "=[1,2].");
            }
        }
        if (!texts.isEmpty()) {
            declared(scripts, limits)
                    .ifPresent(declared -> texts.keySet().forEach(name -> checkDeclared(name, declared)));
        }
        return new GivenTexts(texts, spelling.withNull(""));
    }

    private static void checkDeclared(String name, Set<String> declared) {
        if (!declared.contains(name)) {
            throw new UsageException("--given: no query declares '$" + name + "'. "
                    + Suggestions.didYouMean(name, declared)
                            .orElse("Declare it first in the query, as in: given $" + name + ": string;"));
        }
    }

    /** Empty if a query is malformed, which is reported when it runs. */
    private static Optional<Set<String>> declared(List<Script> scripts, SyntaxLimits limits) {
        Set<String> names = new TreeSet<>();
        for (Script script : scripts) {
            try (Reader reader = script.open()) {
                ScriptReader queries = new ScriptReader(reader, script.name(), limits);
                for (Optional<Source> query = queries.next(); query.isPresent(); query = queries.next()) {
                    TokenKind first = new Scanner(query.get().text()).next();
                    if ((first == TokenKind.GIVEN || first == TokenKind.WITH)
                            && QueryParser.parse(query.get(), limits) instanceof Query.Pipeline pipeline) {
                        pipeline.given()
                                .forEach(variable ->
                                        names.add(variable.variable().name()));
                    }
                }
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            } catch (TufaException malformed) {
                return Optional.empty();
            }
        }
        return Optional.of(names);
    }
}
