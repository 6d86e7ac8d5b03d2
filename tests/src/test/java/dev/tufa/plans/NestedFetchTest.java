package dev.tufa.plans;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Database;
import dev.tufa.api.Document;
import dev.tufa.api.Explanation;
import dev.tufa.runtime.engine.Engine;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** A fetch that PostgreSQL runs as one statement gives the documents that it gives as several. */
class NestedFetchTest {
    private static final Map<String, List<String>> VALUES = new TreeMap<>(Map.of(
            "boolean", List.of("true", "false"),
            "integer", List.of("-9223372036854775808", "9223372036854775807"),
            "double", List.of("0.1", "3.0", "1.0e15", "-1.7976931348623157e308", "4.9e-324", "123456789012345680.0"),
            "decimal", List.of("1.0dec", "0.0000000000000000001dec", "-9223372036854775807.9999999999999999999dec"),
            "string", List.of("\"\"", "\"null\"", "\"1\"", "\"{a,\\\"b\\\\\n\t}\"", "\"é𝄞\""),
            "date", List.of("0001-01-01", "9999-12-31"),
            "datetime",
                    List.of("1970-01-01T00:00:00", "0001-01-01T00:00:00.000000001", "9999-12-31T23:59:59.999999999"),
            "datetime-tz", List.of("2024-03-31T02:30:00.5 Europe/London", "1900-01-01T00:00:00+05:45"),
            "duration", List.of("PT0S", "P100Y2M3DT4H5M6.000000007S"),
            "point", List.of("point { x: 1 }", "point { x: 2, note: \"\\\"\" }")));

    @Test
    void everyValueTypeComesBackAloneInAListAndEmpty() {
        try (TestDatabase place = Backend.POSTGRES.create();
                Database nesting = place.open()) {
            StringBuilder schema = new StringBuilder("""
                    define
                    struct point: x value integer, note value string?;
                    attribute id, value integer;
                    entity box, owns id @key, plays packing:outer, plays packing:inner;
                    relation packing, relates outer, relates inner;
                    """);
            StringBuilder data = new StringBuilder("""
                    insert $a isa box, has id 1; $b isa box, has id 2; $c isa box, has id 3;
                    packing (outer: $a, inner: $b); packing (outer: $a, inner: $c);
                    """);
            VALUES.forEach((type, values) -> {
                schema.append("""
                        attribute one-%1$s, value %1$s; attribute many-%1$s, value %1$s; attribute list-%1$s, value %1$s;
                        box owns one-%1$s, owns many-%1$s @card(0..), owns list-%1$s[];
                        """.formatted(type));
                data.append("$b has one-%1$s %2$s, has list-%1$s[] %3$s;".formatted(type, values.get(1), values));
                values.forEach(value -> data.append("$b has many-%s %s;".formatted(type, value)));
            });
            nesting.execute(schema.toString());
            nesting.execute(data.toString());
            try (Database plain = Engine.open(place.settings(), false)) {
                String inner = "match $a has id 1; fetch { \"inner\": [ match packing (outer: $a, inner: $b); "
                        + "$b has id $i; sort $i desc; fetch { %s }; ] };";
                compare(nesting, plain, inner.formatted("$b.*"));
                for (String type : VALUES.keySet()) {
                    compare(nesting, plain, inner.formatted("""
                            "one": $b.one-%1$s, "many": [ $b.many-%1$s ], "list": $b.list-%1$s[],
                            "count": ( match $b has many-%1$s $v; return count; )
                            """.formatted(type)));
                    // The enclosing row supplies a value and a list.
                    compare(nesting, plain, """
                            match $b has id 2, has one-%1$s $v, has list-%1$s[] $l;
                            fetch { "same": [ match $b has many-%1$s $w; $w == $v; fetch { "w": $w, "v": $v, "l": $l }; ] };
                            """.formatted(type));
                }
                for (String type : List.of("double", "decimal", "string", "datetime", "datetime-tz")) {
                    compare(nesting, plain, inner.formatted("""
                            "most": ( match $b has many-%1$s $v; return max($v); ),
                            "first": ( match $b has many-%1$s $v; sort $v desc; return first $v; ),
                            "page": [ match $b has many-%1$s $v; sort $v desc; offset 1; limit 2; return { $v }; ],
                            "outer": [ match $b has many-%1$s $v; return sum($i), mean($i), median($i), std($i); ]
                            """.formatted(type)));
                }
            }
        }
    }

    @Test
    void aKeyBringsNoCollationAlong() {
        try (TestDatabase place = Backend.POSTGRES.create()) {
            place.execute("""
                    CREATE TABLE shelf (code text COLLATE "POSIX" PRIMARY KEY, label text COLLATE "C");
                    CREATE TABLE book (code text PRIMARY KEY, shelf text COLLATE "ucs_basic" REFERENCES shelf);
                    CREATE INDEX ON book (shelf);
                    INSERT INTO shelf VALUES ('a', 'a'), ('A', 'A');
                    INSERT INTO book VALUES ('a', 'a'), ('B', 'a'), ('b', 'a'), ('c', 'A');
                    """);
            try (Database nesting = place.open()) {
                nesting.execute("""
                        define
                        attribute code, value string; attribute title, value string;
                        entity shelf @table("shelf"), owns code @column("code"), owns title @column("label"), plays holding:shelf;
                        entity book @table("book"), owns code @column("code"), plays holding:book;
                        relation holding @table("book"), relates shelf @column("shelf"), relates book @column("code");
                        """);
                try (Database plain = Engine.open(place.settings(), false)) {
                    assertThat(compare(nesting, plain, """
                            match $s isa shelf, has code "a", has title $t;
                            fetch { "books": [ match holding (shelf: $s, book: $b); $b has code $c; $c <= $t; sort $c; return { $c }; ] };
                            """)).containsExactly("{books=[\"B\", \"a\"]}");
                }
            }
        }
    }

    private static List<String> compare(Database nesting, Database plain, String query) {
        assertThat(nesting.explain(query, Set.of(Explanation.Section.SQL)).toString())
                .as(query)
                .contains("to_json");
        List<String> documents = documents(nesting, query);
        assertThat(documents).as(query).hasSize(1).isEqualTo(documents(plain, query));
        return documents;
    }

    private static List<String> documents(Database database, String query) {
        return database.query(query).stream()
                .map(answer -> text("", ((Document) answer).fields()))
                .toList();
    }

    /** The attributes under a key that starts with "many" come in no order. */
    private static String text(String key, @Nullable Object part) {
        if (part instanceof Map<?, ?> fields) {
            Map<String, String> texts = new TreeMap<>();
            fields.forEach((name, field) -> texts.put(name.toString(), text(name.toString(), field)));
            return texts.toString();
        }
        if (part instanceof List<?> list) {
            Stream<String> items = list.stream().map(item -> text("", item));
            return (key.startsWith("many") ? items.sorted() : items).toList().toString();
        }
        return String.valueOf(part);
    }
}
