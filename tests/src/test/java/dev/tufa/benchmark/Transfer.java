package dev.tufa.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times {@code tufa load} of entities and relations, and the export and import of the same data in both formats. */
final class Transfer {
    static final String LOAD = "load";
    static final String IMPORT = "import";
    static final String EXPORT = "export";
    static final String TYPEDB_IMPORT = "import-typedb";
    static final String TYPEDB_EXPORT = "export-typedb";
    static final List<String> NAMES = List.of(LOAD, EXPORT, IMPORT, TYPEDB_EXPORT, TYPEDB_IMPORT);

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

    static void measure(Locations locations, Engine backend, double scale, Sheet sheet)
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
        String source = locations.empty(backend, "loaded");
        Commands commands = new Commands(sheet, backend, locations);
        boolean loaded = commands.prepare(LOAD, tufa(source, "run", "-e", SCHEMA))
                && commands.time(
                        LOAD,
                        tufa(source, "load", peopleFile, "-e", PEOPLE),
                        tufa(source, "load", referralsFile, "-e", REFERRALS));
        if (!loaded) {
            return;
        }
        for (Format format : List.of(
                new Format(EXPORT, IMPORT, List.of(locations.file("people.tufa"))),
                new Format(
                        TYPEDB_EXPORT,
                        TYPEDB_IMPORT,
                        List.of(locations.file("people.tql"), locations.file("people.typedb"))))) {
            String copy = locations.empty(backend, "imported");
            if (commands.time(format.exportName(), format.command(source, "export"))
                    && commands.time(format.importName(), format.command(copy, "import"))
                    && commands.prepare(format.importName(), tufa(copy, "run", "--format", "jsonl", "-e", COUNT))) {
                commands.expect(format.importName(), List.of("{\"n\":" + people + "}")::equals);
            }
        }
    }

    /** The names of an export format's measurements, and its files. */
    private record Format(String exportName, String importName, List<Path> files) {
        ProcessBuilder command(String database, String verb) {
            return tufa(
                    database,
                    Stream.concat(Stream.of(verb), files.stream().map(Path::toString))
                            .toArray(String[]::new));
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
