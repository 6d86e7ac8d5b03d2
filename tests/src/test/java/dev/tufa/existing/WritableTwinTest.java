package dev.tufa.existing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Database;
import dev.tufa.api.Tufa;
import dev.tufa.api.WriteCounts;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.TufaException;
import dev.tufa.testing.Backend;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The same random writes leave the same facts in a native schema and in its mapped twin, and fail in both or in neither. */
class WritableTwinTest {
    private static final int WRITES = Integer.getInteger("tufa.twin.writes", 400);
    private static final long SEED = Long.getLong("tufa.twin.seed", 1);
    private static final String TABLES = """
            CREATE TABLE part (id integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY, code integer NOT NULL UNIQUE,
              kind varchar(8), weight integer, parent integer REFERENCES part, quantity integer);
            CREATE TABLE label (part_code integer NOT NULL REFERENCES part (code), word varchar(8) NOT NULL);
            CREATE TABLE setting (part_id integer REFERENCES part, name varchar(8), content integer NOT NULL, PRIMARY KEY (part_id, name));
            CREATE TABLE swap (old_id integer REFERENCES part, new_id integer REFERENCES part, PRIMARY KEY (old_id, new_id));
            """;

    /** What is in brackets is the mapping, which the native twin leaves out. */
    private static final String SCHEMA = """
            define
            attribute code, value integer; attribute weight, value integer @range(0..8); attribute quantity, value integer;
            attribute word, value string; attribute size, value integer; attribute shade @independent, value integer;
            attribute note, value string;
            entity part [@table("part") @writable], owns code @key [@column("code")], owns weight [@column("weight")],
              owns word @card(0..) [@table("label") @column("word")], owns note,
              owns size [@table("setting") @column("content") @where("name = 'size'")],
              owns shade [@table("setting") @column("content") @where("name = 'shade'")],
              plays assembly:piece @card(0..1), plays assembly:whole, plays swap:old, plays swap:new, plays watch:watched;
            entity bolt [@where("kind = 'bolt'")], sub part;
            relation assembly [@table("part") @writable], relates piece [@column("id")], relates whole [@column("parent")],
              owns quantity [@column("quantity")];
            relation swap [@table("swap") @writable], relates old [@column("old_id")], relates new [@column("new_id")];
            relation watch, relates watched;
            """;

    /** {@code #} is a small number, {@code W} a word, {@code A} a single-valued attribute, and {@code P} picks parts. */
    private static final List<String> TEMPLATES = List.of(
            "insert $p isa part, has code #, has A #, has word W;",
            "insert $p isa bolt, has code #, has note W; $q isa part, has code #; assembly (piece: $p, whole: $q), has quantity #; watch ($q);",
            "put $p isa part, has code #;",
            "put $p isa bolt, has code #; put $q isa part, has code #; put swap (old: $p, new: $q);",
            "match $p P; insert $p has A #;",
            "match $p P; insert $p has word W, has word W;",
            "match $p P; update $p has A #, has note W;",
            "match $p P; $p has weight $w; let $more = $w + 1; update $p has weight == $more;",
            "match $p P; $p has A $a; delete has $a of $p;",
            "match $p P; $p has size $a; delete has $a of $p; insert $p has size #;",
            "match $p P; $p has word $a; $a == W; delete has $a of $p; insert $p has word W;",
            "match $a isa A; $a == #; delete $a;",
            "match $a isa word; $a == W; delete $a;",
            "match $p P; $q isa part, has code #; insert assembly (piece: $p, whole: $q);",
            "match $p P; $q isa part, has code #; $r isa assembly, links (piece: $p); delete $r; insert assembly (piece: $p, whole: $q);",
            "match $p P; $q isa part, has code #; $r isa assembly, links (piece: $p); update $r links (whole: $q), has quantity #;",
            "match $p P; $r isa assembly, links (whole: $p); delete $r;",
            "match $p P; $q P; put swap (old: $p, new: $q);",
            "match $p P; $r isa swap, links (old: $p); delete $r;",
            "match $p isa part, has code #; insert watch ($p);",
            "match $p isa part, has code #; delete $p;",
            "match $p P; $p has weight > 4; delete $p;");

    /** A mapped relation cannot lack a player, so the native twin is rid of those that do. */
    private static final String TIDY = """
            match { $r isa assembly; not { $r links (piece: $_, whole: $_); }; not { $r links (piece: $p); $r links (whole: $p); }; }
               or { $r isa swap; not { $r links (old: $_, new: $_); }; not { $r links (old: $q); $r links (new: $q); }; };
            select $r; distinct; delete $r;""";

    private static final List<String> FACTS = List.of(
            "match $p isa! $type, has code $code; select $code, $type;",
            "match $p has code $code, has $a; $a isa! $type; select $code, $type, $a;",
            "match $a isa shade;",
            "match $r isa! $type, links ($role: $p); $p has code $code; try { $r has quantity $n; }; select $type, $role, $code, $n;",
            "match swap (old: $p, new: $q); $p has code $old; $q has code $new; select $old, $new;",
            "match assembly (piece: $p, whole: $q); $p has code $piece; $q has code $whole; select $piece, $whole;");

    @ParameterizedTest
    @EnumSource
    void twinsAgree(Backend backend) {
        Random random = new Random(SEED);
        int refused = 0;
        try (Scene mapped = Scene.of(backend, TABLES);
                Database own = Tufa.inMemory()) {
            mapped.database().execute(SCHEMA.replaceAll("[\\[\\]]", ""));
            own.execute(SCHEMA.replaceAll("\\[.*?]", ""));
            for (int count = 0; count < WRITES; count++) {
                String write = draw(random);
                String expected = outcome(own, write, TIDY);
                assertThat(outcome(mapped.database(), write)).as(write).isEqualTo(expected);
                refused += expected.equals("refused") ? 1 : 0;
                for (String read : FACTS) {
                    assertThat(Results.of(mapped.database(), read))
                            .as("%s after %s", read, write)
                            .isEqualTo(Results.of(own, read));
                }
            }
        }
        assertThat(refused).isBetween(WRITES / 50, WRITES / 2);
    }

    private static String draw(Random random) {
        List<String> picks =
                List.of("isa part, has code #", "isa bolt", "isa part, has code < #", "isa! part, has word W");
        String template = Pattern.compile("\\bP\\b")
                .matcher(TEMPLATES.get(random.nextInt(TEMPLATES.size())))
                .replaceAll(any -> picks.get(random.nextInt(picks.size())));
        return Pattern.compile("#|\\b[WA]\\b").matcher(template).replaceAll(hole -> switch (hole.group()) {
            case "#" -> Integer.toString(random.nextInt(10));
            case "W" -> "'w" + random.nextInt(3) + "'";
            default -> List.of("weight", "size", "shade").get(random.nextInt(3));
        });
    }

    private static String outcome(Database database, String write, String... afterwards) {
        try {
            return database.write(transaction -> {
                WriteCounts counts = transaction.execute(write);
                Stream.of(afterwards).forEach(transaction::execute);
                return counts.toString();
            });
        } catch (TufaException failure) {
            assertThat(failure.category())
                    .as("%s: %s", write, failure.getMessage())
                    .isEqualTo(ErrorCategory.CONSTRAINT);
            return "refused";
        }
    }
}
