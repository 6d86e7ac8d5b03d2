package dev.tufa.existing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Database;
import dev.tufa.api.Document;
import dev.tufa.api.Tufa;
import dev.tufa.error.ErrorCategory;
import dev.tufa.testing.Backend;
import dev.tufa.testing.Resources;
import dev.tufa.testing.TestDatabase;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The generated mapping and a refined one answer as hand-written SQL does, and leave the tables as they were. */
class ChinookTest {
    @Nested
    class OnH2 extends Questions {
        OnH2() {
            super(Backend.H2);
        }
    }

    @Nested
    class OnPostgres extends Questions {
        OnPostgres() {
            super(Backend.POSTGRES);
        }
    }

    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    abstract static class Questions {
        private final Backend backend;
        private final Deque<AutoCloseable> opened = new ArrayDeque<>();
        private TestDatabase place;
        private List<String> before;
        private Database generated;
        private Database refined;

        Questions(Backend backend) {
            this.backend = backend;
        }

        @BeforeAll
        void open() throws IOException, SQLException {
            place = Chinook.load(backend);
            opened.push(place);
            before = Chinook.snapshot(place);
            refined = place.open();
            opened.push(refined);
            generated = Tufa.open(
                    place.settings().withDatabase("unused").withTransientSchema(refined.proposeMapping(null)));
            opened.push(generated);
            refined.execute(Resources.text("existing/chinook.tql"));
        }

        @AfterAll
        void close() throws Exception {
            while (!opened.isEmpty()) {
                opened.pop().close();
            }
        }

        static Stream<Arguments> questions() {
            return Arrays.stream(
                            Resources.text("existing/chinook-questions.txt").split("\\R\\R", -1))
                    .skip(1)
                    .map(paragraph -> Arguments.of(
                            paragraph.replaceAll("\\R +", " ").lines().toArray()));
        }

        @ParameterizedTest(name = "{0}")
        @MethodSource("questions")
        void answersAsSqlDoes(String title, String overGenerated, String overRefined, String sql) {
            List<String> expected = Results.ofSql(place, sql);
            assertThat(expected).as(title).isNotEmpty();
            assertThat(Results.of(generated, overGenerated)).as(overGenerated).isEqualTo(expected);
            assertThat(Results.of(refined, overRefined)).as(overRefined).isEqualTo(expected);
        }

        @Test
        void fetchesNestedDocuments() {
            String query = """
                    match $r isa artist, has name "Iron Maiden";
                    fetch { "albums": [
                      match %s; $a has title $title; sort $title;
                      fetch { "title": $title, "tracks": [
                        match %s (track: $t, album: $a); $t has %s $n; sort $n; return { $n };
                      ] };
                    ] };
                    """;
            Map<String, SortedSet<Integer>> albums = new TreeMap<>();
            for (String line : Results.ofSql(
                    place,
                    "SELECT a.title, t.track_id FROM artist r JOIN album a ON a.artist_id = r.artist_id"
                            + " JOIN track t ON t.album_id = a.album_id WHERE r.name = 'Iron Maiden'")) {
                int bar = line.indexOf('|');
                albums.computeIfAbsent(line.substring(0, bar), title -> new TreeSet<>())
                        .add(Integer.valueOf(line.substring(bar + 1)));
            }
            String expected = albums.entrySet().stream()
                    .map(album -> "{\"title\":\"%s\",\"tracks\":%s}"
                            .formatted(
                                    album.getKey(), album.getValue().toString().replace(" ", "")))
                    .collect(Collectors.joining(",", "{\"albums\":[", "]}"));
            assertThat(generated
                            .query(query.formatted("album-artist (album: $a, artist: $r)", "track-album", "track-id"))
                            .documents())
                    .extracting(Document::toJson)
                    .containsExactly(expected);
            assertThat(refined.query(query.formatted("$a isa release, links (artist: $r)", "recording", "number"))
                            .documents())
                    .extracting(Document::toJson)
                    .containsExactly(expected);
        }

        @Test
        void realKeysSaveJoinsAndDistinct() {
            assertThat(Results.sqlOf(generated, "match $t isa track, has track-id 7, has name $n, has composer $c;"))
                    .doesNotContain("JOIN", "DISTINCT", "GROUP BY");
            assertThat(Results.sqlOf(
                            generated, "match track-genre (track: $t, genre: $g); $t has name $n; $g has name $m;"))
                    .containsOnlyOnce("\nJOIN ")
                    .doesNotContain("DISTINCT", "GROUP BY");
            assertThat(
                            Results.sqlOf(
                                    generated,
                                    "match $t has track-id 7; track-genre (track: $t, genre: $g); track-album (track: $t, album: $a);"))
                    .doesNotContain("JOIN", "DISTINCT");
            assertThat(Results.sqlOf(refined, "match $e isa agent, has title $t; select $t;"))
                    .doesNotContain("CASE");
            assertThat(Results.sqlOf(
                            refined, "match $r isa reporting, links (report: $e); $e has title $t; select $t;"))
                    .doesNotContain("JOIN", "EXISTS");
        }

        @Test
        void theUsersTablesStayAsTheyWere() {
            try (Database mixed = Tufa.open(place.settings().withDatabase("mixed"))) {
                mixed.execute(Resources.text("existing/chinook.tql"));
                mixed.execute(
                        "define attribute note, value string; track owns note, plays pick:track; relation pick, relates track;");
                mixed.execute("match $t isa track, has number 1; insert $t has note 'loud'; pick (track: $t);");
                assertThat(Results.of(mixed, "match pick (track: $t); $t has note $n, has length $l; select $n, $l;"))
                        .containsExactly("loud|343719");
                for (String write : List.of(
                        "insert $t isa track;",
                        "match $t isa track, has number 1; delete $t;",
                        "match $t isa track, has number 1; update $t has length 1;",
                        "match $t isa track, has composer $c; delete has $c of $t;",
                        "match $c isa composer; delete $c;",
                        "match $l isa listing, links (track: $t); delete links (track: $t) of $l;",
                        "match $t isa track, has number 0; $p isa playlist; put listing (track: $t, playlist: $p);")) {
                    Results.assertFails(ErrorCategory.QUERY, () -> mixed.execute(write), "mapped");
                }
                assertThat(Chinook.snapshot(place)).isEqualTo(before);
                mixed.drop();
            }
            assertThat(Chinook.snapshot(place)).isEqualTo(before);
        }
    }
}
