package dev.tufa.language;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.tufa.api.Database;
import dev.tufa.api.Explanation;
import dev.tufa.api.Tufa;
import dev.tufa.testing.Backend;
import dev.tufa.testing.LargeQuery;
import dev.tufa.testing.TestDatabase;
import java.lang.management.ManagementFactory;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Compiling a query four times as long takes about four times the work. Work is the bytes that the thread allocates,
 * which unlike time does not depend on what else the machine is doing.
 */
class GrowthTest {
    private static final int FACTOR = 4;
    private static final double SLACK = 1.5;

    private static TestDatabase place;
    private static Database database;
    private static Database large;

    @BeforeAll
    static void open() {
        place = Backend.H2.create();
        database = place.open();
        database.execute("""
            define
            attribute code, value integer; attribute mark, value integer;
            relation edge, relates source, relates target;
            entity node, owns code @key, owns mark @card(0..), plays edge:source, plays edge:target;
            """);
        database.execute("insert $_ isa node, has code -1, has mark -1;");
        large = Tufa.open(place.settings().withDatabase("large"));
        LargeQuery.populate(large);
    }

    @AfterAll
    static void close() {
        large.close();
        database.close();
        place.close();
    }

    @Test
    void disjunctionsThatFilter() {
        IntFunction<String> query =
                size -> "match $x isa node;" + repeat(size, "{ $x has code < #; } or { $x has mark #; };");
        assertLinear(30, query, GrowthTest::compile);
        assertThat(database.query(query.apply(30)).count()).isEqualTo(1);
    }

    @Test
    void disjunctionsThatBind() {
        IntFunction<String> query =
                size -> "match $x isa node;" + repeat(size, "{ $x has code $v#; } or { $x has mark $v#; $v# > 0; };");
        assertLinear(8, query, GrowthTest::compile);
    }

    @Test
    void insertStages() {
        IntFunction<String> query = size -> repeat(size, "insert $n# isa node, has code #;");
        assertLinear(500, query, database::prepare);
    }

    @Test
    void statementsOfOneInsert() {
        IntFunction<String> query = size ->
                "insert $hub isa node;" + repeat(size, "$n# isa node, has code #; edge (source: $hub, target: $n#);");
        assertLinear(500, query, database::prepare);
    }

    @Test
    void assignmentsWrittenInReverse() {
        IntFunction<String> query = size -> "match "
                + IntStream.range(0, size)
                        .mapToObj(index -> "let $v%d = $v%d + 1;".formatted(index, index + 1))
                        .collect(Collectors.joining())
                + "let $v%d = 0; select $v0;".formatted(size);
        assertLinear(500, query, database::prepare);
    }

    /** H2 works on this thread, so its share counts. Nested optionals are quadratic, and nested disjunctions change plan between the two sizes. */
    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"NESTED_OPTIONALS", "NESTED_DISJUNCTIONS"})
    void runningALargeQuery(LargeQuery query) {
        Consumer<String> run = text -> large.query(text).count();
        long half = allocatedBy(run, query.text(query.size() / 2));
        long whole = allocatedBy(run, query.text(query.size()));
        assertThat((double) whole / half).isLessThan(2 * SLACK);
    }

    private static String repeat(int times, String template) {
        return IntStream.range(0, times)
                .mapToObj(index -> template.replace("#", Integer.toString(index)))
                .collect(Collectors.joining("\n"));
    }

    private static void compile(String query) {
        assertThat(database.explain(query, Set.of(Explanation.Section.SQL)).toString())
                .contains("SELECT");
    }

    private static void assertLinear(int size, IntFunction<String> query, Consumer<String> work) {
        work.accept(query.apply(size - 1));
        long small = allocatedBy(work, query.apply(size));
        long large = allocatedBy(work, query.apply(FACTOR * size));
        assertThat((double) large / small).isBetween(1.0, FACTOR * SLACK);
    }

    private static long allocatedBy(Consumer<String> work, String query) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        work.accept(query);
        return threads.getCurrentThreadAllocatedBytes() - before;
    }
}
