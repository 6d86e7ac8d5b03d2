package dev.tufa.backend.trino;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.sun.net.httpserver.HttpServer;
import dev.tufa.api.Settings;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The driver against a stand-in for a coordinator, which gives one answer to every request. */
class TrinoConnectorTest {
    private final List<String> statements = new CopyOnWriteArrayList<>();
    private HttpServer server;
    private volatile int status = 200;
    private volatile String outcome =
            "\"columns\":[{\"name\":\"c\",\"type\":\"bigint\",\"typeSignature\":{\"rawType\":\"bigint\",\"arguments\":[]}}],\"data\":[[1]]";
    private TrinoConnector connector;

    @BeforeEach
    void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        server.createContext("/", exchange -> {
            statements.add(new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
            byte[] body =
                    ("{\"id\":\"q1\",\"infoUri\":\"http://127.0.0.1/\",\"stats\":{\"state\":\"FINISHED\",\"progressPercentage\":100,\"runningPercentage\":0},"
                                    + outcome + "}")
                            .getBytes(StandardCharsets.UTF_8);
            exchange.getResponseHeaders().add("Content-Type", "application/json");
            exchange.sendResponseHeaders(status, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        server.start();
        connector = new TrinoConnector(TrinoAddress.parse(
                Settings.at("trino://ann@127.0.0.1:" + server.getAddress().getPort()), Map.of()));
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    private TufaException failure() {
        return connector.translate(catchThrowableOfType(SQLException.class, connector::connect));
    }

    @Test
    void parametersStayValuesAndNoTransactionBegins() throws SQLException {
        try (Connection connection = connector.connect();
                PreparedStatement statement =
                        connection.prepareStatement("SELECT '?', ? AS \"?\", ?, ?, ?, ? /* ? */")) {
            connection.setAutoCommit(false);
            statement.setString(1, "a'; --\n?");
            statement.setObject(2, new BigDecimal("1E-19"));
            statement.setObject(3, -1.5e300);
            statement.setNull(4, Types.BIGINT);
            statement.setArray(5, connection.createArrayOf("text", new String[] {"'\"", null}));
            statement.executeQuery().close();
            connection.commit();
        }
        assertThat(statements)
                .containsExactly(
                        "SELECT 1",
                        "SELECT '?', U&'a''; --\\000a?' AS \"?\", DECIMAL '0.0000000000000000001', DOUBLE '-1.5E300', NULL, CAST(JSON '[\"\\u0027\\u0022\",null]' AS ARRAY(VARCHAR)) /* ? */");
    }

    @ParameterizedTest
    @CsvSource({
        "8, DIVISION_BY_ZERO",
        "19, VALUE_OUT_OF_RANGE",
        "3, CANCELLED",
        "4, PERMISSION_DENIED",
        "46, TABLE_CHANGED",
        "35, BACKEND_LIMIT",
        "131073, BACKEND_LIMIT",
        "2, BACKEND_LIMIT",
        "65558, CONNECTION_LOST",
        "65537, CONNECTION_LOST",
        "65548, CONNECTION_FAILED",
        "16777219, STORAGE_FAILED",
        "13, UNSUPPORTED_SQL",
        "1, INTERNAL"
    })
    void errorsGetTufasCodes(int number, ErrorCode code) {
        outcome = "\"error\":{\"message\":\"its words\",\"errorCode\":" + number + "}";
        assertThat(failure())
                .hasMessageNotContaining("its words")
                .extracting(TufaException::code)
                .isEqualTo(code);
    }

    @Test
    void aRemainderByZeroIsNoInternalError() {
        outcome = "\"error\":{\"message\":\"/ by zero\",\"errorCode\":65536}";
        assertThat(failure().code()).isEqualTo(ErrorCode.DIVISION_BY_ZERO);
    }

    @Test
    void aRefusedLoginNamesTheUser() {
        status = 401;
        assertThat(failure())
                .hasMessageContaining("'ann'")
                .extracting(TufaException::code)
                .isEqualTo(ErrorCode.LOGIN_REFUSED);
    }

    @Test
    void aStoppedCoordinatorCannotBeReached() {
        server.stop(0);
        assertThat(failure()).hasMessageStartingWith("Cannot reach trino://127.0.0.1:");
    }
}
