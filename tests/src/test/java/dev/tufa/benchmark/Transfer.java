package dev.tufa.benchmark;

import dev.tufa.testing.Backend;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times {@code tufa load} of entities and relations, and {@code tufa import} of the export of the same data. */
final class Transfer {
    static final String LOAD = "load";
    static final String IMPORT = "import";

    private static final int PEOPLE_AT_SCALE_ONE = 250_000;
    private static final String SCHEMA = """
            define
            attribute number, value integer; attribute name, value string; attribute born, value date;
            entity person, owns number @key, owns name, owns born, plays referral:giver, plays referral:taker;
            relation referral, relates giver, relates taker;
            """;
    private static final String PEOPLE = """
            given $number: integer, $name: string, $born: date;
            insert $p isa person, has number == $number, has name == $name, has born == $born;
            """;
    private static final String REFERRALS = """
            given $giver: integer, $taker: integer;
            match $a isa person, has number == $giver; $b isa person, has number == $taker;
            insert referral (giver: $a, taker: $b);
            """;
    private static final String COUNT =
            "match $r isa referral, links (giver: $p); $p has name $name; reduce $n = count;";

    private Transfer() {}

    static void measure(Locations locations, Backend backend, double scale, Sheet sheet)
            throws IOException, SQLException, InterruptedException {
        int people = (int) Math.round(PEOPLE_AT_SCALE_ONE * scale);
        Skew random = new Skew(people);
        String peopleFile = csv(
                locations.file("people.csv"),
                "number,name,born",
                people,
                number -> number + ",Name " + random.nextInt(people) + ","
                        + Dataset.FIRST_DAY.minusDays(random.nextInt(20_000)));
        String referralsFile = csv(
                locations.file("referrals.csv"),
                "giver,taker",
                people,
                number -> random.popular(people, 2) + "," + number);
        Path export = locations.file("people.tufa");
        Files.deleteIfExists(export);
        String source = locations.empty(backend, "loaded");
        String copy = locations.empty(backend, "imported");
        Commands commands = new Commands(sheet, backend, locations);
        boolean copied = commands.prepare(LOAD, tufa(source, "run", "-e", SCHEMA))
                && commands.time(
                        LOAD,
                        tufa(source, "load", peopleFile, "-e", PEOPLE),
                        tufa(source, "load", referralsFile, "-e", REFERRALS))
                && commands.prepare(IMPORT, tufa(source, "export", export.toString()))
                && commands.time(IMPORT, tufa(copy, "import", export.toString()))
                && commands.prepare(IMPORT, tufa(copy, "run", "--format", "jsonl", "-e", COUNT));
        if (copied) {
            commands.expect(IMPORT, List.of("{\"n\":" + people + "}")::equals);
        }
    }

    private static ProcessBuilder tufa(String database, String... arguments) {
        return Commands.tufa(List.of(), database, arguments);
    }

    private static String csv(Path file, String header, int rows, IntFunction<String> row) throws IOException {
        return Files.write(
                        file,
                        Stream.concat(
                                        Stream.of(header),
                                        IntStream.range(0, rows).mapToObj(row))
                                .toList())
                .toString();
    }
}
