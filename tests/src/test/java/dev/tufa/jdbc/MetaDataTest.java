package dev.tufa.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.testing.Backend;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MetaDataTest {
    @ParameterizedTest
    @EnumSource
    void describesWhatQueriesFind(Backend backend) throws Exception {
        try (Club club = new Club(backend)) {
            DatabaseMetaData metadata = club.connection.getMetaData();

            assertThat(Club.rows(metadata.getSchemas())).containsExactly("tufa|tufa");
            assertThat(Club.rows(metadata.getTables(null, null, "PERSON\\_\\_%", null), "TABLE_NAME"))
                    .containsExactly("person__contact", "person__lap", "person__tag");
            assertThat(Club.rows(metadata.getTables("tufa", "t_fa", "%", new String[] {"VIEW"}), "TABLE_NAME"))
                    .containsExactly("adults", "headcount", "laps");
            assertThat(Club.rows(metadata.getTables("other", null, null, null))).isEmpty();
            assertThat(Club.rows(metadata.getTables(null, null, "person", null), "REMARKS"))
                    .containsExactly("A member's record; it's \"quoted\".");
            assertThat(Club.rows(metadata.getColumns(null, null, "team", "%"), "COLUMN_NAME", "IS_NULLABLE", "REMARKS"))
                    .containsExactly("iid|NO|null", "type|NO|null", "name|YES|What it is called.", "type_2|YES|null");
            assertThat(Club.rows(metadata.getPrimaryKeys(null, null, "person__lap"), "COLUMN_NAME", "KEY_SEQ"))
                    .containsExactly("iid|1", "position|2");
            assertThat(Club.rows(metadata.getImportedKeys(null, null, "captaincy"), "FKCOLUMN_NAME", "PKTABLE_NAME"))
                    .containsExactly("captain|coach", "team|team");
            assertThat(Club.rows(metadata.getExportedKeys(null, null, "team"), "FKTABLE_NAME"))
                    .containsExactly("captaincy", "membership");
            assertThat(Club.rows(metadata.getIndexInfo(null, null, "person", true, true), "COLUMN_NAME"))
                    .containsExactly("handle", "iid");
            assertThat(Club.rows(
                            metadata.getFunctionColumns(null, null, "born\\_after", null), "COLUMN_NAME", "TYPE_NAME"))
                    .containsExactly("day|DATE", "handle|VARCHAR", "born|DATE");
            for (String table : Club.rows(metadata.getTables(null, null, null, null), "TABLE_NAME")) {
                assertThat(columnsOfQuery(club.connection, table))
                        .isEqualTo(Club.rows(
                                metadata.getColumns(null, null, table.replace("_", "\\_"), null),
                                "COLUMN_NAME",
                                "DATA_TYPE",
                                "NULLABLE"));
            }
            for (Method method : DatabaseMetaData.class.getMethods()) {
                if (method.getParameterCount() == 0) {
                    assertThat(method.invoke(metadata)).as(method.getName()).isNotNull();
                }
            }
        }
    }

    @Test
    void clashingNamesGetSuffixes() throws SQLException {
        try (Club club = new Club(
                Backend.H2,
                "define entity a-b; entity A_b; entity a_b_2;  attribute IID, value string; entity c, owns IID;")) {
            DatabaseMetaData metadata = club.connection.getMetaData();

            assertThat(Club.rows(metadata.getTables(null, null, "a%", null), "TABLE_NAME"))
                    .containsExactly("a_b", "a_b_2", "A_b_3");
            assertThat(Club.rows(metadata.getColumns(null, null, "c", null), "COLUMN_NAME"))
                    .containsExactly("iid", "type", "IID_2");
        }
    }

    @Test
    void theUrlLosesItsPasswordAndCarriesSettings() throws SQLException {
        try (Connection connection =
                DriverManager.getConnection("jdbc:tufa:h2:mem:secretive;USER=u;PASSWORD=hush;database=shop")) {
            assertThat(connection.getMetaData().getURL()).isEqualTo("jdbc:tufa:h2:mem:secretive;USER=u;database=shop");
            assertThat(connection.getSchema()).isEqualTo("shop");
            assertThat(Club.rows(connection, "SELECT 1")).containsExactly("1");
        }
        assertThatThrownBy(() -> DriverManager.getConnection("jdbc:tufa:other://u:hush@localhost/db"))
                .isInstanceOf(SQLNonTransientConnectionException.class)
                .hasMessageNotContaining("hush");
    }

    private static List<String> columnsOfQuery(Connection connection, String table) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery("SELECT * FROM \"" + table + "\"")) {
            ResultSetMetaData columns = rows.getMetaData();
            List<String> described = new ArrayList<>();
            for (int column = 1; column <= columns.getColumnCount(); column++) {
                described.add(columns.getColumnName(column) + "|" + columns.getColumnType(column) + "|"
                        + columns.isNullable(column));
            }
            return described;
        }
    }
}
