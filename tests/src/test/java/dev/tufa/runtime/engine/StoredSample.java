package dev.tufa.runtime.engine;

import dev.tufa.api.Database;
import dev.tufa.api.Settings;
import dev.tufa.api.Tufa;
import dev.tufa.client.Client;
import dev.tufa.client.Protocol;
import dev.tufa.jdbc.TufaConnection;
import dev.tufa.jdbc.TufaDriver;
import dev.tufa.mapping.tables.StoragePlan;
import dev.tufa.testing.Backend;
import dev.tufa.testing.Folders;
import dev.tufa.testing.TestDatabase;
import dev.tufa.testing.TestServer;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/**
 * Writes the databases that {@link StoredFormatTest} opens, in the current storage format. They stand for what users have
 * on disk, so those of a released format are never written again. It needs the server's version of {@code pg_dump}.
 */
public final class StoredSample {
    private static final String SCHEMA = """
        define
        struct point: x value double, y value double, note value string?;
        attribute label @abstract, value string;
        attribute code sub label;
        attribute tag sub label, value string @regex("^[a-z]+$");
        attribute step, value string;
        attribute colour @independent, value string;
        attribute flag, value boolean;
        attribute size, value integer @range(..1000);
        attribute ratio, value double;
        attribute price, value decimal;
        attribute made, value date;
        attribute seen, value datetime;
        attribute sent, value datetime-tz;
        attribute life, value duration;
        attribute spot, value point;
        attribute aisle, value integer;
        attribute shelf, value integer;
        entity item @abstract @doc("Anything in stock."), owns code @key, owns tag @card(0..),
          plays kit:whole, plays kit:part, plays twin:side, plays route:stop;
        entity tool sub item, owns flag, owns size, owns ratio, owns price, owns made, owns seen, owns sent,
          owns life, owns spot, owns step[];
        entity bin sub item, owns aisle @subkey(slot), owns shelf @subkey(slot);
        tool alias gadget;
        relation kit, relates whole @card(1), relates part @card(1..), owns size, plays remark:about;
        relation twin, relates side @card(2);
        relation route, relates stop[];
        relation remark, relates about, owns tag;
        fun parts($whole: item) -> { item }:
          match { kit (whole: $whole, part: $part); } or { let $mid in parts($whole); kit (whole: $mid, part: $part); };
          return { $part };
        """;

    private static final String DATA = """
        insert
        $a isa tool, has code "a", has tag "new", has tag "red", has flag true, has size -9223372036854775807,
          has ratio 0.1, has price 12.3400000000000000001dec, has made 1815-12-10, has seen 2024-02-29T23:59:59.123456789,
          has sent 2024-07-01T08:00:00 Europe/Oslo, has life P1Y2M3DT4H5M6.000000007S,
          has spot { x: 1.5, y: -2.5 }, has step[] ["lift", "turn", "lift"];
        $b isa tool, has code "Zoë 😀";
        $c isa bin, has code "c", has aisle 1, has shelf 2;
        $k isa kit, links (whole: $c, part: $a), has size 1;
        kit (whole: $a, part: $b);
        twin (side: $a, side: $b);
        route (stop[]: [$c, $a, $c]);
        remark (about: $k), has tag "checked";
        $_ isa colour "teal";
        """;

    private static final String ADDED_IN_FORMAT_TWO = """
        define
        attribute town, value string;
        entity depot @table("public.depot") @writable, owns town @column("town"), owns tag @card(0..), plays stock:place;
        relation stock, relates place, relates item;
        item plays stock:item;
        fun kept_parts($whole: item) -> { item } @materialized: match let $part in parts($whole); return { $part };
        """;

    private static final String ADDED_DATA = """
        match $d isa depot, has town "Bergen"; $b isa bin;
        insert stock (place: $d, item: $b); $d has tag "main";
        """;

    private StoredSample() {}

    public static void main(String[] arguments) throws IOException, InterruptedException, SQLException {
        Path folder = Files.createDirectory(
                Folders.projectRoot().resolve("tests/src/test/resources/format-" + StoragePlan.FORMAT));
        Path file = Files.createTempDirectory("format").resolve("sample");
        fill("jdbc:h2:" + file + ";DEFRAG_ALWAYS=TRUE");
        try (OutputStream zipped = new GZIPOutputStream(Files.newOutputStream(folder.resolve("h2.mv.db.gz")))) {
            Files.copy(file.resolveSibling("sample.mv.db"), zipped);
        }
        Folders.delete(file.getParent());
        try (TestDatabase test = Backend.POSTGRES.create()) {
            fill(test.jdbcUrl());
            Files.writeString(folder.resolve("postgresql.sql"), dump(test));
        }
    }

    private static void fill(String url) throws SQLException {
        try (Connection own = DriverManager.getConnection(url);
                Statement statement = own.createStatement()) {
            statement.execute("CREATE TABLE public.depot (id INT PRIMARY KEY, town VARCHAR(20))");
            statement.execute("INSERT INTO public.depot VALUES (1, 'Bergen'), (2, 'Turku')");
        }
        try (Database database = Tufa.open(url)) {
            List.of(SCHEMA, DATA, ADDED_IN_FORMAT_TWO, ADDED_DATA).forEach(database::execute);
            try (TufaConnection connection = TufaDriver.connect(database)) {
                connection.publish("bi");
            }
        }
        try (TestServer server = TestServer.over(Settings.at(url));
                Client admin = Protocol.HTTP.connect(server.httpPort(), "admin", TestServer.PASSWORD)) {
            admin.createUser("ann", "secret");
        }
    }

    /** The database as plain statements, without the dump's comments and its commands for psql. */
    private static String dump(TestDatabase test) throws IOException, InterruptedException {
        String location = test.jdbcUrl().substring("jdbc:".length());
        Process process = new ProcessBuilder("pg_dump", "--inserts", "--no-owner", "--no-privileges", location)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException("pg_dump failed");
        }
        return text.replaceAll("(?m)^(--|\\\\|SET transaction_timeout).*\n+", "");
    }
}
