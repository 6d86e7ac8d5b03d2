package dev.tufa.benchmark;

import dev.tufa.api.Database;
import dev.tufa.api.MappingRequest;
import dev.tufa.api.Settings;
import dev.tufa.api.Tufa;
import dev.tufa.jdbc.TufaConnection;
import dev.tufa.jdbc.TufaDriver;
import java.math.BigDecimal;
import java.math.MathContext;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** TPC-H in one PostgreSQL database, with a connection for each way of reading it. */
final class TpchDatabase implements AutoCloseable {
    /** A role's column holds an iid, so these two get other names, and leave theirs to the keys that the queries use. */
    private static final List<String> RENAMES =
            List.of("redefine partsupp:ps-partkey label part;", "redefine partsupp:ps-suppkey label supplier;");

    /** A mean has as many digits as its operands' scale gives it, which differs in Tufa's own tables. */
    private static final MathContext COMPARED_DIGITS = new MathContext(15);

    private final Map<Route, Connection> connections = new EnumMap<>(Route.class);

    enum Route {
        POSTGRES("PostgreSQL"),
        MAPPED_BRIDGE("Mapped, bridge"),
        MAPPED_VIEWS("Mapped, views"),
        OWN_BRIDGE("Tufa's tables, bridge"),
        OWN_VIEWS("Tufa's tables, views");

        final String title;

        Route(String title) {
            this.title = title;
        }
    }

    /** Loads an empty database, whose JDBC URL has a query part. */
    static void load(String url, double scale) throws SQLException {
        TpchData data = new TpchData(scale);
        try (Connection plain = DriverManager.getConnection(url + "&reWriteBatchedInserts=true");
                Statement statement = plain.createStatement()) {
            data.loadTables(plain);
            try (Database mapped = Tufa.open(Settings.at(url).withDatabase("mapped"));
                    TufaConnection connection = TufaDriver.connect(mapped)) {
                mapped.execute(mapped.proposeMappingFor(MappingRequest.DEFAULT));
                RENAMES.forEach(mapped::execute);
                connection.publish("mapped_views");
            }
            try (Connection own = bridge(url, "own")) {
                data.loadTypes(own);
                own.unwrap(TufaConnection.class).publish("own_views");
            }
            statement.execute("VACUUM ANALYZE");
        }
    }

    TpchDatabase(String url) throws SQLException {
        connections.put(Route.POSTGRES, DriverManager.getConnection(url));
        connections.put(Route.MAPPED_BRIDGE, bridge(url, "mapped"));
        connections.put(Route.MAPPED_VIEWS, DriverManager.getConnection(url + "&currentSchema=mapped_views"));
        connections.put(Route.OWN_BRIDGE, bridge(url, "own"));
        connections.put(Route.OWN_VIEWS, DriverManager.getConnection(url + "&currentSchema=own_views"));
    }

    private static Connection bridge(String url, String database) throws SQLException {
        return DriverManager.getConnection(url.replaceFirst("jdbc:", "jdbc:tufa:") + "&database=" + database);
    }

    /** A query's rows in order, with text unpadded and numbers in one spelling. */
    List<List<String>> rows(Route route, String query) throws SQLException {
        try (PreparedStatement statement = connections.get(route).prepareStatement(query);
                ResultSet result = statement.executeQuery()) {
            int width = result.getMetaData().getColumnCount();
            List<List<String>> rows = new ArrayList<>();
            while (result.next()) {
                List<String> row = new ArrayList<>();
                for (int column = 1; column <= width; column++) {
                    Object cell = result.getObject(column);
                    row.add(
                            cell instanceof Number
                                    ? new BigDecimal(cell.toString())
                                            .round(COMPARED_DIGITS)
                                            .stripTrailingZeros()
                                            .toPlainString()
                                    : String.valueOf(cell).stripTrailing());
                }
                rows.add(row);
            }
            return rows;
        }
    }

    @Override
    public void close() throws SQLException {
        for (Connection connection : connections.values()) {
            connection.close();
        }
    }
}
