package dev.tufa.existing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.error.ErrorCategory;
import dev.tufa.testing.Backend;
import dev.tufa.testing.Golden;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The proposed mapping of awkward tables is tidy, the same on both backends, and loads as it is. */
class GeneratorTest {
    private static final String TABLES = """
            CREATE SCHEMA shop;
            CREATE TABLE shop."Match" (id INT PRIMARY KEY, "First" VARCHAR(9) NOT NULL, code VARCHAR(9) UNIQUE, "2nd try" DATE, shift BYTEA);
            CREATE TABLE shop.bin (aisle INT, shelf INT, code INT, bin VARCHAR(9), PRIMARY KEY (aisle, shelf));
            CREATE TABLE shop.stock (match_id INT REFERENCES shop."Match", aisle INT, shelf INT, weight REAL NOT NULL,
              spare_code VARCHAR(9) REFERENCES shop."Match" (code),
              PRIMARY KEY (match_id, aisle, shelf), FOREIGN KEY (aisle, shelf) REFERENCES shop.bin);
            CREATE TABLE shop.node (id UUID NOT NULL UNIQUE, node_id UUID REFERENCES shop.node (id));
            CREATE TABLE shop.tag (id INT NOT NULL REFERENCES shop."Match", word VARCHAR(9) NOT NULL);
            CREATE TABLE shop."Log
            book" (line VARCHAR(9));
            CREATE TABLE elsewhere (id INT PRIMARY KEY);
            ALTER TABLE shop.bin ADD FOREIGN KEY (code) REFERENCES public.elsewhere;
            COMMENT ON TABLE shop.bin IS 'A "place"
            for stock';
            COMMENT ON COLUMN shop.stock.weight IS 'In kilograms';
            INSERT INTO shop."Match" VALUES (1, 'a', 'x', NULL, NULL);
            INSERT INTO shop.bin VALUES (3, 4, NULL, 'top');
            INSERT INTO shop.stock VALUES (1, 3, 4, 1.5, 'x');
            """;

    @ParameterizedTest
    @EnumSource
    void awkwardTablesGiveAMappingThatLoads(Backend backend) {
        try (Scene scene = Scene.of(backend, TABLES)) {
            String mapping = scene.database().proposeMapping("shop");
            Golden.check("existing/shop.tql", mapping.replace("binary varying", "bytea"));
            scene.database().execute(mapping);
            assertThat(scene.match("""
                    $s isa stock, links (match-role: $m, bin: $b), has weight $w; $b has bin-bin $n;
                    stock-spare-code (stock: $s, spare-code: $m); $m has first-value $f; select $w, $n, $f;
                    """)).containsExactly("1.5|top|a");
            Results.assertFails(ErrorCategory.SCHEMA, () -> scene.database().proposeMapping("shoe"), "'shop'");
        }
    }

    @ParameterizedTest
    @EnumSource
    void noTablesGiveAnEmptyMapping(Backend backend) {
        try (Scene scene = Scene.of(backend, "CREATE SCHEMA bare")) {
            String mapping = scene.database().proposeMapping("bare");
            assertThat(mapping).contains("no table");
            scene.database().execute(mapping);
        }
    }
}
