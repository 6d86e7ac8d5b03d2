package dev.tufa.backend.trino;

import dev.tufa.error.TufaException;
import dev.tufa.mapping.layout.Table;
import dev.tufa.mapping.layout.TableSize;
import dev.tufa.runtime.session.Connector;
import dev.tufa.runtime.spi.Shipment;
import dev.tufa.runtime.spi.SqlSession;
import io.trino.jdbc.NonRegisteringTrinoDriver;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One Trino cluster. */
final class TrinoConnector implements Connector {
    private final TrinoAddress address;
    private final @Nullable ScratchSchema scratch;
    private final TrinoSizes sizes = new TrinoSizes();
    private volatile boolean reached;

    TrinoConnector(TrinoAddress address) {
        this.address = address;
        this.scratch = address.scratchSchema().isEmpty() ? null : new ScratchSchema(address, this::open);
    }

    @Override
    public String describe() {
        return address.toString();
    }

    /** A connection is only the client's settings. So the first one runs a statement, to find a wrong address or login at once. */
    @Override
    public Connection connect() throws SQLException {
        Connection connection = open();
        if (!reached) {
            try (Statement statement = connection.createStatement();
                    ResultSet row = statement.executeQuery("SELECT 1")) {
                row.next();
                if (scratch != null) {
                    scratch.sweep();
                }
            } catch (SQLException failure) {
                connection.close();
                throw failure;
            }
            reached = true;
        }
        return connection;
    }

    private Connection open() throws SQLException {
        Properties properties = new Properties();
        properties.putAll(address.properties());
        try {
            return AdaptedConnection.around(
                    Objects.requireNonNull(Shared.DRIVER.connect("jdbc:trino://" + address.server(), properties)));
        } catch (SQLException | IllegalArgumentException refused) {
            throw TrinoErrors.badProperties(refused, address);
        }
    }

    @Override
    public TufaException translate(SQLException failure) {
        return TrinoErrors.translate(failure, address);
    }

    @Override
    public Map<Table.Named, TableSize> measure(Connection connection, Set<Table.Named> tables) throws SQLException {
        return sizes.read(connection, tables);
    }

    @Override
    public Optional<Shipment> shipment(SqlSession session) {
        return Optional.of(new TrinoShipment(session, scratch, address.maxQueryLength()));
    }

    @Override
    public boolean honoursFetchSize() {
        return false;
    }

    private static final class Shared {
        /** Its connections share one HTTP client, whose threads end when idle. */
        static final Driver DRIVER = new NonRegisteringTrinoDriver() {};
    }
}
