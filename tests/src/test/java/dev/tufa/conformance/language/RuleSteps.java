package dev.tufa.conformance.language;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.tufa.api.TransactionType;
import dev.tufa.conformance.DeclaredDifference;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import io.cucumber.java.en.Given;

/**
 * The step that opens the scenarios about TypeQL 2's rules. They were never ported to TypeQL 3, so
 * they are a declared difference: Tufa must refuse their schema, and say that it is TypeQL 2.
 */
public final class RuleSteps {
    @Given("^reasoning schema$")
    public void defineRules(String schema) {
        World world = World.current();
        world.create("rules");
        world.begin("rules", TransactionType.SCHEMA);
        assertThatExceptionOfType(TufaException.class)
                .isThrownBy(() -> world.transaction().query(schema, null))
                .extracting(TufaException::code)
                .isEqualTo(ErrorCode.TYPEQL_2_SYNTAX);
        throw new DeclaredDifference("The scenario is written in TypeQL 2, with rules, which TypeQL 3 does not have.");
    }
}
