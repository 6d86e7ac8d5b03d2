package dev.tufa.backend.trino;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.jdbc.bridge.function.FunctionSql;
import dev.tufa.jdbc.bridge.function.FunctionTable;
import java.util.List;
import org.junit.jupiter.api.Test;

class TrinoFunctionsTest {
    private final FunctionSql functions = new TrinoFlavour(TrinoDialect.INSTANCE).functions(false, true);

    @Test
    void aListedFunctionIsSpeltAndAnyOtherRefused() {
        assertThat(functions.spelling(FunctionTable.named("strpos").get(0), List.of()))
                .contains("CAST(STRPOS({*}) AS INTEGER)");
        assertThat(functions.spelling(FunctionTable.named("initcap").get(0), List.of()))
                .isEmpty();
    }
}
