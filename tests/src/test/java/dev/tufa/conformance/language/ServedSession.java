package dev.tufa.conformance.language;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Answer;
import dev.tufa.api.Concept;
import dev.tufa.api.GivenRows;
import dev.tufa.client.RemoteConcept;
import dev.tufa.client.RemoteError;
import dev.tufa.client.RemoteGiven;
import dev.tufa.client.RemoteOptions;
import dev.tufa.client.RemoteRow;
import dev.tufa.client.RemoteTransaction;
import dev.tufa.conformance.CellValues;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A transaction on a server, whose answers and errors are restated as the Java API's. */
record ServedSession(RemoteTransaction transaction) implements Subject.Session {
    private static final RemoteOptions OPTIONS = RemoteOptions.DEFAULT.withAnswerLimit(Integer.MAX_VALUE);

    /** The codes that the server replaces with TypeDB's. */
    private static final Map<String, ErrorCode> RENAMED = Map.of(
            "TQL0", ErrorCode.UNEXPECTED_TEXT,
            "TSV8", ErrorCode.WRONG_TRANSACTION_TYPE,
            "TSV9", ErrorCode.WRONG_TRANSACTION_TYPE,
            "QEX21", ErrorCode.GIVEN_ROWS_MISSING,
            "QEX22", ErrorCode.GIVEN_ROWS_UNEXPECTED,
            "QEX23", ErrorCode.GIVEN_VARIABLE_MISSING,
            "GVN5", ErrorCode.GIVEN_VARIABLE_UNKNOWN,
            "PEX9", ErrorCode.GIVEN_CELL_MISMATCH,
            "PEX10", ErrorCode.GIVEN_CELL_EMPTY,
            "PEX11", ErrorCode.GIVEN_INSTANCE_UNKNOWN);

    @Override
    public List<Answer> query(String text, @Nullable GivenRows given) {
        RemoteGiven rows = given == null ? null : given(given);
        try {
            return RestatedAnswers.read(transaction.query(text, OPTIONS, rows));
        } catch (RemoteError error) {
            throw restate(error);
        }
    }

    @Override
    public ValueType valueType(String attributeType) {
        RemoteConcept.Type type = (RemoteConcept.Type) only("match $found label " + attributeType + ";");
        return CellValues.type(String.valueOf(type.valueType()));
    }

    @Override
    public boolean isOpen() {
        return transaction.isOpen();
    }

    @Override
    public void commit() {
        try {
            transaction.commit();
        } catch (RemoteError error) {
            throw restate(error);
        }
    }

    @Override
    public void close() {
        transaction.close();
    }

    private RemoteGiven given(GivenRows given) {
        List<List<RemoteGiven.@Nullable Cell>> rows = new ArrayList<>();
        for (int row = 0; row < given.size(); row++) {
            List<RemoteGiven.@Nullable Cell> cells = new ArrayList<>();
            for (int column = 0; column < given.columns().size(); column++) {
                cells.add(cell(given.cell(row, column)));
            }
            rows.add(cells);
        }
        return new RemoteGiven(given.columns(), rows);
    }

    /** A server knows an attribute by its iid, which has to be looked up. */
    private @Nullable RemoteConcept cell(@Nullable Object concept) {
        if (concept instanceof Concept.Attribute attribute) {
            return only("match $found isa! %s == %s;".formatted(attribute.type(), attribute.value()));
        } else if (concept instanceof Concept.Instance instance) {
            RemoteConcept.Kind kind =
                    instance instanceof Concept.Entity ? RemoteConcept.Kind.ENTITY : RemoteConcept.Kind.RELATION;
            return new RemoteConcept.Instance(kind, instance.iid(), null, null);
        }
        return concept == null ? null : new RemoteConcept.Plain(((Concept.Plain) concept).value());
    }

    private RemoteConcept only(String query) {
        List<RemoteRow> rows = transaction.query(query).rowList();
        assertThat(rows).as(query).hasSize(1);
        return Objects.requireNonNull(rows.get(0).get("found"));
    }

    /** An error without one of Tufa's codes stays as it is, and so satisfies no step. */
    private static RuntimeException restate(RemoteError error) {
        String message = String.valueOf(error.getMessage());
        return Arrays.stream(ErrorCode.values())
                .filter(code -> code.label().equals(error.code())
                        || (error.isSyntax() && message.contains("[" + code.label() + "]")))
                .findFirst()
                .or(() -> Optional.ofNullable(RENAMED.get(error.code())))
                .<RuntimeException>map(code -> new TufaException(code, message))
                .orElse(error);
    }
}
