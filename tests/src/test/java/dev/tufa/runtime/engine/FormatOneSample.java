package dev.tufa.runtime.engine;

import dev.tufa.api.Database;
import dev.tufa.api.Tufa;
import dev.tufa.testing.Backend;
import dev.tufa.testing.Folders;
import dev.tufa.testing.TestDatabase;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/**
 * Writes the stored databases that {@link StoredFormatTest} opens. They stand for what users of
 * format 1 have on disk, so once that format is released they must never be written again.
 */
public final class FormatOneSample {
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

    private static final String POSTGRES_DUMP = """
        WITH t AS (SELECT oid, oid::regclass AS name, relkind FROM pg_class WHERE relnamespace = 'tufa'::regnamespace)
        SELECT line || ';' FROM (
          SELECT 1 AS step, 'CREATE SCHEMA tufa' AS line
          UNION ALL SELECT 2, format('CREATE SEQUENCE tufa.%I INCREMENT BY %s START %s', sequencename, increment_by,
              last_value + increment_by) FROM pg_sequences WHERE schemaname = 'tufa'
          UNION ALL SELECT 3, format('CREATE TABLE %s (%s)', name, (
              SELECT string_agg(format('%I %s%s%s', attname, format_type(atttypid, atttypmod),
                  ' COLLATE ' || nullif(attcollation, 0)::regcollation, CASE WHEN attnotnull THEN ' NOT NULL' END), ', ' ORDER BY attnum)
              FROM pg_attribute WHERE attrelid = t.oid AND attnum > 0 AND NOT attisdropped)) FROM t WHERE relkind = 'r'
          UNION ALL SELECT 4, format('COMMENT ON TABLE %s IS %L', name, obj_description(oid, 'pg_class')) FROM t WHERE relkind = 'r'
          UNION ALL SELECT 5, format('ALTER TABLE %s ADD CONSTRAINT %I %s', name, conname, pg_get_constraintdef(c.oid))
              FROM t JOIN pg_constraint c ON conrelid = t.oid
          UNION ALL SELECT 6, pg_get_indexdef(oid) FROM t
              WHERE relkind = 'i' AND NOT EXISTS (SELECT FROM pg_constraint WHERE conindid = t.oid)
        ) AS lines ORDER BY step, line
        """;

    private FormatOneSample() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createDirectories(Folders.projectRoot().resolve("tests/src/test/resources/format-1"));
        Path file = Files.createTempDirectory("format").resolve("sample");
        fill(Tufa.open("jdbc:h2:" + file + ";DEFRAG_ALWAYS=TRUE"));
        try (OutputStream zipped = new GZIPOutputStream(Files.newOutputStream(folder.resolve("h2.mv.db.gz")))) {
            Files.copy(file.resolveSibling("sample.mv.db"), zipped);
        }
        Folders.delete(file.getParent());
        try (TestDatabase test = Backend.POSTGRES.create()) {
            fill(test.open());
            List<String> lines = new ArrayList<>(Fixture.sql(test.jdbcUrl(), POSTGRES_DUMP));
            for (String table : Fixture.tables(test.jdbcUrl(), "tufa")) {
                String name = "tufa.\"" + table + "\"";
                lines.addAll(Fixture.sql(
                        test.jdbcUrl(),
                        "SELECT format('INSERT INTO " + name + " SELECT (%L::" + name + ").*;', whole_row) FROM " + name
                                + " whole_row"));
            }
            Files.write(folder.resolve("postgresql.sql"), lines);
        }
    }

    private static void fill(Database database) {
        try (database) {
            database.execute(SCHEMA);
            database.execute(DATA);
        }
    }
}
