package dev.tufa.server.error;

import dev.tufa.api.TransactionType;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.tree.Query;
import java.util.function.Consumer;

/** Turns any failure into a {@link ServerError}. Tufa's code is the innermost one, unless clients know TypeDB's. */
public final class Errors {
    private final Consumer<Throwable> faultLog;

    public Errors(Consumer<Throwable> faultLog) {
        this.faultLog = faultLog;
    }

    public ServerError of(Throwable failure) {
        if (failure instanceof ServerError known) {
            return known;
        } else if (failure instanceof OutOfMemoryError) {
            return translate(
                    new TufaException(ErrorCode.OUT_OF_MEMORY, "The server's heap is too small for this request."));
        } else if (failure instanceof TufaException known && known.category() != ErrorCategory.INTERNAL) {
            return translate(known);
        }
        log(failure);
        return Refusal.INTERNAL.error();
    }

    /** Records a failure that no client will hear of in full. */
    public void log(Throwable failure) {
        faultLog.accept(failure);
    }

    /** The failure of a text that is not a query. */
    public ServerError ofParsing(Throwable failure) {
        return of(failure).within("QEX1", "The query could not be parsed.");
    }

    /** The failure of a query that does not fit the schema. */
    public ServerError ofChecking(Throwable failure) {
        return of(failure).within("QEX8", "Error analysing query.");
    }

    public ServerError ofSchemaQuery(Query query, Throwable failure) {
        if (query instanceof Query.Define || query instanceof Query.Compound) {
            return of(failure).within("QEX2", "Failed to execute define query.");
        }
        return query instanceof Query.Redefine
                ? of(failure).within("QEX3", "Failed to execute redefine query.")
                : of(failure).within("QEX4", "Failed to execute undefine query.");
    }

    public ServerError ofCommit(TransactionType type, Throwable failure) {
        if (failure instanceof TufaException known && known.code() == ErrorCode.COMMIT_OUTCOME_UNKNOWN) {
            return of(failure);
        }
        return type == TransactionType.SCHEMA
                ? of(failure).within("TSV6", "Schema transaction commit failed.")
                : of(failure).within("TSV5", "Data transaction commit failed.");
    }

    private static ServerError translate(TufaException failure) {
        String text = failure.render();
        if (failure.category() == ErrorCategory.SYNTAX) {
            return new ServerError(Outcome.INVALID, "TQL0", text);
        }
        String heading = "[" + failure.code().label() + "]: ";
        ServerError error = new ServerError(
                outcome(failure), code(failure.code()), text.substring(text.indexOf(heading) + heading.length()));
        return switch (failure.code()) {
            case UNKNOWN_TYPE, NO_POSSIBLE_TYPE -> error.within("QUA1", "This is a type inference error.");
            case RESERVED_WORD ->
                error.within(
                        "TQL0",
                        "The reserved keyword \""
                                + failure.span().map(Span::text).orElse("") + "\" cannot be used as an identifier.");
            case KEY_COUNT_VIOLATED -> error.within("CNT5", "A key implies @card(1..1).");
            case UNIQUENESS_VIOLATED -> error.within("CNT1", "A @key, @subkey or @unique constraint is violated.");
            default -> error;
        };
    }

    private static String code(ErrorCode code) {
        return switch (code) {
            case GIVEN_ROWS_MISSING -> "QEX21";
            case GIVEN_ROWS_UNEXPECTED -> "QEX22";
            case GIVEN_VARIABLE_MISSING -> "QEX23";
            case GIVEN_VARIABLE_UNKNOWN -> "GVN5";
            case GIVEN_CELL_MISMATCH -> "PEX9";
            case GIVEN_CELL_EMPTY -> "PEX10";
            case GIVEN_INSTANCE_UNKNOWN -> "PEX11";
            default -> code.label();
        };
    }

    /** Studio repeats a request after any server error, so a commit that may have happened is not one. */
    private static Outcome outcome(TufaException failure) {
        return switch (failure.code()) {
            case CONNECTION_FAILED, CONNECTION_LOST, DATABASE_CLOSED -> Outcome.UNAVAILABLE;
            default -> Outcome.INVALID;
        };
    }
}
