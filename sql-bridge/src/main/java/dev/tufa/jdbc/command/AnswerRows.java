package dev.tufa.jdbc.command;

import static java.util.Objects.requireNonNull;

import dev.tufa.api.Answer;
import dev.tufa.api.Answers;
import dev.tufa.api.Column;
import dev.tufa.api.Concept;
import dev.tufa.api.Row;
import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.jdbc.result.ResultColumn;
import dev.tufa.jdbc.result.RowSource;
import dev.tufa.value.Value;
import org.jspecify.annotations.Nullable;

/** Presents the answers of a TypeQL query as rows. An instance is shown as its iid, and a type as its label. */
public final class AnswerRows implements RowSource {
    private final Answers answers;
    private @Nullable Answer current;

    public AnswerRows(Answers answers) {
        this.answers = answers;
    }

    /** The JDBC column or parameter for a TypeQL variable. */
    static ResultColumn describe(Column column) {
        JdbcType item = switch (column.kind()) {
            case OBJECT, TYPE -> JdbcType.VARCHAR;
            case VALUE, ATTRIBUTE, INSTANCE ->
                column.valueType().map(JdbcType::of).orElse(JdbcType.ANY);
        };
        return new ResultColumn(column.name(), column.list() ? item.array() : item, column.optional());
    }

    @Override
    public boolean next() {
        current = answers.next();
        return current != null;
    }

    @Override
    public @Nullable Object cell(int column) {
        if (current instanceof Row row) {
            Value value = row.value(column);
            return value == null ? cellOf(row.get(column)) : value.unwrap();
        }
        return requireNonNull(current).toJson();
    }

    @Override
    public @Nullable Object concept(int column) {
        return current instanceof Row row ? row.get(column) : current;
    }

    /** The cell that stands for a concept. */
    public static @Nullable Object cellOf(@Nullable Concept concept) {
        if (concept instanceof Concept.Instance instance) {
            return instance.iid();
        } else if (concept instanceof Concept.Attribute attribute) {
            return attribute.value().unwrap();
        } else if (concept instanceof Concept.Plain plain) {
            return plain.value().unwrap();
        } else if (concept instanceof Concept.Items list) {
            return list.items().stream().map(AnswerRows::cellOf).toList();
        }
        return concept instanceof Concept.Type type ? type.label() : null;
    }

    @Override
    public void close() {
        answers.close();
    }
}
