package dev.tufa.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Database;
import dev.tufa.jdbc.TufaConnection;
import dev.tufa.jdbc.TufaDriver;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** In random worlds, a type's table has each of its instances once, and a published view has its table's rows. */
class TablesAgreeTest {
    private static final int WORLDS = Integer.getInteger("tufa.differential.worlds", 4);

    @ParameterizedTest
    @EnumSource
    void typeqlTheBridgeAndPublishedViews(Backend backend) throws SQLException {
        for (int seed = 0; seed < WORLDS; seed++) {
            Facts facts = RandomWorld.draw(seed);
            RandomTables tables = new RandomTables(facts);
            try (TestDatabase place = backend.create();
                    Database database = place.open();
                    TufaConnection bridge = TufaDriver.connect(database);
                    Connection plain = place.connect()) {
                place.execute(tables.statements.toArray(String[]::new));
                database.execute(WorldText.define(facts.model, tables));
                List<String> views = bridge.publish("bi").views();
                database.execute(WorldText.insert(facts, tables));
                for (String view : views) {
                    String table = '"' + view + '"';
                    assertThat(rows(plain, "SELECT * FROM bi." + table))
                            .as("%s in world %s", view, seed)
                            .isEqualTo(rows(bridge, "SELECT * FROM " + table));
                    if (!view.contains("__")) {
                        assertThat(rows(bridge, "SELECT iid FROM " + table))
                                .as("%s in world %s", view, seed)
                                .isEqualTo(rows(bridge, "match $x isa " + view.toLowerCase(Locale.ROOT) + ";"));
                    }
                }
            }
        }
    }

    /** The rows in sorted order. The drivers spell numbers and times differently, so of those only null is told. */
    private static List<String> rows(Connection connection, String query) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(query)) {
            List<String> rows = new ArrayList<>();
            while (result.next()) {
                StringJoiner row = new StringJoiner("|");
                for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
                    String text = result.getString(column);
                    boolean isText = result.getMetaData().getColumnType(column) == Types.VARCHAR
                            || result.getMetaData().getColumnType(column) == Types.CHAR;
                    row.add(text == null ? "null" : isText ? text.stripTrailing() : "value");
                }
                rows.add(row.toString());
            }
            Collections.sort(rows);
            return rows;
        }
    }
}
