package dev.tufa.translator.datalog.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.syntax.QueryParser;
import dev.tufa.syntax.tree.Query;
import dev.tufa.testing.Golden;
import dev.tufa.translator.check.Checker;
import dev.tufa.translator.datalog.DatalogPrinter;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Names;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Sorts;
import dev.tufa.translator.datalog.cost.Statistics;
import dev.tufa.translator.datalog.translate.Goal;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.schema.change.SchemaChanges;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.TypedQuery;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Shows each rewrite's input and output, for queries on which it fires and queries on which it must not. */
class RewritesTest {
    private static final Schema SCHEMA = SchemaChanges.commit(
            SchemaChanges.apply(Schema.EMPTY, (Query.SchemaQuery) QueryParser.parse(resource("schema.tql"))));
    private static final Pattern HEADING = Pattern.compile("# (\\w+) (fires|must not fire): .*");
    private static final List<Case> CASES = Arrays.stream(resource("cases.tql").split("\\R\\R"))
            .skip(1)
            .map(Case::parse)
            .toList();

    private record Case(String pass, boolean fires, String text) {
        static Case parse(String text) {
            Matcher heading = HEADING.matcher(text);
            assertThat(heading.lookingAt()).as(text).isTrue();
            return new Case(heading.group(1), heading.group(2).equals("fires"), text.strip());
        }
    }

    /** An engine without LATERAL, iids or word boundaries, which keeps names unique. */
    private record SampleEngine() implements EngineTraits {
        @Override
        public boolean identifies(Sort owners, Sort attributes) {
            return Sorts.types(attributes).stream().map(SCHEMA::label).allMatch("name"::equals);
        }

        @Override
        public boolean lateral() {
            return false;
        }

        @Override
        public boolean hashJoins() {
            return true;
        }

        @Override
        public boolean probesDerivedTables(Sort instances) {
            return false;
        }

        @Override
        public Statistics statistics() {
            return new SampleStatistics();
        }

        /** Robots stand for a table with keys of its own. */
        @Override
        public List<Sort> identitySpaces(Sort sort) {
            Map<Boolean, TreeSet<TypeId>> spaces = Sorts.types(sort).stream()
                    .collect(Collectors.groupingBy(
                            type -> SCHEMA.label(type).equals("robot"),
                            TreeMap::new,
                            Collectors.toCollection(TreeSet::new)));
            return spaces.values().stream().<Sort>map(Sort.Instances::new).toList();
        }

        @Override
        public boolean repeatsPlayers(Literal.Links links, Rule rule) {
            return true;
        }

        @Override
        public boolean computes(Expression expression) {
            return !(expression instanceof Expression.IidOf);
        }

        @Override
        public boolean matches(String regex) {
            return !regex.contains("\\b");
        }
    }

    /** A thousand instances of each entity type, each with ten relations. Only a name is unique. */
    private record SampleStatistics() implements Statistics {
        @Override
        public double instances(Sort sort) {
            return Math.max(
                    1,
                    Sorts.types(sort).stream()
                            .mapToDouble(type -> SCHEMA.kind(type) == Kind.RELATION ? 10_000 : 1_000)
                            .sum());
        }

        @Override
        public Edges ownerships(Sort owners, Sort attributes) {
            double rows = instances(owners);
            return new Edges(
                    rows,
                    new End(rows, true),
                    new End(new SampleEngine().identifies(owners, attributes) ? rows : 50, true),
                    true);
        }

        @Override
        public Edges links(Sort relations, Set<TypeId> roles, Sort players) {
            double rows = instances(relations);
            return new Edges(rows, new End(rows, true), new End(instances(players), true), true);
        }
    }

    static List<String> passes() {
        return DatalogCompiler.passes(new SampleEngine(), new Names(), true).stream()
                .map(DatalogCompiler.Pass::name)
                .toList();
    }

    @Test
    void everyCaseNamesAPass() {
        assertThat(CASES).extracting(Case::pass).isSubsetOf(passes());
    }

    @ParameterizedTest
    @MethodSource("passes")
    void firesWhereItShouldAndNowhereElse(String pass) {
        List<Case> cases = CASES.stream().filter(one -> one.pass().equals(pass)).toList();
        assertThat(cases).as("the cases of " + pass).extracting(Case::fires).contains(true, false);
        StringJoiner golden = new StringJoiner("\n\n\n");
        for (Case one : cases) {
            List<String> programs = programs(one.text());
            String before = programs.get(passes().indexOf(pass));
            String after = programs.get(passes().indexOf(pass) + 1);
            assertThat(!after.equals(before))
                    .as("%s%n%s%n%s", one.text(), before, after)
                    .isEqualTo(one.fires());
            golden.add(one.text()
                    + (one.fires()
                            ? "\n\n-- before\n" + before + "\n\n-- after\n" + after
                            : "\n\n-- before and after\n" + before));
        }
        Golden.check("translator", "rewrites/" + pass + ".txt", golden.toString());
    }

    /** The program as translated, and then after each pass. */
    private static List<String> programs(String text) {
        TypedQuery query = Checker.of(SCHEMA).check((Query.Pipeline) QueryParser.parse(text));
        Goal goal = new Goal(query.given(), query.stages(), query.output(), query.functions(), Goal.Inputs.ONE);
        List<String> programs = new ArrayList<>();
        DatalogCompiler.compile(
                goal,
                new SampleEngine(),
                true,
                (pass, program) -> programs.add(DatalogPrinter.printWithStorage(program, SCHEMA)));
        return programs;
    }

    private static String resource(String name) {
        try (InputStream file = RewritesTest.class.getResourceAsStream("/rewrites/" + name)) {
            return new String(file.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
