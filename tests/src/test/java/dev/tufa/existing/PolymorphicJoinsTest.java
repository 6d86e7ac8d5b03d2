package dev.tufa.existing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.testing.Backend;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A variable that can hold rows of several tables is joined by key, though the tables' keys overlap. */
class PolymorphicJoinsTest {
    private static final String TABLES = """
            CREATE TABLE cook (id INTEGER PRIMARY KEY, name VARCHAR(9));
            CREATE TABLE dish (id BIGINT PRIMARY KEY, name VARCHAR(9), hot BOOLEAN, cook INTEGER REFERENCES cook);
            CREATE TABLE herb (id SMALLINT PRIMARY KEY, name VARCHAR(9));
            CREATE TABLE seasoning (dish BIGINT REFERENCES dish, herb SMALLINT REFERENCES herb, PRIMARY KEY (dish, herb));
            INSERT INTO cook VALUES (1, 'Ida'), (2, 'Noor');
            INSERT INTO dish VALUES (1, 'stew', TRUE, 2), (2, 'salad', FALSE, 1);
            INSERT INTO herb VALUES (1, 'dill'), (2, 'bay');
            INSERT INTO seasoning VALUES (1, 2), (2, 1);
            """;
    private static final String MAPPING = """
            attribute name, value string;
            entity cook @table("cook"), owns name @column("name"), plays making:maker;
            entity dish @table("dish"), owns name @column("name"), plays making:made, plays seasoning:seasoned;
            entity hot-dish @where("hot"), sub dish;
            entity herb @table("herb"), owns name @column("name"), plays seasoning:added;
            relation making @table("dish"), relates maker @column("cook"), relates made @column("id");
            relation seasoning @table("seasoning"), relates seasoned @column("dish"), relates added @column("herb");
            """;

    @ParameterizedTest
    @EnumSource
    void neighboursOfAnyTypeKeepTheirOwnAttributes(Backend backend) {
        try (Scene scene = Scene.of(backend, TABLES)) {
            scene.define(MAPPING);
            String stew = "$d isa dish, has name \"stew\"; ";
            assertThat(scene.match(stew + "($d, $x); $x has name $n; select $n;"))
                    .isEqualTo(Results.ofSql(scene.place(), "VALUES ('Noor'), ('bay')"));
            assertThat(scene.match("$h isa herb, has name \"dill\"; ($h, $x); ($x, $y); $y has name $n; select $n;"))
                    .isEqualTo(Results.ofSql(scene.place(), "VALUES ('Ida'), ('dill')"));
        }
    }
}
